import { relative } from 'node:path';
import { type Config, firstChoice, isOpen, joined, type Matrix, siteCount } from '../../config/index.ts';
import { compareExactly } from '../../go/compare.ts';
import { pluralize, titleCase } from '../../go/strings/index.ts';
import { Params } from '../../go/values.ts';
import { ErrorList, located, SlipwayError } from '../../system/errors.ts';
import { memoized } from '../../system/memo.ts';
import { offerContent } from '../content/ahead.ts';
import { type ContentPath, impliedPath, lastName, sectionOf } from '../model/content-path.ts';
import type { Page } from '../model/page.ts';
import type { PageKind } from '../model/page-meta.ts';
import type { Project } from '../model/project.ts';
import type { Site } from '../model/site.ts';
import { taxonomyAt, taxonomyPath, termName } from '../model/terms.ts';
import { Cascades } from './cascade.ts';
import { type ChosenSites, sitesIn } from './chosen-sites.ts';
import { checkCascadedDates } from './dates.ts';
import { createPage } from './meta.ts';
import { type Front, impliedSeed, type PageSeed } from './seed.ts';

const MAX_ERRORS = 20;

/** A seed's claim on its path. Within a mount, one that is meant for fewer sites beats one that is meant for more. */
interface Claim {
  readonly seed: PageSeed;
  readonly sites: number;
}

/** Makes pages from seeds and puts them in their sites' trees. Drafts and the like are taken out later. */
export class Planter {
  /** Pages inside leaf bundles, for each site by the bundle's path and then by their own. */
  readonly bundled = new Map<Site, Map<string, Map<string, Page>>>();
  /** The sites whose lists a page fills in for. */
  readonly complements = new Map<Page, Matrix>();
  private readonly cascades = new Cascades();
  private readonly lastClaims = new Map<Site, Claim>();

  constructor(
    private readonly project: Project,
    private readonly settings: Pick<Config, 'rootDir' | 'security'>,
  ) {}

  /** Goes on after a bad file, so that one run names them all. */
  plantAll(seeds: PageSeed[]): void {
    const errors: SlipwayError[] = [];
    this.project.ahead.expected = seeds.length;
    for (const seed of seeds.sort(byPathAndPrecedence)) {
      try {
        this.plant(seed);
      } catch (error) {
        if (errors.push(located(error, seed.file && { file: seed.file.filename })) === MAX_ERRORS) break;
      }
    }
    const [first, ...others] = errors;
    if (first !== undefined) throw others.length === 0 ? first : new ErrorList([first, ...others]);
    this.project.ahead.flush();
  }

  /** Adds the home page, top sections and taxonomies that have no file. */
  completeTree(site: Site): void {
    this.imply(site, impliedPath('/', 'branch'), 'home');
    const { taxonomies, disableKinds } = site.config;
    for (const { plural } of disableKinds.has('taxonomy') && disableKinds.has('term') ? [] : taxonomies) {
      this.imply(site, impliedPath(`/${site.rules.terms.folder(plural)}`, 'branch'), 'taxonomy');
    }
    const known = new Set(['']);
    for (const { place } of site.tree.values()) {
      const section = sectionOf(place);
      if (known.has(section) || taxonomyAt(site, place.key) !== undefined) continue;
      known.add(section);
      this.imply(site, impliedPath(`/${section}`, 'branch'), 'section');
    }
  }

  /** The page at this place, which is made if there is none. */
  imply(site: Site, place: ContentPath, kind: PageKind): Page {
    return memoized(site.tree, place.key, () => this.withoutFile(site, place, kind));
  }

  withoutFile(site: Site, place: ContentPath, kind: PageKind): Page {
    const seed = impliedSeed(place, kind);
    const front = seed.read();
    const cascaded = site.rules.loading.takesCascade(kind) ? this.cascades.valuesFor(site, seed, kind) : [];
    const page = createPage({ site, kind, seed, front, values: front.data, cascaded });
    page.meta.title ||= impliedTitle(page);
    if (kind === 'term' && site.rules.terms.haveTitleParam) page.params.set('title', page.title);
    return page;
  }

  /** Gives a term that has no title but its name the spelling that has won by now. */
  retitle(term: Page): void {
    if (term.file === undefined && !term.params.has('title')) term.meta.title = impliedTitle(term);
  }

