import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { listFiles, tempDir, writeFiles } from '../support/site.ts';
import { isSiteWrite, keyOf, numbered, reasonsOf, STATE, useStore } from './harness.ts';

describe('on S3', () => {
  const servers = useStore();

  test('include and exclude hold on both sides', async () => {
    const target = { include: '**.{html,css}', exclude: 'private/**', stripIndexHTML: true };
    const site = await servers.site(
      { 'a/index.html': 'a', 'B.CSS': 'b', 'c.js': 'c', 'private/d.html': 'd' },
      { target },
    );
    for (const key of ['old/', 'old.js', 'private/', 'private/old.html']) await site.bucket.write(key, 'old');
    expect(reasonsOf((await site.deploy()).plan)).toEqual({ 'a/': 'new', 'B.CSS': 'new', 'old/': 'removed' });
    expect(await site.keys()).toEqual(['B.CSS', 'a/', 'old.js', 'private/', 'private/old.html']);
  });

  test('order groups go first, then assets, then pages; deletes come last, pages before assets', async () => {
    const site = await servers.site({ 'a.html': 'a', 'gone.html': '', 'gone.css': '' }, { order: ['\\.txt$', '^z'] });
    await site.deploy();
    site.edit({ 'a.html': 'A', 'b.html': '', 'c.css': '', 'd.png': '', 'z.html': '', 'zz.txt': '' });
    site.edit({ 'gone.html': null, 'gone.css': null });
    servers.proxy.reset();
    await site.deploy();
    expect(servers.proxy.requests.filter(isSiteWrite).map(keyOf)).toEqual([
      ...['zz.txt', 'z.html', 'd.png', 'c.css', 'b.html', 'a.html'],
      ...['gone.html', 'gone.css'],
    ]);
  });

  test('hidden folders, credentials and links that leave the folder are not published', async () => {
    const hidden = { '.DS_Store': '', 'a/.DS_Store': '', '.git/config': 'token', '.cache/x': '' };
    const secrets = { 'gha-creds-1a2b.json': 'secret', 'key.json': 'secret', '.env': 'secret' };
    const site = await servers.site({
      'a/page.html': 'a',
      '.well-known/id': '',
      '.htaccess': '',
      ...hidden,
      ...secrets,
    });
    vi.stubEnv('GOOGLE_APPLICATION_CREDENTIALS', join(site.dir, 'key.json'));
    const outside = writeFiles(tempDir(), { id_rsa: 'secret' });
    const links = { out: outside, 'out.txt': join(outside, 'id_rsa'), broken: 'nowhere', 'a/loop': '..' };
    for (const [path, to] of Object.entries({ ...links, config: '.git/config', alias: '.env', b: 'a' })) {
      symlinkSync(to, join(site.dir, path));
    }
    const { plan } = await site.deploy();
    expect(await site.keys()).toEqual(['.htaccess', '.well-known/id', 'a/page.html', 'b/page.html']);
    const skipped = '.cache/ .env a/loop alias b/loop broken config gha-creds-1a2b.json key.json out out.txt'.split(
      ' ',
    );
    expect(plan.skipped.map(({ path }) => path)).toEqual(skipped);
    expect(site.warnings).toContain('out.txt is not published: it is a link that leaves the publish folder.');
  });

  test('a hidden folder is named in a warning, and goes up on request unless it is Git’s or holds credentials', async () => {
    const files = {
      '.keys/me.txt': '',
      'a/.b/c': '',
      '.git/HEAD': '',
      '.ssh/id': '',
      '.slipway/report.json': '',
      x: '',
    };
    const site = await servers.site(files);
    await site.deploy({ target: { exclude: '.ssh/**' } });
    const reason = 'is not published: its name starts with a dot, and include-hidden does not name it.';
    expect(site.warnings).toEqual([`.keys/ ${reason}`, `a/.b/ ${reason}`]);
    await site.deploy({ includeHidden: '.keys' });
    expect(await site.keys()).toEqual(['.keys/me.txt', 'x']);
    expect((await site.deploy({ includeHidden: '**' })).plan.skipped).toMatchObject([{ path: '.ssh/' }]);
    expect(await site.bucket.keys()).toEqual(['.keys/me.txt', STATE, 'a/.b/c', 'x']);
  });

  test('a listing of several pages is complete, whether it is read in turn or side by side', async () => {
    const site = await servers.site(numbered(1900, (n) => `${'aé😀～'.match(/./gu)?.[n % 4]}/${n}.txt`));
    await site.deploy();
    for (const key of ['!first', 'é/stray', '😀/zz']) await site.bucket.write(key, '');
    servers.proxy.reset();
    expect((await site.deploy({ dryRun: true })).plan).toMatchObject({ unchanged: 1900, deletes: { length: 3 } });
    expect(servers.proxy.requests.filter(({ query }) => query.has('start-after')).length).toBe(2);
    site.edit({ a: null, é: null, '😀': null, '～': null, 'index.html': '' });
    expect((await site.deploy({ maxDeletes: -1 })).deleted).toBe(1903);
    await site.expectMirrored();
  });

  test('a prefix without a slash is used as it is, with a warning, and is safe from a deploy around it', async () => {
    const site = await servers.site({ 'index.html': 'home' });
    await site.deploy({ prefix: 'v2-' });
    expect(site.warnings).toEqual([expect.stringContaining('no final slash')]);
    await site.deploy();
    expect(await site.keys()).toEqual(['index.html', 'v2-index.html']);
  });

  test('files that the build did not write count as absent, and a file takes the build’s spelling', async () => {
    const site = await servers.site({
      'index.html': '',
      'About/index.html': '',
      [`a.${'0f'.repeat(32)}.css`]: '',
      ...numbered(4, (n) => `draft-${n}.html`),
    });
    await site.deploy();
    await site.deploy({ only: ['index.html', 'about/index.html'] });
    expect(await site.keys()).toEqual(['about/index.html', 'index.html']);
    expect(site.warnings).toEqual([expect.stringContaining('draft-0.html, draft-1.html, draft-2.html and 1 more')]);
  });

  test('confirm sees the plan, and declining writes nothing', async () => {
    const site = await servers.site({ 'index.html': 'home' });
    const confirm = vi.fn().mockResolvedValueOnce(false).mockResolvedValue(true);
    expect((await site.deploy({ confirm })).outcome).toBe('declined');
    expect(await site.bucket.keys()).toEqual([]);
    expect((await site.deploy({ confirm })).uploaded).toBe(1);
    await site.deploy({ confirm });
    expect(confirm.mock.calls.map(([plan]) => reasonsOf(plan))).toEqual([
      { 'index.html': 'new' },
      { 'index.html': 'new' },
    ]);
  });

  test('a file that changes during the deploy is not sent as if it had not', async () => {
    const site = await servers.site({ 'index.html': 'home' });
    await expect(site.deploy({ onPlan: () => site.edit({ 'index.html': 'half' }) })).rejects.toThrow('changed while');
    expect(await site.keys()).toEqual([]);
  });
});

