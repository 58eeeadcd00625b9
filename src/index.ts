import type { BuildResult as SiteBuild } from './build/types.ts';
import type { DeployResult, Erasure, History, Plan } from './deploy/types.ts';
import { Job } from './job/job.ts';
import { readArguments } from './job/options.ts';
import type { Report } from './report/types.ts';
import type { Options, SettingName } from './settings/index.ts';
import type { Logger } from './system/log.ts';

export type { DeployResult, Erasure, History, Plan } from './deploy/types.ts';
export type { Report } from './report/types.ts';
export { ExitCode, type Location, SlipwayError } from './system/errors.ts';
export type { Logger } from './system/log.ts';

/** A value, or any text that its flag takes. A choice is one of its words. */
type Given<Value> = Value extends string | undefined ? Value : Value | string;
type GivenOptions = { [Name in Exclude<SettingName, 'maxDeletes'>]?: Given<Options[Name]> };

/** The command's flags, by their camelCase names. `SLIPWAY_*` variables are not read. */
export interface SlipwayOptions extends GivenOptions {
  /** Another name for `destination`. */
  dir?: string | undefined;
  /** A count, a percentage such as `10%`, or -1 for no limit. */
  maxDeletes?: number | string | undefined;
  /** Nothing is printed without one. */
  log?: Logger | undefined;
  /** Stops a deploy cleanly. */
  signal?: AbortSignal | undefined;
}

export type BuildResult = Omit<SiteBuild, 'origins' | 'brokenLinks' | 'aliasRoots' | 'digests'>;

function jobFor({ log, signal, ...given }: SlipwayOptions): Job {
  const { options, mistake } = readArguments(given);
  if (mistake) throw mistake;
  return new Job(options, { log, signal });
}

/** Builds the site into its publish folder. */
export async function build(options: SlipwayOptions = {}): Promise<BuildResult> {
  const { buildOnly } = await import('./job/steps/build-only.ts');
  const { origins, brokenLinks, aliasRoots, digests, ...result } = await jobFor(options).run(buildOnly);
  return result;
}

/** What deploying the publish folder would change. Nothing is written. */
export async function plan(options: SlipwayOptions = {}): Promise<Plan> {
  return jobFor(options).run((await import('./job/steps/deploy.ts')).planOnly);
}

/** Deploys the publish folder. A guard's refusal is not thrown: it is the `outcome`. */
export async function deploy(options: SlipwayOptions = {}): Promise<DeployResult> {
  return jobFor(options).run((await import('./job/steps/deploy.ts')).deployOnly);
}

/** The bucket's releases. Nothing is written. */
export async function history(options: SlipwayOptions = {}): Promise<History> {
  return jobFor(options).run((await import('./job/steps/releases.ts')).historyOnly);
}

/** Deploys the release that the option `rollback` names, or the one before the live one. */
export async function rollback(options: SlipwayOptions = {}): Promise<DeployResult> {
  const { rollbackOnly } = await import('./job/steps/releases.ts');
  return jobFor(options).run(async (job) => rollbackOnly(job, []));
}

/** Takes files out of every release. Each is named by its key, its path or a glob. */
export async function erase(paths: readonly string[], options: SlipwayOptions = {}): Promise<Erasure> {
  const { eraseOnly } = await import('./job/steps/releases.ts');
  return jobFor(options).run((job) => eraseOnly(job, paths));
}

/** The whole job, as the Action runs it. A guard's refusal is not thrown: it is the `status`. */
export async function publish(options: SlipwayOptions = {}): Promise<Report> {
  const job = jobFor(options);
  await job.run((await import('./publish.ts')).runPublish);
  return job.report;
}
