import { existsSync, readdirSync, realpathSync, rmdirSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Cleaning, Config } from '../../config/index.ts';
import { ExitCode, SlipwayError } from '../../system/errors.ts';

/** Refuses to clean a publish folder that holds the site's own sources. */
export function checkPublishDir(config: Config): void {
  if (!existsSync(config.publishDir)) return;
  const publishDir = join(realpathSync(config.publishDir), sep);
  const sources = [config.rootDir, ...config.modules.flatMap(({ mounts }) => mounts.map(({ source }) => source))];
  const held = sources.find((source) => existsSync(source) && join(realpathSync(source), sep).startsWith(publishDir));
  if (held === undefined) return;
  throw new SlipwayError(`cleanDestinationDir would delete the site's sources: the publish folder holds ${held}`, {
    location: config.locate(['publishDir']),
    hint: 'Publish into a folder of its own, such as "public".',
    exitCode: ExitCode.usage,
  });
}

/** Removes what this build did not write. By default hidden folders and Git's files stay: people publish from a checkout. */
export function removeStaleFiles(
  root: string,
  written: ReadonlyMap<string, unknown>,
  { keepFiles, keepDirs }: Cleaning,
): void {
  const isCurrent = wasWritten(written);
  const sweep = (prefix: string): void => {
    for (const entry of readdirSync(join(root, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if ((entry.isDirectory() ? keepDirs : keepFiles)(path)) continue;
      if (entry.isDirectory()) sweep(`${path}/`);
      else if (!isCurrent(path)) rmSync(join(root, path));
    }
    if (prefix !== '' && readdirSync(join(root, prefix)).length === 0) rmdirSync(join(root, prefix));
  };
  if (existsSync(root)) sweep('');
}

/** Some file systems keep an earlier build's letter case or Unicode form for a name that was written again. */
export function wasWritten(written: ReadonlyMap<string, unknown>): (path: string) => boolean {
  const folded = new Set([...written.keys()].map(fold));
  return (path) => written.has(path) || (process.platform !== 'linux' && folded.has(fold(path)));
}

export function fold(path: string): string {
  return path.normalize().toLowerCase();
}
