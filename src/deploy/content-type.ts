/** Where Hugo departs from the usual table. */
const HUGO_TYPES: Readonly<Record<string, string>> = {
  xml: 'application/rss+xml',
  yaml: 'application/yaml',
  yml: 'application/yaml',
};
const CHARSET = '; charset=utf-8';
const BINARY = 'application/octet-stream';
const SNIFFED_BYTES = 512;

/** Spellings that other tools choose for the same file, and that browsers treat alike. */
const SYNONYMS: readonly (readonly string[])[] = [
  ['text/javascript', 'application/javascript', 'application/x-javascript'],
  ['application/rss+xml', 'application/x-rss+xml', 'application/xml', 'text/xml'],
  ['audio/wav', 'audio/x-wav'],
  ['image/vnd.microsoft.icon', 'image/x-icon'],
  ['application/json', 'application/source-map'],
  ['application/yaml', 'text/yaml'],
];

/** What tools give a file that they do not know. */
const SHRUGS = [BINARY, 'binary/octet-stream', `text/plain${CHARSET}`];

/** Finds a type by a file's name, or else by its first bytes. */
export type TypeGuesser = (path: string, start: Buffer) => string;

/** The full table of types is slow to load, and most sites have no suffix that needs it. */
export async function typeGuesserFor(
  paths: readonly string[],
  mediaTypes: Readonly<Record<string, string>>,
): Promise<TypeGuesser> {
  const known = new Map(Object.entries({ ...HUGO_TYPES, ...mediaTypes }));
  const others = new Set(paths.map(suffixOf).filter((suffix) => suffix && !known.has(suffix)));
  const mime = others.size > 0 ? (await import('mime')).default : undefined;
  return (path, start) => known.get(suffixOf(path)) ?? mime?.getType(suffixOf(path)) ?? sniff(start);
}

/** The types that an object may already have when no matcher asks for one, this one first. */
export function spellingsOf(type: string, path: string): string[] {
  const bare = type.replace(CHARSET, '');
  const names = SYNONYMS.find((group) => group.includes(bare)) ?? [bare];
  // No browser cares about the type of a source map, or of a file such as CNAME.
  const isObscure = suffixOf(path) === 'map' || SHRUGS.includes(type);
  return [type, ...names, ...names.map((name) => name + CHARSET), ...(isObscure ? SHRUGS : [])];
}

function suffixOf(path: string): string {
  return /[^/]\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

function sniff(start: Buffer): string {
  const text = start.toString('utf8', 0, SNIFFED_BYTES);
  if (/^\s*<(!doctype html|html|head|body)[\s>]/i.test(text)) return `text/html${CHARSET}`;
  // The last character may have been cut in two.
  return /[^\P{Cc}\s]|\uFFFD(?!$)/u.test(text) ? BINARY : `text/plain${CHARSET}`;
}
