import { HtmlReader } from '../formats/html/index.ts';
import { unescapeHtml } from '../go/strings/index.ts';

const LARGEST_ALIAS = 4096;

const AT_ONCE = /^\s*0\s*[;,]\s*url\s*=\s*(?:'([^']+)'?|"([^"]+)"?|(.+))\s*$/is;

/**
 * Where a page leads, if it is an alias: it refreshes at once, and says that the move is for good by a canonical link or
 * by having the address as its title. A page with a script may decide otherwise, so it is never one.
 */
export function aliasTarget(name: string, page: Buffer): string | undefined {
  // A host shows its error page under every missing path.
  if (page.length > LARGEST_ALIAS || !/\.html?$/i.test(name) || /(^|\/)404\.html$/.test(name)) return undefined;
  if (!/refresh/i.test(page.toString('latin1'))) return undefined;
  const reader = new HtmlReader(page.toString());
  const says = (attribute: string, value: string): boolean => reader.attribute(attribute)?.toLowerCase() === value;
  let [target, title, hasCanonical] = ['', '', false];
  while (reader.next()) {
    const { kind, name: tag } = reader;
    if (kind === 'raw' && tag === 'title') title = decoded(reader.text).trim();
    if (kind !== 'open') continue;
    if (['script', 'noscript', 'template', 'base'].includes(tag)) return undefined;
    if (tag === 'link' && says('rel', 'canonical')) hasCanonical = true;
    if (tag === 'meta' && says('http-equiv', 'refresh')) {
      const content = decoded(reader.attribute('content') ?? '');
      target ||= AT_ONCE.exec(content)?.slice(1).join('').trim() ?? '';
    }
  }
  return target && (hasCanonical || title === target) ? target : undefined;
}

/** In a URL, `&copy=` is no character reference. */
function decoded(text: string): string {
  return text.replace(/&#?\w+;/g, (reference) => unescapeHtml(reference));
}

/** The body of a redirect, for a host that reads no metadata. `url` is escaped, so it holds no quote or angle bracket. */
export function refreshPage(url: string): string {
  const text = url.replaceAll('&', '&amp;');
  const head = `<meta charset="utf-8"><title>Moved</title><meta http-equiv="refresh" content="0; url=${text}">`;
  return `<!DOCTYPE html>\n<html lang="en"><head>${head}</head><body><a href="${text}">${text}</a></body></html>\n`;
}
