import { isAbsolute, posix, relative } from 'node:path';
import type { Config } from '../../config/index.ts';
import { SlipwayError } from '../../system/errors.ts';
import type { Logger } from '../../system/log.ts';
import type { Deferrals } from '../deferrals.ts';
import type { Origin } from '../types.ts';
import { clashAt } from './disk.ts';
import type { Finish } from './tasks.ts';
import type { WorkshopReport } from './workshop.ts';
import type { Workshops } from './workshops.ts';

/** Of two sources for one path, the kind that is later in this list is published. */
const KINDS: readonly Origin['kind'][] = ['static', 'redirect', 'resource', 'page'];
/** No template reads these from the publish folder, no tool looks in them for class names, and pages seldom replace one. */
const MEDIA = /\.(?:avif|gif|jpe?g|png|tiff?|webp|mov|mp[34]|ogg|wav|webm|[ot]tf|woff2?|pdf|gz|zip)$/i;

interface FolderServices {
  readonly workshops: Workshops;
  readonly deferrals: Deferrals;
  readonly log: Logger;
}

/** The files of one build. It keeps them inside the folder, and reports two sources for one path. */
export class PublishFolder {
  readonly files = new Map<string, Origin>();
  private readonly copiedAhead = new Map<string, string>();

  constructor(
    private readonly config: Config,
    private readonly services: FolderServices,
  ) {}

  /** Reserves a path for `put`. False if a file that takes precedence has it. */
  claim(path: string, origin: Origin): boolean {
    const clean = this.inside(path, origin);
    const earlier = this.files.get(clean);
    const wins = earlier === undefined || KINDS.indexOf(origin.kind) >= KINDS.indexOf(earlier.kind);
    if (earlier !== undefined) this.reportClash(clean, wins ? origin : earlier, wins ? earlier : origin);
    if (wins) this.files.set(clean, origin);
    return wins;
  }

  put(path: string, page: string, finish: Finish): void {
    this.services.workshops.write({ path, data: page, finish }, 'soon');
  }

  write(path: string, data: string | Uint8Array): void {
    if (!this.claim(path, { kind: 'resource', source: undefined })) return;
    const { workshops, deferrals } = this.services;
    const put = (data: string | Uint8Array): void => workshops.write({ path, data }, MEDIA.test(path) ? 'soon' : 'now');
    if (typeof data === 'string') deferrals.whenComplete(data, put);
    else put(data);
  }

  copy(path: string, filename: string, kind: Origin['kind'] = 'resource'): void {
    const earlier = this.files.get(path);
    if (earlier?.source === filename || !this.claim(path, { kind, source: filename })) return;
    if (earlier === undefined && this.copiedAhead.get(path) === filename) return;
    const urgency = kind === 'static' ? 'soon' : MEDIA.test(path) ? 'whenever' : 'now';
    this.services.workshops.write({ path, copyOf: filename }, urgency);
  }

  /** Starts on a static file that `copy` will be given, if it is of a kind that can be there during the rendering. */
  copyAhead(path: string, filename: string): void {
    if (!MEDIA.test(path) || this.inside(path, { kind: 'static', source: filename }) !== path) return;
    this.copiedAhead.set(path, filename);
    this.services.workshops.write({ path, copyOf: filename }, 'whenever');
  }

  /** Waits for every file, and throws if one could not be written. */
  async flush(): Promise<WorkshopReport[]> {
    const reports = await this.services.workshops.reports();
    const [first] = reports.flatMap(({ problem }) => problem ?? []).sort((a, b) => a.order - b.order);
    if (first !== undefined) throw this.firstClash() ?? new SlipwayError(first.message, first);
    return reports;
  }

  /** On the disk, either of the two may have come first. */
  private firstClash(): SlipwayError | undefined {
    const [files, folders] = [new Set<string>(), new Set<string>()];
    for (const path of this.files.keys()) {
      const above = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
      if (folders.has(path) || above.some((folder) => files.has(folder))) return clashAt(path);
      files.add(path);
      for (const folder of above) folders.add(folder);
    }
    return undefined;
  }

  private inside(path: string, origin: Origin): string {
    if (!/(?:^|\/)\.{0,2}(?:[/\\]|$)|\\\.\./.test(path)) return path;
    const clean = posix.normalize(path.replaceAll('\\', '/')).replace(/^\//, '');
    if (!/^\.{0,2}(?:\/|$)/.test(clean)) return clean;
    throw new SlipwayError(`"${path}" is not a file inside the publish folder`, {
      location: origin.source !== undefined && isAbsolute(origin.source) ? { file: origin.source } : undefined,
      hint: 'Remove the ".." from its url, slug or alias.',
    });
  }

  private reportClash(path: string, winner: Origin, loser: Origin): void {
    // Resources are published by every page that links to them, and themes shadow static files with them on purpose.
    const isPageOrRedirect = ({ kind }: Origin): boolean => kind === 'page' || kind === 'redirect';
    if (!isPageOrRedirect(winner) && !isPageOrRedirect(loser)) return;
    if (winner.source === loser.source && loser.kind === 'redirect') return;
    const [kept, dropped] = [this.describe(winner), this.describe(loser)];
    this.services.log.warn(`two sources give ${path}: ${kept} is published, and ${dropped} is not`);
  }

  private describe({ kind, source }: Origin): string {
    if (source === undefined) return 'a generated resource';
    const name = source.startsWith(this.config.rootDir) ? relative(this.config.rootDir, source) : source;
    return kind === 'redirect' ? `a redirect to ${name}` : name;
  }
}
