import type { Content, FootnoteReference, Link, Text } from 'orga';
import { parse } from 'orga';
import { escapeCode } from '../escape.ts';

const TAGS: Readonly<Record<string, readonly [start: string, end: string]>> = {
  bold: ['<strong>', '</strong>'],
  italic: ['<em>', '</em>'],
  strikeThrough: ['<del>', '</del>'],
  underline: ['<span style="text-decoration: underline;">', '</span>'],
};
const CODE_TAGS: Readonly<Record<string, string>> = { code: '<code>', verbatim: '<code class="verbatim">' };
const ENTITIES: Readonly<Record<string, string>> = { '---': '—', '--': '–', '...': '…' };
const IN_TEXT = /(@@html:.*?@@|\bhttps?:\/\/[^\s<>]*[\w/=]|\\\\$)/;

function printText(text: string, isLabel: boolean): string {
  const printPart = (part: string, index: number): string => {
    if (index % 2 === 0) return escapeCode(part).replace(/---?|\.\.\./g, (marks) => ENTITIES[marks] ?? marks);
    if (part.startsWith('@@')) return part.slice('@@html:'.length, -2);
    if (part === '\\\\') return '<br>';
    return isLabel ? escapeCode(part) : `<a href="${escapeCode(part)}">${escapeCode(part)}</a>`;
  };
  return text.split(IN_TEXT).map(printPart).join('');
}

export function isImage(link: Link): boolean {
  return (
    /\.(?:png|gif|jpe?g|svg|tiff?|webp|avif)$/i.test(link.path.value) &&
    !link.children.some(({ type }) => type === 'text')
  );
}

/** Prints the text of an Org document, and numbers its footnotes. */
export class InlinePrinter {
  /** In order of their first use. */
  readonly footnotes: FootnoteReference[] = [];

  print(nodes: readonly Content[], isLabel = false): string {
    return nodes.map((node) => this.printNode(node, isLabel)).join('');
  }

  /** orga leaves some text unparsed, such as what is inside emphasis. */
  printSource(text: string, isLabel = false): string {
    // The letter keeps the text from being read as a list or a headline.
    const [paragraph] = parse(`x ${text}`).children;
    return paragraph?.type === 'paragraph'
      ? this.print(paragraph.children, isLabel).slice(2)
      : printText(text, isLabel);
  }

  private printNode(node: Content, isLabel: boolean): string {
    if (node.type === 'text') return this.printStyled(node, isLabel);
    if (node.type === 'link') return this.printLink(node);
    if (node.type === 'footnote.reference') return this.printReference(node);
    if (node.type === 'html') return node.value;
    return node.type === 'newline' ? '\n' : '';
  }

  private printStyled({ style, value }: Text, isLabel: boolean): string {
    if (style === undefined) return printText(value, isLabel);
    if (style === 'math') return escapeCode(`\\(${value}\\)`);
    if (CODE_TAGS[style]) return `${CODE_TAGS[style]}${escapeCode(value)}</code>`;
    const tags = TAGS[style];
    return tags ? tags.join(this.printSource(value, isLabel)) : printText(value, isLabel);
  }

  private printLink(link: Link): string {
    const { protocol, value } = link.path;
    const isLocal = protocol === 'file' || protocol === 'internal';
    const url = escapeCode(isLocal ? value.replace(/\.org$/, '.html') : value);
    if (isImage(link)) return `<img src="${url}" alt="${url}" title="${url}" />`;
    return `<a href="${url}">${this.print(link.children, true) || url}</a>`;
  }

  private printReference(reference: FootnoteReference): string {
    const earlier = reference.label ? this.footnotes.findIndex(({ label }) => label === reference.label) : -1;
    const number = earlier + 1 || this.footnotes.push(reference);
    return `<sup class="footnote-reference"><a id="footnote-reference-${number}" href="#footnote-${number}">${number}</a></sup>`;
  }
}
