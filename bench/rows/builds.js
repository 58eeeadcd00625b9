import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { checkBuildsAgree, filesIn } from '../agree.js';
import { makeSite } from '../make-site.js';
import { alsoAsInCi } from '../measure.js';

const CLOCK = '2026-01-01T00:00:00Z';
const LARGE_GOAL = { time: 0.45, memory: 0.5 };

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
        contenders: [
          ...alsoAsInCi(coldBuild('slipway', [...slipway, 'build'], ours)),
          coldBuild('hugo', ['hugo'], theirs),
        ],
        check: () => checkBuildsAgree(join(theirs, 'public'), join(ours, 'public')),
      };
    },
  };
}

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
  small: againstHugo('20 pages, cold', { time: 1.75 }, { pages: 20 }),
  medium: againstHugo('1,000 pages, cold', { time: 0.8 }, { pages: 1000 }),
  'pages-go': againstHugo('10,000 pages, Go templates, cold', LARGE_GOAL, { pages: 10_000 }),
  'pages-nunjucks': againstHugo('10,000 pages, Nunjucks, cold', LARGE_GOAL, { pages: 10_000, layouts: 'nunjucks' }),
  code: againstHugo('2,000 pages with code, cold', { time: 0.35 }, { pages: 2000, code: 1 }),
  photos: againstHugo('20 pages with 20 photos, cold', { time: 0.12 }, { pages: 20, photos: 20 }),
  growth,
  queries,
  'photo-memory': photoMemory,
};
