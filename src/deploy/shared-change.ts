import { readFile } from 'node:fs/promises';
import { readUnpacked } from './blobs.ts';
import type { LocalFile } from './local.ts';
import type { Store } from './stores/store.ts';
import type { SharedChange, Upload } from './types.ts';

const NEARLY_ALL = 0.8;
const FEWEST_PAGES = 5;
const SAMPLES = 7;
const LARGEST_SAMPLE = 2 * 1024 * 1024;
const LARGEST_REDIRECT = 600;
const SHOWN_LENGTH = 160;
const SHOWN_BEFORE_DIFFERENCE = 80;

interface Difference {
  readonly lost: readonly string[];
  readonly gained: readonly string[];
}

/** When nearly every page has changed, samples a few to find the line that they have in common. */
export async function findSharedChange(
  uploads: readonly Upload[],
  files: ReadonlyMap<string, LocalFile>,
  store: Store,
): Promise<SharedChange | undefined> {
  const pages = uploads.filter(({ kind }) => kind === 'page');
  const changed = pages.filter(({ reason }) => reason === 'content').flatMap(({ key }) => files.get(key) ?? []);
  const added = pages.filter(({ reason }) => reason === 'new').length;
  if (changed.length < FEWEST_PAGES) return undefined;
  const totalPages = [...files.values()].filter(({ kind }) => kind === 'page').length - added;
  if (changed.length < (totalPages - (await countRedirects(uploads, files))) * NEARLY_ALL) return undefined;
  const small = changed.filter(({ size }) => size <= LARGEST_SAMPLE);
  const samples = small.filter((_, index) => index % Math.ceil(small.length / SAMPLES) === 0);
  const differences = await Promise.all(samples.map((file) => differenceOf(file, store)));
  return { changedPages: changed.length, totalPages, ...commonLines(differences) };
}

/** Aliases use no layout, so a change to every layout leaves them as they are. */
async function countRedirects(uploads: readonly Upload[], files: ReadonlyMap<string, LocalFile>): Promise<number> {
  const sent = new Set(uploads.map(({ key }) => key));
  let count = 0;
  for (const { key, kind, size, filename } of files.values()) {
    if (kind !== 'page' || size > LARGEST_REDIRECT || sent.has(key)) continue;
    if (/http-equiv=["']?refresh/i.test(await readFile(filename, 'utf8'))) count++;
  }
  return count;
}

async function differenceOf(file: LocalFile, store: Store): Promise<Difference> {
  const [stored, local] = await Promise.all([readUnpacked(store, file.key), readFile(file.filename)]);
  const [before, after] = [linesOf(stored?.toString() ?? ''), linesOf(local.toString())];
  return {
    lost: [...before].filter((line) => !after.has(line)),
    gained: [...after].filter((line) => !before.has(line)),
  };
}

/** A minified page is one long line, so those are cut at their opening tags. */
function linesOf(html: string): Set<string> {
  const pieces = html.split('\n').flatMap((line) => (line.length > SHOWN_LENGTH ? line.split(/(?=<[^/])/) : line));
  return new Set(pieces.map((piece) => piece.trim()).filter(Boolean));
}

function commonLines(differences: readonly Difference[]): Pick<SharedChange, 'before' | 'after'> {
  const gained = mostCommon(differences.map(({ gained }) => gained));
  const lost = mostCommon(differences.map(({ lost }) => lost));
  const { lost: candidates = [] } = differences.find((difference) => difference.gained.includes(gained ?? '')) ?? {};
  const [closest] = candidates.toSorted((a, b) => sharedLength(b, gained ?? '') - sharedLength(a, gained ?? ''));
  const before = gained !== undefined && lost !== undefined ? closest : (lost ?? closest);
  const start = Math.max(0, sharedLength(before ?? '', gained ?? '') - SHOWN_BEFORE_DIFFERENCE);
  return { before: before && excerpt(before, start), after: gained && excerpt(gained, start) };
}

/** A line that most samples have: as it is, or else but for its numbers, or else only in its tags. */
function mostCommon(samples: readonly (readonly string[])[]): string | undefined {
  const shapes = [
    (line: string) => line,
    (line: string) => line.replace(/[\da-f]*\d[\da-f]*/gi, '0'),
    (line: string) => line.replace(/>[^<]*/g, '>'),
  ];
  for (const shapeOf of shapes) {
    const sets = samples.map((lines) => new Set(lines.map(shapeOf)));
    const isCommon = (line: string): boolean => sets.filter((set) => set.has(shapeOf(line))).length * 2 > sets.length;
    const line = samples.flat().find(isCommon);
    if (line !== undefined) return line;
  }
  return undefined;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function excerpt(line: string, start: number): string {
  if (line.length <= SHOWN_LENGTH) return line;
  const end = start + SHOWN_LENGTH;
  return `${start > 0 ? '…' : ''}${line.slice(start, end)}${end < line.length ? '…' : ''}`;
}
