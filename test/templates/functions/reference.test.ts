import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('docs/functions.md is what `node scripts/function-docs.js` writes', () => {
  const fresh = execFileSync(process.execPath, ['scripts/function-docs.js', '--print'], { encoding: 'utf8' });
  expect(readFileSync('docs/functions.md', 'utf8')).toBe(fresh);
});
