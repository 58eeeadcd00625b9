import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { slipway } from '../support/command.ts';
import { startS3 } from '../support/s3.ts';
import { buildSite, tempDir, writeFiles } from '../support/site.ts';
import { folderBucket, photo, smallSite } from '../support/small-site.ts';

const PHOTOS = 24;

test('three shards make each image once, and the last job makes none', async () => {
  const s3 = await startS3();
  onTestFinished(s3.close);
  const [cache, live] = [await s3.createBucket(), folderBucket()];
  const files = smallSite();
  for (let index = 0; index < PHOTOS; index++) files[`content/trip/${index}.jpg`] = await photo(index * 10);
  // Sass makes a template wait for the cache, which takes another way to the bucket than images do.
  files['assets/main.scss'] = '$size: 2px; a { margin: $size * 2 }';
  files['layouts/home.html'] = '{{ (resources.Get "main.scss" | css.Sass).Content }}';

  const publish = async (...args: string[]) => {
    const options = { cwd: writeFiles(tempDir(), files), env: s3.env };
    const { stdout, stderr } = await slipway(
      ['publish', '--json', '--bucket', live.url, '--cache', cache.url, ...args],
      options,
    );
    expect(stderr).not.toMatch(/Warning|Error/);
    return JSON.parse(stdout);
  };

  const shards = await Promise.all(['1/3', '2/3', '3/3'].map((share) => publish('--shard', share)));
  const made = shards.map(({ build }) => build.imagesProcessed);
  expect(made.reduce((sum, count) => sum + count)).toBe(PHOTOS);
  expect(Math.min(...made)).toBeGreaterThan(0);
  expect(live.keys()).toEqual([]);

  expect(await publish()).toMatchObject({ cacheHit: true, build: { imagesProcessed: 0, imagesDownloaded: PHOTOS } });
  const single = await buildSite(files);
  expect(live.keys()).toEqual(single.files);
  for (const path of single.files)
    expect(readFileSync(join(live.dir, path)).equals(single.bytes(path)), path).toBe(true);
});
