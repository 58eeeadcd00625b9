import type { MarkupOptions } from '../options.ts';
import { type InlineRule, type Node, textBlock } from './state.ts';

export interface Delimiters {
  readonly type: 'inline' | 'block';
  readonly open: string;
  readonly close: string;
}

/** The configured pairs, longest first, so that `$$` is not read as two `$`. */
export function passthroughDelimiters({ goldmark }: MarkupOptions): Delimiters[] {
  const { enable, delimiters } = goldmark.extensions.passthrough;
  if (!enable) return [];
  return (['block', 'inline'] as const)
    .flatMap((type) => delimiters[type].map(([open = '', close = '']) => ({ type, open, close })))
    .filter(({ open, close }) => open !== '' && close !== '')
    .sort((a, b) => b.open.length - a.open.length);
}

/** Takes delimited text, such as mathematics, out of Markdown's hands. */
export function passthrough(pairs: readonly Delimiters[]): InlineRule {
  return (state, silent) => {
    const { src, pos } = state;
    const pair = pairs.find(({ open }) => src.startsWith(open, pos));
    if (pair === undefined) return false;
    const start = pos + pair.open.length;
    const end = src.indexOf(pair.close, start);
    if (end <= start || end + pair.close.length > state.posMax) return false;
    const typed = src.slice(pos, end + pair.close.length);
    const node = state.consume(typed.length, silent, 'passthrough', src.slice(start, end));
    if (node) Object.assign(node, { info: pair.type, markup: typed });
    return true;
  };
}

const isBlank = (node: Node): boolean =>
  node.type === 'softbreak' || (node.type === 'text' && node.content.trim() === '');

/** The paragraph's children in runs, of which each block passthrough is one by itself. */
function runsOf(children: readonly Node[]): Node[][] {
  const runs: Node[][] = [[]];
  let depth = 0;
  for (const child of children) {
    depth += child.nesting;
    if (depth === 0 && child.type === 'passthrough' && child.info === 'block') runs.push([child], []);
    else runs.at(-1)?.push(child);
  }
  return runs;
}

function trimmed(run: Node[]): Node[] {
  const [first, last] = [run[0], run.at(-1)];
  if (first?.type === 'text') first.content = first.content.trimStart();
  if (last?.type === 'text') last.content = last.content.trimEnd();
  return run;
}

/** Moves block passthroughs out of their paragraphs, which are split around them. */
export function liftBlockPassthroughs(nodes: readonly Node[]): Node[] {
  const lifted: Node[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const [node, inline] = [nodes[index] as Node, nodes[index + 1]];
    const runs = node.type === 'paragraph_open' ? runsOf(inline?.children ?? []) : [];
    if (inline === undefined || runs.length < 2) {
      lifted.push(node);
      continue;
    }
    index += 2;
    for (const [position, run] of runs.entries()) {
      if (run.every(isBlank)) continue;
      const [open, text, close] = textBlock('paragraph', 'p', inline.content, inline.map?.[0] ?? 0);
      text.children = node.hidden ? trimmed(run) : run;
      open.hidden = node.hidden;
      const isPassthrough = position % 2 === 1;
      if (isPassthrough && run[0]) run[0].attributes = node.attributes;
      lifted.push(...(isPassthrough ? [text] : [open, text, close]));
    }
  }
  return lifted;
}
