import { loadLazy } from '../core/lazy.ts';

export function emojiNamed(name: string): string | undefined {
  const { nameToEmoji } = loadLazy<typeof import('./emoji.lazy.ts')>('emoji');
  return Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : undefined;
}

/** Replaces each known `:name:` with its emoji. */
export function emojify(text: string): string {
  const code = /:([\w+-]+):/g;
  let result = '';
  let copied = 0;
  for (let match = code.exec(text); match; match = code.exec(text)) {
    const emoji = emojiNamed(match[1] ?? '');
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
