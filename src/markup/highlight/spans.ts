/** A piece of code and its Chroma class, which is empty for plain text. */
export interface Span {
  readonly className: string;
  text: string;
}

/** Code in pieces. Neighbours of one class are joined. */
export class Spans {
  readonly all: Span[] = [];

  add(className: string, text: string): void {
    const last = this.all[this.all.length - 1];
    if (last?.className === className) last.text += text;
    else if (text !== '') this.all.push({ className, text });
  }
}

/** Adds all of a text to the spans. A grammar is one, and so is a table of keywords. */
export type Painter = (text: string, spans: Spans) => void;

export function spansOf(text: string, painter: Painter): Span[] {
  const spans = new Spans();
  painter(text, spans);
  return spans.all;
}

/** Turns a table whose values are lists of words inside out. */
export function keyedByWord(...tables: (Readonly<Record<string, string>> | undefined)[]): Map<string, string> {
  const keys = new Map<string, string>();
  for (const [key, words] of tables.flatMap((table) => Object.entries(table ?? {})))
    for (const word of words.split(/\s+/)) keys.set(word, key);
  return keys;
}
