import { checkTextLength } from './memory.ts';

/** `String.replace` lists every match before it replaces one, and aborts the process if there are too many. */
const LONG_TEXT = 2 ** 20;
const PIECES_PER_JOIN = 2 ** 14;

/** Replaces each match of a global pattern that matches no empty text. */
export function respell(text: string, pattern: RegExp, spell: (match: string) => string): string {
  if (text.length < LONG_TEXT) return text.replace(pattern, spell);
  let result = '';
  let copied = 0;
  const pieces: string[] = [];
  for (const { 0: match, index } of text.matchAll(pattern)) {
    pieces.push(text.slice(copied, index), spell(match));
    copied = index + match.length;
    if (pieces.length < PIECES_PER_JOIN) continue;
    result += pieces.splice(0).join('');
    checkTextLength(result.length + text.length - copied);
  }
  return result + pieces.join('') + text.slice(copied);
}

/** Makes a function that replaces single characters as a table says. */
export function speller(spellings: Readonly<Record<string, string>>): (text: string) => string {
  const pattern = new RegExp(
    `[${Object.keys(spellings)
      .join('')
      .replace(/[\\\]^-]/g, '\\$&')}]`,
    'g',
  );
  const byCode: string[] = [];
  for (const [character, spelling] of Object.entries(spellings)) byCode[character.charCodeAt(0)] = spelling;
  return (text) => {
    pattern.lastIndex = 0;
    if (text.length >= LONG_TEXT) return respell(text, pattern, (character) => spellings[character] ?? character);
    // Up to three times as quick as `replace` with a function.
    let result = '';
    let copied = 0;
    while (pattern.test(text)) {
      const at = pattern.lastIndex - 1;
      result += text.slice(copied, at) + byCode[text.charCodeAt(at)];
      copied = at + 1;
    }
    return result + text.slice(copied);
  };
}
