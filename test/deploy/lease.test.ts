import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { isSiteWrite, keyOf, LEASE, numbered, useStore } from './harness.ts';

const servers = useStore();
const PATIENTLY = { timeout: 30_000 };

/** Holds back uploads until `open` is called. */
function holdUploads() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  servers.proxy.rule = (request, pass) => (isSiteWrite(request) ? opened.then(pass) : pass());
  return { open, reached: () => vi.waitUntil(() => servers.proxy.requests.some(isSiteWrite), PATIENTLY) };
}

test('a second deploy waits while the first renews its lease, then plans again, guards included', async () => {
  const first = await servers.site({ 'index.html': 'one', ...numbered(10, (n) => `${n}.html`) });
  const second = await servers.site({ 'index.html': 'two' }, {}, first.bucket);
  const uploads = holdUploads();
  const firstRun = first.deploy();
  await uploads.reached();
  const secondRun = second.deploy();
  const lease = await first.text(LEASE);
  await vi.waitUntil(async () => second.messages.length > 0 && (await first.text(LEASE)) !== lease, {
    ...PATIENTLY,
    interval: 300,
  });
  uploads.open();
  expect((await firstRun).uploaded).toBe(11);
  expect(await secondRun).toMatchObject({ outcome: 'refused', plan: { guards: [{ guard: 'wipe' }] } });
  expect(second.messages).toEqual([expect.stringContaining('Waiting'), expect.stringContaining('Planning again')]);
  await first.expectMirrored();
  expect(await first.bucket.keys()).not.toContain(LEASE);
});

test('a lease that is old by the store’s clock is taken over without a wait', async () => {
  const site = await servers.site({ 'index.html': 'home' });
  await site.bucket.write(LEASE, '{"version":1,"holder":"dead"}');
  servers.proxy.rule = async (_request, pass) => {
    const reply = await pass();
    return { ...reply, headers: { ...reply.headers, date: new Date(Date.now() + 30_000).toUTCString() } };
  };
  await site.deploy();
  expect(servers.proxy.requests.filter((request) => keyOf(request) === LEASE)[1].method).toBe('PUT');
  expect(site.messages).toEqual([]);
  await site.expectMirrored();
});

test('a deploy that loses its lease stops, and leaves the lease and the state to the new holder', async () => {
  const site = await servers.site({ 'index.html': 'home', 'a.css': '' });
  const uploads = holdUploads();
  const run = site.deploy();
  await uploads.reached();
  await site.bucket.write(LEASE, 'usurper');
  servers.proxy.requests = [];
  await expect(run).rejects.toThrow('was lost: another deploy took it over');
  await setTimeout(50);
  expect(new Set(servers.proxy.requests.map(keyOf))).toEqual(new Set([LEASE]));
  expect(await site.text(LEASE)).toBe('usurper');
});
