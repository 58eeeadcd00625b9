import { appendFileSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { checkBuildsAgree } from '../agree.js';
import { makeSite } from '../make-site.js';
import { aimAt, TO_CEPH } from './deploys.js';

/** Each run starts from a fresh checkout with one edit, and with the folder `cache` restored. The restore is not timed. */
async function jobContender(name, command, cache, { dir, source, ceph, run }) {
  const [checkout, saved] = ['checkout', 'saved'].map((folder) => join(dir, name.replace(/\W+/g, '-'), folder));
  const bucket = await ceph.createBucket();
  const job = { command, cwd: checkout, env: ceph.env };
  const checkOut = () => {
    rmSync(checkout, { recursive: true, force: true });
    cpSync(source, checkout, { recursive: true });
    aimAt(checkout, bucket);
  };
  checkOut();
  await run(job);
  cpSync(join(checkout, cache), saved, { recursive: true });
  const prepare = (index) => {
    checkOut();
    cpSync(saved, join(checkout, cache), { recursive: true });
    appendFileSync(join(checkout, 'content/posts/post-0/index.md'), `\nEdit number ${index}.\n`);
    return job;
  };
  return { name, prepare, bucket, output: join(checkout, 'public') };
}

const wholeJob = {
  title: `One edit, 1,000 pages and 40 photos, both caches warm, ${TO_CEPH}`,
  goal: { time: 0.75 },
  async setUp({ dir, slipway, scaled, run, freshCeph }) {
    const source = await makeSite(join(dir, 'source'), { pages: scaled(1000), photos: scaled(40) });
    const shared = { dir, source, run, ceph: await freshCeph() };
    const contenders = [
      await jobContender('slipway publish', [...slipway, 'publish'], '.slipway/cache', shared),
      await jobContender('hugo && hugo deploy', ['sh', '-c', 'hugo && hugo deploy'], 'resources', shared),
    ];
    const check = async () => {
      for (const { bucket, output } of contenders) await bucket.checkHolds(output);
      return checkBuildsAgree(contenders[1].output, contenders[0].output);
    };
    return { contenders, check };
  },
};

export const jobRows = { job: wholeJob };
