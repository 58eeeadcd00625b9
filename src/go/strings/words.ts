const ONLY_SPACE = /^\p{White_Space}*$/u;
/** Not Unicode's white space. With the `u` flag a word of megabytes, such as a data URI, would overflow the stack. */
const WORD = /[^\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;
const CJK = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;
const NOT_ASCII = /[\u0080-\uffff]/;

/** True if there is nothing but white space. */
export function isSpace(text: string): boolean {
  return ONLY_SPACE.test(text);
}

export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charAt(start))) start++;
  while (end > start && isSpace(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function countWords(text: string): number {
  let count = 0;
  for (WORD.lastIndex = 0; WORD.test(text); ) count++;
  return count;
}

/** The number of code points. */
export function countRunes(text: string): number {
  return text.length - (text.match(SURROGATE_PAIR)?.length ?? 0);
}

export function hasCjk(text: string): boolean {
  return CJK.test(text);
}

/** The word count of CJK text: an ASCII word counts once, and any other once for each of its characters. */
export function countCjkWords(words: readonly string[]): number {
  return words.reduce((count, word) => count + (NOT_ASCII.test(word) ? countRunes(word) : 1), 0);
}
