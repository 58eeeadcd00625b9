// Real sites, given as folders. Each is built where it lies, into folders of the benchmark's own.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { checkBuildsAgree } from '../agree.js';
import { alsoAsInCi, median } from '../measure.js';

const CLOCK = '2026-10-01T12:00:00Z';
/** Someone else's templates get no network. */
const OFFLINE = ['unshare', '--map-root-user', '--net'];
const SMALL_SECONDS = 2;
const GOALS = { small: 1.5, larger: 0.45 };
/** Themes shuffle lists, and print the builder's name. */
const AGREEING_SHARE = 0.9;

/** Downloading modules is not building. */
function emptyCache(cache) {
  const names = existsSync(cache) ? readdirSync(cache) : [];
  for (const name of names.filter((each) => !each.startsWith('modules')))
    rmSync(join(cache, name), { recursive: true });
}

function siteRow(given) {
  const [folder, ...flags] = given.split(' ').filter(Boolean);
  return {
    title: given,
    isRealSite: true,
    async setUp({ dir, slipway, run }) {
      if (spawnSync(OFFLINE[0], [...OFFLINE.slice(1), 'true']).status !== 0) throw new Error('unshare is not allowed');
      const [version] = /\d+\.\d+\.\d+/.exec(execFileSync('hugo', ['version'], { encoding: 'utf8' }));
      const programs = { slipway: [...slipway, 'build', '--hugoVersion', version], hugo: ['hugo', '--noBuildLock'] };
      const passed = Object.entries(process.env).filter(([name]) => /^(HUGO_|GO)/.test(name));
      const build = (tool, isCold) => () => {
        const [output, cache] = ['public', 'cache'].map((name) => join(dir, tool, name));
        rmSync(output, { recursive: true, force: true });
        if (isCold) emptyCache(cache);
        return {
          command: [...OFFLINE, ...programs[tool], ...flags, '--clock', CLOCK, '--cacheDir', cache, '-d', output],
          cwd: resolve(folder),
          env: {
            ...Object.fromEntries(passed),
            PATH: `${process.env.PATH}:${resolve(folder, 'node_modules/.bin')}`,
            HUGO_RESOURCEDIR: join(cache, 'resources'),
          },
        };
      };
      for (const tool of Object.keys(programs)) await run(build(tool, true)());
      return {
        contenders: [
          ...alsoAsInCi({ name: 'slipway', prepare: build('slipway', true) }),
          { name: 'hugo', prepare: build('hugo', true) },
          { name: 'slipway, warm', prepare: build('slipway', false), aside: true },
          { name: 'hugo, warm', prepare: build('hugo', false), aside: true },
        ],
        check: () => checkBuildsAgree(join(dir, 'hugo/public'), join(dir, 'slipway/public'), AGREEING_SHARE),
      };
    },
  };
}

/** A row for each `DIR [FLAG ...]`. */
export function siteRows(sites) {
  return Object.fromEntries(sites.map((given, index) => [`site-${index + 1}`, siteRow(given)]));
}

/** The medians of the sites' ratios, apart for those that Hugo builds quickly. */
export function summariseSites(rows) {
  const times = rows.map(({ results }) => results.map(({ seconds }) => seconds));
  const lines = Object.entries(GOALS).flatMap(([size, goal]) => {
    const sites = times.filter(([, , hugo]) => hugo < SMALL_SECONDS === (size === 'small'));
    const ratios = sites.map(([cold, inCi, hugo, warm, hugoWarm]) => [cold / hugo, inCi / hugo, warm / hugoWarm]);
    if (sites.length === 0) return [];
    const medians = [0, 1, 2].map((column) => median(ratios.map((each) => each[column])).toFixed(2));
    return `| ${[size, sites.length, ...medians, goal].join(' | ')} |`;
  });
  const head = [
    '| Real sites | Count | Cold | Cold, no bytecode kept | Warm | Goal, cold |',
    '|---|--:|--:|--:|--:|--:|',
  ];
  return [
    `## The median ratio to Hugo. It builds a small site in under ${SMALL_SECONDS} s.`,
    '',
    ...head,
    ...lines,
    '',
  ].join('\n');
}
