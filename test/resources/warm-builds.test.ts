import { cpSync, existsSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { build } from 'slipway';
import { expect, test } from 'vitest';
import { type Files, listFiles, tempDir, writeFiles } from '../support/site.ts';
import { ONLY_HOME } from './support.ts';

const LAYOUT = `{{ $o := hugo.Data.options }}{{ $map := cond $o.maps "external" "none" }}
{{ $sass := dict "transpiler" "dartsass" "enableSourceMap" $o.maps "vars" (dict "gap" $o.gap) }}
{{ $js := dict "sourceMap" $map "params" (dict "page" (site.GetPage "about").File "time" site.Lastmod) }}
{{ with try (resources.Get "a.scss" | toCSS $sass | minify).RelPermalink }}{{ .Value }}{{ end }}
{{ with try (resources.Get "a.ts" | js.Build $js).RelPermalink }}{{ .Value }}{{ end }}
{{ with try (resources.Get "b.css" | css.Build).RelPermalink }}{{ .Value }}{{ end }}
{{ $batch := js.Batch "batch" }}
{{ with ($batch.Group "g").Script "s" }}{{ .SetOptions (dict "resource" (resources.Get "c.js") "params" $o) }}{{ end }}
{{ with try $batch.Build }}{{ end }}
{{ (images.QR "text" (dict "scale" $o.gap)).RelPermalink }}
{{ transform.ToMath "é \\\\gap" (dict "strict" "warn" "macros" (dict "\\\\gap" (print $o.gap))) }}
<script>function of(value) { return value ? value.of({{ $o.gap }}) : null }</script>`;

const config = (theme: string, more = '') => `${ONLY_HOME}theme = "${theme}"\n[minify]\nminifyOutput = true\n${more}`;
const options = (gap: number, maps: boolean) => JSON.stringify({ gap, maps });
const latin1 = (text: string) => Buffer.from(text, 'latin1');

const SITE: Files = {
  'hugo.toml': config('one'),
  'data/options.json': options(2, true),
  'content/about.md': '---\ndate: 2020-01-01\n---',
  'layouts/home.html': LAYOUT,
  'layouts/page.html': '',
  'assets/a.scss': '@use "hugo:vars"; @use "part"; @use "kit/grid"; a { top: vars.$gap }',
  'assets/a.ts': `import * as params from "@params"; import "./part"; import "pkg"; import "@scope/linked";
    class A { field: number }; use(params, A); try { require("optional") } catch {}`,
  'assets/b.css': '@import "kit"; @import "./part.css";',
  'assets/c.js': 'import * as params from "@params"; import "./part"; import "pkg/lib"; use(params)',
  'themes/one/assets/_part.scss': latin1('@warn "part"; b::after { content: "é" }'),
  'themes/one/assets/part.js': latin1('part("é")'),
  'themes/one/assets/part.css': 'i { top: 0 }',
  'themes/two/assets/_part.scss': latin1('@warn "part"; b::after { content: "é" }'),
  'themes/two/assets/part.js': latin1('part("é")'),
  'themes/two/assets/part.css': 'i { top: 2px }',
  'tsconfig.json': '{ "extends": "./base", "compilerOptions": { "paths": { "dep": ["./local/dep"] } } }',
  'base.json': '{}',
  'node_modules/kit/_grid.scss': 'u { top: 0 }',
  'node_modules/kit/index.css': 'u { background: url(dot.svg) }',
  'node_modules/kit/dot.svg': '<svg/>',
  'node_modules/pkg/package.json': '{ "main": "built/main" }',
  'node_modules/pkg/built/other.js': '',
  'node_modules/pkg/index.js': 'import "./lib"; import "dep"; pkg()\n//# sourceMappingURL=maps/index.map',
  'node_modules/pkg/maps/index.map': '{ "version": 3, "sources": ["first.ts"], "mappings": "AAAA" }',
  'node_modules/pkg/lib/index.js': 'lib()',
  'node_modules/dep/index.js': 'dep()',
  'node_modules/.store/1/index.js': 'one()',
  'node_modules/.store/2/index.js': 'two()',
  'node_modules/@scope/.keep': '',
};

const write = (path: string, text: string) => (dir: string) => void writeFiles(dir, { [path]: text });
const link = (version: string) => (dir: string) => {
  rmSync(join(dir, 'node_modules/@scope/linked'), { force: true });
  symlinkSync(`../.store/${version}`, join(dir, 'node_modules/@scope/linked'));
};

/** Each changes what the site builds to. */
const EDITS: Record<string, (dir: string) => void> = {
  'edit an import': write('themes/one/assets/_part.scss', 'b { top: 1px }'),
  'shadow a theme’s sheet': write('assets/_part.scss', 'b { top: 3px }'),
  'shadow a package’s sheet': write('assets/kit/_grid.scss', 'u { top: 0 }'),
  'shadow a theme’s script': write('assets/part.js', 'mine()'),
  'take a theme with the same texts': write('hugo.toml', config('two')),
  'minify for older browsers': write('hugo.toml', config('one', '[minify.tdewolff.js]\nkeepVarNames = true')),
  'change a variable': write('data/options.json', options(3, true)),
  'turn source maps off': write('data/options.json', options(2, false)),
  'change a parameter': write('content/about.md', '---\ndate: 2021-01-01\n---'),
  'edit a package': write('node_modules/dep/index.js', 'upgraded()'),
  'edit a package’s image': write('node_modules/kit/dot.svg', '<svg></svg>'),
  'put a file before a folder': write('node_modules/pkg/lib.js', 'file()'),
  'put another extension first': write('node_modules/dep/index.jsx', 'jsx()'),
  'nest a package': write('node_modules/pkg/node_modules/dep/index.js', 'nested()'),
  'install an optional package': write('node_modules/optional/index.js', 'optional()'),
  'add a package’s main file': write('node_modules/pkg/built/main.js', 'main()'),
  'add a manifest': write('node_modules/dep/package.json', '{ "sideEffects": false }'),
  'add a mapped source': write('node_modules/pkg/maps/first.ts', 'typed()'),
  'edit a source map': write('node_modules/pkg/maps/index.map', '{"version":3,"sources":["b.ts"],"mappings":"AAAA"}'),
  'edit an extended tsconfig': write('base.json', '{ "compilerOptions": { "useDefineForClassFields": false } }'),
  'add a tsconfig’s alias': (dir) =>
    void writeFiles(dir, { 'base.json': '{ "compilerOptions": { "baseUrl": "." } }', 'optional.js': 'aliased()' }),
  'link to another version': link('2'),
  'delete a file': (dir) => rmSync(join(dir, 'themes/one/assets/part.css'), { force: true }),
  'rename a file': (dir) => {
    const from = join(dir, 'themes/one/assets/part.js');
    if (existsSync(from)) renameSync(from, from.replace(/js$/, 'ts'));
  },
};

async function outcome(dir: string, more = {}) {
  const warnings: string[] = [];
  const warn = (text: string, at?: { file: string; line?: number }) =>
    warnings.push(`${at?.file.replace(dir, '')}:${at?.line} ${text}`);
  rmSync(join(dir, 'public'), { recursive: true, force: true });
  const { resources, publishDir } = await build({ source: dir, log: { info() {}, warn, progress() {} }, ...more });
  const files = listFiles(publishDir).map((path) => [path, readFileSync(join(publishDir, path), 'latin1')]);
  return { resources, site: { files: Object.fromEntries(files), warnings: [...new Set(warnings)].sort() } };
}

/** A fresh checkout in another folder, with the cache restored. */
function checkout(dir: string) {
  const copy = join(tempDir(), 'site');
  cpSync(dir, copy, { recursive: true, verbatimSymlinks: true });
  return copy;
}

async function builtSite() {
  const dir = writeFiles(tempDir(), SITE);
  link('1')(dir);
  return { dir, first: await outcome(dir) };
}

async function expectWarmAsCold(dir: string, name: string) {
  const [warm, cold] = [await outcome(dir), await outcome(dir, { cacheDir: tempDir() })];
  expect.soft(warm.site, name).toEqual(cold.site);
  return cold.site;
}

test('a warm build in another folder gives the same files and warnings, and makes nothing', async () => {
  const { dir, first } = await builtSite();
  expect(Object.keys(first.site.files)).toEqual(expect.arrayContaining(['a.min.css', 'a.js', 'b.css', 'batch/g.js']));
  expect(first.site.warnings).toHaveLength(4);
  const warm = await outcome(checkout(dir));
  expect(warm.site).toEqual(first.site);
  expect(warm.resources).toMatchObject({ cacheHits: 7, cacheChanged: false });
});

test('no single edit leaves a stale result', async () => {
  const { dir, first } = await builtSite();
  for (const [name, edit] of Object.entries(EDITS)) {
    const edited = checkout(dir);
    edit(edited);
    expect.soft(await expectWarmAsCold(edited, name), name).not.toEqual(first.site);
  }
});

test('after each of a series of edits and their undoing, a warm build equals a cold one', async () => {
  const { dir } = await builtSite();
  const seed = Number(process.env.SLIPWAY_TEST_SEED ?? 19);
  for (const names of fc.sample(fc.shuffledSubarray(Object.keys(EDITS), { maxLength: 5 }), { seed, numRuns: 8 })) {
    const edited = checkout(dir);
    for (const name of names) EDITS[name](edited);
    await expectWarmAsCold(edited, names.join(', '));
    cpSync(join(edited, '.slipway'), join(dir, '.slipway'), { recursive: true });
  }
});

test('an import by a pattern sees a new file', async () => {
  const dir = writeFiles(tempDir(), {
    'hugo.toml': ONLY_HOME,
    'layouts/home.html': '{{ (resources.Get "a.js" | js.Build).Content }}',
    'assets/a.js': 'import "pkg"',
    'node_modules/pkg/index.js': 'require("./locales/" + name + ".js")',
    'node_modules/pkg/locales/en.js': 'english()',
  });
  await outcome(dir);
  writeFiles(dir, { 'node_modules/pkg/locales/fr.js': 'french()' });
  expect((await outcome(dir)).site.files['index.html']).toContain('french()');
});
