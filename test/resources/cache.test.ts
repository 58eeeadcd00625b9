import { cpSync, existsSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publish } from 'slipway';
import { expect, test } from 'vitest';
import { run, slipway } from '../support/command.ts';
import { buildDir, listFiles, tempDir, writeFiles } from '../support/site.ts';
import { plain, quarters } from './pictures.ts';
import { ONLY_HOME } from './support.ts';

const IMAGES = '{{ range seq 10 15 }}{{ ((resources.Get "a.png").Resize (print . "x")).RelPermalink }} {{ end }}';
const CODE = `{{ (resources.Get "a.scss" | toCSS | minify | fingerprint).RelPermalink }} {{ (resources.Get "a.js" | js.Build).RelPermalink }}
{{ (resources.Get "a.png").Colors }}`;

async function site(layout: string) {
  return writeFiles(tempDir(), {
    'hugo.toml': `${ONLY_HOME}theme = "t"`,
    'layouts/home.html': layout,
    'assets/a.png': await quarters(40, 40).png().toBuffer(),
    'assets/a.scss': '@import "part";',
    'assets/a.js': 'import "./part"; import "pkg";',
    'themes/t/assets/_part.scss': 'a { top: 1px }',
    'themes/t/assets/part.js': 'first()',
    'node_modules/pkg/index.js': 'library()',
  });
}

const contentsOf = (dir: string) =>
  Object.fromEntries(listFiles(dir).map((path) => [path, readFileSync(join(dir, path), 'latin1')]));

async function build(dir: string, options = {}) {
  rmSync(join(dir, 'public'), { recursive: true, force: true });
  const built = await buildDir(dir, options);
  const output = contentsOf(join(dir, 'public'));
  return { output, text: Object.values(output).join(), stats: built.result.resources, warnings: built.warnings };
}

const cacheFiles = (dir: string) =>
  listFiles(join(dir, '.slipway/cache')).map((path) => join(dir, '.slipway/cache', path));

/** Publishes a fresh checkout of the site with images. */
async function publishFresh(options = {}) {
  const [source, warnings] = [await site(IMAGES), [] as string[]];
  const log = { info() {}, warn: (text: string) => warnings.push(text), progress() {} };
  const report = await publish({ source, log, checkLinks: 'off', ...options });
  return { stats: report.build, output: contentsOf(join(source, 'public')), warnings };
}

test('a warm build in another folder, with new file times, makes nothing and loads no native package', async () => {
  const dir = await site(IMAGES + CODE);
  const cold = await build(dir);
  expect(cold.stats).toMatchObject({ imagesProcessed: 7, cacheChanged: true });

  const moved = tempDir();
  cpSync(dir, moved, { recursive: true });
  for (const path of listFiles(moved)) utimesSync(join(moved, path), 1e9, 1e9);
  const warm = await build(moved);
  expect(warm.stats).toMatchObject({ imagesProcessed: 0, imagesCached: 7, cacheChanged: false });
  expect(warm.output).toEqual(cold.output);

  // A copy of the command that has no node_modules to load them from, and no registry to install them from.
  const bare = tempDir();
  cpSync('.build', bare, { recursive: true });
  writeFiles(bare, { 'package.json': '{ "type": "module" }' });
  const env = {
    RUNNER_TOOL_CACHE: join(bare, 'tools'),
    npm_config_cache: join(bare, 'npm'),
    npm_config_offline: 'true',
  };
  const command = () => run(process.execPath, [join(bare, 'cli.js'), 'build', '--source', moved], { env });
  expect(await command()).toMatchObject({ status: 0 });
  rmSync(join(moved, '.slipway'), { recursive: true });
  expect(await command()).toMatchObject({ status: 1, output: expect.stringContaining('sass-classic') });
});

test('a changed source, a changed import and a new override all miss, and --gc drops what they replaced', async () => {
  const dir = await site(IMAGES + CODE);
  await build(dir);
  writeFiles(dir, {
    'assets/a.png': await plain(40, 40, 'red').png().toBuffer(),
    'assets/_part.scss': 'b { top: 2px }',
    'node_modules/pkg/index.js': 'upgraded()',
  });
  const second = await build(dir);
  expect(second.stats).toMatchObject({ imagesProcessed: 7, cacheEntriesRemoved: 0 });
  expect(second.text).toMatch(/upgraded\(\).*b\{top:2px\}|b\{top:2px\}.*upgraded\(\)/s);

  writeFiles(dir, { 'themes/t/assets/part.js': 'second()', '.slipway/cache/mine/notes.txt': 'not an entry' });
  const archives = writeFiles(join(dir, '.slipway/cache/packages-v1'), {
    'sharp-0123456789ab-linux-x64/a.tgz': '',
    'mine/a': '',
  });
  const third = await build(dir, { gc: true });
  expect(third.text).toContain('second()');
  expect(third.stats).toMatchObject({ imagesProcessed: 0, cacheEntriesRemoved: 7, cacheChanged: true });
  expect(listFiles(archives)).toEqual(['mine/a']);
  expect(existsSync(join(dir, '.slipway/cache/mine/notes.txt'))).toBe(true);
  expect((await build(dir, { gc: true })).stats.cacheChanged).toBe(false);
});

