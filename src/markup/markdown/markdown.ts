import type { MarkdownIt } from 'markdown-it';
import { BoundedCache, memoized } from '../../system/memo.ts';
import type { MarkupOptions } from '../options.ts';
import type { Outline } from '../outline.ts';
import { attachAttributeLines, takeHeadingAttributes } from './block-attributes.ts';
import { RenderContext } from './context.ts';
import { extractFootnotes } from './footnotes.ts';
import { outlineOf } from './headings.ts';
import type { RenderHost } from './hooks.ts';
import { liftBlockPassthroughs } from './passthrough.ts';
import { renderBlocks, renderFootnotes } from './render-blocks.ts';
import { createEnv, type DocumentEnv, Node } from './state.ts';
import { createSyntax } from './syntax.ts';
import { findTables } from './tables.ts';

/** Parsed text. Its outline is known before it is rendered, so hooks and shortcodes can use it. */
export interface ParsedDocument {
  readonly outline: Outline;
  render(host: RenderHost): string;
}

/** Brackets that are nested deeper stay as text. */
const MAX_INLINE_NESTING = 100;
/** Layouts render the same titles and labels on page after page. */
const SHORT_TEXT = 400;
const CHECKBOX = /^\[([\sxX])\]\s*/;

function takeCheckbox(inline: Node): void {
  const [typed, mark] = CHECKBOX.exec(inline.content) ?? [];
  if (typed === undefined) return;
  const checkbox = new Node('checkbox', 'input', 0, 0);
  checkbox.info = mark?.trim() ? 'checked="" ' : '';
  inline.content = inline.content.slice(typed.length);
  inline.children = [checkbox];
}

/** Markdown as one language's settings define it. */
export class Markdown {
  private readonly syntax: MarkdownIt;
  private readonly shortTexts = new BoundedCache<ParsedDocument>(1000);

  constructor(private readonly options: MarkupOptions) {
    this.syntax = createSyntax(options);
  }

  parse(text: string): ParsedDocument {
    return text.length > SHORT_TEXT ? this.read(text) : memoized(this.shortTexts, text, () => this.read(text));
  }

  private read(text: string): ParsedDocument {
    const source =
      text.includes('\r') || text.includes('\0') ? text.replace(/\r\n?/g, '\n').replaceAll('\0', '\ufffd') : text;
    const env = createEnv();
    let nodes = this.parseBlocks(source, env);
    this.parseInlines(nodes, env);
    if (this.options.goldmark.extensions.passthrough.enable) nodes = liftBlockPassthroughs(nodes);
    if (env.footnotes.size > 0) nodes = extractFootnotes(nodes, env);
    const contextFor = (host?: RenderHost): RenderContext =>
      new RenderContext(source, this.options, this.syntax.utils, host);
    return {
      outline: outlineOf(nodes.concat(env.usedFootnotes.flatMap(({ body }) => body)), contextFor()),
      render(host: RenderHost): string {
        const context = contextFor(host);
        return renderBlocks(nodes, context) + renderFootnotes(env.usedFootnotes, context);
      },
    };
  }

  private parseBlocks(source: string, env: DocumentEnv): Node[] {
    const { extensions, parser } = this.options.goldmark;
    let nodes: Node[] = [];
    // Past its own limit markdown-it would drop the rest of the text. `BlockState` has one that is an error.
    this.syntax.options.maxNesting = Number.POSITIVE_INFINITY;
    this.syntax.block.parse(source, this.syntax, env, nodes);
    if (env.references) nodes = nodes.filter((node) => node.type !== 'reference_definition');
    if (extensions.table) nodes = findTables(nodes);
    if (parser.attribute.title) takeHeadingAttributes(nodes);
    return parser.attribute.block ? attachAttributeLines(nodes) : nodes;
  }

  private parseInlines(nodes: readonly Node[], env: DocumentEnv): void {
    const { taskList, passthrough } = this.options.goldmark.extensions;
    this.syntax.options.maxNesting = MAX_INLINE_NESTING;
    nodes.forEach((node, index) => {
      if (node.type !== 'inline') return;
      if (taskList && nodes[index - 2]?.type === 'list_item_open' && nodes[index - 1]?.tag === 'p') takeCheckbox(node);
      // markdown-it leaves a line's indentation inside a code span or tag. Passthrough text must keep it.
      if (!passthrough.enable && node.content.includes('\n ')) node.content = node.content.replace(/\n +/g, '\n');
      this.syntax.inline.parse(node.content, this.syntax, env, node.children ?? []);
    });
  }
}
