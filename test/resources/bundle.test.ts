import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { buildError, buildSite } from '../support/site.ts';
import { evaluate, siteOf } from './support.ts';

test('js.Build resolves imports across mounts, node_modules, shims and params', async () => {
  const options =
    '"params" (dict "n" 5) "defines" (dict "MODE" `"live"`) "shims" (dict "react" "shims/react.js") "inject" (slice "js/inject.js") "sourceMap" "linked"';
  const { values, file, read, dir } = await evaluate(
    { script: `(resources.Get "js/main.ts" | js.Build (dict ${options})).RelPermalink` },
    {
      'themes/t/assets/js/main.ts': `import { a } from './a.js'; import b from 'lib'; import c from 'pkg'; import * as params from '@params'; import data from './data.json';
const all: unknown[] = [a, b, c, params.n, data.x, MODE, injected]; report(all.join(' '));`,
      'themes/t/assets/js/a.ts': 'export const a = "theme";',
      'assets/js/a.ts': 'export const a = "site";',
      'assets/js/data.json': '{ "x": "json" }',
      'assets/js/inject.js': 'export const injected = "injected";',
      'assets/lib/index.js': 'export default "lib";',
      'assets/shims/react.js': 'export default "shim";',
      'node_modules/pkg/package.json': '{ "main": "entry.js" }',
      'node_modules/pkg/entry.js': 'import react from "react"; export default "pkg+" + react;',
    },
    'theme = "t"',
  );
  expect(values.script).toBe('/js/main.js');
  const reports: string[] = [];
  runInNewContext(file('script').toString(), { report: (text: string) => reports.push(text) });
  expect(reports).toEqual(['site lib pkg+shim 5 json live injected']);
  expect(file('script').toString()).toMatch(/\/\/# sourceMappingURL=main\.js\.map\n$/);
  expect(JSON.parse(read('js/main.js.map')).sources).toEqual(
    expect.arrayContaining(['assets/js/a.ts', 'themes/t/assets/js/main.ts']),
  );
  expect(read('js/main.js') + read('js/main.js.map')).not.toContain(dir);
});

test('css.Build bundles imports and vars, and publishes what url() points at', async () => {
  const built =
    '(resources.Get "css/main.css" | css.Build (dict "minify" true "vars" (dict "ink" "blue") "externals" (slice "/static/*")))';
  const { values, read } = await evaluate(
    { css: `${built}.Content`, artifact: `(index ${built}.Data.Artifacts 0).RelPermalink` },
    {
      'assets/css/main.css': '@import "hugo:vars"; @import "part.css" print; b { background: url(/static/b.png) }',
      'assets/css/part.css': 'a { background: url(../images/a.svg) }',
      'assets/images/a.svg': '<svg/>',
    },
  );
  expect(values.artifact).toMatch(/^\/css\/a-\w+\.svg$/);
  expect(values.css).toBe(
    `:root{--ink: blue}@media print{a{background:url("${values.artifact}")}}b{background:url(/static/b.png)}\n`,
  );
  expect(read(values.artifact)).toBe('<svg/>');
});

test("importContext lets a page's resources be imported", async () => {
  const { read } = await buildSite({
    'assets/main.css': '@import "page.css";',
    'content/a/index.md': '',
    'content/a/page.css': 'a { top: 1px }',
    'content/b/index.md': '',
    'content/b/page.css': 'b { top: 2px }',
    'layouts/page.html': '{{ (resources.Get "main.css" | css.Build (dict "minify" true "importContext" .)).Content }}',
  });
  expect([read('a/index.html'), read('b/index.html')]).toEqual(['a{top:1px}\n', 'b{top:2px}\n']);
});

test("a CI step's credentials are never bundled", async () => {
  const files = { 'assets/a.js': 'import key from "../gha-creds-1.json"; use(key)', 'gha-creds-1.json': '{}' };
  const error = await buildError(siteOf({ js: '(resources.Get "a.js" | js.Build).Content' }, files));
  expect(error.message).toMatch(/gha-creds-1\.json/);
});

test.each([
  ['\nlet x = ;', /Unexpected ";"/],
  ['\nimport "gone";', /Could not resolve "gone"/],
])('a fault in an import is located there', async (text, message) => {
  const error = await buildError(
    siteOf({ js: '(resources.Get "a.js" | js.Build).Content' }, { 'assets/a.js': 'import "./b"', 'assets/b.js': text }),
  );
  expect(error.message).toMatch(message);
  expect(error.location).toMatchObject({ file: expect.stringMatching(/assets.b\.js$/), line: 2 });
});

test('an import may be a resource that is itself bundled only then', async () => {
  const context = '(slice (resources.Get "c.css" | css.Build) (resources.Get "d.css" | css.Build))';
  const { values } = await evaluate(
    { css: `(resources.Get "a.css" | css.Build (dict "minify" true "importContext" ${context})).Content` },
    {
      'assets/a.css': '@import "c.css"; @import "d.css";',
      'assets/c.css': '@import "e.css";',
      'assets/d.css': '@import "f.css";',
      'assets/e.css': 'e { top: 0 }',
      'assets/f.css': 'f { left: 0 }',
    },
  );
  expect(values.css).toBe('e{top:0}f{left:0}\n');
});
