import type { Preview } from '../types.ts';

/** Adapts the files of a site that is served from a folder, beside other previews. */
export interface PreviewRewriter {
  appliesTo(path: string): boolean;
  rewrite(path: string, text: string): string;
}

type Relink = (url: string) => string;

const ATTRIBUTES = `(?:[^>"']|"[^"]*"|'[^']*')*`;
/** A comment, an element whose content is not markup, or any other start tag. */
const MARKUP = new RegExp(
  `<!--[^]*?-->|(<(script|style|textarea)\\b${ATTRIBUTES}>)([^]*?)(?=</\\2)|<[a-z]${ATTRIBUTES}>`,
  'gi',
);
const ATTRIBUTE = /(\s([^\s=>"']+)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;
const URL_ATTRIBUTE = /^(?:(?:data-|xlink:)?(?:href|src)|(?:form)?action|poster|cite|data|background|manifest)$/;
const CSS_URL = /(url\(\s*(?:["']|&#3[49];|&quot;)?|@import\s*["'])((?:\/|https?:)[^\s"'()&]*)/gi;
const LINKS_CSS = /^<link\b.*\.css\b/is;
const NOINDEX = '<meta name="robots" content="noindex">';

const IS_HTML = /\.html?$/i;
const IS_CSS = /\.css$/i;

export function previewRewriter(baseURL: string, { productionBaseURL }: Preview): PreviewRewriter {
  const [previewPath, productionPath] = [pathOf(baseURL), pathOf(productionBaseURL)];
  const origin = URL.canParse(baseURL) ? new URL(baseURL).origin : undefined;
  const relink: Relink = (url) => {
    // `absURL` turns a root-relative link into one from the root of the host.
    if (origin !== undefined && url.startsWith(`${origin}/`)) return origin + relink(url.slice(origin.length));
    if (!/^\/(?![/\\])/.test(url) || isBelow(url, previewPath)) return url;
    return previewPath + (isBelow(url, productionPath) ? url.slice(productionPath.length) : url);
  };
  return {
    appliesTo: (path) => IS_HTML.test(path) || IS_CSS.test(path),
    rewrite: (path, text) => (IS_HTML.test(path) ? withNoindex(relinkHtml(text, relink)) : relinkCss(text, relink)),
  };
}

/** Without a final slash, so empty for the root. */
function pathOf(url: string): string {
  return new URL(url, 'http://localhost').pathname.replace(/\/$/, '');
}

function isBelow(url: string, folder: string): boolean {
  return url.startsWith(folder) && /^$|^[/?#]/.test(url.slice(folder.length));
}

function relinkHtml(html: string, relink: Relink): string {
  return html.replace(MARKUP, (whole, startTag: string | undefined, element: string, content: string) => {
    if (startTag === undefined) return whole.startsWith('<!--') ? whole : relinkTag(whole, relink);
    return relinkTag(startTag, relink) + (element.toLowerCase() === 'style' ? relinkCss(content, relink) : content);
  });
}

function relinkTag(tag: string, relink: Relink): string {
  return tag.replace(ATTRIBUTE, (_, opening: string, name: string, double?: string, single?: string, bare?: string) => {
    // A style sheet's own links are rewritten, which changes its hash.
    if (name.toLowerCase() === 'integrity' && LINKS_CSS.test(tag)) return '';
    const value = relinkAttribute(name.toLowerCase(), double ?? single ?? bare ?? '', relink);
    if (bare !== undefined) return opening + value;
    return double === undefined ? `${opening}'${value}'` : `${opening}"${value}"`;
  });
}

function relinkAttribute(name: string, value: string, relink: Relink): string {
  if (URL_ATTRIBUTE.test(name)) return value.replace(/\S.*/s, relink);
  if (name.endsWith('srcset')) return value.replace(/(?<=^\s*|,\s+|\d[wx],)(?:\/|https?:)\S*?(?=\s|,\s|$)/g, relink);
  if (name === 'content') return value.replace(/(?<=^\s*\d+\s*;\s*url=)\S+/i, relink);
  return name === 'style' ? relinkCss(value, relink) : value;
}

function relinkCss(css: string, relink: Relink): string {
  return css.replace(CSS_URL, (_, opening: string, url: string) => opening + relink(url));
}

function withNoindex(html: string): string {
  const opening = /<head(?:\s[^>]*)?>/i.exec(html) ?? /<html(?:\s[^>]*)?>/i.exec(html) ?? /<!doctype[^>]*>/i.exec(html);
  const at = opening === null ? 0 : opening.index + opening[0].length;
  return html.slice(0, at) + NOINDEX + html.slice(at);
}
