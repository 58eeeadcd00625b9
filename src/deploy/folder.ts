import { dirname, join } from 'node:path';
import type { EdgeRoutes } from '../routes/index.ts';
import { INDEX_FILE } from '../system/clean-urls.ts';
import { ExitCode, SlipwayError } from '../system/errors.ts';
import { isFolder, isWithin, realPath } from '../system/paths.ts';
import type { FileDigest } from '../system/types.ts';
import { FOLDER_KEY, foldersOf, STATE_FOLDER } from './keys.ts';
import type { LocalFile } from './local.ts';
import { firstFew } from './names.ts';
import type { Rules } from './rules.ts';
import type { PlanOptions, SkippedFile } from './types.ts';
import { type FoundFile, walkFolder } from './walk.ts';

const NAMED_LEFTOVERS = 3;
/** An earlier build's fingerprinted file or processed image, which nobody will miss. */
const HASHED_NAME = /(?:_hu_[\da-f]+|\.[\da-f]{32,})(?:\.\w+)+$/;
const LONGEST_KEY_BYTES = 1024;

export interface PlacedFile extends FoundFile {
  readonly key: string;
  readonly digest?: FileDigest | undefined;
}

/** The publish folder, read. */
export interface Folder<File = LocalFile> {
  readonly files: readonly File[];
  readonly skipped: readonly SkippedFile[];
  readonly patterns?: EdgeRoutes | undefined;
}

export interface ListedFolder extends Folder<PlacedFile> {
  /** `_redirects` and `_headers`, which are not among the files. */
  readonly routeFiles: readonly FoundFile[];
}

export function checkFolder(dir: string, { url }: Rules): void {
  if (!isFolder(dir)) {
    throw new SlipwayError(`there is no folder ${dir} to deploy`, {
      hint: 'Build the site first, or name its folder.',
    });
  }
  if (url.scheme === 'file') refuseOverlap(dir, dirname(join(url.bucket, url.prefix + STATE_FOLDER)));
}

/** The files that belong to the site and that the target's filters let through. */
export async function listFolder({ dir, only, digests, log }: PlanOptions, rules: Rules): Promise<ListedFolder> {
  const { files, skipped } = await walkFolder(dir, rules.includeHidden);
  const isManaged = ({ path }: { path: string }): boolean => rules.publishes(path);
  const { current, leftovers } = only ? splitByBuild(files, only) : { current: files, leftovers: [] };
  const unsent = leftovers
    .filter(isManaged)
    .map(({ path }) => path)
    .filter((path) => !HASHED_NAME.test(path));
  if (unsent.length > 0) log?.warn(describeLeftovers(unsent));
  const routeFiles = current.filter(({ path }) => rules.holdsRoutes(path));
  const published = current.filter((file) => isManaged(file) && !routeFiles.includes(file));
  return { files: withKeys(published, digests, rules), skipped: skipped.filter(isManaged), routeFiles };
}

function withKeys(
  files: readonly FoundFile[],
  digests: PlanOptions['digests'],
  { keyOf, url, cleanURLs, storesHomeAsFolder }: Rules,
): PlacedFile[] {
  // On a disk `blog` cannot be a file beside `blog/post`, and a web server answers /blog with the folder's index.
  const folders = new Set(cleanURLs && url.scheme === 'file' ? files.flatMap(({ path }) => foldersOf(path)) : []);
  const placed = new Map<string, PlacedFile>();
  for (const { path, filename } of files) {
    const name = keyOf(path);
    const key = folders.has(`${name}/`) ? keyOf(`${name}/${INDEX_FILE}`) : name;
    if (Buffer.byteLength(url.prefix + key) > LONGEST_KEY_BYTES) {
      throw new SlipwayError(`the name of ${path} is longer than a key can be (${LONGEST_KEY_BYTES} bytes)`);
    }
    const rival = placed.get(key);
    if (rival) {
      throw new SlipwayError(`${[rival.path, path].sort().join(' and ')} would both be stored as ${key}`, {
        hint: 'Rename one of them, or leave it out with the target’s exclude.',
      });
    }
    placed.set(key, { path, filename, key, digest: digests?.get(path) });
  }
  const home = storesHomeAsFolder ? placed.get(INDEX_FILE) : undefined;
  return [...placed.values(), ...(home ? [{ ...home, key: FOLDER_KEY }] : [])];
}

/** Some disks keep an earlier spelling of a name that is written again, so a file takes the build's. */
function splitByBuild(
  files: readonly FoundFile[],
  built: readonly string[],
): { current: FoundFile[]; leftovers: FoundFile[] } {
  const fold = (path: string): string => path.normalize('NFC').toLowerCase();
  const [written, found] = [new Set(built), new Set(files.map(({ path }) => path))];
  const respelt = new Map(built.filter((path) => !found.has(path)).map((path) => [fold(path), path]));
  const current: FoundFile[] = [];
  const leftovers: FoundFile[] = [];
  for (const file of files) {
    const path = written.has(file.path) ? file.path : respelt.get(fold(file.path));
    if (path === undefined) leftovers.push(file);
    else current.push({ path, filename: file.filename });
  }
  return { current, leftovers };
}

function describeLeftovers(paths: readonly string[]): string {
  const names = firstFew(paths.toSorted(), NAMED_LEFTOVERS);
  const advice = 'Move files that belong to the site to static/; --cleanDestinationDir removes the rest.';
  return `The publish folder holds files that this build did not write, which are not deployed: ${names}. ${advice}`;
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
