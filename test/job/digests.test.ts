import { randomBytes } from 'node:crypto';
import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { slipway } from '../support/command.ts';
import { listen } from '../support/http.ts';
import { tempDir, writeFiles } from '../support/site.ts';

const MEBIBYTE = 2 ** 20;

function siteWith(files: Record<string, string | Buffer>) {
  const cwd = writeFiles(tempDir(), {
    'hugo.toml': 'baseURL = "https://example.org/"\nsecurity.http.urls = [".*"]',
    'layouts/home.html': 'Home',
    ...files,
  });
  const bucket = tempDir();
  const go = async (...args: string[]) => {
    const { status, output } = await slipway([...args, '--bucket', pathToFileURL(bucket).href], { cwd });
    expect(status, output).toBe(0);
    return output;
  };
  return {
    cwd,
    go,
    isLive: (path: string) => readFileSync(join(bucket, path)).equals(readFileSync(join(cwd, 'public', path))),
  };
}

test('a deploy that hashes for itself finds nothing to correct', async () => {
  const text = 'é'.repeat(MEBIBYTE);
  const { go } = siteWith({
    'static/small.jpg': randomBytes(50_000),
    'static/large.jpg': randomBytes(MEBIBYTE + 1),
    'static/exact.jpg': randomBytes(MEBIBYTE),
    'static/utf8.txt': text,
    'static/latin1.txt': Buffer.concat([Buffer.from(text), Buffer.from([0xe9])]),
    'layouts/home.html': '{{ strings.Repeat 30000 "é " }}',
  });
  await go('publish');
  expect(await go('deploy', '--resetHeaders')).toContain('No changes');
});

test('a file that afterBuild changes is deployed as it then is', async () => {
  const { go, isLive } = siteWith({ 'static/a.jpg': randomBytes(100_000) });
  await go('publish');
  const edit = `node -e "fs.writeFileSync('public/a.jpg', 'edit', { flag: 'r+' })"`;
  expect(await go('publish', '--afterBuild', edit)).toContain('1 changed');
  expect(isLive('a.jpg')).toBe(true);
});

test('so is one that another program changes during the build, though its size and date stay', async () => {
  const { cwd, go, isLive } = siteWith({ 'static/a.jpg': randomBytes(100_000) });
  await go('publish');
  // The layout waits for this server, by when the file has been copied and hashed.
  const meddler = await listen(async (_, response) => {
    const file = join(cwd, 'public/a.jpg');
    const { atime, mtime } = statSync(file);
    await sleep(20);
    writeFileSync(file, 'edit', { flag: 'r+' });
    utimesSync(file, atime, mtime);
    response.writeHead(200, { 'content-type': 'text/plain' }).end('Home');
  });
  onTestFinished(() => meddler.close());
  writeFiles(cwd, { 'layouts/home.html': `{{ (resources.GetRemote "${meddler.endpoint}/a.txt").Content }}` });
  expect(await go('publish')).toContain('1 changed');
  expect(isLive('a.jpg')).toBe(true);
});
