import { expect, onTestFinished, test, vi } from 'vitest';
import { slipway } from '../support/command.ts';
import { listen } from '../support/http.ts';
import { startProxy } from '../support/proxy.ts';
import { startS3 } from '../support/s3.ts';
import { tempDir, writeFiles } from '../support/site.ts';

test('the bucket is listed while the build is busy, and only once', async () => {
  const s3 = await startS3();
  const [bucket, proxy] = await Promise.all([s3.createBucket(), startProxy(s3.endpoint)]);
  const listings = () => proxy.requests.filter(({ query }) => query.has('list-type'));
  // The layout blocks on this server, which answers only once the listing has been asked for.
  const remote = await listen(async (_, response) => {
    await vi.waitUntil(() => listings().length > 0, { timeout: 30_000 });
    response.writeHead(200, { 'content-type': 'text/plain' }).end('Listed');
  });
  onTestFinished(async () => void (await Promise.all([remote.close(), proxy.close(), s3.close()])));

  const cwd = writeFiles(tempDir(), {
    'slipway.toml': 'baseURL = "https://example.org/"\nsecurity.http.urls = [".*"]',
    'layouts/home.html': `{{ (resources.GetRemote "${remote.endpoint}/wait.txt").Content }}`,
  });
  const { status, output } = await slipway(['publish', '--bucket', bucket.urlVia(proxy.endpoint)], {
    cwd,
    env: s3.env,
  });
  expect(status, output).toBe(0);
  expect([await bucket.text('index.html'), listings().length]).toEqual(['Listed', 1]);
});
