import { escapeText } from './escape.ts';

export interface Heading {
  readonly id: string;
  readonly level: number;
  /** HTML. */
  readonly title: string;
}

/** What a document offers to link to. */
export interface Outline {
  /** In the order of the document. */
  readonly headings: readonly Heading[];
  /** Of headings and definition terms; one that is used twice is here twice. */
  readonly ids: readonly string[];
}

export const EMPTY_OUTLINE: Outline = { headings: [], ids: [] };

export interface HeadingNode extends Heading {
  readonly children: HeadingNode[];
}

/** Nests headings so that depth equals level. A skipped level is filled with a blank heading of level 0. */
export function nestHeadings(headings: readonly Heading[]): HeadingNode[] {
  const roots: HeadingNode[] = [];
  for (const { id, level, title } of headings) {
    let siblings = roots;
    for (let depth = 1; depth < level; depth++) {
      const parent = siblings.at(-1) ?? { id: '', level: 0, title: '', children: [] };
      if (siblings.length === 0) siblings.push(parent);
      siblings = parent.children;
    }
    siblings.push({ id, level, title, children: [] });
  }
  return roots;
}

interface TocOptions {
  readonly startLevel: number;
  /** -1 for no limit. */
  readonly endLevel: number;
  readonly ordered: boolean;
}

export function tableOfContents(roots: readonly HeadingNode[], { startLevel, endLevel, ordered }: TocOptions): string {
  const tag = ordered ? 'ol' : 'ul';
  const list = (nodes: readonly HeadingNode[], level: number, margin: string): string => {
    if (level < startLevel) return nodes.map((node) => list(node.children, level + 1, margin)).join('');
    if (nodes.length === 0 || (endLevel !== -1 && level > endLevel)) return '';
    const itemMargin = `${margin}    `;
    let items = '';
    for (const { id, title, children } of nodes) {
      const link = id === '' && title === '' ? '' : `<a href="#${escapeText(id)}">${title}</a>`;
      items += `${itemMargin}<li>${link}${list(children, level + 1, itemMargin)}</li>\n`;
    }
    return `\n${margin}  <${tag}>\n${items}${margin}  </${tag}>\n${margin}`;
  };
  return `<nav id="TableOfContents">${list(roots, 1, '')}</nav>`;
}
