import { dirname, join } from 'node:path';
import { ExitCode, SlipwayError } from '../core/errors.ts';
import { isFolder, isWithin, realPath } from '../core/paths.ts';
import { STATE_FOLDER } from './keys.ts';
import type { LocalFile } from './local.ts';
import type { Rules } from './rules.ts';
import type { SkippedFile } from './types.ts';
import { type FolderListing, walkFolder } from './walk.ts';

/** The publish folder, read. */
export interface Folder {
  readonly files: readonly LocalFile[];
  readonly skipped: readonly SkippedFile[];
}

export function checkFolder(dir: string, { url }: Rules): void {
  if (!isFolder(dir)) {
    throw new SlipwayError(`there is no folder ${dir} to deploy`, {
      hint: 'Build the site first, or name its folder.',
    });
  }
  if (url.scheme === 'file') refuseOverlap(dir, dirname(join(url.bucket, url.prefix + STATE_FOLDER)));
}

/** The files that the target's filters let through. */
export async function listFolder(dir: string, rules: Rules): Promise<FolderListing> {
  const { files, skipped } = await walkFolder(dir);
  const isManaged = ({ path }: { path: string }): boolean => rules.manages(rules.keyOf(path));
  return { files: files.filter(isManaged), skipped: skipped.filter(isManaged) };
}

/** Such a deploy would delete its own sources, or publish its own output. */
function refuseOverlap(dir: string, bucket: string): void {
  const [from, to] = [realPath(dir) ?? dir, realPath(bucket) ?? bucket];
  const isHidden = /[\\/]\./.test(to.slice(from.length));
  if (!isWithin(to, from) && (!isWithin(from, to) || isHidden)) return;
  throw new SlipwayError(`the bucket ${bucket} and the publish folder ${dir} overlap`, {
    hint: 'Choose a bucket folder that neither contains the publish folder nor lies inside it.',
    exitCode: ExitCode.usage,
  });
}
