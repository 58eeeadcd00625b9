import { type Config, includesSite } from '../../config/index.ts';
import { holdHeapGrowth } from '../../system/heap-growth.ts';
import { modelTypes } from '../members/index.ts';
import { inKeyOrder } from '../model/content-path.ts';
import type { Page } from '../model/page.ts';
import { Project, type ProjectInputs } from '../model/project.ts';
import type { Site } from '../model/site.ts';
import { listPageAbove } from '../model/tree.ts';
import { fileHomeOf, pathRulesOf, treeRulesOf } from '../trees/index.ts';
import { runAdapters } from './adapters.ts';
import { aggregateDates, settleMainSections } from './aggregates.ts';
import { attachBundledPages, attachFiles, copyLooseFiles } from './attach.ts';
import { Holder } from './hold-back.ts';
import { Planter } from './planter.ts';
import { scanContent } from './scan.ts';
import { checkLoadedSite } from './slips/index.ts';
import { addStandalonePages } from './standalone.ts';
import { assignTerms } from './terms.ts';

/** Reads the content folder into one site for each language, version and role. */
export function loadProject(inputs: ProjectInputs): Project {
  const { config } = inputs;
  const project = new Project(inputs, {
    types: modelTypes,
    rules: treeRulesOf(config),
    pathRules: pathRulesOf(config),
    fileHome: fileHomeOf(config),
  });
  const content = scanContent(project);
  runAdapters(project, content);
  holdHeapGrowth(content.seeds.length);
  const planter = new Planter(project, config);
  const holder = new Holder(config.clock, project.heldBack);
  planter.plantAll(content.seeds);
  for (const site of project.sites) planter.completeTree(site);
  // Before drafts are taken out, so that their files do not fall to the section above.
  attachFiles(project, content.files);
  copyLooseFiles(project, content.looseFiles);
  for (const site of project.sites) assemble(site, config, planter, holder);
  attachBundledPages(project, planter, holder);
  lendPages(project, planter);
  warnOfLeafHome(project);
  project.isLoaded = true;
  checkLoadedSite(project);
  return project;
}

function assemble(site: Site, config: Config, planter: Planter, holder: Holder): void {
  holder.pruneTree(site);
  assignTerms(site, site.rules.lists.inWalkingOrder(inKeyOrder(site.tree)), planter, holder);
  for (const page of site.tree.values()) page.parent = listPageAbove(site, page.path);
  aggregateDates(site, config.clock);
  settleMainSections(site);
  addStandalonePages(site, config, planter);
}

/** Lists a page in each site that it complements and that has no file at its path. */
function lendPages(project: Project, { complements }: Planter): void {
  for (const site of project.sites) {
    const offers = [...complements]
      .filter(([, matrix]) => includesSite(matrix, site.coordinates))
      .map(([page]) => page);
    const distance = (page: Page): number => site.closestFirst.indexOf(page.site);
    for (const page of offers.sort((a, b) => distance(a) - distance(b))) {
      if (page.site.tree.get(page.path) !== page || site.borrowedPages.has(page.path)) continue;
      if (site.tree.get(page.path)?.file === undefined) site.borrowedPages.set(page.path, page);
    }
  }
}

function warnOfLeafHome({ sites, config, log }: Project): void {
  if (config.ignoreLogs.includes('warning-home-page-is-leaf-bundle')) return;
  for (const { file } of sites.map((site) => site.home)) {
    if (file?.place.role !== 'leaf') continue;
    const problem = `${file.path} makes the home page a leaf bundle, which can have no pages or sections below it`;
    log.warn(`${problem}; name it _${file.path} instead`, { file: file.filename });
  }
}
