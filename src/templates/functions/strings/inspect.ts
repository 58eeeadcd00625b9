import { stripHtml } from '../../../formats/html/index.ts';
import { countCjkWords, countRunes, countWords, hasCjk, isSpace, splitWords } from '../../../go/strings/index.ts';
import { loadLazy } from '../../../system/lazy.ts';
import { onText } from './on-text.ts';

function countWordsInHtml(text: string): number {
  const plain = stripHtml(text);
  return hasCjk(text) ? countCjkWords(splitWords(plain)) : countWords(plain);
}

export const inspectFunctions = [
  onText('strings.Contains', 'TEXT PART', 'Whether it has the part.', (text, part) => text.includes(part)),
  onText('strings.ContainsAny', 'TEXT CHARACTERS', 'Whether it has any of the characters.', (text, characters) =>
    [...characters].some((character) => text.includes(character)),
  ),
  onText('strings.ContainsNonSpace', 'TEXT', 'Whether it has anything but white space.', (text) => !isSpace(text)),
  onText('strings.HasPrefix hasPrefix', 'TEXT PREFIX', 'Whether it starts so.', (text, start) =>
    text.startsWith(start),
  ),
  onText('strings.HasSuffix hasSuffix', 'TEXT SUFFIX', 'Whether it ends so.', (text, end) => text.endsWith(end)),
  onText('strings.Count', 'PART TEXT', 'How often the part occurs, without overlap.', (part, text) =>
    part === '' ? countRunes(text) + 1 : text.split(part).length - 1,
  ),
  onText('strings.CountRunes countrunes', 'TEXT', 'The number of characters, less tags and white space.', (text) =>
    countRunes(stripHtml(text).replace(/[ \t\r\n]+/g, '')),
  ),
  onText('strings.CountWords countwords', 'TEXT', 'The number of words, less tags.', countWordsInHtml),
  onText('strings.RuneCount', 'TEXT', 'The number of characters.', countRunes),
  onText('strings.Diff', 'OLD_NAME OLD NEW_NAME NEW', 'A unified diff of two texts.', (oldName, old, newName, next) =>
    loadLazy<typeof import('./diff.lazy.ts')>('diff').unifiedDiff(oldName, old, newName, next),
  ),
];
