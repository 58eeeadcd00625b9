import { expect, test } from 'vitest';
import { isWrite, numbered, useStore } from './harness.ts';

const servers = useStore();

async function deployed(files) {
  const site = await servers.site({ 'index.html': 'home', ...files });
  await site.deploy();
  servers.proxy.reset();
  return site;
}

test('over max-deletes nothing is deleted; uploads go ahead unless told to fail', async () => {
  const site = await deployed(numbered(9, (n) => `img/${n}.png`));
  site.edit({ 'index.html': 'new', 'img/0.png': null, 'img/1.png': null, 'img/2.png': null });
  expect((await site.deploy({ maxDeletes: 2, onMaxDeletes: 'fail' })).outcome).toBe('refused');
  expect(servers.proxy.requests.filter(isWrite)).toEqual([]);

  const skipped = await site.deploy({ maxDeletes: '29%' });
  expect(skipped).toMatchObject({ outcome: 'deployed', uploaded: 1, deleted: 0, plan: { deletes: { length: 3 } } });
  expect(skipped.plan.guards).toMatchObject([{ guard: 'max-deletes', effect: 'skip-deletes' }]);
  expect((await site.deploy({ maxDeletes: 0 })).deleted).toBe(0);
  expect(await site.keys()).toHaveLength(10);
  expect((await site.deploy({ maxDeletes: '30%' })).deleted).toBe(3);
});

test.each([
  ['no files', { 'index.html': null, a: null, b: null }, 'There are no files to publish.'],
  ['no home page', { 'index.html': null }, 'The plan deletes the home page.'],
  ['most pages gone', { a: null }, "The plan deletes 10 of the bucket's 19 pages."],
])('a plan with %s is refused before any write, until that is allowed', async (_, edits, message) => {
  const site = await deployed({ ...numbered(10, (n) => `a/${n}/index.html`), ...numbered(8, (n) => `b/${n}.html`) });
  site.edit(edits);
  expect(await site.deploy()).toMatchObject({ outcome: 'refused', plan: { guards: [{ guard: 'wipe', message }] } });
  expect(await site.deploy({ dryRun: true })).toMatchObject({ outcome: 'planned', plan: { guards: { length: 1 } } });
  expect(servers.proxy.requests.filter(isWrite)).toEqual([]);
  expect((await site.deploy({ dryRun: true, maxDeletes: -1 })).plan.guards).toEqual([]);
  await site.deploy({ allowWipe: true });
  await site.expectMirrored();
});

test.each([
  [9, 0],
  [10, 9],
])('deleting %i pages and keeping the home page and %i more is no wipe', async (lost, kept) => {
  const site = await deployed({ ...numbered(lost, (n) => `a/${n}.html`), ...numbered(kept, (n) => `b/${n}.html`) });
  site.edit({ a: null });
  expect((await site.deploy()).deleted).toBe(lost);
});
