import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { slipway } from '../support/command.ts';
import { listFiles, tempDir, writeFiles } from '../support/site.ts';

async function buildWith(env) {
  const cwd = writeFiles(tempDir(), { 'hugo.toml': 'title = "Kept"', 'layouts/home.html': '{{ upper site.Title }}' });
  const { status } = await slipway(['build'], { cwd, env });
  expect([status, readFileSync(join(cwd, 'public/index.html'), 'utf8')]).toEqual([0, 'KEPT']);
}

async function filledFolder() {
  const TMPDIR = tempDir();
  await buildWith({ TMPDIR });
  const folder = join(TMPDIR, readdirSync(TMPDIR)[0]);
  return { TMPDIR, folder, files: readdirSync(folder).map((name) => join(folder, name)) };
}

test('damaged bytecode is passed over, and written again', async () => {
  const { TMPDIR, folder, files } = await filledFolder();
  expect([statSync(folder).mode & 0o777, files.length > 3]).toEqual([0o700, true]);
  await buildWith({ TMPDIR });
  const damaged = files.map((file) => readFileSync(file).fill(0xff, 200));
  for (const [index, file] of files.entries()) writeFileSync(file, damaged[index]);
  await buildWith({ TMPDIR });
  expect(files.filter((file, index) => readFileSync(file).equals(damaged[index]))).toEqual([]);
});

test('a folder that others can write is left alone', async () => {
  const { TMPDIR, folder, files } = await filledFolder();
  for (const file of files) writeFileSync(file, '');
  chmodSync(folder, 0o777);
  await buildWith({ TMPDIR });
  expect(files.filter((file) => statSync(file).size > 0)).toEqual([]);
});

test.each([{ CI: 'true' }, { NODE_DISABLE_COMPILE_CACHE: '1' }])('nothing is kept with %o', async (env) => {
  const TMPDIR = tempDir();
  await buildWith({ TMPDIR, ...env });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('a folder that is named is filled in CI too, and one that cannot be made does no harm', async () => {
  const named = tempDir();
  await buildWith({ CI: 'true', NODE_COMPILE_CACHE: named });
  expect(listFiles(named).filter((path) => path.startsWith('slipway-code-'))).not.toEqual([]);
  await buildWith({ NODE_COMPILE_CACHE: '/dev/null/code' });
});
