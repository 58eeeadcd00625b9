// @ts-expect-error The package has no types.
import { tables } from '@joplin/turndown-plugin-gfm';
import Turndown from 'turndown';

export function htmlToMarkdown(markup: string): string {
  const converter = new Turndown({
    headingStyle: 'atx',
    codeBlockStyle: 'fenced',
    bulletListMarker: '-',
    emDelimiter: '*',
  });
  return converter.use(tables).remove(['script', 'style', 'title']).turndown(markup);
}
