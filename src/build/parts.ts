import { availableParallelism } from 'node:os';
import type { Config } from '../config/index.ts';
import { RenderAhead } from '../markup/index.ts';
import { Resources } from '../resources/index.ts';
import { loadProject, type Project, RenderState } from '../site/index.ts';
import { openSources } from '../sources/index.ts';
import { Deferrals } from './deferrals.ts';
import { Failures } from './failures.ts';
import { buildLog } from './log.ts';
import { FileWriter } from './output/file-writer.ts';
import { PublishFolder } from './output/publish-folder.ts';
import { SiteRenderer } from './renderer.ts';
import { previewRewriter } from './rewrite/preview.ts';
import type { BuildSettings } from './types.ts';

/** A loaded site, with all that rendering it takes. */
export interface BuildParts {
  readonly project: Project;
  readonly renderer: SiteRenderer;
  readonly folder: PublishFolder;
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
  const writer = settings.writer ?? new FileWriter(config.publishDir);
  const preview = settings.preview && previewRewriter(config.defaultLanguage.baseURL, settings.preview);
  const folder = new PublishFolder(config, { writer, deferrals, preview, log });
  const resources = new Resources(config, sources, folder, log, { ...settings, gc: config.gc });
  const ahead = new RenderAhead(availableParallelism() - 1, log);
  try {
    const rendering = new RenderState(config.defaultLanguage.defaultOutputFormat);
    const renderer = new SiteRenderer({ config, sources, log, rendering, failures, deferrals });
    const project = loadProject({ config, sources, resources, renderer, rendering, ahead, log });
    return await work({ project, renderer, folder, deferrals, failures });
  } finally {
    await Promise.all([resources.close(), writer.close(), ahead.stop()]);
  }
}
