import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { startCeph } from './ceph.js';
import { measure, race, watchStolenShare } from './measure.js';
import { describeMachine, formatRow, judge } from './report.js';
import { buildRows } from './rows/builds.js';
import { commentRows } from './rows/comments.js';
import { deployRows } from './rows/deploys.js';
import { jobRows } from './rows/jobs.js';
import { releaseRows } from './rows/releases.js';
import { siteRows, summariseSites } from './rows/sites.js';

const ROWS = { ...buildRows, ...deployRows, ...jobRows, ...commentRows, ...releaseRows };
const USAGE = `Runs Slipway and its peers side by side, and prints ratios of medians.
It needs Linux with GNU time, hugo, rclone, s5cmd and aws; the deploy rows start Ceph with scripts/ceph-s3.

npm run bench -- [ROW ...] [options]

  --runs N          runs of each contender (3)
  --scale SHARE     shrink every size, to try a row out; goals hold only at 1
  --site 'DIR ...'  a real site, with any flags for both builders; give it once for each. It is built offline where
                    it lies, so hugo_stats.json may be written there. HUGO_* and GO* variables are passed on.
  --cli FILE        the bundle to measure (dist/cli.js)
  --ceph-port PORT  (7480)
  --json FILE       also write the figures there

Rows, all by default unless sites are given:
${Object.entries(ROWS)
  .map(([name, { title }]) => `  ${name.padEnd(18)}${title}`)
  .join('\n')}`;

function readArguments() {
  const text = (value) => ({ type: 'string', default: value });
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: text('3'),
      scale: text('1'),
      cli: text(fileURLToPath(new URL('../dist/cli.js', import.meta.url))),
      'ceph-port': text('7480'),
      site: { type: 'string', multiple: true, default: [] },
      json: { type: 'string' },
      help: { type: 'boolean' },
    },
  });
  const isValid = positionals.every((name) => name in ROWS) && Number(options.runs) >= 1 && Number(options.scale) > 0;
  const chosen = { ...Object.fromEntries(positionals.map((name) => [name, ROWS[name]])), ...siteRows(options.site) };
  return { options, isValid, rows: Object.keys(chosen).length > 0 ? chosen : ROWS };
}

async function runRow(name, { title, goal, setUp }, options) {
  const workDir = mkdtempSync(join(tmpdir(), 'slipway-bench-'));
  let ceph;
  const cleanUp = () => {
    ceph?.stop();
    rmSync(workDir, { recursive: true, force: true });
  };
  process.once('exit', cleanUp);
  try {
    const dir = join(workDir, 'row');
    mkdirSync(dir);
    const { contenders, check } = await setUp({
      dir,
      options,
      slipway: [process.execPath, resolve(options.cli)],
      scaled: (size) => Math.ceil(size * Number(options.scale)),
      run: (job) => measure(job, workDir),
      async freshCeph() {
        ceph?.stop();
        ceph = await startCeph(workDir, options['ceph-port']);
        return ceph;
      },
    });
    const stolenShare = watchStolenShare();
    const results = await race(contenders, Number(options.runs), workDir);
    const stolen = stolenShare();
    const verdicts = Number(options.scale) === 1 ? judge(results, goal) : [`Sizes were scaled by ${options.scale}`];
    return { name, title, results, stolen, verdicts, agreement: await agreementOf(check) };
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }
}

/** Times are still worth printing when outputs differ, but the run fails. */
async function agreementOf(check) {
  try {
    return await check();
  } catch (error) {
    process.exitCode = 1;
    return `DISAGREES: ${error.message}`;
  }
}

const { options, rows, isValid } = readArguments();
if (options.help || !isValid) {
  console.log(USAGE);
  process.exit(isValid ? 0 : 2);
}
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const report = { version: 1, machine: describeMachine(), runs: Number(options.runs), rows: [] };
console.log(`${report.machine}. Runs of each: ${report.runs}.\n`);
for (const [name, row] of Object.entries(rows)) {
  try {
    report.rows.push(await runRow(name, row, options));
    console.log(formatRow(report.rows.at(-1)));
  } catch (error) {
    console.log(`## ${name}: FAILED\n\n${error.message}\n`);
    process.exitCode = 1;
  }
  if (options.json) writeFileSync(options.json, `${JSON.stringify(report, null, 2)}\n`);
}
const sites = report.rows.filter(({ name }) => rows[name].isRealSite);
if (sites.length > 0) console.log(summariseSites(sites));
