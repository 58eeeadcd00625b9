import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openBrowser } from '../support/browser.ts';
import { listen } from '../support/http.ts';
import { HEAD_COMMIT, pullRequest, startRunner } from '../support/runner.ts';
import { type S3Bucket, startS3 } from '../support/s3.ts';
import { listFiles } from '../support/site.ts';
import { folderBucket, page, photo, smallSite, without } from '../support/small-site.ts';

/** Serves a bucket as a website endpoint does. */
function serveBucket(bucket: S3Bucket) {
  return listen(async (request, response) => {
    const key = decodeURIComponent(request.url ?? '')
      .replace(/\/$/, '/index.html')
      .slice(1);
    if (!(await bucket.keys()).includes(key)) return response.writeHead(404).end();
    return response
      .writeHead(200, { 'content-type': (await bucket.head(key)).contentType })
      .end(await bucket.read(key));
  });
}

test("a preview's whole life, inside the production bucket", { timeout: 180_000 }, async (context) => {
  const s3 = await startS3();
  const bucket = await s3.createBucket();
  const website = await serveBucket(bucket);
  onTestFinished(async () => void (await Promise.all([website.close(), s3.close()])));
  const { step, github } = await startRunner();
  const { env } = s3;
  const url = `${website.endpoint}/previews/pr-7/`;
  const previews = {
    'preview-bucket': `${bucket.url}&prefix=previews/`,
    'preview-base-url': `${website.endpoint}/previews`,
  };
  const inputs = { bucket: bucket.url, ...previews };
  const previewKeys = async () => (await bucket.keys()).filter((key) => key.startsWith('previews/'));

  const files = { ...smallSite(), 'content/trip/sea.jpg': await photo(10) };
  await step({ files, env, inputs });
  const production = await bucket.keys();
  expect(await previewKeys()).toEqual([]);

  // The change list is the one against production, and its pages link to the preview.
  const edited = { ...files, 'content/two.md': page('Two', 'Go on a [trip](/trip/).') };
  const opened = await step({ files: edited, env, inputs, ...pullRequest({ action: 'opened' }) });
  expect(opened.outputs, opened.output).toMatchObject({ added: '0', changed: '1', 'site-url': url });
  expect(github.ours()[0].body).toContain(`[\`two/index.html\`](${url}two/)`);
  expect(await bucket.text('two/index.html')).toMatch(/^(?![\s\S]*noindex)[\s\S]*Second/);

  const browser = await openBrowser();
  if (browser) {
    const tab = await browser.newPage();
    const loaded: string[] = [];
    tab.on('response', (response) => loaded.push(`${response.status()} ${response.url()}`));
    await tab.goto(url);
    for (const name of ['One', 'two', 'trip']) await tab.getByRole('link', { name, exact: true }).click();
    await tab.waitForURL(`${url}trip/`);
    expect(await tab.locator('img').evaluate((image) => image.naturalWidth)).toBe(80);
    expect(await tab.locator('body').evaluate((body) => getComputedStyle(body).color)).toBe('rgb(1, 2, 3)');
    expect(await tab.locator('meta[name=robots]').getAttribute('content')).toContain('noindex');
    expect(loaded.filter((line) => !line.startsWith(`200 ${url}`) && !line.endsWith('favicon.ico'))).toEqual([]);
  } else {
    await context.annotate('Chromium is not installed, so the preview was not opened in a browser');
  }

  // A later push to the branch updates it, whatever the guards say.
  const strict = { ...inputs, 'max-deletes': '0', 'on-max-deletes': 'fail' };
  await step({ files: without(edited, 'content/one.md'), env, inputs: strict, ...pullRequest() });
  expect(await previewKeys()).toContain('previews/pr-7/two/index.html');
  expect(await previewKeys()).not.toContain('previews/pr-7/one/index.html');

  // A production deploy that knows nothing of previews leaves it alone.
  const before = await previewKeys();
  expect((await step({ files, env, inputs: { bucket: bucket.url } })).outputs.deleted).toBe('0');
  expect(await previewKeys()).toEqual(before);

  // Closing needs no checkout.
  const closed = await step({ env, inputs: strict, ...pullRequest({ action: 'closed' }) });
  expect(closed.status, closed.output).toBe(0);
  expect(await bucket.keys()).toEqual(production);
  expect(github.ours()).toEqual([expect.objectContaining({ body: expect.stringContaining('Preview removed') })]);
});

test('a fork is previewed by two workflows, and only the second has a bucket', async () => {
  const { step, github } = await startRunner();
  const [live, previews] = [folderBucket(), folderBucket()];
  const from = 'someone/site';
  const shared = {
    'publish-dir': 'out/site',
    'preview-dir': 'out/preview',
    'preview-base-url': 'https://preview.test/',
  };

  const built = await step({ files: smallSite(), inputs: { ...shared, comment: 'false' }, ...pullRequest({ from }) });
  const paths = listFiles(built.workspace).filter((path) => path.startsWith('out/'));
  const artifact = Object.fromEntries(paths.map((path) => [path, readFileSync(join(built.workspace, path))]));

  github.state.open.push({ number: 6, head: { sha: 'another' } }, { number: 7, head: { sha: HEAD_COMMIT } });
  const workflow_run = {
    event: 'pull_request',
    head_sha: HEAD_COMMIT,
    head_branch: 'fix',
    head_repository: { full_name: from },
  };
  const inputs = { ...shared, build: 'false', bucket: live.url, 'preview-bucket': previews.url };
  await step({ files: artifact, inputs, event: 'workflow_run', payload: { workflow_run } });
  expect(live.keys()).toEqual([]);
  expect(readFileSync(join(previews.dir, 'pr-7/one/index.html'), 'utf8')).toContain('href="/pr-7/two/"');
  expect(github.ours()[0]).toMatchObject({ pullRequest: 7, body: expect.stringContaining('On merge: 5 added') });

  await step({ inputs, ...pullRequest({ from, action: 'closed', event: 'pull_request_target' }) });
  expect(listFiles(previews.dir)).toEqual([]);
});
