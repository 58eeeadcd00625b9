import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { slipway } from '../support/command.ts';
import { buildDir, listFiles, tempDir, writeFiles } from '../support/site.ts';

const read = (dir: string, path: string) => readFileSync(join(dir, path), 'utf8');

test('a new site builds without a warning, passes the link check and takes a new post', async () => {
  const cwd = join(tempDir(), 'my-notes');
  expect(await slipway(['new', 'site', cwd])).toMatchObject({ status: 0 });
  expect(listFiles(cwd)).toEqual(
    expect.arrayContaining(['.github/workflows/publish.yml', '.gitignore', 'slipway.toml']),
  );
  expect(await slipway(['new', 'content', "posts/it's-here.md"], { cwd })).toMatchObject({ status: 0 });
  const site = await buildDir(cwd, { buildDrafts: true });
  expect(site.warnings).toEqual([]);
  expect(site.read('index.html')).toMatch(/<title>My Notes<.*It&#39;s Here.*First steps/s);
  expect(await slipway(['check'], { cwd })).toMatchObject({ status: 0 });
});

test('a new theme gives a bare site its pages', async () => {
  const cwd = writeFiles(tempDir(), {
    'hugo.toml': 'theme = "mine"\nthemesDir = "skins"',
    'content/posts/a.md': 'Hello',
  });
  expect(await slipway(['new', 'theme', 'mine'], { cwd })).toMatchObject({ status: 0 });
  expect((await buildDir(cwd)).read('posts/a/index.html')).toContain('<p>Hello</p>');
});

test('new content fills in the archetype for its section or kind, or a whole bundle', async () => {
  const cwd = writeFiles(tempDir(), {
    'hugo.toml': 'title = "Site"\ntimeZone = "Asia/Tokyo"\ntheme = "t"',
    'archetypes/notes.md': '{{ .Type }} {{ .Name }} {{ .Date }} {{ .Site.Title }} {{< ref "{{ .File.Path }}" >}}',
    'themes/t/archetypes/trips/index.md': '{{ .File.ContentBaseName }}',
    'themes/t/archetypes/trips/images/.gitkeep': '{{ kept }}',
  });
  const commands = [['notes/a.md'], ['content/b/index.md', '--kind', 'notes'], ['trips/oslo'], ['plain-page.md']];
  for (const args of commands) expect(await slipway(['new', 'content', ...args], { cwd })).toMatchObject({ status: 0 });
  expect(read(cwd, 'content/notes/a.md')).toMatch(
    /^notes a \d{4}-\d\d-\d\dT[\d:]{8}\+09:00 Site \{\{< ref "notes\/a.md" >\}\}$/,
  );
  expect(read(cwd, 'content/b/index.md')).toMatch(/^notes b /);
  expect(read(cwd, 'content/trips/oslo/index.md')).toBe('oslo');
  expect(read(cwd, 'content/trips/oslo/images/.gitkeep')).toBe('{{ kept }}');
  expect(read(cwd, 'content/plain-page.md')).toContain('title = "Plain Page"');
});

test.each([
  ['site .', 1, 'already exists'],
  ['site sub', 1, 'already exists'],
  ['theme t', 1, 'already exists'],
  ['content a.md', 1, 'already exists'],
  ['content b.md', 1, 'already exists'],
  ['theme ../up', 2, 'not a name'],
  ['content ../up.md', 2, 'outside the content folder'],
  ['content posts/bare', 2, 'no content extension'],
])('new %s is refused and writes nothing', async (args, status, cause) => {
  const files = {
    'content/a.md': 'mine',
    'content/b/index.md': '',
    'hugo.toml': '',
    'sub/content/about.md': '',
    'themes/t/x': '',
  };
  const cwd = writeFiles(tempDir(), files);
  expect(await slipway(['new', ...args.split(' ')], { cwd })).toMatchObject({
    status,
    stderr: expect.stringContaining(cause),
  });
  expect(listFiles(cwd)).toEqual(Object.keys(files));
  expect(read(cwd, 'content/a.md')).toBe('mine');
});
