import { SettingError } from './schema/kinds.ts';

export const CURRENT_HUGO_VERSION = '0.166.0';

/** Older behaviours that change visible output, each with the Hugo release that ended it. */
const ENDED_IN = {
  /** An automatic summary is plain text, cut at a sentence. */
  plainTextSummaries: '0.134.0',
  /** A term's title is as it was typed, not in title case. */
  termTitlesAsTyped: '0.123.0',
  /** Each language gets its own copy of a bundle's resources, and no embedded link or image hook is used. */
  duplicateResourceFiles: '0.123.0',
  /** `yes`, `no`, `on` and `off` are booleans in YAML. */
  yamlWordBooleans: '0.152.0',
  /** `privacy.googleAnalytics.respectDoNotTrack` is off unless set. */
  ignoresDoNotTrack: '0.153.0',
  /** Highlighted code has the wrappers of Chroma 2.5. */
  oldHighlightMarkup: '0.120.0',
  /** A heading's id is made from its Markdown source, not from its text. */
  headingIdsFromSource: '0.144.0',
  /** Tables have goldmark's own markup, not that of the built-in table hook. */
  tableAlignAttributeInline: '0.134.0',
  /** `FuzzyWordCount` and `ReadingTime` round the older way. */
  oldWordStatistics: '0.166.0',
  /** Layouts are looked up from a fixed list of names, folder by folder. */
  listedLayoutLookup: '0.146.0',
  /** Every key of a language is also one of its params, and each language inherits the site's `languageCode`. */
  languageKeysAreParams: '0.112.0',
  /** Beside `taxonomyTerm`, `taxonomy` in `disableKinds` means the pages of terms. */
  oldTaxonomyKinds: '0.112.0',
} as const;

export type Legacy = { readonly [Behaviour in keyof typeof ENDED_IN]: boolean };

/** Negative if `a` is the older of two dotted versions. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => version.match(/\d+/g)?.map(Number) ?? []);
  const differences = [0, 1, 2].map((part) => (left?.[part] ?? 0) - (right?.[part] ?? 0));
  return differences.find((difference) => difference !== 0) ?? 0;
}

/** A version in full, from such spellings as `v0.120` and `latest`. */
export function normalizeHugoVersion(typed: string): string {
  if (typed === '' || typed === 'latest') return CURRENT_HUGO_VERSION;
  const parts = /^(?:extended_)?v?(\d+\.\d+)(\.\d+)?$/.exec(typed.trim());
  if (parts !== null) return `${parts[1]}${parts[2] ?? '.0'}`;
  throw new SettingError(['hugoVersion'], `must look like 0.120.4, not "${typed}"`);
}

export function legacyBehaviours(hugoVersion: string): Legacy {
  const rows = Object.entries(ENDED_IN).map(([name, endedIn]) => [name, compareVersions(hugoVersion, endedIn) < 0]);
  return Object.fromEntries(rows) as Legacy;
}