describe('in a folder', () => {
  const servers = useStore('file');

  test('a file can become a folder and a folder a file', async () => {
    const site = await servers.site({ a: 'file', 'b/c/index.html': 'page' });
    await site.deploy();
    site.edit({ a: null, b: null, 'a/index.html': 'page', 'b/c': 'file' });
    await site.deploy();
    await site.expectMirrored();
  });

  test('a checkout keeps its history, a link is not written through, and Hugo’s sidecars are understood', async () => {
    const site = await servers.site({ 'a.css': 'a{}', 'linked/x.txt': 'x' });
    const sidecar = JSON.stringify({ 'user.content_type': 'text/css', 'user.cache_control': '' });
    const bucket = writeFiles(tempDir(), { '.git/HEAD': '', 'a.css': 'a{}', 'a.css.attrs': sidecar });
    const outside = tempDir();
    symlinkSync(outside, join(bucket, 'linked'));
    const { plan } = await site.deploy({ target: { url: pathToFileURL(bucket).href } });
    expect(reasonsOf(plan)).toEqual({ 'linked/x.txt': 'new', linked: 'removed' });
    expect(listFiles(outside)).toEqual([]);
    expect(listFiles(bucket)).toContain('.git/HEAD');
  });

  test('a bucket that overlaps the publish folder is refused, and one that is missing is made', async () => {
    const root = tempDir();
    const site = await servers.site({}, { dir: writeFiles(join(root, 'public'), { 'index.html': '' }) });
    const deployTo = (path: string) => site.deploy({ target: { url: pathToFileURL(join(root, path)).href } });
    mkdirSync(join(root, 'public/copy'));
    for (const path of ['.', 'public', 'public/copy']) await expect(deployTo(path)).rejects.toThrow('overlap');
    expect((await deployTo('new/bucket')).uploaded).toBe(1);
  });
});
