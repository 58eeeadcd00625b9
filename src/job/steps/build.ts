import type { BuildResult, BuildSettings } from '../../build/index.ts';
import { type Config, loadConfig } from '../../config/index.ts';
import { SlipwayError } from '../../core/errors.ts';
import { isFolder } from '../../core/paths.ts';
import type { PlanOptions } from '../../deploy/types.ts';
import { heldBackText } from '../../report/terminal.ts';
import { counted, pathFrom } from '../../report/text.ts';
import type { Finding } from '../../report/types.ts';
import type { Job } from '../job.ts';

const MOST_LINKS_LOGGED = 50;

export type BuildExtras = Omit<BuildSettings, 'log'>;

/** What to deploy: a folder and, if this job built it, the files that it wrote there. */
export type Output = Pick<PlanOptions, 'dir' | 'only'>;

export function outputOf({ publishDir, origins }: BuildResult): Output {
  return { dir: publishDir, only: [...origins.keys()] };
}

/** The build stages load only here, so that a deploy on its own starts without them. */
export function loadBuilder(): Promise<typeof import('../../build/index.ts')> {
  return import('../../build/index.ts');
}

export async function runBuild(job: Job, config: Config, extras: BuildExtras): Promise<BuildResult> {
  const { buildSite } = await loadBuilder();
  return buildSite(config, { ...extras, log: job.log });
}

/** Builds the site for production, and notes in the report what came of it. */
export async function buildStep(job: Job, config: Config, extras: BuildExtras = {}): Promise<BuildResult> {
  const result = await job.timed('build', () => runBuild(job, config, extras));
  const { pages, files, publishDir, resources } = result;
  const { imagesProcessed, imagesCached, imagesDownloaded } = resources;
  const heldBack = result.heldBack.map(({ file, reason }) => ({ file: pathFrom(job.root, file), reason }));
  job.report.build = { pages, files, heldBack, imagesProcessed, imagesCached, imagesDownloaded };
  if (heldBack.length > 0) job.log.info(heldBackText(heldBack));
  job.report.publishDir = publishDir;
  job.report.cacheHit ||= resources.cacheHits > 0;
  return result;
}

/** Findings go to their own part of the report, and to the log, where they become annotations. */
export function reportLinks(job: Job, findings: readonly Finding[], mostLogged = MOST_LINKS_LOGGED): void {
  const { log } = job.front;
  job.report.brokenLinks = findings.map((finding) => job.finding(finding));
  for (const { message, location } of findings.slice(0, mostLogged)) log?.warn(message, location);
  if (findings.length > mostLogged) {
    log?.warn(`The JSON report lists ${counted(findings.length - mostLogged, 'more broken link')}.`);
  }
  if (job.options.checkLinks === 'fail') requireNone(findings);
}

function requireNone(findings: readonly Finding[]): void {
  if (findings.length > 0) throw new SlipwayError(`found ${counted(findings.length, 'broken link')}`);
}

/** Checks a folder that another tool built. If it is missing, the deploy will say so. */
export async function checkFolder(job: Job, dir: string): Promise<Output> {
  if (job.options.checkLinks === 'off' || !isFolder(dir)) return { dir };
  const { checkFolderLinks } = await import('../../build/links/index.ts');
  const findings = await job.timed('links', async () => checkFolderLinks(dir, job.report.siteURL ?? '/'));
  reportLinks(job, findings);
  return { dir };
}

export async function buildOnly(job: Job): Promise<BuildResult> {
  return buildStep(job, loadConfig(job.options, job.log));
}

export async function buildAndCheck(job: Job): Promise<void> {
  const { brokenLinks } = await buildStep(job, loadConfig(job.options, job.log), { checkLinks: true });
  reportLinks(job, brokenLinks, brokenLinks.length);
  requireNone(brokenLinks);
  job.note('No broken links.');
}
