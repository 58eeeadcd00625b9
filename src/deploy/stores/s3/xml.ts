// S3's documents are shallow, and no element holds another of its name. So they are searched, and no tree is built.

const NAMED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function escapeXml(text: string): string {
  const names = Object.keys(NAMED);
  return text.replace(/[&<>"'\u2028]/g, (it) => `&${names.find((name) => NAMED[name] === it) ?? '#x2028'};`);
}

export function documentOf(root: string, children: readonly string[]): Buffer {
  const start = `<?xml version="1.0" encoding="UTF-8"?><${root} xmlns="http://s3.amazonaws.com/doc/2006-03-01/">`;
  return Buffer.from(`${start}${children.join('')}</${root}>`);
}

/** A reply in which each `<` starts a tag: without its declaration, comments and CDATA sections. */
export function readXml(body: Buffer): string {
  const special = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>/gs;
  return body
    .toString()
    .replace(special, (_, text = '') => escapeXml(text))
    .trim();
}

export function rootOf(xml: string): string | undefined {
  return /^<([\w:]+)/.exec(xml)?.[1];
}

/** Finds the elements of one name. */
export class Element {
  private readonly pattern: RegExp;

  constructor(name: string) {
    this.pattern = new RegExp(`<${name}(?:\\s[^>]*)?(?<!/)>([^]*?)</${name}\\s*>`);
  }

  /** What each holds, as XML. */
  allIn(xml: string): string[] {
    return Array.from(xml.matchAll(new RegExp(this.pattern, 'g')), ([, content = '']) => content);
  }

  /** The text of the first. */
  textIn(xml: string): string | undefined {
    const text = this.pattern.exec(xml)?.[1];
    return text?.includes('&') ? text.replace(/&(#x[\da-f]+|#\d+|\w+);/gi, character) : text;
  }
}

function character(reference: string, name: string): string {
  return name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (NAMED[name] ?? reference);
}
