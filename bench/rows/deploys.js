import { randomBytes } from 'node:crypto';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkSameNames, filesIn } from '../agree.js';
import { ADDED_LATENCY_MS } from '../ceph.js';
import { makeSite, writeFile } from '../make-site.js';
import { alsoAsInCi } from '../measure.js';

export const TO_CEPH = `to Ceph with ${ADDED_LATENCY_MS} ms added to each request`;
/** As many requests as Slipway sends at once. */
const AT_ONCE = 128;
/** These read no file, and after a fresh build would send every one again. So they are shown, but are no rivals there. */
const BY_FILE_TIMES = ['s5cmd', 'aws s3 sync'];

/** Hugo and Slipway both read the bucket, and the matchers, from the site's config. */
export function aimAt(site, bucket) {
  const file = join(site, 'hugo.toml');
  const [config] = readFileSync(file, 'utf8').split('[[deployment.targets]]');
  writeFileSync(file, `${config}[[deployment.targets]]\nname = "bench"\nurl = "${bucket.url}"\n`);
}

/** No tool is left at a low number of requests. s5cmd's default is 256. */
function deployCommands(slipway, { endpoint }) {
  const remote = `:s3,provider=Ceph,env_auth,endpoint='${endpoint}':`;
  const sync = ({ name }) => ['sync', '--delete', 'public/', `s3://${name}/`];
  // Without the first two flags rclone lists each folder and asks after each file, which is far slower.
  const rclone = ['rclone', 'sync', '--checksum', '--fast-list', '--transfers=64'];
  return {
    slipway: () => [...slipway, 'deploy'],
    rclone: ({ name }) => [...rclone, 'public', remote + name],
    s5cmd: (bucket) => ['s5cmd', '--endpoint-url', endpoint, ...sync(bucket)],
    'hugo deploy': () => ['hugo', 'deploy', '--workers', String(AT_ONCE)],
    'aws s3 sync': (bucket) => ['aws', '--endpoint-url', endpoint, 's3', ...sync(bucket)],
  };
}

function deployRow(title, goal, isFirst) {
  return {
    title,
    goal,
    async setUp({ dir, slipway, scaled, run, freshCeph }) {
      const ceph = await freshCeph();
      const site = await makeSite(join(dir, 'site'), { pages: scaled(1000) });
      await run({ command: ['hugo'], cwd: site });
      const awsConfig = join(dir, 'aws-config');
      writeFileSync(awsConfig, `[default]\ns3 =\n  max_concurrent_requests = ${AT_ONCE}\n`);
      const buckets = new Map();
      const [own, ...peers] = Object.entries(deployCommands(slipway, ceph)).map(([name, commandFor]) => ({
        name,
        aside: !isFirst && BY_FILE_TIMES.includes(name),
        async prepare() {
          const isEmpty = isFirst || !buckets.has(name);
          if (isEmpty) buckets.set(name, await ceph.createBucket());
          aimAt(site, buckets.get(name));
          const env = { ...ceph.env, ...(name === 'aws s3 sync' && { AWS_CONFIG_FILE: awsConfig }) };
          const deploy = { command: commandFor(buckets.get(name)), cwd: site, env };
          if (isEmpty && !isFirst) await run(deploy);
          return deploy;
        },
      }));
      const check = async () => {
        let files = 0;
        for (const bucket of buckets.values()) files = await bucket.checkHolds(join(site, 'public'));
        return `each bucket holds the same ${files} files`;
      };
      return { contenders: [...alsoAsInCi(own), ...peers], check };
    },
  };
}

const planGrowth = {
  title: 'Planning 100,000 objects over 10,000, against a file:// bucket',
  goal: { time: 10 },
  async setUp({ dir, slipway, scaled, run }) {
    const contenders = [];
    for (const count of [scaled(100_000), scaled(10_000)]) {
      const [site, bucket] = ['site', 'bucket'].map((folder) => join(dir, `${folder}-${count}`));
      for (let n = 0; n < count; n++) writeFile(join(site, `public/${n % 100}/${n}.html`), `<p>${n}`);
      const command = [...slipway, 'deploy', '--bucket', pathToFileURL(bucket).href];
      await run({ command, cwd: site });
      const prepare = () => ({ command: [...command, '--dryRun'], cwd: site });
      contenders.push({ name: `${count} objects`, prepare, site, bucket });
    }
    const check = () => {
      for (const { site, bucket } of contenders) {
        checkSameNames(
          filesIn(join(site, 'public')),
          filesIn(bucket).filter((path) => !path.startsWith('.')),
          bucket,
        );
      }
      return 'each bucket holds its folder’s files';
    };
    return { contenders, check };
  },
};

const largeFile = {
  title: `Memory for a file of 1 GiB, ${TO_CEPH}`,
  goal: { megabytes: 300 },
  async setUp({ dir, slipway, scaled, freshCeph }) {
    const file = join(dir, 'public/film.mp4');
    writeFile(file, '');
    for (let mebibytes = 0; mebibytes < scaled(1024); mebibytes++) appendFileSync(file, randomBytes(2 ** 20));
    // Ceph keeps its objects in memory, so each run gets an empty one.
    let bucket;
    const prepare = async () => {
      const ceph = await freshCeph();
      bucket = await ceph.createBucket();
      return { command: [...slipway, 'deploy', '--bucket', bucket.url], cwd: dir, env: ceph.env };
    };
    const check = async () => `the bucket holds the ${await bucket.checkHolds(join(dir, 'public'))} file`;
    return { contenders: [{ name: 'slipway', prepare }], check };
  },
};

export const deployRows = {
  'first-deploy': deployRow(`First deploy of 1,000 pages, ${TO_CEPH}`, { time: 1 }, true),
  'no-change': deployRow('The same deploy with nothing changed', { time: 1 }, false),
  'plan-growth': planGrowth,
  'large-file': largeFile,
};
