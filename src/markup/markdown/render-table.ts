import { type Attributes, printAttributes, printAttributesOf } from '../attributes.ts';
import type { RenderContext } from './context.ts';
import type { TableCell, TableRows } from './hooks.ts';
import { renderText } from './render-inlines.ts';
import type { Node } from './state.ts';

function indentedTable(head: TableRows, body: TableRows, attributes: Attributes): string {
  const section = (tag: string, cellTag: string, rows: TableRows): string => {
    const cell = ({ text, alignment }: TableCell): string =>
      `\n\t\t\t\t\t<${cellTag}${alignment && ` style="text-align: ${alignment}"`}>${text}</${cellTag}>`;
    return `\n\t<${tag}>${rows.map((row) => `\n\t\t\t<tr>${row.map(cell).join('')}\n\t\t\t</tr>`).join('')}\n\t</${tag}>`;
  };
  const sorted = [...attributes].filter(([, value]) => value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `<table${printAttributes(sorted)}>${section('thead', 'th', head)}${section('tbody', 'td', body)}\n</table>\n`;
}

function compactTable(head: TableRows, body: TableRows, attributes: Attributes, xhtml: boolean): string {
  const align = (alignment: string): string => (xhtml ? ` align="${alignment}"` : ` style="text-align:${alignment}"`);
  const section = (tag: string, cellTag: string, rows: TableRows): string => {
    const cell = ({ text, alignment }: TableCell): string =>
      `<${cellTag}${alignment && align(alignment)}>${text}</${cellTag}>\n`;
    return rows.length === 0
      ? ''
      : `<${tag}>\n${rows.map((row) => `<tr>\n${row.map(cell).join('')}</tr>\n`).join('')}</${tag}>\n`;
  };
  return `<table${printAttributesOf('table', attributes)}>\n${section('thead', 'th', head)}${section('tbody', 'td', body)}</table>\n`;
}

export function renderTable(table: Node, parts: readonly Node[], context: RenderContext): string {
  const rows: TableCell[][] = [];
  for (const part of parts) {
    if (part.type === 'row') rows.push([]);
    else rows.at(-1)?.push({ text: renderText(part, context), alignment: part.info });
  }
  const [head, body] = [rows.slice(0, 1), rows.slice(1)];
  const hook = context.host?.hook('table', '');
  const hooked = hook && context.runHook(hook, table, context.nextOrdinal('table'), { head, body });
  if (hooked !== undefined) return hooked;
  const { legacy, goldmark } = context.options;
  return legacy.compactTableMarkup
    ? compactTable(head, body, table.attributes, goldmark.renderer.xhtml)
    : indentedTable(head, body, table.attributes);
}
