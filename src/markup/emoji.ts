import { loadLazy } from '../system/lazy.ts';

const tables = (): typeof import('./emoji.lazy.ts') => loadLazy('emoji');

/** The emoji that a code stands for in Markdown. */
export function emojiNamed(name: string): string | undefined {
  return tables().markdownEmoji(name);
}

/** Replaces each known `:name:` with its emoji. */
export function emojify(text: string): string {
  const code = /:([\w+-]+):/g;
  let result = '';
  let copied = 0;
  for (let match = code.exec(text); match; match = code.exec(text)) {
    const emoji = tables().functionEmoji(match[1] ?? '');
    if (emoji === undefined) {
      // The closing colon may open the next name.
      code.lastIndex--;
      continue;
    }
    result += text.slice(copied, match.index) + emoji;
    copied = code.lastIndex;
  }
  return result + text.slice(copied);
}
