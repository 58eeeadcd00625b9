import type { Delimiter } from 'markdown-it';
import type { MarkupOptions } from '../options.ts';
import type { InlineRule, InlineState } from './state.ts';

/** The element that each run of marks stands for, such as `del` for `~~`. */
export function inlineTagsOf({ goldmark, legacy }: MarkupOptions): ReadonlyMap<string, string> {
  const { strikethrough, extras } = goldmark.extensions;
  const rows: [run: string, tag: string, enabled: boolean][] = [
    ['~', 'del', strikethrough && !legacy.doubleTildeOnly],
    ['~~', 'del', strikethrough || extras.delete.enable],
    ['~', 'sub', extras.subscript.enable],
    ['^', 'sup', extras.superscript.enable],
    ['++', 'ins', extras.insert.enable],
    ['==', 'mark', extras.mark.enable],
  ];
  return new Map(rows.filter(([, , enabled]) => enabled).map(([run, tag]) => [run, tag]));
}

/** A signed exponent or index, as in `x^-1^`, opens although punctuation follows. */
const SIGN = /^[-+']/;

export function inlineTagMarks(tags: ReadonlyMap<string, string>): InlineRule {
  const chars = [...tags.keys()].join('');
  return (state, silent) => {
    if (silent || !chars.includes(state.src[state.pos] ?? ' ')) return false;
    const { length, can_open, can_close: close } = state.scanDelims(state.pos, true);
    const run = state.src.slice(state.pos, state.pos + length);
    const tag = tags.get(run);
    const node = state.consume(length, false, 'text', run);
    if (tag === undefined || node === undefined) return true;
    node.tag = tag;
    const isScript = tag === 'sup' || tag === 'sub';
    const open = can_open || (isScript && SIGN.test(state.src[state.pos] ?? ''));
    const closesSign = isScript && SIGN.test(state.src[state.pos - length - 1] ?? '');
    // Runs pair only with their like, and negative markers are none of markdown-it's.
    const marker = -(run.charCodeAt(0) * 2 + length);
    state.delimiters.push({
      marker,
      length: 0,
      token: state.tokens.length - 1,
      end: -1,
      open,
      close: close || closesSign,
    });
    return true;
  };
}

function markPairs(state: InlineState, delimiters: readonly Delimiter[]): void {
  for (const { marker, token, end } of delimiters) {
    if (marker >= 0 || end === -1) continue;
    const [open, close] = [state.tokens[token], state.tokens[delimiters[end]?.token ?? -1]];
    if (open && close) {
      Object.assign(open, { type: 'tag_open', nesting: 1, content: '' });
      Object.assign(close, { type: 'tag_close', nesting: -1, content: '' });
    }
  }
}

/** Turns the runs that markdown-it has paired into elements. */
export function pairInlineTags(state: InlineState): void {
  markPairs(state, state.delimiters);
  for (const link of state.tokens_meta) markPairs(state, link?.delimiters ?? []);
}
