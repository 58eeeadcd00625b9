import { emojiNamed } from '../emoji.ts';
import { nextBareLinkStart } from './bare-links.ts';
import type { InlineRule } from './state.ts';

/** Skips plain text with one search, up to the next thing that an enabled rule could take. */
export function plainText(stops: readonly string[], findsBareLinks: boolean): InlineRule {
  const stop = new RegExp(stops.join('|'), 'g');
  return (state, silent) => {
    const { src, pos } = state;
    stop.lastIndex = pos;
    let end = Math.min(stop.exec(src)?.index ?? state.posMax, state.posMax);
    if (end === pos) return false;
    if (findsBareLinks) end = Math.min(end, nextBareLinkStart(state));
    if (!silent) state.pending += src.slice(pos, end);
    state.pos = end;
    return true;
  };
}

export const emojiCode: InlineRule = (state, silent) => {
  if (state.src[state.pos] !== ':') return false;
  const name = state.match(/:([\w+-]+):/y)?.[1];
  const emoji = name === undefined ? undefined : emojiNamed(name);
  if (name === undefined || emoji === undefined) return false;
  const node = state.consume(name.length + 2, silent, 'emoji', emoji);
  if (node) node.info = name;
  return true;
};

/** In East Asian text, `\ ` lets emphasis stand beside a letter without leaving a space. */
export const escapedSpace: InlineRule = (state) => {
  if (!state.src.startsWith('\\ ', state.pos)) return false;
  state.pos += 2;
  return true;
};
