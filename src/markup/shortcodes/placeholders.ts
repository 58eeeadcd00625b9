/*
 * What stands in the text for a shortcode's HTML while the text is converted. It is one word of capital letters,
 * which no converter or highlighter takes apart or changes.
 */

const PREFIX = 'SLIPWAYHOLD';
const PLACEHOLDER = /SLIPWAYHOLD[A-J]+X[A-J]+Z/g;
const PLACEHOLDER_OR_ITS_PARAGRAPH = new RegExp(`<p>(${PLACEHOLDER.source})</p>|${PLACEHOLDER.source}`, 'g');

export const SUMMARY_DIVIDER = 'SLIPWAYSUMMARYENDS';
export const DIVIDER_BLOCK = `\n\n${SUMMARY_DIVIDER}\n\n`;

const asLetters = (number: number): string =>
  String(number).replace(/\d/g, (digit) => 'ABCDEFGHIJ'.charAt(Number(digit)));

/** `serial` keeps apart the placeholders of texts that are rendered within one another. */
export function placeholder(serial: number, index: number): string {
  return `${PREFIX}${asLetters(serial)}X${asLetters(index)}Z`;
}

export function hasPlaceholders(text: string): boolean {
  return text.includes(PREFIX);
}

export function withoutPlaceholders(text: string): string {
  return hasPlaceholders(text) ? text.replace(PLACEHOLDER, '') : text;
}

/** A placeholder that is a paragraph by itself loses the paragraph. One that `fill` does not know stays. */
export function fillPlaceholders(html: string, fill: (placeholder: string) => string | undefined): string {
  if (!hasPlaceholders(html)) return html;
  return html.replace(
    PLACEHOLDER_OR_ITS_PARAGRAPH,
    (match, alone: string | undefined) => fill(alone ?? match) ?? match,
  );
}
