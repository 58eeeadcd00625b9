// What the bundle gives markdown-it in place of two packages, which take longer to load than a small site does to parse.
import { loadLazy } from '../../system/lazy.ts';

/** `entities` unpacks its table as it loads, and most sites never need it. */
export function decodeHTMLStrict(text: string): string {
  return loadLazy<typeof import('../../go/strings/entities.lazy.ts')>('entities').decodeHTMLStrict(text);
}

/** `linkify-it` is made but never asked, as bare-links.ts does its work. */
export class LinkifyIt {}
