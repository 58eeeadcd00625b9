import { speller } from '../system/respell.ts';

const MARKUP = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Escapes text or an attribute's value as CommonMark's examples do. */
export const escapeText: (text: string) => string = speller({ ...MARKUP, '"': '&quot;' });

/** Highlighted code spells its quotes as numeric references. */
export const escapeCode: (code: string) => string = speller({ ...MARKUP, '"': '&#34;', "'": '&#39;' });
