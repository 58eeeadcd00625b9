import { appendFileSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { checkBuildsAgree } from '../agree.js';
import { makeSite } from '../make-site.js';
import { alsoAsInCi } from '../measure.js';
import { aimAt, TO_CEPH } from './deploys.js';

const SITE = '1,000 pages and 40 photos';
const EDITED = 'posts/post-0/index';

/**
 * Each run starts from a fresh checkout with one edit, and with the folder `cache` restored. The restore is not timed.
 * The commands of `before` fill the cache and the buckets.
 */
async function jobContender({ name, command, cache, before = [command] }, { dir, source, ceph, run }) {
  const [checkout, saved] = ['checkout', 'saved'].map((folder) => join(dir, name.replace(/\W+/g, '-'), folder));
  const bucket = await ceph.createBucket();
  const job = { command, cwd: checkout, env: ceph.env };
  const checkOut = () => {
    rmSync(checkout, { recursive: true, force: true });
    cpSync(source, checkout, { recursive: true });
    aimAt(checkout, bucket);
  };
  checkOut();
  for (const command of before) await run({ ...job, command });
  cpSync(join(checkout, cache), saved, { recursive: true });
  const prepare = (index) => {
    checkOut();
    cpSync(saved, join(checkout, cache), { recursive: true });
    appendFileSync(join(checkout, `content/${EDITED}.md`), `\nEdit number ${index}.\n`);
    return job;
  };
  return { name, prepare, bucket, checkout, output: join(checkout, 'public') };
}

async function sharedBy({ dir, scaled, run, freshCeph }) {
  const source = await makeSite(join(dir, 'source'), { pages: scaled(1000), photos: scaled(40) });
  return { dir, source, run, ceph: await freshCeph() };
}

const wholeJob = {
  title: `One edit, ${SITE}, both caches warm, ${TO_CEPH}`,
  goal: { time: 0.75 },
  async setUp(tools) {
    const shared = await sharedBy(tools);
    const publish = { command: [...tools.slipway, 'publish'], cache: '.slipway/cache' };
    const hugo = 'hugo && hugo deploy';
    const [ours, inCi, theirs] = [
      await jobContender({ ...publish, name: 'slipway publish' }, shared),
      // It needs a bucket of its own, or it would find its edit deployed.
      await jobContender({ ...publish, name: 'the same' }, shared),
      await jobContender({ name: hugo, command: ['sh', '-c', hugo], cache: 'resources' }, shared),
    ];
    const check = async () => {
      for (const { bucket, output } of [ours, inCi, theirs]) await bucket.checkHolds(output);
      return checkBuildsAgree(theirs.output, ours.output);
    };
    return { contenders: [ours, alsoAsInCi(inCi)[1], theirs], check };
  },
};

const preview = {
  title: `A pull request's next push with a preview, over the same with none: ${SITE}, ${TO_CEPH}`,
  goal: { time: 1.75 },
  async setUp(tools) {
    const shared = await sharedBy(tools);
    const publish = [...tools.slipway, 'publish'];
    const plan = [...publish, '--pullRequest=1'];
    const { url } = await shared.ceph.createBucket();
    const command = [...plan, '--previewBucket', url, '--previewBaseURL', 'https://preview.example.org/'];
    const cache = '.slipway/cache';
    const contenders = [
      await jobContender({ name: 'with a preview', command, cache, before: [publish, command] }, shared),
      await jobContender({ name: 'without', command: plan, cache, before: [publish] }, shared),
    ];
    const check = () => {
      const reports = contenders.map(({ checkout }) =>
        JSON.parse(readFileSync(join(checkout, '.slipway/report.json'))),
      );
      const planned = reports.map(({ deploy }) => deploy.plan.uploads.map(({ key }) => key).join());
      if (planned.some((keys) => keys !== `${EDITED}.html`))
        throw new Error(`the plans upload ${planned.join(' and ')}`);
      if (reports[0].preview.files !== 1) throw new Error(`the preview took ${reports[0].preview.files} uploads`);
      return 'each plan names the edited page alone, and the preview took one upload';
    };
    return { contenders, check };
  },
};

export const jobRows = { job: wholeJob, preview };
