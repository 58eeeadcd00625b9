import { randomUUID } from 'node:crypto';
import { type BuildResult, buildSite, type FileJob } from '../../build/index.ts';
import type { Config, LanguageConfig } from '../../config/index.ts';
import type { Logger } from '../../system/log.ts';
import { type SiteRoutes, siteRoutes } from './site-routes.ts';

/** The outcome of one build. */
export interface Snapshot {
  readonly id: string;
  /** The last one that could be read. */
  readonly config: Config;
  /** The URL path that the files are below, with a slash at each end. */
  readonly basePath: string;
  readonly homePath: string;
  readonly files: ReadonlyMap<string, FileJob>;
  readonly result?: BuildResult;
  readonly routes?: SiteRoutes;
  /** Why there is no result. */
  readonly error?: unknown;
}

function basePathOf({ baseURL }: LanguageConfig): string {
  const isPlain = /^(https?:\/)?\//i.test(baseURL) && URL.canParse(baseURL, 'http://localhost');
  return isPlain ? new URL(baseURL, 'http://localhost').pathname : '/';
}

/** The site keeps the path of its `baseURL`. Languages with hosts of their own get a folder each. */
function atOrigin(config: Config, origin: URL): Config {
  const pathOf = (language: LanguageConfig): string =>
    config.isMultihost ? `/${language.lang}/` : basePathOf(language);
  const languages = config.languages.map((language) => ({ ...language, baseURL: origin.origin + pathOf(language) }));
  const defaultLanguage = languages.find(({ isDefault }) => isDefault) ?? config.defaultLanguage;
  return { ...config, languages, defaultLanguage, gc: false };
}

export function emptySnapshot(config: Config): Snapshot {
  const basePath = config.isMultihost ? '/' : basePathOf(config.defaultLanguage);
  const homePath = config.isMultihost ? `/${config.defaultLanguage.lang}/` : basePath;
  return { id: randomUUID(), config, basePath, homePath, files: new Map() };
}

/** Builds into memory, so the publish folder is never touched. */
export async function takeSnapshot(config: Config, origin: URL, log: Logger): Promise<Snapshot> {
  const files = new Map<string, FileJob>();
  const writer = { add: (job: FileJob): void => void files.set(job.path.replace(/^\/+/, ''), job) };
  const result = await buildSite(atOrigin(config, origin), { log, writer });
  const empty = emptySnapshot(config);
  return { ...empty, files, result, routes: siteRoutes(files, result, config, origin.origin + empty.basePath, log) };
}

/** The URL path of the page that a content file gives. */
export function pagePathOf({ result, basePath }: Snapshot, filename: string): string | undefined {
  const outputs = [...(result?.origins ?? [])].filter(
    ([path, { kind, source }]) => kind === 'page' && source === filename && path.endsWith('.html'),
  );
  const [shortest] = outputs.map(([path]) => path).sort((a, b) => a.length - b.length);
  return (
    shortest &&
    basePath +
      shortest
        .replace(/(^|\/)index\.html$/, '$1')
        .split('/')
        .map(encodeURIComponent)
        .join('/')
  );
}
