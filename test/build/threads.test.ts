import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../support/command.ts';
import { listFiles, tempDir, writeFiles } from '../support/site.ts';

const PAGES = 520;

/** Notes the kind of each task that a workshop's thread is sent, and with `breaks`, spoils those messages. */
const preload = (cores: number, trace: string, breaks: boolean) => `
  require('node:os').availableParallelism = () => ${cores};
  const threads = require('node:worker_threads');
  const note = (word) => require('node:fs').appendFileSync(${JSON.stringify(trace)}, word + '\\n');
  const { postMessage } = threads.MessagePort.prototype;
  threads.MessagePort.prototype.postMessage = function (message, ...rest) {
    if (message?.value?.backlog) note('thread');
    for (const task of message?.value?.tasks ?? []) note(task.statsOf ? 'stats' : task.finish ? 'page' : 'file');
    if (${breaks} && message?.value?.tasks) return postMessage.call(this, { ...message, value: { kind: 'work' } });
    postMessage.call(this, message, ...rest);
    // On a busy machine the build could be over before the thread has started.
    const backlog = message?.value?.backlog;
    while (backlog && Atomics.load(backlog, 0) > 0) Atomics.wait(backlog, 0, backlog[0], 5);
  };`;

async function onCores(cores: number, site: string, args: string[], breaks = false) {
  const trace = join(tempDir(), 'trace');
  const script = join(writeFiles(tempDir(), { 'cores.cjs': preload(cores, trace, breaks) }), 'cores.cjs');
  for (const made of ['public', 'hugo_stats.json']) rmSync(join(site, made), { recursive: true, force: true });
  const program = ['--require', script, resolve('.build/cli.js'), ...args, '--clock', '2026-01-01T00:00:00Z'];
  const { status, output } = await run(process.execPath, program, { cwd: site });
  const paths = listFiles(site).filter((path) => /^(public\/|hugo_stats)/.test(path));
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(site, path), 'utf8')]));
  const sent = new Set(existsSync(trace) ? readFileSync(trace, 'utf8').trim().split('\n') : []);
  return { result: { status, output: output.replace(/[\d.]+ m?s\b/g, 'TIME'), files }, sent };
}

const post = (n: number) => `---
title: P${n}
${n % 50 === 7 ? `url: /posts/p${n - 1}/` : ''}
---
## Part ${n}

[next](../p${n + 1}/#part-${n + 1}) [gone](/gone-${n % 3}/) [here](#nowhere) ![](/photos/${n % 25}.jpg)

${'Some *more*   words. '.repeat(200)}`;

function largeSite(files: Record<string, string> = {}) {
  return writeFiles(tempDir(), {
    'hugo.toml': 'baseURL = "https://example.org/"\ncanonifyURLs = true\nbuild.buildStats.enable = true',
    'layouts/all.html': `<html><head><link rel="stylesheet" href="/a.css"></head><body class="of-{{ .Title }}">
      <a href="near/">  near  </a> <script> var  group = 1 + {{ mod (len .Title) 3 }}; </script>
      {{ if eq .Title "P400" }}<script> var  late = 1 + 2; </script>
        {{ (resources.FromString "photos/3.jpg" "made").Publish }}{{ end }}
      {{ if hasSuffix .Title "9" }}{{ with templates.Defer (dict "key" "k") }}<i>{{ len (readFile "hugo_stats.json") }}</i>{{ end }}{{ end }}
      {{ .Content }}</body></html>`,
    'static/a.css': 'a { background: url(missing.png) }',
    'static/posts/p2/index.html': 'hidden',
    'static/copied.html': '<a href="/gone-1/">',
    ...Object.fromEntries(Array.from({ length: 24 }, (_, n) => [`static/photos/${n}.jpg`, `photo ${n}`])),
    ...Object.fromEntries(Array.from({ length: PAGES }, (_, n) => [`content/posts/p${n}.md`, post(n)])),
    ...files,
  });
}

test('files, warnings and broken links are the same on any number of cores', async () => {
  const site = largeSite();
  const many = await onCores(4, site, ['check', '--minify']);
  expect([...many.sent].sort()).toEqual(['file', 'page', 'stats', 'thread']);
  const { files, output } = many.result;
  expect(files['public/posts/p400/index.html']).toContain('<script>var late=3</script>');
  expect(files['public/photos/3.jpg']).toBe('made');
  expect(files['hugo_stats.json']).toContain('"of-P519"');
  for (const part of ['two sources give', 'gone-2/', 'missing.png', '#nowhere']) expect(output).toContain(part);

  const cached = listFiles(join(site, '.slipway/cache')).filter((path) => path.includes('minified'));
  expect(readFileSync(join(site, '.slipway/cache', cached[0]), 'utf8')).toContain('var late=3');

  const one = await onCores(1, site, ['check', '--minify']);
  expect(one.sent.size).toBe(0);
  expect(one.result).toEqual(many.result);
}, 120_000);

test('so is the error for a file that cannot be written', async () => {
  const site = largeSite({ 'static/posts/p99': 'file', 'content/z.md': `---\nurl: /${'n'.repeat(300)}/\n---` });
  const [one, many] = [await onCores(1, site, ['build']), await onCores(4, site, ['build'])];
  expect(one.result).toMatchObject({ status: 1, output: expect.stringContaining('cannot write nnn') });
  expect([many.result.status, many.result.output]).toEqual([1, one.result.output]);
}, 120_000);

test('a thread that fails takes the build with it, and nothing is deployed', async () => {
  const bucket = join(tempDir(), 'bucket');
  const { result } = await onCores(2, largeSite(), ['publish', '--bucket', `file://${bucket}`], true);
  expect([result.status, existsSync(bucket)]).toEqual([1, false]);
}, 120_000);

test('a tool finds every page that was rendered before it', async () => {
  const site = largeSite({
    'layouts/last/page.html': '{{ (resources.FromString "b.css" "" | postCSS).Content }}',
    'content/z.md': '---\ntype: last\n---',
    'layouts/all.html': '{{ .Content }}',
    'node_modules/.bin/postcss': `#!/bin/sh\nfind public/posts/p* -name index.html | wc -l`,
  });
  chmodSync(join(site, 'node_modules/.bin/postcss'), 0o755);
  const { result, sent } = await onCores(4, site, ['build']);
  const pages = Object.keys(result.files).filter((path) => path.startsWith('public/posts/p'));
  expect([sent.has('page'), Number(result.files['public/z/index.html'])]).toEqual([true, pages.length]);
}, 120_000);

test('a small site starts no thread', async () => {
  const pages = Array.from({ length: 20 }, (_, n) => [`content/p${n}.md`, post(n)]);
  const site = writeFiles(tempDir(), {
    'hugo.toml': '',
    'layouts/all.html': '{{ .Content }}',
    ...Object.fromEntries(pages),
  });
  const { result, sent } = await onCores(4, site, ['publish', '--minify']);
  expect([result.status, sent.size]).toEqual([0, 0]);
});
