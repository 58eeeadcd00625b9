import { spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { filesOfTar } from './tar.ts';

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

/** A package as a lockfile pins it. */
export interface Pinned {
  /** Where it belongs, such as `node_modules/sharp`. */
  readonly path: string;
  /** `NAME@VERSION`, as the registry knows it. */
  readonly spec: string;
  readonly integrity: string;
}

/**
 * Unpacks packages into an empty folder. Their archives come from `store` or else from npm, and are left in `store` for
 * the next machine. Anyone may have written there: an archive counts only if it has the pinned hash.
 */
export function unpackPackages(name: string, packages: readonly Pinned[], dir: string, store: string): void {
  const archives = archivesIn(store);
  const missing = packages.filter(({ integrity }) => !archives.has(integrity));
  if (missing.length > 0) {
    // This runs in a worker while the main thread may be waiting for it, so it cannot go through the log.
    writeSync(2, `Installing ${name}, once. This build's time includes that.\n`);
    for (const [integrity, archive] of download(missing, join(dir, 'downloads'))) archives.set(integrity, archive);
  }
  for (const pinned of packages) {
    const archive = archives.get(pinned.integrity);
    if (archive === undefined)
      throw new Error(`EINTEGRITY: the registry's ${pinned.spec} does not have the pinned hash`);
    if (missing.includes(pinned)) keep(archive, join(store, `${pinned.spec.replace('/', '-')}.tgz`));
    for (const { path, content, isExecutable } of filesOfTar(archive)) {
      const file = join(dir, pinned.path, path.slice(path.indexOf('/')));
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content, { mode: isExecutable ? 0o755 : 0o644 });
    }
  }
}

/** By their hashes. */
function archivesIn(dir: string): Map<string, Buffer> {
  try {
    const files = readdirSync(dir, { withFileTypes: true }).filter(
      (file) => file.isFile() && file.name.endsWith('.tgz'),
    );
    const archives = files.map(({ name }) => readFileSync(join(dir, name)));
    return new Map(
      archives.map((archive) => [`sha512-${createHash('sha512').update(archive).digest('base64')}`, archive]),
    );
  } catch {
    return new Map();
  }
}

function keep(archive: Buffer, file: string): void {
  const draft = `${file}.${randomUUID()}.draft`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, archive);
    renameSync(draft, file);
  } catch {
    // The build warns of a cache that cannot be written when it stores its result.
  }
}

/** npm knows the job's registry, its credentials and its proxy. */
function download(packages: readonly Pinned[], dir: string): Map<string, Buffer> {
  mkdirSync(dir);
  // Or npm would take its settings from whichever project lies above.
  writeFileSync(join(dir, 'package.json'), '{}');
  // The job's own npm comes first, since it is known to work, but runs on our Node. Windows has no link without rights.
  if (process.platform !== 'win32') symlinkSync(process.execPath, join(dir, 'node'));
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  const env = { ...process.env, [pathKey]: [dir, process.env[pathKey], dirname(process.execPath)].join(delimiter) };
  const flags = '--ignore-scripts --no-update-notifier --loglevel=error --pack-destination=.';
  const command = `npm pack ${flags} ${packages.map(({ spec }) => spec).join(' ')}`;
  // A shell finds npm.cmd on Windows.
  const result = spawnSync(command, { cwd: dir, env, shell: true, encoding: 'utf8', timeout: DOWNLOAD_TIMEOUT_MS });
  if (result.error) throw result.error;
  if (result.status !== 0) throw new Error(result.stderr.trim().split('\n').slice(0, 8).join('\n'));
  const archives = archivesIn(dir);
  rmSync(dir, { recursive: true });
  return archives;
}
