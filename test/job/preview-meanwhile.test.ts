import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../support/command.ts';
import { listen } from '../support/http.ts';
import { type Files, listFiles, tempDir, writeFiles } from '../support/site.ts';
import { folderBucket, page, photo, smallSite } from '../support/small-site.ts';

const machineWith = (cores: number) => `
  Object.assign(require('node:os'), { availableParallelism: () => ${cores}, totalmem: () => 2 ** 34 });
  process.constrainedMemory = () => 0;`;

async function pullRequestOn(cores: number, files: Files, scratch = tempDir()) {
  const [live, previews] = [folderBucket(), folderBucket()];
  const cwd = writeFiles(tempDir(), { ...files, 'machine.cjs': machineWith(cores) });
  const flags = ['--bucket', live.url, '--previewBucket', previews.url, '--previewBaseURL', 'https://preview.test/'];
  const program = ['--require', './machine.cjs', resolve('.build/cli.js'), 'publish', '--pullRequest=7', ...flags];
  const { status, stderr } = await run(process.execPath, program, { cwd, env: { TMPDIR: scratch } });
  const read = (dir: string, paths: string[]) =>
    Object.fromEntries(paths.map((path) => [path, readFileSync(join(dir, path), 'latin1')]));
  const { build, deploy, warnings, errors } = JSON.parse(readFileSync(join(cwd, '.slipway/report.json'), 'utf8'));
  expect(readdirSync(scratch).filter((name) => /^slipway-\w{6}$/.test(name))).toEqual([]);
  return {
    status,
    logged: stderr.split('\n').filter((line) => /^(Warning|Error)/.test(line)),
    report: { build, uploads: deploy?.plan.uploads, warnings, errors },
    inSite: read(
      cwd,
      listFiles(cwd).filter((path) => /^(public\/|hugo_stats)/.test(path)),
    ),
    preview: read(previews.dir, previews.keys()),
  };
}

test('on four cores the preview is built beside production, and both come out as on one', async () => {
  const scratch = tempDir();
  let [isHolding, downloads] = [true, 0];
  // Production cannot get past its home page until the preview has written a file.
  const remote = await listen(async ({ url }, response) => {
    const hasBegun = () => listFiles(scratch).some((path) => path.endsWith('index.html'));
    if (url === '/hold.txt' && isHolding) await vi.waitUntil(hasBegun, { timeout: 30_000 });
    if (url === '/shared.txt') downloads++;
    response.writeHead(200, { 'content-type': 'text/plain' }).end('Text');
  });
  onTestFinished(() => remote.close());
  const get = (name: string) => `{{ (resources.GetRemote "${remote.endpoint}/${name}.txt").Content }}`;
  const files = {
    ...smallSite('security.http.urls = [".*"]\nbuild.buildStats.enable = true'),
    'layouts/home.html': `{{ if in site.BaseURL "example" }}${get('hold')}{{ else }}{{ warnf "in the preview" }}{{ end }}
      {{ warnf "in both" }}<p class="n{{ len site.RegularPages }}">{{ len .Permalink }} {{ md5 site.BaseURL }}`,
    'layouts/remote/page.html': get('shared'),
    'content/z.md': page('Z', '', 'type: remote\ndate: 2001-01-01'),
    'content/trip/a.jpg': await photo(1),
    'content/soon/index.md': page('Soon', '', 'date: 2999-05-04'),
    'content/soon/b.jpg': await photo(2),
    'static/film.mp4': randomBytes(100_000),
    'static/long.html': `<a href="/one/">${'Long. '.repeat(10_000)}`,
  };

  const four = await pullRequestOn(4, files, scratch);
  expect([four.status, downloads, four.report.build.imagesProcessed]).toEqual([0, 1, 1]);
  expect(four.logged.join()).toMatch(/in both.*in the preview/);
  expect(['public/soon/index.html' in four.inSite, 'pr-7/soon/index.html' in four.preview]).toEqual([false, true]);
  expect(four.preview['pr-7/long.html']).toContain('href="/pr-7/one/"');
  isHolding = false;
  expect(await pullRequestOn(1, files)).toEqual(four);
});

test.each([
  ['a scheduled post', { 'content/soon.md': page('Soon', '{{< missing >}}', 'date: 2999-05-04') }, 0, 5],
  ['production alone', { 'layouts/home.html': '{{ if in site.BaseURL "example" }}{{ .Nope }}{{ end }}' }, 1, 0],
])('a fault in %s ends as on one core', async (_, fault, status, uploaded) => {
  const files = { ...smallSite(), ...fault };
  const four = await pullRequestOn(4, files);
  expect([four.status, four.logged.length, Object.keys(four.preview).length]).toEqual([status, 1, uploaded]);
  expect(await pullRequestOn(1, files)).toEqual(four);
});
