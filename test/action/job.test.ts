import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startCloudFront } from '../support/cloudfront.ts';
import { startProxy } from '../support/proxy.ts';
import { bareAction, COMMIT, pullRequest, startRunner } from '../support/runner.ts';
import { startS3 } from '../support/s3.ts';
import { listFiles, tempDir, writeFiles } from '../support/site.ts';
import { page, photo, smallSite, without, withoutState } from '../support/small-site.ts';

const POSE_AS_NODE_18 = `if (/npm/.test(require('node:path').basename(process.argv[1] ?? '')))
  Object.defineProperty(process, 'version', { value: 'v18.20.0' });`;

test('the whole job, from a copy of the action with no node_modules', { timeout: 240_000 }, async () => {
  const [s3, cloudFront, action] = await Promise.all([startS3(), startCloudFront(), bareAction()]);
  const proxy = await startProxy(s3.endpoint);
  onTestFinished(async () => void (await Promise.all([proxy.close(), s3.close(), cloudFront.close()])));
  action.registry.vouch();
  const bucket = await s3.createBucket();
  const { github, cache, step } = await startRunner(action);
  const env = { ...s3.env, ...cloudFront.env };
  const writes = () => proxy.requests.filter(({ method }) => method !== 'GET' && method !== 'HEAD');

  const deployment = `
    [[deployment.targets]]
    name = "live"
    url = "${bucket.urlVia(proxy.endpoint)}"
    cloudFrontDistributionID = "E123"
    [[deployment.matchers]]
    pattern = '\\.css$'
    cacheControl = "max-age=600"`;
  const files = { ...smallSite(deployment), 'content/trip/sea.jpg': await photo(10) };

  // The first push uploads everything, and installs only sharp.
  const first = await step({ files, env });
  expect(first.status, first.output).toBe(0);
  expect(first.outputs).toMatchObject({
    added: '7',
    changed: '0',
    deleted: '0',
    unchanged: '0',
    'guard-tripped': 'false',
    'cache-hit': 'false',
    'images-processed': '1',
    'site-url': 'https://example.org/',
    'publish-dir': join(first.workspace, 'public'),
  });
  expect(first.report).toMatchObject({ version: 1, status: 'done', added: 7, target: 'live' });
  expect(first.summary).toContain('Deployed: 7 added');
  expect(first.commands('warning')).toEqual([]);
  expect(withoutState(await bucket.keys())).toContainEqual(expect.stringMatching(/^trip\/sea_hu_[\da-f]+\.jpg$/));
  expect(await bucket.head('site.css')).toMatchObject({ cacheControl: 'max-age=600' });
  expect(readdirSync(join(action.toolCache, 'slipway'))).toEqual([expect.stringMatching(/^sharp-/)]);
  expect(cache.entries).toHaveLength(1);

  // A rerun on a fresh checkout does no work.
  proxy.reset();
  cloudFront.invalidations.length = 0;
  const downloads = action.registry.downloads.length;
  const rerun = await step({ files, env });
  expect(rerun.outputs).toMatchObject({ added: '0', changed: '0', unchanged: '7', 'cache-hit': 'true' });
  expect(rerun.report.build).toMatchObject({ imagesProcessed: 0, imagesCached: 1 });
  expect([writes(), cloudFront.invalidations]).toEqual([[], []]);
  expect([cache.entries.length, action.registry.downloads.length]).toEqual([1, downloads]);

  // A pull request gets one comment, found again past the first page of comments, and writes nothing.
  const edited = {
    ...files,
    'content/two.md': page('Two', 'Edited.'),
    'content/soon.md': page('Soon', '', 'draft: true'),
  };
  for (let count = 0; count < 120; count++) github.add(7, 'Looks good', 'reader');
  await step({ files, env, ...pullRequest({ action: 'opened' }) });
  expect(github.ours()).toEqual([expect.objectContaining({ body: expect.stringContaining('No changes') })]);
  const proposed = await step({ files: edited, env, ...pullRequest() });
  expect(proposed.outputs).toMatchObject({ added: '0', changed: '1', unchanged: '6' });
  expect(github.ours()).toHaveLength(1);
  expect(github.ours()[0].body).toMatch(
    /On merge: 0 added, 1 changed[\s\S]*`two\/index.html` content changed[\s\S]*soon.md` draft/,
  );
  expect(github.ours()[0].body).toContain(proposed.summary);
  expect([writes(), cloudFront.invalidations]).toEqual([[], []]);

  // Its merge uploads and purges only that page, and says so in the same comment.
  github.state.merged[COMMIT] = 7;
  await step({ files: edited, env });
  expect(withoutState(writes().map(({ path }) => path))).toEqual([`/${bucket.name}/two/index.html`]);
  expect(cloudFront.invalidations).toHaveLength(1);
  expect(cloudFront.invalidations[0].paths.toSorted()).toEqual(['/two', '/two/', '/two/index.html']);
  expect(await bucket.text('two/index.html')).toContain('Edited.');
  expect(github.ours()).toEqual([
    expect.objectContaining({ body: expect.stringContaining('Deployed: 0 added, 1 changed') }),
  ]);

  // The guard holds: first by refusing, then by skipping the deletes.
  proxy.reset();
  const keys = await bucket.keys();
  const gutted = without(edited, 'content/one.md', 'content/two.md');
  const refused = await step({ files: gutted, env, inputs: { 'max-deletes': '1', 'on-max-deletes': 'fail' } });
  expect([refused.status, refused.outputs['guard-tripped'], writes()]).toEqual([3, 'true', []]);
  expect(refused.commands('error')).toEqual([expect.stringContaining('max-deletes')]);
  const skipped = await step({ files: gutted, env, inputs: { 'max-deletes': '1' } });
  expect(skipped.status).toBe(0);
  expect(skipped.outputs).toMatchObject({ changed: '1', deleted: '0', 'guard-tripped': 'true' });
  expect(skipped.summary).toMatch(/^### .*\n\n> \[!WARNING]/);
  expect(await bucket.keys()).toEqual(keys);

  // With the cache evicted, the image comes back from the bucket.
  cache.entries.length = 0;
  const evicted = await step({ files: edited, env });
  expect(evicted.outputs).toMatchObject({ 'cache-hit': 'false', 'images-processed': '0' });
  expect(evicted.report.build.imagesDownloaded).toBe(1);

  for (const { output, summary } of [first, proposed, refused]) {
    expect(output + summary).not.toContain(github.token);
  }
});

test('a native package is checked against its hash, and two runs may install it at once', {
  timeout: 240_000,
}, async () => {
  const action = await bareAction();
  const { step } = await startRunner(action);
  const inputs = { cache: 'false' };

  expect((await step({ files: smallSite(), inputs })).status).toBe(0);
  expect(action.registry.downloads).toEqual([]);

  const files = { ...smallSite(), 'content/trip/sea.jpg': await photo(10) };
  const mismatched = await step({ files, inputs });
  expect(mismatched.status).toBe(1);
  expect(mismatched.commands('error')).toEqual([expect.stringMatching(/needs sharp.*EINTEGRITY/)]);
  expect(readdirSync(join(action.toolCache, 'slipway'))).toEqual([]);

  action.registry.vouch();
  const racers = await Promise.all([step({ files, inputs }), step({ files, inputs })]);
  expect(racers.map(({ outputs }) => outputs['images-processed'])).toEqual(['1', '1']);
  expect(readdirSync(join(action.toolCache, 'slipway'))).toHaveLength(1);
});

test('on a new runner, a new photo and an edited style sheet take their tools from the cache', {
  timeout: 240_000,
}, async () => {
  const action = await bareAction(['sharp', 'esbuild', 'sass-classic']);
  action.registry.vouch();
  const { step } = await startRunner(action);
  const site = async (edit: number) => ({
    ...smallSite(),
    'content/trip/sea.jpg': await photo(60 * edit),
    'assets/a.scss': `a { top: ${edit}px }`,
    'layouts/home.html': '{{ (resources.Get "a.scss" | toCSS | minify).Content }}',
  });
  expect((await step({ files: await site(1) })).status).toBe(0);
  expect(action.registry.downloads).not.toContain('rxjs');

  const env = { RUNNER_TOOL_CACHE: tempDir(), npm_config_cache: tempDir(), npm_config_offline: 'true' };
  const { outputs, output, workspace } = await step({ files: await site(2), env });
  expect(outputs['images-processed'], output).toBe('1');
  expect(output).not.toContain('Installing');
  expect(readFileSync(join(workspace, 'public/index.html'), 'utf8')).toContain('a{top:2px}');

  // An archive that was altered in the cache is not unpacked.
  const archives = join(workspace, '.slipway/cache/packages-v1');
  const altered = listFiles(archives).map((path) => [
    `.slipway/cache/packages-v1/${path}`,
    Buffer.concat([readFileSync(join(archives, path)), Buffer.alloc(path.includes('semver') ? 512 : 0)]),
  ]);
  action.registry.downloads.length = 0;
  const last = await step({
    files: { ...(await site(3)), ...Object.fromEntries(altered) },
    env: { RUNNER_TOOL_CACHE: tempDir(), npm_config_cache: tempDir() },
    inputs: { cache: 'false' },
  });
  expect([last.status, action.registry.downloads]).toEqual([0, ['semver']]);
});

test('a native package is installed although the job’s own Node is too old for it', { timeout: 240_000 }, async () => {
  const action = await bareAction();
  action.registry.vouch();
  const { step } = await startRunner(action);
  const oldNode = writeFiles(tempDir(), { node: '#!/bin/sh\nexit 18' });
  chmodSync(join(oldNode, 'node'), 0o755);
  // On Windows npm.cmd takes the Node beside it, whatever the path says. This makes any npm believe that it is 18.
  const preload = join(writeFiles(tempDir(), { 'old.cjs': POSE_AS_NODE_18 }), 'old.cjs');
  const env = { PATH: [oldNode, process.env.PATH].join(delimiter), NODE_OPTIONS: `--require ${preload}` };
  const files = { ...smallSite(), 'content/trip/sea.jpg': await photo(10) };
  const { outputs, output } = await step({ files, env, inputs: { cache: 'false' } });
  expect(outputs['images-processed'], output).toBe('1');
});
