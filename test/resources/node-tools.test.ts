import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { buildDir, buildError, type Files, tempDir, writeFiles } from '../support/site.ts';
import { evaluate, siteOf } from './support.ts';

/** Stands in for a site's own tool: it prints how it was called, and fails at a line that says so. */
const TOOL = `#!/usr/bin/env node
const input = require('node:fs').readFileSync(0, 'utf8');
const bad = input.split('\\n').findIndex((line) => line.includes('FAIL'));
if (bad >= 0) { console.error('Unknown word\\n> ' + (bad + 1) + ' | FAIL'); process.exit(1); }
const args = process.argv.slice(2).map((arg) => arg.replace(process.cwd(), '.'));
console.log(JSON.stringify({ args, input, environment: process.env.HUGO_ENVIRONMENT, secret: process.env.DEPLOY_SECRET }));`;

async function run(tool: string, pipe: string, files: Files, config = '') {
  const dir = writeFiles(
    tempDir(),
    siteOf(
      { out: `(resources.GetMatch "main.*" | ${pipe}).Content` },
      { [`node_modules/.bin/${tool}`]: TOOL, ...files },
      config,
    ),
  );
  chmodSync(join(dir, 'node_modules/.bin', tool), 0o755);
  return JSON.parse((await buildDir(dir)).read('index.html').slice('out='.length));
}

const onUnix = test.skipIf(process.platform === 'win32');

onUnix('PostCSS gets its config, inlined imports and no secrets', async () => {
  vi.stubEnv('DEPLOY_SECRET', 'hidden');
  const files = {
    'assets/main.css': '@import "b.css";\n@import "b.css";\nmain {}',
    'assets/b.css': 'b {}',
    'postcss.config.js': '',
  };
  expect(await run('postcss', 'postCSS (dict "inlineImports" true "noMap" true)', files)).toEqual({
    args: ['--config', './postcss.config.js', '--no-map'],
    input: 'b {}\nmain {}',
    environment: 'production',
  });
  vi.unstubAllEnvs();
});

onUnix("Tailwind keeps its own imports, and a fault is traced to the imported file's line", async () => {
  const files = { 'assets/main.css': '@import "tailwindcss";\n@import "b.css";', 'assets/b.css': 'b {}' };
  expect(await run('tailwindcss', 'css.TailwindCSS (dict "minify" true)', files)).toMatchObject({
    args: ['--input=-', '--cwd', '.', '--minify'],
    input: '@import "tailwindcss";\nb {}',
  });
  await expect(run('tailwindcss', 'css.TailwindCSS', { ...files, 'assets/b.css': '\n\nFAIL' })).rejects.toMatchObject({
    message: expect.stringContaining('Unknown word'),
    location: { file: expect.stringMatching(/b\.css$/), line: 3 },
  });
});

onUnix('Babel runs only if security.exec allows it', async () => {
  const files = { 'assets/main.js': 'a()' };
  await expect(run('babel', 'js.Babel', files)).rejects.toThrow(/"babel" is not allowed by security.exec.allow/);
  const { args } = await run('babel', 'js.Babel (dict "compact" false)', files, 'security.exec.allow = ["^babel$"]');
  expect(args).toEqual(['--compact=false', '--filename=main.js']);
});

test('a tool that is not installed says how to install it', async () => {
  const error = await buildError(
    siteOf({ out: '(resources.Get "a.css" | css.TailwindCSS).Content' }, { 'assets/a.css': '' }),
  );
  expect(error.hint).toContain('npm install --save-dev tailwindcss @tailwindcss/cli');
});

test("without PostCSS, a theme's committed result is used, with a warning", async () => {
  const { values, warnings } = await evaluate(
    { out: '(resources.Get "css/a.css" | postCSS).Content' },
    {
      'themes/t/assets/css/a.css': 'source',
      'themes/t/resources/_gen/assets/css/css/a.css_0123abcd.content': 'result',
    },
    'theme = "t"',
  );
  expect(values.out).toBe('result');
  expect(warnings).toEqual([expect.stringContaining('may be out of date')]);
});
