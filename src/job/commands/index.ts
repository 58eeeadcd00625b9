import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkFolderLinks } from '../../build/links/index.ts';
import { removeStaleFiles, wasWritten } from '../../build/output/clean.ts';
import { previewRewriter, rewritten } from '../../build/rewrite/preview.ts';
import { ScriptLinks } from '../../build/rewrite/script-links.ts';
import type { BuildResult, BuildSettings, Origin } from '../../build/types.ts';
import type { DeployConfig } from '../../config/index.ts';
import { walkFolder } from '../../deploy/walk.ts';
import { pathFrom } from '../../report/text.ts';
import { settingsIn } from '../../settings/index.ts';
import { SlipwayError, usageError } from '../../system/errors.ts';
import { isWithin, realPath } from '../../system/paths.ts';
import type { Job } from '../job.ts';
import { withoutCredentials } from './environment.ts';
import { moveOut, withFilesAside } from './set-aside.ts';
import { runShell } from './shell.ts';

type Files = ReadonlyMap<string, Origin>;
type Folders = Pick<DeployConfig, 'rootDir' | 'publishDir'>;

/** One build of the site, for production or for a preview. */
interface Build
  extends Folders,
    Pick<DeployConfig, 'settings' | 'cleaning'>,
    Pick<BuildSettings, 'preview' | 'checkLinks' | 'readRoutes'> {
  /** Empty if none is known. */
  readonly baseURL: string;
}

const LINES_SHOWN_WHEN_QUIET = 40;
/** The build settings that still mean something when a command builds. */
const FOLLOWED: readonly string[] = ['baseURL', 'cleanDestinationDir'];
const NO_RESOURCES: BuildResult['resources'] = {
  imagesProcessed: 0,
  imagesCached: 0,
  imagesDownloaded: 0,
  cacheHits: 0,
  cacheEntriesRemoved: 0,
  cacheChanged: false,
};

/** Builds with `buildCommand`, then runs `afterBuild`. */
export async function buildByCommand(job: Job, build: Build): Promise<BuildResult> {
  const { publishDir, baseURL, cleaning, settings } = build;
  for (const { name } of settingsIn(['build'])) {
    if (job.options[name] && !FOLLOWED.includes(name))
      job.log.warn(`${name} has no effect: buildCommand builds the site`);
  }
  const files = await inPublishFolder(job, build, undefined, async () => {
    await run(job, 'buildCommand', build);
    if ((await walkFolder(publishDir)).files.length === 0) {
      throw new SlipwayError(`buildCommand wrote nothing to ${pathFrom(job.root, publishDir)}`, {
        hint: 'Have it write to $SITE_PUBLISH_DIR, or name the folder that it does write with publish-dir.',
      });
    }
    await run(job, 'afterBuild', build);
    return collect(build, new Map());
  });
  if (build.preview) {
    const scripts = new ScriptLinks(baseURL, build.preview.productionBaseURL, files.keys());
    for (const path of files.keys()) scripts.scan(path, () => readFileSync(join(publishDir, path), 'latin1'));
    scripts.warn(job.log);
  }
  if (cleaning?.enable) removeStaleFiles(publishDir, files, cleaning);
  return {
    publishDir,
    baseURL,
    pages: [...files.keys()].filter((path) => /\.html?$/i.test(path)).length,
    files: files.size,
    origins: files,
    heldBack: [],
    resources: NO_RESOURCES,
    brokenLinks: build.checkLinks
      ? checkFolderLinks(publishDir, baseURL || '/', settings.cleanURLs, build.readRoutes, files)
      : [],
  };
}

/** Runs `afterBuild` on the files that Slipway has written, and gives those that the site then has. */
export function finishBuild(job: Job, build: Build, written: Files): Promise<Files> {
  return inPublishFolder(job, build, wasWritten(written), async () => {
    await run(job, 'afterBuild', build);
    return collect(build, written);
  });
}

/** Runs `afterBuild` on a folder that an earlier step built, all of which counts as current. */
export function finishFolder(job: Job, build: Build): Promise<void> {
  return job.uninterrupted(() => run(job, 'afterBuild', build));
}

