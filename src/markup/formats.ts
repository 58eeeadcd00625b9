import { SlipwayError } from '../core/errors.ts';

const NAMES = {
  markdown: 'markdown md mdown goldmark blackfriday mmark',
  html: 'html htm',
  asciidoc: 'asciidoc asciidocext adoc ad',
  rst: 'rst',
  pandoc: 'pandoc pdc',
  org: 'org',
};

export type MarkupFormat = keyof typeof NAMES;

const FORMATS = new Map(
  Object.entries(NAMES).flatMap(([format, names]) => names.split(' ').map((name) => [name, format as MarkupFormat])),
);

/** The format that a file's extension, a media type or `markup` in front matter names. */
export function markupFormat(name: string, defaultMarkdownHandler: string): MarkupFormat {
  const key = name.toLowerCase().replace(/^text\/(?:x-)?/, '');
  const isDefault = ['', 'markdown', 'md', 'mdown'].includes(key);
  const chosen = isDefault ? defaultMarkdownHandler.toLowerCase() : key;
  const format = FORMATS.get(chosen);
  if (format) return format;
  throw new SlipwayError(`unknown markup format "${chosen}"`, { hint: `Use one of ${Object.keys(NAMES).join(', ')}.` });
}

export function summaryDividerOf(format: MarkupFormat): string {
  return format === 'org' ? '# more' : '<!--more-->';
}
