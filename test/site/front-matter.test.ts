import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { buildDir, buildError, buildSite, tempDir, writeFiles } from '../support/site.ts';
import { config, page, TWO_LANGUAGES } from './pages.ts';

test('numbers stay as typed where text is meant, and one tag can be a string', async () => {
  const { read, files } = await buildSite({
    'content/a.md': page('Title: 2.50', 'slug: 007', 'tags: [2024, 1.10]', 'categories: web dev', 'weight: "3"'),
    'layouts/page.html': '{{ .Title }} {{ .Params.title }} {{ .Params.tags }} {{ add .Weight 1 }}',
    'layouts/term.html': 'x',
  });
  expect(read('007/index.html')).toBe('2.50 2.50 [2024 1.10] 4');
  expect(files).toEqual(
    expect.arrayContaining(['tags/2024/index.html', 'tags/1.10/index.html', 'categories/web-dev/index.html']),
  );
});

test('dates come from the configured sources, in the time zone of the site', async () => {
  const { read } = await buildSite({
    ...config(
      'timeZone = "Europe/Oslo"',
      '[frontmatter]',
      'date = [":filename", ":default"]',
      'lastmod = ["edited", "date"]',
    ),
    'content/2020-06-07-summer.md': page('edited: 2021-01-02 10:00'),
    'content/b.md': page('pubdate: 2020-01-01T09:00:00-05:00'),
    'layouts/page.html': '{{ .Date.Format "2006-01-02 15 -07" }}|{{ .Lastmod.Format "2006-01-02 15 -07" }}',
  });
  expect(read('summer/index.html')).toBe('2020-06-07 00 &#43;02|2021-01-02 10 &#43;01');
  expect(read('b/index.html')).toBe('2020-01-01 09 -05|2020-01-01 09 -05');
});

test.each([
  ['date: 2023-02-30', 'must hold a date'],
  ['lastmod: 03/04/2023', 'must hold a date'],
  ['cascade: [{ date: soon }]', 'must hold a date'],
  ['outputs: [jsno]', '"jsno", which is not one'],
  ['url: https://example.com/', 'cannot hold the full address'],
  ['menu: {main: {weight: heavy}}', 'menu.main.weight must be a number'],
  ['cascade: {target: {kind: post}}', 'matches none of'],
])('%s is an error on its own line', async (line, message) => {
  const error = await buildError({ 'content/a.md': `\n${page('title: A', line)}` });
  expect(error.message).toContain(message);
  expect(error.location).toMatchObject({ file: expect.stringMatching(/a\.md$/), line: 4 });
});

test('a value of the wrong type is named, and "yes" makes a draft', async () => {
  const { warnings, result } = await buildSite({
    'content/a.md': page('title: [Draft]', 'weight: first', 'draft: ture'),
    'content/b.md': page('draft: yes'),
  });
  expect(warnings.join().match(/"\w+" in front matter is ignored/g)).toHaveLength(3);
  expect(result.heldBack).toMatchObject([{ reason: 'draft', file: expect.stringMatching(/b\.md$/) }]);
});

test('every file with a mistake is named in one run', async () => {
  const error = await buildError({ 'content/a.md': page('date: soon'), 'content/b.md': page('date: later') });
  expect(error.errors).toHaveLength(2);
});

test('the closest cascade whose target fits wins', async () => {
  const { read } = await buildSite({
    ...config('[[cascade]]', 'color = "grey"', 'size = "s"', '[[cascade]]', 'title = "Term"', 'target.kind = "term"'),
    'content/a/_index.md': page(
      'cascade:',
      '- {_target: {path: "/a/b/**"}, params: {color: red}}',
      '- {target: {environment: development}, size: xl}',
      '- {target: {kind: page}, color: blue, tags: [x]}',
    ),
    'content/a/one.md': '',
    'content/a/b/two.md': '',
    'content/a/b/own.md': page('params: {color: green}'),
    'layouts/all.html': '{{ .Params.color }} {{ .Param "size" }} {{ .Title }}',
  });
  const paths = ['a', 'a/one', 'a/b/two', 'a/b/own', 'tags/x'];
  expect(paths.map((path) => read(`${path}/index.html`).trim())).toEqual([
    'grey s',
    'blue s',
    'red s',
    'green s',
    'grey s Term',
  ]);
});

test('an abbreviated hash grows with the repository, whatever Git is set to', async () => {
  const dir = writeFiles(tempDir(), {
    'hugo.toml': 'enableGitInfo = true',
    'content/a.md': 'text',
    'layouts/page.html': '{{ len .GitInfo.AbbreviatedHash }}',
  });
  const git = (args: string, input = '') => execFileSync('git', args.split(' '), { cwd: dir, input, stdio: 'pipe' });
  git('init');
  git('config core.abbrev 20');
  git('add .');
  git('-c user.name=Ada -c user.email=a@example.org commit -m First');
  expect((await buildDir(dir)).read('a/index.html')).toBe('7');
  git('fast-import', Array.from({ length: 2 ** 14 }, (_, at) => `blob\ndata <<END\n${at}\nEND\n`).join(''));
  expect((await buildDir(dir)).read('a/index.html')).toBe('8');
});

