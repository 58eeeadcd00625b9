const MARKDOWN_ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const CODE_ESCAPES: Readonly<Record<string, string>> = { ...MARKDOWN_ESCAPES, '"': '&#34;', "'": '&#39;' };

/** Escapes text or an attribute's value as CommonMark's examples do. */
export function escapeText(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (char) => MARKDOWN_ESCAPES[char] ?? char) : text;
}

/** Highlighted code spells its quotes as numeric references. */
export function escapeCode(code: string): string {
  return /[&<>"']/.test(code) ? code.replace(/[&<>"']/g, (char) => CODE_ESCAPES[char] ?? char) : code;
}
