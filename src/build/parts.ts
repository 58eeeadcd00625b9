import { availableParallelism } from 'node:os';
import type { Config } from '../config/index.ts';
import { RenderAhead } from '../markup/index.ts';
import { type Publisher, Resources } from '../resources/index.ts';
import { loadProject, type Project, RenderState } from '../site/index.ts';
import { openSources } from '../sources/index.ts';
import { releaseHeapGrowth } from '../system/heap-growth.ts';
import { Deferrals } from './deferrals.ts';
import { Failures } from './failures.ts';
import { linkSetupOf } from './links/index.ts';
import { buildLog } from './log.ts';
import { PublishFolder } from './output/publish-folder.ts';
import type { OutputSetup } from './output/tasks.ts';
import { Workshops } from './output/workshops.ts';
import { SiteRenderer } from './renderer.ts';
import type { BuildSettings } from './types.ts';

/** A loaded site, with all that rendering it takes. */
export interface BuildParts {
  readonly project: Project;
  readonly renderer: SiteRenderer;
  readonly folder: PublishFolder;
  readonly workshops: Workshops;
  readonly deferrals: Deferrals;
  readonly failures: Failures;
}

/** Wires the stages together for `work`, and stops their threads however it ends. */
export async function withBuildParts<Result>(
  config: Config,
  settings: BuildSettings,
  work: (parts: BuildParts) => Promise<Result>,
): Promise<Result> {
  const failures = new Failures();
  const log = buildLog(config, settings.log, failures);
  const sources = openSources(config, log);
  const deferrals = new Deferrals();
  // The folder needs the resources' minifier, so it is made after them.
  const publisher: Publisher = {
    write: (path, data) => folder.write(path, data),
    copy: (path, filename) => folder.copy(path, filename),
    settle: () => workshops.settle(),
  };
  const resources = new Resources(config, sources, publisher, log, { ...settings, gc: config.gc });
  const workshops = new Workshops(outputSetupOf(config, settings), resources.minifier, settings);
  const folder = new PublishFolder(config, { workshops, deferrals, log });
  const ahead = new RenderAhead(availableParallelism(), log);
  try {
    const rendering = new RenderState(config.defaultLanguage.defaultOutputFormat);
    const renderer = new SiteRenderer({ config, sources, log, rendering, failures, deferrals });
    const project = loadProject({ config, sources, resources, renderer, rendering, ahead, log });
    return await work({ project, renderer, folder, workshops, deferrals, failures });
  } finally {
    releaseHeapGrowth();
    await Promise.all([resources.close(), workshops.close(), ahead.stop()]);
  }
}

function outputSetupOf(config: Config, { preview, checkLinks, wantsDigests, afterWrite }: BuildSettings): OutputSetup {
  const filesMayChange = afterWrite !== undefined;
  return {
    root: config.publishDir,
    preview: preview && { ...preview, baseURL: config.defaultLanguage.baseURL },
    links: checkLinks ? linkSetupOf(config, filesMayChange) : undefined,
    wantsDigests: wantsDigests === true && !filesMayChange,
  };
}