test('GitInfo covers every content mount, and a branch whose changes a merge dropped', async () => {
  const mounts = ['content', '../no*tes'].map(
    (source) => `[[module.mounts]]\nsource = "${source}"\ntarget = "content"`,
  );
  const dir = writeFiles(tempDir(), {
    'site/hugo.toml': ['enableGitInfo = true', ...mounts].join('\n'),
    'site/content/a.md': 'one',
    'no*tes/b.md': 'one',
    'site/layouts/page.html': '{{ len .GitInfo.Ancestors }}',
  });
  const git = (args: string) =>
    execFileSync('git', `-c user.name=Ada -c user.email=a@example.org ${args}`.split(' '), { cwd: dir, stdio: 'pipe' });
  for (const args of ['init -b main', 'config log.follow true', 'add .', 'commit -m First', 'switch -c side'])
    git(args);
  writeFiles(dir, { 'site/content/a.md': 'two' });
  for (const args of ['commit -am Side', 'switch main', 'merge -s ours --no-ff -m Merge side']) git(args);
  const { read } = await buildDir(join(dir, 'site'));
  expect([read('a/index.html'), read('b/index.html')]).toEqual(['1', '0']);
});

test('GitInfo dates pages, and a shallow clone dates only the pages whose last commit it has', async () => {
  const dir = writeFiles(tempDir(), {
    'site/hugo.toml': 'enableGitInfo = true',
    'site/CODEOWNERS': '* @all\n/content/ @writers # prose',
    'site/content/é.md': 'one',
    'site/content/old.md': page('date: 2015-01-01'),
    'site/layouts/page.html':
      '{{ .Lastmod.Year }} {{ .GitInfo.Subject }} {{ .GitInfo.AuthorName }} {{ len .GitInfo.Ancestors }} {{ .CodeOwners }}',
  });
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Ada', '-c', 'user.email=a@example.org', ...args], {
      cwd: dir,
      stdio: 'pipe',
    });
  git('init');
  git('add', '.');
  git('commit', '-m', 'First', '--date', '2019-06-01T12:00:00Z');
  writeFiles(dir, { 'site/content/é.md': 'two' });
  git('commit', '-am', 'Second', '--date', '2021-06-01T12:00:00Z');
  const full = await buildDir(join(dir, 'site'));
  expect(full.read('é/index.html')).toBe('2021 Second Ada 1 [@writers]');
  expect(full.warnings.join()).not.toContain('fetch-depth');
  writeFiles(dir, { 'site/content/é.md': 'three' });
  git('commit', '-am', 'Third', '--date', '2023-06-01T12:00:00Z');
  const cloned = (depth: number) => {
    git('clone', `--depth=${depth}`, pathToFileURL(dir).href, `clone-${depth}`);
    return buildDir(join(dir, `clone-${depth}/site`));
  };
  const years = ({ read }) => ['é', 'old'].map((name) => read(`${name}/index.html`).split(' ')[0]);
  const [one, two, three] = [await cloned(1), await cloned(2), await cloned(3)];
  expect(years(one)).toEqual(['1', '2015']);
  expect(years(two)).toEqual(['2023', '2015']);
  expect(two.read('é/index.html')).toBe('2023 Third Ada 0 [@writers]');
  expect(two.warnings.filter((warning) => warning.includes('fetch-depth: 0'))).toHaveLength(1);
  // Git calls this one shallow too, but nothing is cut off.
  expect(years(three)).toEqual(['2023', '2019']);
  expect(three.warnings.join()).not.toContain('fetch-depth');
});

test('a content adapter adds pages and resources', async () => {
  const { read } = await buildSite({
    'content/books/_index.md': page('cascade: {params: {shelf: top}}'),
    'content/books/_content.gotmpl': `
      {{ .AddPage (dict "path" "A Tale" "title" "Tale" "dates" (dict "date" (time "2020-01-02"))
        "params" (dict "Tags" (slice "old")) "content" (dict "value" "*Once*")) }}
      {{ .AddResource (dict "path" "A Tale/blurb.txt" "title" "Blurb" "content" (dict "mediaType" "text/plain" "value" "Good")) }}`,
    'layouts/page.html':
      '{{ .Lastmod.Year }} {{ .Params.shelf }} {{ .File.IsContentAdapter }} {{ (.Resources.Get "blurb.txt").Title }} {{ .Content }}',
    'layouts/term.html': '{{ len .Pages }}',
  });
  expect(read('books/a-tale/index.html')).toBe('2020 top true Blurb <p><em>Once</em></p>\n');
  expect(read('books/a-tale/blurb.txt')).toBe('Good');
  expect(read('tags/old/index.html')).toBe('1');
});

test('a content adapter cannot ask for pages', async () => {
  const error = await buildError({ 'content/_content.gotmpl': '\n{{ site.RegularPages }}' });
  expect(error.message).toContain('a content adapter cannot ask for pages');
  expect(error.location.line).toBe(2);
});

test('a content adapter can run for every language, with one store', async () => {
  const { read } = await buildSite({
    ...config(...TWO_LANGUAGES),
    'content/_content.gotmpl': `{{ .EnableAllLanguages }}{{ .Store.Add "runs" 1 }}
      {{ .AddPage (dict "path" "a" "title" (printf "%s %d" .Site.Language.Lang (.Store.Get "runs") )) }}`,
    'layouts/page.html': '{{ .Title | safeHTML }}',
  });
  expect([read('a/index.html'), read('fr/a/index.html')]).toEqual(['en 1', 'fr 2']);
});

test('a build option that is none of the choices gets a warning', async () => {
  const { files, warnings } = await buildSite({
    'content/a.md': page('build: { render: "false", list: local }'),
    'layouts/all.html': '{{ .Kind }}',
  });
  expect(files).toContain('a/index.html');
  expect(warnings).toEqual([
    'build.render is "false", which counts as "always"; the choices are always, link and never',
  ]);
});
