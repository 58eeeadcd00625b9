import { compareVersions } from '../../config/legacy.ts';
import languages from './languages.json' with { type: 'json' };
import newerLanguages from './newer-languages.json' with { type: 'json' };
import { keyedByWord } from './spans.ts';

/*
 * languages.json has the names that Hugo's documentation lists and the file names and extensions that Hugo also takes,
 * each under the grammar that reads it. scripts/highlight-data.js writes newer-languages.json from Hugo's releases:
 * when each name came.
 */

const GRAMMARS_BY_NAME = keyedByWord(languages.names);
const GRAMMARS_BY_FILE = keyedByWord(languages.files);
const KNOWN_SINCE = keyedByWord(newerLanguages);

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
