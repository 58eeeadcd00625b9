const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
const HALF_WIDTH = /[\uff61-\uffdc]/;
const HANGUL = /\p{Script=Hangul}/u;
const JOINS_LINES = /[\u200b\u3000\p{P}]/u;

/** Whether a line break between two characters is dropped, since East Asian text has no spaces between words. */
export function dropsLineBreak(before: string, after: string, style: 'simple' | 'css3draft'): boolean {
  if (style === 'simple') return WIDE.test(before) && WIDE.test(after);
  const pair = [before, after];
  if (pair.every((char) => WIDE.test(char) || HALF_WIDTH.test(char))) return !HANGUL.test(before + after);
  return JOINS_LINES.test(before + after);
}
