import { parseAttributes } from '../attributes.ts';
import { type BlockRule, type Node, openingNode } from './state.ts';

/** A line that holds nothing but attributes. */
export const attributeLine: BlockRule = (state, line, _endLine, silent) => {
  if (state.src[state.textStart(line)] !== '{' || state.indentOf(line) >= 4) return false;
  const attributes = parseAttributes(state.lineText(line));
  if (attributes === undefined) return false;
  if (silent) return true;
  const node = state.push('attributes', '', 0);
  if (line > 0 && !state.isEmpty(line - 1)) node.attributes = attributes;
  state.line = line + 1;
  return true;
};

/** Gives the attributes of each such line to the block directly above it. */
export function attachAttributeLines(nodes: readonly Node[]): Node[] {
  const kept: Node[] = [];
  for (const node of nodes) {
    if (node.type !== 'attributes') {
      kept.push(node);
      continue;
    }
    const block = kept.at(-1)?.nesting === 1 ? undefined : openingNode(kept, kept.length - 1);
    if (block === undefined || block.type === 'fence') continue;
    const added = [...node.attributes].filter(([name]) => !block.attributes.has(name));
    block.attributes = new Map([...block.attributes, ...added]);
  }
  return kept;
}

function takeTrailingAttributes(heading: Node, inline: Node): void {
  const text = inline.content;
  if (!text.endsWith('}')) return;
  for (let at = text.indexOf('{'); at !== -1; at = text.indexOf('{', at + 1)) {
    const attributes = text[at - 1] === '\\' ? undefined : parseAttributes(text, at);
    if (attributes === undefined) continue;
    heading.attributes = attributes;
    const title = text.slice(0, at).trimEnd();
    inline.content = heading.markup.startsWith('#') ? title.replace(/(?:^|[ \t])#+$/, '').trimEnd() : title;
    return;
  }
}

/** Moves `{...}` from the end of each heading's text to the heading. */
export function takeHeadingAttributes(nodes: readonly Node[]): void {
  nodes.forEach((node, index) => {
    const inline = node.type === 'heading_open' ? nodes[index + 1] : undefined;
    if (inline) takeTrailingAttributes(node, inline);
  });
}
