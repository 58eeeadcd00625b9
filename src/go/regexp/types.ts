/** The whole match, and then each group; undefined for one that took no part. */
export type Match = readonly (string | undefined)[] & { readonly index: number };

/** The first match at or after a position. */
export type Searcher = (text: string, from: number) => Match | undefined;

/** A piece of a pattern. A `source` is in JavaScript's syntax. */
export type Part =
  | { readonly kind: 'character'; readonly source: string }
  | { readonly kind: 'assertion'; readonly source: string }
  | Group
  | Repeat;

export interface Group {
  readonly kind: 'group';
  readonly captures: boolean;
  readonly branches: readonly (readonly Part[])[];
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly part: Part;
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
}
