import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { checkBuildsAgree, filesIn } from '../agree.js';
import { makeSite } from '../make-site.js';

const CLOCK = '2026-01-01T00:00:00Z';

/** A build with no output and no cache from the run before. */
function coldBuild(name, program, site, extra = {}) {
  const prepare = () => {
    for (const folder of ['public', 'resources/_gen', '.slipway', '.cache']) {
      rmSync(join(site, folder), { recursive: true, force: true });
    }
    return { command: [...program, '--clock', CLOCK, '--cacheDir', join(site, '.cache')], cwd: site };
  };
  return { name, prepare, ...extra };
}

function againstHugo(title, goal, { pages, photos = 0, code = 0, layouts = 'go' }) {
  return {
    title,
    goal,
    async setUp({ dir, slipway, scaled }) {
      const content = { pages: scaled(pages), photos: photos && scaled(photos), code };
      const ours = await makeSite(join(dir, 'slipway'), { ...content, layouts: [layouts] });
      const theirs = await makeSite(join(dir, 'hugo'), content);
      return {
        contenders: [coldBuild('slipway', [...slipway, 'build'], ours), coldBuild('hugo', ['hugo'], theirs)],
        check: () => checkBuildsAgree(join(theirs, 'public'), join(ours, 'public')),
      };
    },
  };
}

const docs = {
  title: 'Hugo’s docs site, cold',
  goal: { time: 0.5 },
  needs: 'docs-site',
  setUp({ dir, slipway, options }) {
    const [ours, theirs] = [join(dir, 'slipway'), join(dir, 'hugo')];
    for (const copy of [ours, theirs]) cpSync(options['docs-site'], copy, { recursive: true });
    const [version] = /\d+\.\d+\.\d+/.exec(execFileSync('hugo', ['version'], { encoding: 'utf8' }));
    // Someone else's templates get no network.
    const offline = ['unshare', '--map-root-user', '--net'];
    if (spawnSync(offline[0], [...offline.slice(1), 'true']).status !== 0) throw new Error('unshare is not allowed');
    return {
      contenders: [
        coldBuild('slipway', [...offline, ...slipway, 'build', '--hugoVersion', version], ours),
        coldBuild('hugo', [...offline, 'hugo'], theirs),
      ],
      check: () => checkBuildsAgree(join(theirs, 'public'), join(ours, 'public'), 0.98),
    };
  },
};

const growth = {
  title: '100,000 pages over 10,000',
  goal: { time: 12 },
  async setUp({ dir, slipway, scaled }) {
    const sizes = [scaled(100_000), scaled(10_000)];
    const sites = await Promise.all(sizes.map((pages) => makeSite(join(dir, String(pages)), { pages })));
    return {
      contenders: sites.map((site, index) => coldBuild(`${sizes[index]} pages`, [...slipway, 'build'], site)),
      check: () => sites.map((site, index) => checkCount(site, /^posts\/post-\d+\/index/, sizes[index])).join('; '),
    };
  },
};

const queries = {
  title: 'Menus, where, GetPage, Related and previous/next on every page: 8,000 pages over 2,000',
  async setUp({ dir, slipway, scaled }) {
    const contenders = [];
    const sizes = [scaled(8000), scaled(2000)];
    for (const [tool, program] of Object.entries({ slipway: [...slipway, 'build'], hugo: ['hugo'] })) {
      for (const pages of sizes) {
        const site = await makeSite(join(dir, `${tool}-${pages}`), { pages, layouts: ['go', 'queries'] });
        contenders.push(coldBuild(`${tool}, ${pages} pages`, program, site, { aside: tool === 'hugo' }));
      }
    }
    const outputOf = (tool) => join(dir, `${tool}-${sizes[0]}`, 'public');
    return { contenders, check: () => checkBuildsAgree(outputOf('hugo'), outputOf('slipway')) };
  },
};

const photoMemory = {
  title: 'Memory for 200 photos',
  goal: { megabytes: 700 },
  async setUp({ dir, slipway, scaled }) {
    const site = await makeSite(dir, { pages: scaled(200), photos: scaled(200) });
    return {
      contenders: [coldBuild('slipway', [...slipway, 'build'], site)],
      check: () => checkCount(site, /_hu_/, scaled(200) * 3),
    };
  },
};

function checkCount(site, pattern, expected) {
  const { length } = filesIn(join(site, 'public')).filter((path) => pattern.test(path));
  if (length !== expected) throw new Error(`${length} files match ${pattern}, not ${expected}`);
  return `all ${length} made`;
}

export const buildRows = {
  'pages-go': againstHugo('10,000 pages, Go templates, cold', { time: 0.8, memory: 1 }, { pages: 10_000 }),
  'pages-nunjucks': againstHugo(
    '10,000 pages, Nunjucks, cold',
    { time: 0.8, memory: 1 },
    { pages: 10_000, layouts: 'nunjucks' },
  ),
  code: againstHugo('2,000 pages with code, cold', { time: 0.5 }, { pages: 2000, code: 1 }),
  photos: againstHugo('20 pages with 20 photos, cold', { time: 0.2 }, { pages: 20, photos: 20 }),
  docs,
  small: againstHugo('20 pages, cold', undefined, { pages: 20 }),
  growth,
  queries,
  'photo-memory': photoMemory,
};