test('photos get the same names when there are enough for another thread to read them', async () => {
  const picture = await plain(8, 8, 'red').png().toBuffer();
  const names = async (count: number) => {
    const dir = writeFiles(tempDir(), {
      'hugo.toml': ONLY_HOME,
      'content/_index.md': '',
      'layouts/home.html': '{{ range .Resources }}{{ (.Resize "4x").RelPermalink }} {{ end }}',
      ...Object.fromEntries(Array.from({ length: count }, (_, at) => [`content/${100 + at}.png`, picture])),
    });
    // Zeros after the picture's end, of one of three lengths.
    for (let at = 0; at < count; at++) truncateSync(join(dir, `content/${100 + at}.png`), 4 * 2 ** 20 + (at % 3));
    return (await buildDir(dir)).read('index.html').match(/_hu_\w+/g) ?? [];
  };
  const few = await names(3);
  expect(new Set(few).size).toBe(3);
  expect(await names(60)).toEqual(Array.from({ length: 60 }, (_, at) => few[at % 3]));
});

test('damaged entries are made again', async () => {
  const dir = await site(IMAGES + CODE);
  const cold = await build(dir);
  for (const [index, file] of cacheFiles(dir).entries()) {
    if (index % 2 === 0) truncateSync(file, index);
    else writeFileSync(file, readFileSync(file).fill(0, 20, 24));
  }
  const repaired = await build(dir);
  expect(repaired.output).toEqual(cold.output);
  expect(repaired.stats).toMatchObject({ imagesProcessed: 7, cacheHits: 0 });
});

test('a cache that cannot be written costs one warning', async () => {
  const dir = writeFiles(await site(IMAGES), { blocked: 'a file' });
  const { output, warnings } = await build(dir, { cacheDir: join(dir, 'blocked') });
  expect(Object.keys(output)).toHaveLength(7);
  expect(warnings).toEqual([expect.stringContaining('the cache cannot be written')]);
});

test('three processes fill a shared cache between them, from which a last build takes everything', async () => {
  const shared = tempDir();
  const cache = pathToFileURL(shared).href;
  const shards = await Promise.all(
    [1, 2, 3].map(async (index) =>
      slipway(['publish', '--source', await site(IMAGES), '--cache', cache, '--shard', `${index}/3`, '--json']),
    ),
  );
  const made = shards.map(({ stdout }) => JSON.parse(stdout).build.imagesProcessed);
  expect(made.reduce((sum, count) => sum + count)).toBe(6);
  expect(Math.max(...made)).toBeLessThan(6);

  const last = await publishFresh({ cache });
  expect(last.stats).toMatchObject({ imagesProcessed: 0, imagesDownloaded: 6 });
  expect(last.output).toEqual((await publishFresh()).output);

  const [first, second] = listFiles(shared).filter((path) => path.includes('/images/'));
  cpSync(join(shared, first), join(shared, second));
  expect(await publishFresh({ cache })).toMatchObject({ output: last.output, stats: { imagesProcessed: 1 } });
});

test('a shared cache carries styles, bundles and minified code to a fresh checkout', async () => {
  const bucket = tempDir();
  const cache = pathToFileURL(bucket).href;
  const fresh = async () => {
    const source = await site(CODE);
    await publish({ source, cache, checkLinks: 'off' });
    return contentsOf(join(source, 'public'));
  };
  const first = await fresh();
  const kinds = listFiles(bucket).map((path) => path.split('/').at(-2));
  expect(kinds).toEqual(expect.arrayContaining(['sass', 'bundles', 'minified']));
  expect(await fresh()).toEqual(first);
});

test('a shared cache that is out of order costs time only', async () => {
  const blocked = join(writeFiles(tempDir(), { blocked: 'a file' }), 'blocked');
  const { stats, warnings } = await publishFresh({ cache: pathToFileURL(blocked).href });
  expect(stats?.imagesProcessed).toBe(6);
  expect(warnings.filter((warning) => warning.includes('shared cache cannot be written'))).toHaveLength(1);
});

test('without a cache, images come from the deployed site unless they are damaged there', async () => {
  const live = tempDir();
  const bucket = pathToFileURL(live).href;
  const { output } = await publishFresh({ bucket });
  const [cut, replaced] = Object.keys(output);
  writeFiles(live, {
    [cut]: readFileSync(join(live, cut)).subarray(0, -5),
    [replaced]: await plain(3, 3, 'red').png().toBuffer(),
  });

  const again = await publishFresh({ bucket });
  expect(again.stats).toMatchObject({ imagesDownloaded: 4, imagesProcessed: 2 });
  expect(again.output).toEqual(output);
});
