import { toDict, toInt, toList, toText, toTextList } from '../../../core/cast.ts';
import { quote } from '../../../core/printf/index.ts';
import { type Dict, isDict, type Value } from '../../../core/values.ts';

const DECORATORS: ReadonlyMap<string, readonly [open: string, close: string]> = new Map([
  ['strong', ['**', '**']],
  ['em', ['*', '*']],
  ['code', ['`', '`']],
  ['strike-through', ['~~', '~~']],
  ['underline', ['<u>', '</u>']],
]);

const field = (node: Dict | undefined, name: string): string => toText(node?.get(name));

function marked(text: string, mark: string, definitions: readonly Dict[]): string {
  const link = definitions.find((definition) => field(definition, '_key') === mark && definition.has('href'));
  const [open, close] = link ? ['[', `](${field(link, 'href')})`] : (DECORATORS.get(mark) ?? ['', '']);
  // Markdown does not allow white space just inside a delimiter.
  const core = text.trim();
  return core === '' ? text : text.replace(core, () => open + core + close);
}

function textBlock(block: Dict): string {
  const definitions = toList(block.get('markDefs')).map(toDict);
  const spans = toList(block.get('children')).map(toDict);
  const text = spans
    .map((span) =>
      toTextList(span.get('marks')).reduce((inner, mark) => marked(inner, mark, definitions), field(span, 'text')),
    )
    .join('');
  const style = field(block, 'style');
  if (block.has('listItem')) {
    const indent = '    '.repeat(Math.max(toInt(block.get('level')) - 1, 0));
    return `${indent}${field(block, 'listItem') === 'number' ? '1.' : '-'} ${text}`;
  }
  if (/^h[1-6]$/.test(style)) return `${'#'.repeat(Number(style.slice(1)))} ${text}`;
  return style === 'blockquote' ? text.replace(/^/gm, '> ') : text;
}

function imageBlock(block: Dict): string {
  const asset = toDict(block.get('asset'));
  const title = field(asset, 'title');
  return `![${field(asset, 'altText')}](${field(asset, 'url')}${title && ` ${quote(title)}`})`;
}

function codeBlock(block: Dict): string {
  const code = field(block, 'code');
  const filename = field(block, 'filename');
  let fence = '```';
  while (code.includes(fence)) fence += '`';
  return `${fence}${field(block, 'language')}${filename && ` {filename=${quote(filename)}}`}\n${code}\n${fence}`;
}

const BLOCKS: ReadonlyMap<string, (block: Dict) => string> = new Map([
  ['block', textBlock],
  ['image', imageBlock],
  ['code', codeBlock],
]);

/** Blocks of a site's own types have no Markdown form, and are left out. */
export function portableTextToMarkdown(value: Value): string {
  const blocks = (isDict(value) ? [value] : toList(value))
    .map(toDict)
    .filter((block) => BLOCKS.has(field(block, '_type')));
  return blocks
    .map((block, at) => {
      const next = blocks[at + 1];
      const isTight = next === undefined || (block.has('listItem') && next.has('listItem'));
      return BLOCKS.get(field(block, '_type'))?.(block) + (isTight ? '\n' : '\n\n');
    })
    .join('');
}
