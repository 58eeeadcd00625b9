import { readFileSync } from 'node:fs';
import { digestOf } from '../digest.ts';

let codeDigest: string | undefined;

/** The key of what this very bundle, with the tools that it pins, makes of some plain data. */
export function resultKey(...inputs: readonly unknown[]): string {
  codeDigest ??= readFileSync(new URL('./code-digest.txt', import.meta.url), 'utf8');
  return digestOf(codeDigest + JSON.stringify(inputs)).slice(0, 40);
}
