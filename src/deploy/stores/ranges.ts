const FULL_PAGE = 1000;
/** Leaves room in a page for objects that were not expected. */
const LONGEST_RANGE = 900;

/** A stretch of a listing: the keys after one key, up to and including another. */
export interface KeyRange {
  readonly after?: string | undefined;
  readonly until?: string | undefined;
  /** The size of its first page. */
  readonly limit?: number | undefined;
}

/**
 * Cuts the whole key space at some of the given keys. Unlike listing folder by folder, this makes even pages
 * whatever the shape of the site. Shorter ones would cost more in connections than they save.
 */
export function splitIntoRanges(likelyKeys: readonly string[]): KeyRange[] {
  if (likelyKeys.length <= FULL_PAGE) return [{}];
  const step = Math.ceil(likelyKeys.length / Math.ceil(likelyKeys.length / LONGEST_RANGE));
  const cuts = likelyKeys
    .toSorted()
    .filter((_, index) => index > 0 && index % step === 0)
    .sort(compareBytes);
  const limit = Math.ceil(step * 1.1);
  return [...cuts.map((until, index) => ({ after: cuts[index - 1], until, limit })), { after: cuts.at(-1) }];
}

export function endsRange(key: string | undefined, { until }: KeyRange): boolean {
  return key !== undefined && until !== undefined && compareBytes(key, until) >= 0;
}

/** Stores sort by UTF-8 bytes, which is not JavaScript's order beyond U+FFFF. */
function compareBytes(a: string, b: string): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}
