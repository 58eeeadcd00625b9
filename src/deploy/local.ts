import { aliasTarget, type HeaderRule } from '../routes/index.ts';
import { forEachInTurns } from './concurrency.ts';
import { CHUNK_SIZE, type Content, contentByDigest, contentOf, contentOfLarge, readStart } from './content.ts';
import { essenceOf, type TypeGuesser, typeGuesserFor } from './content-type.ts';
import { startsAsGzip } from './encodings.ts';
import type { PlacedFile } from './folder.ts';
import { kindOf } from './keys.ts';
import { algorithmNamedIn, lifetimeOf } from './lifetime.ts';
import type { Rules } from './rules.ts';
import type { Entry, Matcher, RedirectChange } from './types.ts';

/** The headers that a matcher can set, and that have defaults. */
export const SETTABLE_HEADERS = ['contentType', 'cacheControl', 'contentEncoding'] as const;
export type SettableHeader = (typeof SETTABLE_HEADERS)[number];

/** The headers that only a route sets. */
export const ROUTE_HEADERS = ['contentDisposition', 'contentLanguage', 'redirect'] as const;
type RouteHeaders = { readonly [name in (typeof ROUTE_HEADERS)[number]]?: string | undefined };

export interface FileRoute {
  /** For the edge function. */
  readonly metadata?: string | undefined;
  /** For the plan: the alias or rule that the object stands for, and the blocks of `_headers` that match it. */
  readonly rule?: Omit<RedirectChange, 'change'>;
  readonly headerRules?: readonly HeaderRule[];
}

export interface LocalFile extends Entry, PlacedFile {
  /** Of the file as it is on disk, before any compression. */
  readonly md5: string;
  /** What `_headers` or else its matcher sets, and the defaults for the rest. */
  readonly headers: { readonly [name in SettableHeader]: string | undefined } & RouteHeaders;
  /** Those that replace another tool's. */
  readonly overriding: readonly SettableHeader[];
  /** It is compressed on its way up. */
  readonly gzip: boolean;
  /** It is compressed on disk. */
  readonly isGzipFile: boolean;
  readonly force: boolean;
  /** Where it leads, if it is an alias page. */
  readonly alias?: string | undefined;
  readonly route?: FileRoute;
  /** It stands for a rule of `_redirects`, and not for a file of the folder. */
  readonly isMadeByRule?: true;
}

/** Hashes the files and works out their headers. */
export async function describeFiles(
  found: readonly PlacedFile[],
  rules: Rules,
  throwIfStopped: () => void,
): Promise<LocalFile[]> {
  const guesser = await typeGuesserFor(
    found.map(({ path }) => path),
    rules.mediaTypes,
  );
  const space = Buffer.allocUnsafe(CHUNK_SIZE);
  const files: LocalFile[] = [];
  const large: PlacedFile[] = [];
  await forEachInTurns(found, (file) => {
    throwIfStopped();
    const start = readStart(file.filename, space);
    const algorithm = algorithmNamedIn(file.path);
    const known = file.digest && !algorithm ? contentByDigest(file.filename, start, file.digest) : undefined;
    if (!known && start.length === CHUNK_SIZE) large.push(file);
    else files.push(describe(file, known ?? contentOf(start, algorithm), rules, guesser));
  });
  for (const file of large) {
    const content = await contentOfLarge(file.filename, algorithmNamedIn(file.path), space, throwIfStopped);
    files.push(describe(file, content, rules, guesser));
  }
  return files;
}

function describe(
  { path, filename, key }: PlacedFile,
  content: Content,
  rules: Rules,
  guesser: TypeGuesser,
): LocalFile {
  const matcher = rules.matcherOf(path);
  const gzip = matcher?.gzip ?? false;
  const given = headersIn(matcher);
  const packing = gzip ? undefined : guesser.packingOf(path, content);
  const suitsMatcher =
    packing &&
    (given.contentEncoding ?? packing.contentEncoding) === packing.contentEncoding &&
    essenceOf(given.contentType ?? packing.contentType) === essenceOf(packing.contentType);
  const packed = suitsMatcher ? packing : undefined;
  const contentType = given.contentType ?? packed?.contentType ?? guesser.typeOf(path, content);
  const { size, md5, start } = content;
  return {
    path,
    filename,
    key,
    kind: !packed && essenceOf(contentType) === 'text/html' ? 'page' : kindOf(path, size),
    size,
    md5,
    headers: {
      contentType,
      cacheControl: given.cacheControl ?? lifetimeOf(path, contentType, content),
      contentEncoding: given.contentEncoding ?? packed?.contentEncoding,
    },
    overriding: SETTABLE_HEADERS.filter((name) => given[name] || rules.resetHeaders),
    gzip,
    isGzipFile: startsAsGzip(start),
    force: rules.force || (matcher?.force ?? false),
    alias: aliasTarget(path, start),
  };
}

function headersIn(matcher: Matcher | undefined): LocalFile['headers'] {
  return {
    contentType: matcher?.contentType?.trim() || undefined,
    cacheControl: matcher?.cacheControl?.trim() || undefined,
    contentEncoding: matcher?.gzip ? 'gzip' : matcher?.contentEncoding?.trim() || undefined,
  };
}