  private plant(seed: PageSeed): void {
    const { project, cascades } = this;
    const { key } = seed.place;
    const front = seed.read();
    const { matrix, complements } = this.sitesOf(seed, front);
    cascades.add(seed, front, matrix);
    const sites = project.sitesIn(matrix);
    for (const site of sites) {
      const pages = seed.bundle === undefined ? site.tree : this.pagesIn(site, seed.bundle);
      const claim = { seed, sites: sites.length };
      if (pages.has(key) && !this.replaces(claim, site)) continue;
      const kind = kindOf(site, seed);
      const values = sites.length > 1 ? new Params(front.data) : front.data;
      const page = createPage({ site, kind, seed, front, values, cascaded: cascades.valuesFor(site, seed, kind) });
      this.checkIsAllowed(page);
      pages.set(key, page);
      offerContent(page);
      this.lastClaims.set(site, claim);
      if (!isOpen(complements)) this.complements.set(page, joined(matrix, complements));
    }
  }

  /** In each dimension, its front matter decides, then what is handed down to it, then its name and its mount. */
  private sitesOf(seed: PageSeed, front: Front): ChosenSites {
    const { project } = this;
    const [usual = project.defaultSite] = project.sitesIn(seed.matrix);
    checkCascadedDates(usual, front);
    const handedDown = project.sites.length > 1 ? this.cascades.valuesFor(usual, seed, kindOf(usual, seed)) : [];
    const choices = [
      ...[front.data, ...handedDown].map((values) => sitesIn(project, front, values.get('sites'))),
      seed,
    ];
    return {
      matrix: firstChoice(...choices.map(({ matrix }) => matrix)),
      complements: firstChoice(...choices.map(({ complements }) => complements)),
    };
  }

  /** Seeds for one path follow each other, so the rival is the site's last page. */
  private replaces({ seed, sites }: Claim, site: Site): boolean {
    const rival = this.lastClaims.get(site);
    if (rival === undefined || rival.seed.moduleRank < seed.moduleRank) return false;
    if (sites !== rival.sites) return sites < rival.sites && seed.mountRank === rival.seed.mountRank;
    const [used, ignored] = [rival.seed.file?.filename ?? '', seed.file?.filename ?? ''];
    if (used === ignored) return true;
    const [first, second] = [used, ignored].map((file) => relative(this.settings.rootDir, file));
    const message = `two files give the page "${seed.place.key}": ${first} is used, and ${second} is not`;
    this.project.log.warn(message, { file: ignored });
    return false;
  }

  private checkIsAllowed({ site, source: { markup } }: Page): void {
    const { allowContent } = this.settings.security;
    const denied = site.config.contentTypes.find(
      ({ type, subType, suffixes }) => (subType === markup || suffixes.includes(markup)) && !allowContent.allows(type),
    );
    if (denied === undefined) return;
    throw new SlipwayError(`security.allowContent does not allow content of type "${denied.type}"`, {
      hint: 'Add the type to that list, or remove the file.',
    });
  }

  private pagesIn(site: Site, bundle: string): Map<string, Page> {
    return memoized(
      memoized(this.bundled, site, () => new Map()),
      bundle,
      () => new Map(),
    );
  }
}

function kindOf(site: Site, { kind, place, bundle }: PageSeed): PageKind {
  if (kind !== undefined) return kind;
  if (bundle === undefined && place.key === '/') return 'home';
  if (place.role !== 'branch') return 'page';
  const taxonomy = taxonomyAt(site, place.key);
  if (taxonomy === undefined) return 'section';
  return taxonomyPath(taxonomy) === place.key ? 'taxonomy' : 'term';
}

/** The title of a page that has no file. */
function impliedTitle(page: Page): string {
  const { kind, site } = page;
  const { config, legacy, rules } = site;
  if (kind === 'home') return config.title;
  if (!page.isBranch) return kind === '404' ? '404 Page not found' : '';
  let name = kind === 'term' ? termName(page) : lastName(page.place.typed);
  if (kind === 'section' && config.pluralizeListTitles) name = pluralize(name, legacy.olderInflection);
  return rules.names.listTitle(kind, name, (text) =>
    config.capitalizeListTitles ? titleCase(text, config.titleCaseStyle) : text,
  );
}

/** Parents come before their children, and the winner among files for one path comes first. */
function byPathAndPrecedence(a: PageSeed, b: PageSeed): number {
  return (
    compareExactly(a.place.key, b.place.key) ||
    a.moduleRank - b.moduleRank ||
    a.mountRank - b.mountRank ||
    siteCount(a.matrix) - siteCount(b.matrix) ||
    Number(isOpen(a.place.sites)) - Number(isOpen(b.place.sites)) ||
    Number(a.place.role === 'single') - Number(b.place.role === 'single') ||
    compareExactly(b.place.extension, a.place.extension)
  );
}
