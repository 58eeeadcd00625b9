import { posix } from 'node:path';
import { endOfPreamble, HtmlReader } from '../../formats/html/index.ts';
import type { Preview } from '../types.ts';

/** Adapts the files of a site that is served from a folder, beside other previews. */
export interface PreviewRewriter {
  appliesTo(path: string): boolean;
  rewrite(path: string, text: string): string;
}

type Relink = (url: string) => string;

interface Relinker {
  /** For a place that holds an address. */
  readonly link: Relink;
  /** For a value that is one only if it names a file of the site, such as an attribute that a script reads. */
  readonly mention: Relink;
  /** Whether it is a full address of the live site, in a folder that was built for that. */
  isOfProduction(url: string): boolean;
}

const URL_ATTRIBUTE = /^(?:(?:data-|xlink:)?(?:href|src)|(?:form)?action|poster|cite|data|background|manifest)$/;
const TEXT_ATTRIBUTE = /^(?:alt|title|value|placeholder|download|id|name|aria-.*)$/;
const CSS_URL = /(url\(\s*(?:["']|&#3[49];|&#x2[27];|&quot;)?|@import\s*["'])((?:\/|https?:)[^\s"'()&]*)/gi;
/** Its images may be plain strings. */
const IMAGE_SET = /image-set\((?:[^()]|\([^()]*\))*\)/gi;
const REFRESH_URL = /^(\s*[\d.]+\s*[;,]\s*(?:url\s*=\s*)?(?:['"]|&#3[49];|&quot;)?)([^\s'"]+)/i;
const ROOT_RELATIVE = /^\/(?![/\\])/;
const NOINDEX = '<meta name="robots" content="noindex">';

export const IS_HTML = /\.html?$/i;
const IS_CSS = /\.css$/i;

export function previewRewriter(baseURL: string, preview: Preview): PreviewRewriter {
  const relinker = relinkerFor(baseURL, preview);
  return {
    appliesTo: (path) => IS_HTML.test(path) || IS_CSS.test(path),
    rewrite(path, text) {
      if (!isAdaptable(text)) return text;
      return IS_HTML.test(path) ? withNoindex(relinkHtml(text, relinker)) : relinkCss(text, relinker.link);
    },
  };
}

/** False for the bytes of gzip or UTF-16, read as Latin-1, which an added tag would ruin. */
export function isAdaptable(text: string): boolean {
  return !['\x1f\x8b', '\xff\xfe', '\xfe\xff'].some((mark) => text.startsWith(mark));
}

function relinkerFor(baseURL: string, { productionBaseURL, builtFiles }: Preview): Relinker {
  const [previewPath, productionPath] = [pathOf(baseURL), pathOf(productionBaseURL)];
  const [origin, productionOrigin] = [originOf(baseURL), originOf(productionBaseURL)];
  const inSite = (url: string): string => (isBelow(url, productionPath) ? url.slice(productionPath.length) : url);
  const production = builtFiles && productionOrigin && productionOrigin + productionPath;
  const isOfProduction = (url: string): boolean => production !== undefined && isBelow(url, production);
  const link: Relink = (url) => {
    // Production's host may serve more than this site, so only what the site has is moved.
    if (builtFiles && isOfProduction(url)) {
      const path = url.slice(production?.length).replace(/^(?!\/)/, '/');
      return hasFileAt(builtFiles, path) ? (origin ?? '') + previewPath + path : url;
    }
    // `absURL` turns a root-relative link into one from the root of the host.
    if (origin !== undefined && url.startsWith(`${origin}/`)) return origin + link(url.slice(origin.length));
    return !ROOT_RELATIVE.test(url) || isBelow(url, previewPath) ? url : previewPath + inSite(url);
  };
  const namesFile = (value: string): boolean =>
    builtFiles !== undefined && ROOT_RELATIVE.test(value) && builtFiles.has(fileNameOf(inSite(value)));
  return { link, isOfProduction, mention: (value) => (namesFile(value) ? link(value) : value) };
}

function hasFileAt(files: ReadonlySet<string>, url: string): boolean {
  const name = fileNameOf(url);
  return [name, `${name}.html`, posix.join(name, 'index.html')].some((path) => files.has(path));
}

/** A folder that was built elsewhere is read as Latin-1, so both a character and an escape stand for one byte. */
function fileNameOf(url: string): string {
  const bytes = url
    .replace(/^\/|[?#].*/gs, '')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1').toString();
}

function originOf(url: string): string | undefined {
  return /^https?:/.test(url) && URL.canParse(url) ? new URL(url).origin : undefined;
}

/** Without a final slash, so empty for the root. */
export function pathOf(url: string): string {
  return new URL(url, 'http://localhost').pathname.replace(/\/$/, '');
}

export function isBelow(url: string, folder: string): boolean {
  return url.startsWith(folder) && /^$|^[/?#]/.test(url.slice(folder.length));
}

function relinkHtml(html: string, relinker: Relinker): string {
  let result = '';
  let copied = 0;
  const replace = (start: number, end: number, text: string): void => {
    result += html.slice(copied, start) + text;
    copied = end;
  };
  const reader = new HtmlReader(html);
  let inStyle = false;
  while (reader.next()) {
    const { kind, name: element } = reader;
    if (kind === 'open' || kind === 'close')
      inStyle = kind === 'open' && element === 'style' && !(reader.isForeign && reader.closesItself);
    else if (inStyle) replace(reader.start, reader.end, relinkCss(reader.text, relinker.link));
    if (kind !== 'open') continue;
    for (const { name, value, start, valueStart, end } of reader.attributes()) {
      if (value === undefined) continue;
      // A style sheet's own links are rewritten, which changes its hash.
      if (name === 'integrity' && element === 'link' && /\.css\b/i.test(reader.attribute('href') ?? '')) {
        replace(start - Number(html[start - 1] === ' ' && /[\s>]/.test(html.charAt(end))), end, '');
      }
      // It tells where the page belongs, and leads nobody away.
      if (element === 'link' && relinker.isOfProduction(value) && reader.attribute('rel') === 'canonical') continue;
      const moved = relinkAttribute(name, value, relinker);
      if (moved !== value) replace(valueStart, valueStart + value.length, moved);
    }
  }
  return result + html.slice(copied);
}

function relinkAttribute(name: string, value: string, { link: relink, mention }: Relinker): string {
  if (URL_ATTRIBUTE.test(name)) return value.replace(/\S.*/s, relink);
  if (name.endsWith('srcset')) return value.replace(/(?<=^\s*|,\s+|\d[wx],)(?:\/|https?:)\S*?(?=\s|,\s|$)/g, relink);
  if (name === 'style') return relinkCss(value, relink);
  if (name === 'content')
    return mention(value.replace(REFRESH_URL, (_, opening: string, url: string) => opening + relink(url)));
  return TEXT_ATTRIBUTE.test(name) ? value : mention(value);
}

function relinkCss(css: string, relink: Relink): string {
  return css
    .replace(CSS_URL, (_, opening: string, url: string) => opening + relink(url))
    .replace(IMAGE_SET, (images) => images.replace(/(?<=["'])\/[^\s"']*/g, relink));
}

function withNoindex(html: string): string {
  const at = endOfPreamble(html);
  return html.startsWith(NOINDEX, at) ? html : html.slice(0, at) + NOINDEX + html.slice(at);
}

/** Bytes go through Latin-1, which leaves those of any encoding as they were. */
export function rewritten(preview: PreviewRewriter, path: string, data: string | Uint8Array): string | Uint8Array {
  if (typeof data === 'string') return preview.rewrite(path, data);
  return Buffer.from(preview.rewrite(path, Buffer.from(data).toString('latin1')), 'latin1');
}
