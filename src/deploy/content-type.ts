import type { Content } from './content.ts';
import { isEncodedAs } from './encodings.ts';

const YAML_TYPES = { yaml: 'application/yaml', yml: 'application/yaml' };
/** As in the full table. Many a site has no others. */
export const COMMON_TYPES: Readonly<Record<string, string>> = {
  html: 'text/html',
  css: 'text/css',
  js: 'text/javascript',
  txt: 'text/plain',
  json: 'application/json',
  xml: 'application/xml',
  svg: 'image/svg+xml',
  png: 'image/png',
  jpg: 'image/jpeg',
  webp: 'image/webp',
  ico: 'image/vnd.microsoft.icon',
  woff2: 'font/woff2',
};
const XML = 'application/xml';
const BINARY = 'application/octet-stream';
const SNIFFED_BYTES = 1024;
const PROLOGUE = /<!--.*?-->|<\?xml.*?\?>/gs;

const TYPES_BY_ROOT: ReadonlyMap<string, string> = new Map([
  ['rss', 'application/rss+xml'],
  ['feed', 'application/atom+xml'],
  ['svg', 'image/svg+xml'],
]);

/** What a page loads ready-packed. An archive, a data set or `sitemap.xml.gz` is meant to arrive as it is. */
const PACKED_WEB_FILE = /\.(html?|css|m?js|json|map|wasm|svg|ttf|otf)\.(gz|br)$/i;

/** A file that is stored compressed, for the browser to unpack. */
export interface Packing {
  /** Of what it unpacks to. */
  readonly contentType: string;
  readonly contentEncoding: string;
}

export interface TypeGuesser {
  /** By the file's name, or else by its first bytes. */
  typeOf(path: string, content: Content): string;
  packingOf(path: string, content: Content): Packing | undefined;
}

/** The full table of types is slow to load, so it is loaded only for a suffix that needs it. */
export async function typeGuesserFor(
  paths: readonly string[],
  mediaTypes: Readonly<Record<string, string>>,
): Promise<TypeGuesser> {
  const known = new Map(Object.entries({ ...COMMON_TYPES, ...YAML_TYPES, ...mediaTypes }));
  const needsTable = [...new Set(paths.map(suffixOf))].some((suffix) => suffix && !known.has(suffix));
  const mime = needsTable ? (await import('mime')).default : undefined;
  const bySuffix = (suffix: string): string | undefined => known.get(suffix) ?? mime?.getType(suffix) ?? undefined;
  // A game engine's data goes with the program of the same name.
  const gameData = new Set(paths.filter((path) => /\.wasm\.(gz|br)$/.test(path)).map(dataOfProgram));
  return {
    typeOf(path, content) {
      const suffix = suffixOf(path);
      const named = /(^|\/)apple-app-site-association$/.test(path) ? 'application/json' : bySuffix(suffix);
      // A site that adds a feed format for `.xml` does not mean its sitemap too.
      const isAnyXml = suffix === 'xml' && (named === XML || /\/(rss|atom)\+xml$/.test(named ?? ''));
      return withCharset(isAnyXml ? xmlTypeOf(headOf(content)) : (named ?? sniff(content)), content);
    },
    packingOf(path, content) {
      const name = path.replace(/\.svgz$/i, '.svg.gz');
      if (!PACKED_WEB_FILE.test(name) && !gameData.has(name)) return undefined;
      const contentEncoding = suffixOf(name) === 'br' ? 'br' : 'gzip';
      const contentType = bySuffix(suffixOf(name.replace(/\.\w+$/, ''))) ?? BINARY;
      return isEncodedAs(contentEncoding, content) ? { contentType, contentEncoding } : undefined;
    },
  };
}

/** A type without its parameters, and with one name for JavaScript. */
export function essenceOf(type: string | undefined): string {
  const bare = (type ?? '').replace(/;.*/, '').trim().toLowerCase();
  return bare.replace(/^application\/(x-)?javascript$/, 'text/javascript');
}

export function suffixOf(path: string): string {
  return /[^/]\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

function dataOfProgram(path: string): string {
  return path.replace(/\.wasm(?=\.\w+$)/, '.data');
}

function headOf({ start }: Content): string {
  return start.toString('utf8', 0, SNIFFED_BYTES);
}

/** The header would overrule a page or a style sheet that names another encoding. */
function withCharset(type: string, content: Content): string {
  if (!type.startsWith('text/') || type.includes(';') || !content.isUtf8) return type;
  const declared = /(?:<meta[^>]+charset\s*=|^@charset)\s*["']?([\w-]+)/i.exec(headOf(content))?.[1];
  const namesAnother = /^text\/(html|css)$/.test(type) && declared !== undefined && !/^utf-?8$/i.test(declared);
  return namesAnother ? type : `${type}; charset=utf-8`;
}

/** Browsers apply a style sheet only under the plain XML type. */
function xmlTypeOf(head: string): string {
  const root = /<([\w:-]+)/.exec(head.replace(PROLOGUE, ''))?.[1] ?? '';
  return head.includes('<?xml-stylesheet') ? XML : (TYPES_BY_ROOT.get(root) ?? XML);
}

function sniff(content: Content): string {
  const head = headOf(content);
  if (/^\s*<(!doctype html|html|head|body)[\s>]/i.test(head.replace(PROLOGUE, ''))) return 'text/html';
  if (/^\s*<(\?xml|rss|feed|svg)\s/.test(head)) return xmlTypeOf(head);
  if (/^\s*[[{]/.test(head) && isJson(content.start)) return 'application/json';
  // The last character may have been cut in two.
  return /[^\P{Cc}\s]|\uFFFD(?!$)/u.test(head) ? BINARY : 'text/plain';
}

function isJson(data: Buffer): boolean {
  try {
    return JSON.parse(data.toString()) !== undefined;
  } catch {
    return false;
  }
}
