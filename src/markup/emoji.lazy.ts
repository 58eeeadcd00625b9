import { gemoji, nameToEmoji } from 'gemoji';
import variants from './emoji-variants.json' with { type: 'json' };

/** GitHub's codes, which Markdown uses. */
export function markdownEmoji(name: string): string | undefined {
  return Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : undefined;
}

const VARIANTS: ReadonlyMap<string, string> = new Map(Object.entries(variants));
let described: ReadonlyMap<string, string> | undefined;

const FIRST_FLAG_LETTER = 0x1f1e6;

/** `flag-se` for the two regional letters S and E. */
function flagCode(emoji: string): string | undefined {
  if (!/^\p{Regional_Indicator}{2}$/u.test(emoji)) return undefined;
  const letters = Array.from(emoji, (letter) => ((letter.codePointAt(0) ?? 0) - FIRST_FLAG_LETTER + 10).toString(36));
  return `flag-${letters.join('')}`;
}

/**
 * Hugo's `emojify` function also knows Unicode's names and Slack's, and draws some codes differently.
 * The variants are what it prints for those in Hugo 0.111.3.
 */
export function functionEmoji(name: string): string | undefined {
  const variant = VARIANTS.get(name) ?? markdownEmoji(name);
  if (variant !== undefined) return variant;
  described ??= new Map(
    gemoji.map(({ description, emoji }) => [flagCode(emoji) ?? description.replaceAll(' ', '_'), emoji]),
  );
  return described.get(name);
}
