import { compareVersions } from '../../config/legacy.ts';
import { memoized } from '../../system/memo.ts';
import languages from './languages.json' with { type: 'json' };
import newerLanguages from './newer-languages.json' with { type: 'json' };
import { keyedByWord } from './spans.ts';
import styles from './styles.json' with { type: 'json' };

/*
 * languages.json has the names that Hugo's documentation lists and the file names and extensions that Hugo also takes,
 * each under the grammar that reads it. scripts/highlight-data.js writes the other two files from Hugo's releases:
 * when each name came, and the colours of Chroma's styles, as the classes that each release changed.
 */

/** CSS declarations by class. */
export type Style = ReadonlyMap<string, string>;
type StyleHistory = Readonly<Record<string, Readonly<Record<string, string>>>>;

const GRAMMARS_BY_NAME = keyedByWord(languages.names);
const GRAMMARS_BY_FILE = keyedByWord(languages.files);
const KNOWN_SINCE = keyedByWord(newerLanguages);
const HISTORIES: ReadonlyMap<string, StyleHistory> = new Map(Object.entries(styles));
const OLDEST_RELEASE = '0.111.3';

/** The grammar for a language's name, in any case, or for a file's name or extension. */
export function grammarOf(language: string, hugoVersion: string): string | undefined {
  const find = (name: string, grammars: ReadonlyMap<string, string>): string | undefined =>
    compareVersions(hugoVersion, KNOWN_SINCE.get(name) ?? '0') < 0 ? undefined : grammars.get(name);
  const extension = language.slice(language.lastIndexOf('.') + 1);
  return (
    find(language.toLowerCase(), GRAMMARS_BY_NAME) ??
    find(language, GRAMMARS_BY_FILE) ??
    find(extension, GRAMMARS_BY_FILE) ??
    find(extension, GRAMMARS_BY_NAME)
  );
}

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
