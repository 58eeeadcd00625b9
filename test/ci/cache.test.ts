import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../support/http.ts';
import { pullRequest, startRunner } from '../support/runner.ts';
import { photo, smallSite } from '../support/small-site.ts';

const files = { ...smallSite(), 'content/trip/sea.jpg': await photo(10) };

test('a container step on GitHub, and a step with Windows’ spelling of Path, save and restore', async () => {
  const { step } = await startRunner();
  const env = { ACTIONS_CACHE_SERVICE_V2: undefined, PATH: undefined, Path: process.env.PATH };
  expect((await step({ files, env })).commands('warning')).toEqual([]);
  expect((await step({ files, env })).outputs).toMatchObject({ 'cache-hit': 'true', 'images-processed': '0' });
});

test('under act, the cache’s own server is asked, and not that of the artifacts', async () => {
  const asked: string[] = [];
  const older = await listen(({ url = '' }, response) => asked.push(url) && response.writeHead(204).end());
  onTestFinished(older.close);
  const { step, cache } = await startRunner();
  cache.state.down = true;
  const env = { ACTIONS_CACHE_SERVICE_V2: undefined, ACTIONS_CACHE_URL: `${older.endpoint}/` };
  const { commands } = await step({ files, env: { ...env, ACTIONS_CACHE_MODE: 'read' } });
  expect([commands('warning'), asked]).toEqual([[], [expect.stringContaining('/_apis/artifactcache/cache?keys=')]]);
});

test('a pull request that runs in the default branch’s name saves nothing for a deploy to find', async () => {
  const { step, cache } = await startRunner();
  expect((await step({ files, ...pullRequest({ event: 'pull_request_target' }) })).status).toBe(0);
  expect(cache.entries).toHaveLength(0);
  await step({ files, ...pullRequest() });
  expect(cache.entries).toHaveLength(1);
});

test('a save that the service turns down without a reason warns', async () => {
  const { step, cache } = await startRunner();
  cache.state.full = true;
  const { status, commands } = await step({ files });
  expect([status, commands('warning')]).toEqual([0, [expect.stringContaining('The image cache could not be saved')]]);
});
