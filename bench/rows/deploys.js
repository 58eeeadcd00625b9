import { randomBytes } from 'node:crypto';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkSameNames, filesIn } from '../agree.js';
import { ADDED_LATENCY_MS } from '../ceph.js';
import { makeSite, writeFile } from '../make-site.js';

export const TO_CEPH = `to Ceph with ${ADDED_LATENCY_MS} ms added to each request`;

/** Hugo and Slipway both read the bucket, and the matchers, from the site's config. */
export function aimAt(site, bucket) {
  const file = join(site, 'hugo.toml');
  const [config] = readFileSync(file, 'utf8').split('[[deployment.targets]]');
  writeFileSync(file, `${config}[[deployment.targets]]\nname = "bench"\nurl = "${bucket.url}"\n`);
}

function deployCommands(slipway, { endpoint }) {
  const remote = `:s3,provider=Ceph,env_auth,endpoint='${endpoint}':`;
  return {
    slipway: () => [...slipway, 'deploy'],
    'hugo deploy': () => ['hugo', 'deploy'],
    'aws s3 sync': ({ name }) => [
      'aws',
      's3',
      'sync',
      'public',
      `s3://${name}`,
      '--delete',
      '--endpoint-url',
      endpoint,
    ],
    // Without these two flags rclone lists each folder and asks after each file, which is far slower.
    rclone: ({ name }) => ['rclone', 'sync', '--checksum', '--fast-list', 'public', remote + name],
  };
}

function deployRow(title, goal, isFirst) {
  return {
    title,
    goal,
    async setUp({ dir, slipway, scaled, run, freshCeph }) {
      const ceph = await freshCeph();
      const site = await makeSite(dir, { pages: scaled(1000) });
      await run({ command: ['hugo'], cwd: site });
      const buckets = new Map();
      const contenders = Object.entries(deployCommands(slipway, ceph)).map(([name, commandFor]) => ({
        name,
        async prepare() {
          const isEmpty = isFirst || !buckets.has(name);
          if (isEmpty) buckets.set(name, await ceph.createBucket());
          aimAt(site, buckets.get(name));
          const deploy = { command: commandFor(buckets.get(name)), cwd: site, env: ceph.env };
          if (isEmpty && !isFirst) await run(deploy);
          return deploy;
        },
      }));
      const check = async () => {
        let files = 0;
        for (const bucket of buckets.values()) files = await bucket.checkHolds(join(site, 'public'));
        return `each bucket holds the same ${files} files`;
      };
      return { contenders, check };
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

/** A copy of the bundle in which a shortcut's pattern matches nothing, so that the work is left to the SDK. */
function withoutShortcut([node, cli], pattern, copy) {
  cpSync(dirname(cli), copy, { recursive: true });
  writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
  const scripts = filesIn(copy).filter((path) => path.endsWith('.js'));
  const holders = scripts
    .map((path) => join(copy, path))
    .filter((file) => readFileSync(file, 'utf8').includes(pattern));
  if (holders.length !== 1) throw new Error(`${holders.length} files of the bundle hold ${pattern}`);
  writeFileSync(holders[0], readFileSync(holders[0], 'utf8').replace(pattern, `/(?!)${pattern.slice(1)}`));
  return [node, join(copy, 'cli.js')];
}

/** Each shortcut round the AWS SDK has to go on earning its place. */
function shortcutRow(title, pattern, files, isFirst) {
  return {
    title: `${title}, ${TO_CEPH}`,
    goal: { time: 1 },
    async setUp({ dir, slipway, scaled, run, freshCeph }) {
      const ceph = await freshCeph();
      for (let n = 0; n < scaled(files); n++)
        writeFile(join(dir, `public/posts/${n}/index.html`), `<p>${n}`.repeat(500));
      let bucket = await ceph.createBucket();
      const deployBy = (command) => ({
        command: [...command, 'deploy', '--bucket', bucket.url],
        cwd: dir,
        env: ceph.env,
      });
      if (!isFirst) await run(deployBy(slipway));
      const commands = { slipway, 'by the SDK alone': withoutShortcut(slipway, pattern, join(dir, 'bundle')) };
      const contenders = Object.entries(commands).map(([name, command]) => ({
        name,
        async prepare() {
          if (isFirst) bucket = await ceph.createBucket();
          return deployBy(command);
        },
      }));
      return {
        contenders,
        check: async () => `the bucket holds the ${await bucket.checkHolds(join(dir, 'public'))} files`,
      };
    },
  };
}

export const deployRows = {
  'first-deploy': deployRow(`First deploy of 1,000 pages, ${TO_CEPH}`, { time: 0.7 }, true),
  'no-change': deployRow('The same deploy with nothing changed', { time: 1 }, false),
  'plan-growth': planGrowth,
  'large-file': largeFile,
  's3-route': shortcutRow('Uploading 1,000 small files', '/^AWS4-HMAC-SHA256 Credential=', 1000, true),
  's3-listing': shortcutRow('Finding no change in 5,000 files', '/<Contents>', 5000, false),
};
