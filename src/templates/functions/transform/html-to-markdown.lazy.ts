// @ts-expect-error The package has no types.
import { tables } from '@joplin/turndown-plugin-gfm';
import Turndown from 'turndown';

/** The part of the DOM that is needed here; the project has no DOM types. */
interface Element {
  readonly nodeName: string;
  readonly parentNode: Element;
  readonly children: ArrayLike<Element>;
  getAttribute(name: string): string | null;
}

/** With one space after the marker, where Turndown would pad to four columns. */
function listItem(content: string, item: Element): string {
  const list = item.parentNode;
  const number = Number(list.getAttribute('start') ?? 1) + Array.from(list.children).indexOf(item);
  const marker = list.nodeName === 'OL' ? `${number}. ` : '- ';
  return `${marker}${content.trim().replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`)}\n`;
}

export function htmlToMarkdown(markup: string): string {
  const converter = new Turndown({
    headingStyle: 'atx',
    codeBlockStyle: 'fenced',
    emDelimiter: '*',
  });
  converter.addRule('listItem', { filter: 'li', replacement: listItem });
  return converter.use(tables).remove(['script', 'style', 'title']).turndown(markup);
}