/** A command may know no other folder than the publish folder, so a preview is built there too, and then moved. */
export async function buildElsewhere(
  job: Job,
  folders: Folders,
  copyTo: string | undefined,
  build: () => Promise<BuildResult>,
): Promise<BuildResult> {
  const publishDir = job.scratchDir();
  const result = await inPublishFolder(job, folders, undefined, () =>
    build().finally(() => moveOut(folders.publishDir, publishDir)),
  );
  if (copyTo) cpSync(publishDir, copyTo, { recursive: true, verbatimSymlinks: true });
  return { ...result, publishDir };
}

function inPublishFolder<Result>(
  job: Job,
  { rootDir, publishDir }: Folders,
  isKept: ((path: string) => boolean) | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const real = (path: string): string => realPath(path) ?? path;
  const held = [rootDir, tmpdir()].find((folder) => isWithin(real(publishDir), real(folder)));
  if (held !== undefined) {
    throw usageError(
      `a command needs a publish folder that holds only the built site, and this one holds ${held}`,
      'Publish into a folder of its own, such as "public".',
    );
  }
  return job.uninterrupted(() => withFilesAside(publishDir, isKept, work));
}

function variablesFor({ options, settings }: Job, { publishDir, baseURL, preview }: Build): Record<string, string> {
  return {
    ...withoutCredentials(process.env),
    SITE_BASE_URL: baseURL,
    SITE_PUBLISH_DIR: publishDir,
    ...(preview && { SITE_PREVIEW: 'true' }),
    // A plain `hugo` then builds what was asked for.
    ...((preview || options.baseURL) && { HUGO_BASEURL: baseURL }),
    ...(preview && settings.previewFuture && { HUGO_BUILDFUTURE: 'true' }),
    ...(preview && settings.previewDrafts && { HUGO_BUILDDRAFTS: 'true' }),
    ...(options.environment && { HUGO_ENVIRONMENT: options.environment }),
  };
}

/** Neither the script nor its output enters the report: a CI system masks secrets in its log, but not in a comment. */
async function run(job: Job, name: 'buildCommand' | 'afterBuild', build: Build): Promise<void> {
  const { [name]: script, quiet } = job.settings;
  if (!script?.trim()) return;
  const lastLines: string[] = [];
  const { failure, leftRunning } = await runShell({
    script,
    cwd: build.rootDir,
    env: variablesFor(job, build),
    signal: job.signal,
    onLine(line) {
      job.log.info(line);
      if (quiet && lastLines.push(line) > LINES_SHOWN_WHEN_QUIET) lastLines.shift();
    },
  });
  if (leftRunning)
    job.log.warn(`${name} left a process running, which was stopped. To let it finish, end with "wait".`);
  if (failure === undefined) return;
  if (lastLines.length > 0) job.front.log?.warn(`the last output of ${name}:\n${lastLines.join('\n')}`);
  throw new SlipwayError(`${name} failed${build.preview ? ' for the preview' : ''}, with ${failure}`, {
    hint: "Its output is in the run's log.",
  });
}

/** The files in the publish folder. For a preview, those that commands wrote are adapted as Slipway's own were. */
async function collect({ publishDir, baseURL, preview, settings }: Build, written: Files): Promise<Files> {
  const isOurs = wasWritten(written);
  const added = (await walkFolder(publishDir, settings.includeHidden)).files.filter(({ path }) => !isOurs(path));
  if (preview) {
    const rewriter = previewRewriter(baseURL, preview);
    const adapted = added.filter(({ path }) => rewriter.appliesTo(path));
    for (const [filename, path] of new Map(adapted.map((file) => [file.filename, file.path]))) {
      const data = rewritten(rewriter, path, readFileSync(filename));
      // It may be read-only, or a hard link to a source.
      rmSync(filename);
      writeFileSync(filename, data);
    }
  }
  return new Map([
    ...[...written].filter(([path]) => existsSync(join(publishDir, path))),
    ...added.map(({ path }): [string, Origin] => [path, { kind: 'static', source: join(publishDir, path) }]),
  ]);
}
