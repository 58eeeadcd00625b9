import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type BuildOptions, type Config, loadConfig, loadDeployConfig } from '../config/index.ts';
import { checkDeployOptions } from '../deploy/index.ts';
import { bucketIdentity, bucketName } from './bucket-names.ts';
import { type DeploySettings, type Destination, productionOf } from './destination.ts';
import type { Job } from './job.ts';

/** A site as a job sees it: what to build, which folder that gives, and where the folder goes. */
export interface Site {
  /** Undefined when another tool built the folder. */
  readonly config: Config | undefined;
  readonly settings: DeploySettings;
  readonly rootDir: string;
  readonly dir: string;
  readonly production: Destination | undefined;
}

/** Reads and checks a site that is yet to be built, so that a mistake in its deployment shows at once. */
export function openSource(job: Job, overrides: BuildOptions): Site {
  const config = loadConfig({ ...job.options, ...overrides }, job.log);
  const { deployment, locate, rootDir, publishDir, defaultLanguage } = config;
  const settings = { deployment, locate, mediaTypes: defaultLanguage.mediaTypes };
  return described(job, { config, settings, rootDir, dir: publishDir }, defaultLanguage.baseURL);
}

/** Reads only what a deploy needs. That takes no theme, and no config file. */
export function openBuilt(job: Job): Site {
  const settings = loadDeployConfig(job.options, job.log);
  const { rootDir, publishDir, baseURL } = settings;
  // `--source site --dir site/out` can mean only one thing when there is no site/site/out.
  const { destination } = job.options;
  const dir = destination && !existsSync(publishDir) && existsSync(destination) ? resolve(destination) : publishDir;
  return described(job, { config: undefined, settings, rootDir, dir }, baseURL);
}

function described(job: Job, site: Omit<Site, 'production'>, baseURL: string): Site {
  const production = productionOf(job, site.settings);
  if (production) checkDeployOptions(production);
  const { name, url } = production?.target ?? {};
  job.targetIdentity = JSON.stringify([name, url && bucketIdentity(url)]);
  job.report.target = (!job.options.bucket && name) || (url && bucketName(url));
  job.report.siteURL = /^https?:/.test(baseURL) && URL.canParse(baseURL) ? baseURL.replace(/\/?$/, '/') : undefined;
  job.report.publishDir = site.dir;
  return { ...site, production };
}
