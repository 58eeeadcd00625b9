import { loadLazy } from '../../system/lazy.ts';
import { speller } from '../../system/respell.ts';

export const HTML_ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&#34;',
  "'": '&#39;',
};

/** The five characters, spelt as Go spells them. */
export const escapeHtml: (text: string) => string = speller(HTML_ESCAPES);

export function unescapeHtml(text: string): string {
  if (!text.includes('&')) return text;
  return loadLazy<typeof import('./entities.lazy.ts')>('entities').decodeHTML(text);
}
