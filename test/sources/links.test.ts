import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildDir, tempDir, writeFiles } from '../support/site.ts';

const CONFIG = 'disableKinds = ["home", "section", "taxonomy", "sitemap"]';

function siteWithLinks(files, links) {
  const dir = writeFiles(tempDir(), { 'outside/secret.md': 'secret', 'site/hugo.toml': CONFIG, ...files });
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(dir, path));
  return join(dir, 'site');
}

test('links inside the site are followed; those that leave it, and credential files, are left out with a warning', async () => {
  const files = {
    'site/shared/a.txt': 'a',
    'site/.git/config': 'token',
    'site/gha-creds-1.json': 'key',
    'site/static/gha-creds-2.json': 'key',
    'site/static/.well-known/security.txt': 'contact',
    'site/content/post/index.md': '',
    'site/layouts/single.html': 'page',
  };
  const links = {
    'site/static/inside': '../shared',
    'site/static/file.md': '../../outside/secret.md',
    'site/static/folder': '../../outside',
    'site/static/git.txt': '../.git/config',
    'site/static/key.json': '../gha-creds-1.json',
    'site/static/circle': '.',
    'site/static/broken': 'nowhere',
    'site/content/leak.md': '../../outside/secret.md',
    'site/content/post/leak.txt': '../../../outside/secret.md',
  };
  const site = await buildDir(siteWithLinks(files, links));
  expect(site.files).toEqual(['.well-known/security.txt', 'inside/a.txt', 'post/index.html']);
  expect(site.warnings.filter((text) => text.startsWith('left out'))).toHaveLength(9);
});

test('a whole folder that links out of the site is an error, as leaving it out would empty the site', async () => {
  await expect(buildDir(siteWithLinks({}, { 'site/content': '../outside' }))).rejects.toThrow('leads outside the site');
});

test('a mounted folder and a linked theme may be outside the site', async () => {
  const config = `theme = "t"\n${CONFIG}\n[[module.mounts]]\nsource = "../outside"\ntarget = "content"`;
  const files = { 'site/hugo.toml': config, 'site/themes/.keep': '', 'theme/layouts/single.html': '{{ .Plain }}' };
  const site = await buildDir(siteWithLinks(files, { 'site/themes/t': '../../theme' }));
  expect(site.read('secret/index.html')).toContain('secret');
});

test("a mount of the site's whole folder does not publish the last build again", async () => {
  const dir = writeFiles(tempDir(), { 'hugo.toml': `${CONFIG}\nstaticDir = "."`, 'public/old.txt': '' });
  expect((await buildDir(dir)).files).toEqual(['hugo.toml', 'old.txt']);
});
