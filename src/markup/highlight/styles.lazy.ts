import { compareVersions } from '../../config/legacy.ts';
import { memoized } from '../../system/memo.ts';
import { keyedByWord } from './spans.ts';
import styles from './styles.json' with { type: 'json' };

// scripts/highlight-data.js writes styles.json: the colours of Chroma's styles, as the classes that each release changed.

/** CSS declarations by class. */
export type Style = ReadonlyMap<string, string>;
type StyleHistory = Readonly<Record<string, Readonly<Record<string, string>>>>;

const HISTORIES: ReadonlyMap<string, StyleHistory> = new Map(Object.entries(styles));
const OLDEST_RELEASE = '0.111.3';

/** A memo of a pure function. */
const stylesOfReleases = new Map<string, Style>();

/** A style as a release has it; undefined if it has none of that name. */
export function findStyle(name: string, hugoVersion: string): Style | undefined {
  const history = HISTORIES.get(name.toLowerCase());
  if (history === undefined) return undefined;
  const style = memoized(stylesOfReleases, `${name.toLowerCase()} ${hugoVersion}`, () => {
    const changes = Object.entries(history).filter(
      ([since]) => since === OLDEST_RELEASE || compareVersions(hugoVersion, since) >= 0,
    );
    return keyedByWord(...changes.map(([, classes]) => classes));
  });
  return style.size > 0 ? style : undefined;
}

export const STYLE_NAMES: readonly string[] = [...HISTORIES.keys()];
