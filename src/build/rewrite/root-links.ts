const QUOTES = { html: `["']`, xml: '&#3[49];' };

const patterns = (quote: string): { link: RegExp; srcset: RegExp } => ({
  link: new RegExp(`((?:src|href|url|action)=(?:${quote})?)/(?!/|$)`, 'g'),
  srcset: new RegExp(`(srcset=(${quote}))(/(?!/)[^]{0,2000}?)(?=\\2)`, 'g'),
});
const PATTERNS = { html: patterns(QUOTES.html), xml: patterns(QUOTES.xml) };

/** The way from a file up to the root of the site: `./` or `../../`. */
export function pathToRoot(path: string): string {
  return '../'.repeat(path.split('/').length - 1) || './';
}

/**
 * Makes links that start with one slash start with `base` instead, for `canonifyURLs`, `relativeURLs` and feeds.
 * Like Hugo it goes by text and not by markup, so it also reaches links inside scripts.
 */
export function rebaseRootLinks(text: string, base: string, dialect: keyof typeof QUOTES): string {
  const basePath = URL.canParse(base) ? new URL(base).pathname.slice(1) : base.replace(/^\/|^\.[./]*$/, '');
  const rebased = (path: string): string => base + (path.startsWith(basePath) ? path.slice(basePath.length) : path);
  const { link, srcset } = PATTERNS[dialect];
  let result = '';
  let from = 0;
  for (const { 0: whole, 1: opening, index } of text.matchAll(link)) {
    result += text.slice(from, index) + opening + base;
    from = index + whole.length;
    if (text.startsWith(basePath, from)) from += basePath.length;
  }
  return (result + text.slice(from)).replace(srcset, (_, opening: string, _quote, candidates: string) => {
    const words = candidates.split(/\s+/).map((word) => (/^\/(?!\/)/.test(word) ? rebased(word.slice(1)) : word));
    return opening + words.join(' ');
  });
}
