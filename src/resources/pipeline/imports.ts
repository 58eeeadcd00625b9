import { type Dirent, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, relative, resolve } from 'node:path';
import type { Module } from '../../config/index.ts';
import { asUtf8 } from '../../formats/text.ts';
import { encodeJson } from '../../go/json.ts';
import { isList, type List, TemplateObject, type Value } from '../../go/values.ts';
import { holdsCredentials } from '../../system/credential-files.ts';
import type { Location } from '../../system/errors.ts';
import { type Logger, silentLogger } from '../../system/log.ts';
import { memoized } from '../../system/memo.ts';
import { isFile, isWithin, realPath } from '../../system/paths.ts';
import type { EntryName } from '../cache/index.ts';
import { resultKey } from '../cache/key.ts';
import { digestOf, keyOf } from '../digest.ts';
import { findResource } from '../list.ts';
import type { Options } from '../options.ts';
import { Resource } from '../resource.ts';
import type { ResourceServices } from '../services.ts';

/** Where to look for a file: among the `importContext` resources, below `assets/`, or on disk from the site's folder. */
export type Place = ContextPlace | 'assets' | 'disk';
/** A batch has a context for each of its scripts, which are numbered from 1. */
export type ContextPlace = 'context' | `context${number}`;

export interface Imported {
  readonly place: Place;
  /** Below its place. */
  readonly path: string;
  /** What errors call it. */
  readonly file: string;
  readonly bytes: Buffer;
}

/** Besides files, a result may depend on which names a folder holds, and on a script's `@params`. */
type Subject = Place | 'names' | 'params';

/** A lookup, and the digest of what it found. */
type Lookup = readonly [subject: Subject, path: string, digest: string | null];

interface Entry<Result> {
  readonly lookups: readonly Lookup[];
  /** Their files are named from the site's folder. */
  readonly warnings: readonly (readonly [message: string, location: Location | null])[];
  readonly result: Result;
}

/** Finds the files that a style sheet or script imports, and remembers each lookup, the fruitless ones too. */
export class Imports {
  /** Its warnings are given again when the result comes from the cache. */
  readonly log: Logger;
  private readonly found = new Map<string, readonly [Place, string, Imported | undefined]>();
  private readonly otherLookups = new Map<string, Lookup>();
  private readonly listings = new Map<string, readonly Dirent[]>();
  private readonly warnings: Entry<unknown>['warnings'][number][] = [];
  private readonly contexts: ReadonlyMap<string, Value>;
  private readonly options: readonly Options[];
  private isCacheable = true;

  /** A batch has options for each of its scripts, after its own. */
  constructor(
    private readonly services: ResourceServices,
    ...options: readonly Options[]
  ) {
    this.options = options;
    this.contexts = new Map(options.map((given, at) => [`context${at || ''}`, given.value('importContext')]));
    this.log = {
      ...silentLogger,
      warn: (message, location) => {
        services.log.warn(message, location);
        this.warnings.push([message, location ? { ...location, file: this.storedName(location.file) } : null]);
      },
    };
  }

  /** For a file that is read as text. */
  inUtf8(found: Imported): Imported {
    return { ...found, bytes: asUtf8(found.bytes, found.file, this.log) };
  }

  /** The result of `make`, taken from the cache as long as each lookup that it made would still find the same. */
  cached<Result>(kind: 'sass' | 'bundles', inputs: readonly unknown[], make: () => Result): Result {
    const name: EntryName = `${kind}/${resultKey(...inputs)}`;
    const parse = (content: Buffer): Entry<Result> => JSON.parse(content.toString());
    const isCurrent = (content: Buffer): boolean =>
      parse(content).lookups.every(
        ([subject, path, digest]) => !this.isInFormerModule(subject, path) && this.digestAt(subject, path) === digest,
      );
    const stored = this.services.cache.read(name, isCurrent);
    if (stored !== undefined) return this.replayed(parse(stored));

    const result = make();
    const files = [...this.found.values()].map(([place, path, file]): Lookup => [place, path, this.digestOf(file)]);
    const entry: Entry<Result> = {
      lookups: [...files, ...this.otherLookups.values()],
      warnings: this.warnings,
      result,
    };
    if (this.isCacheable) this.services.cache.write(name, Buffer.from(JSON.stringify(entry)));
    return result;
  }

  /** For a result that depends on more than its lookups can tell. */
  forgoCache(): void {
    this.isCacheable = false;
  }

  /** The first of these paths at which there is a file. */
  find(place: Place, ...paths: readonly string[]): Imported | undefined {
    if (place.startsWith('context') && !this.contexts.get(place)) return undefined;
    for (const given of paths) {
      const path = place === 'disk' ? this.fromRoot(given) : posix.normalize(given).replace(/^\//, '');
      const [, , file] = memoized(this.found, `${place}:${path}`, () => [place, path, this.read(place, path)] as const);
      if (file !== undefined) return file;
    }
    return undefined;
  }

  /** Whether a path exists on disk with any extension or none. The name `*` stands for all that are not hidden. */
  hasNamesLike(path: string): boolean {
    return this.lookUp('names', this.fromRoot(path)) !== null;
  }

  /** The `params` of one of the options, as JSON. */
  paramsOf(rank: number): string {
    this.lookUp('params', String(rank));
    return this.paramsAt(rank);
  }

  /** A path as it is stored, which must not tell where the site's folder is. */
  fromRoot(filename: string): string {
    const { rootDir } = this.services.config;
    return relative(rootDir, resolve(rootDir, filename)).replaceAll('\\', '/');
  }

  /** A file's name as it is published, which must not depend on where the cache is either. */
  labelOf(filename: string): string {
    const module = this.downloadedModuleOf(filename);
    return module
      ? posix.join(module.path, relative(module.dir, filename).replaceAll('\\', '/'))
      : this.fromRoot(filename);
  }

  private storedName(file: string): string {
    return isAbsolute(file) ? `./${this.fromRoot(file)}` : file;
  }

  private replayed<Result>({ warnings, result }: Entry<Result>): Result {
    const { log, config } = this.services;
    for (const [message, at] of warnings) {
      log.warn(
        message,
        at?.file.startsWith('./') ? { ...at, file: resolve(config.rootDir, at.file) } : (at ?? undefined),
      );
    }
    return result;
  }

  private lookUp(subject: Subject, path: string): string | null {
    return memoized(
      this.otherLookups,
      `${subject}:${path}`,
      () => [subject, path, this.digestAt(subject, path)] as const,
    )[2];
  }

  private digestAt(subject: Subject, path: string): string | null {
    if (subject === 'params') return digestOf(this.paramsAt(Number(path)));
    if (subject !== 'names') return this.digestOf(this.read(subject, path));
    const names = this.namesLike(resolve(this.services.config.rootDir, path));
    return names.length === 0 ? null : keyOf(names);
  }

  /** The same text in another file differs too: it has other neighbours, and another name in a source map. */
  private digestOf(found: Imported | undefined): string | null {
    return found === undefined ? null : `${digestOf(found.bytes)} ${this.labelOf(found.file)}`;
  }

  private paramsAt(rank: number): string {
    return encodeJson(this.options[rank]?.value('params') ?? new Map());
  }

  private namesLike(path: string): string[] {
    const dir = dirname(path);
    const stemOf = (name: string): string => name.toLowerCase().replace(/(?<=.)\..*/, '');
    const stem = stemOf(basename(path));
    const kindOf = (entry: Dirent): string | boolean =>
      entry.isSymbolicLink() ? this.fromRoot(realPath(join(dir, entry.name)) ?? '') : entry.isDirectory();
    return memoized(this.listings, dir, () => entriesOf(dir))
      .filter(({ name }) => (stem === '*' ? !name.startsWith('.') : stemOf(name) === stem))
      .map((entry) => `${entry.name}/${kindOf(entry)}`)
      .sort();
  }

  private downloadedModuleOf(filename: string): Module | undefined {
    const { modules, moduleCache } = this.services.config;
    return modules.find(({ dir }) => isWithin(moduleCache.dir, dir) && isWithin(dir, filename));
  }

  /** The version of a module that the site used before may still be in the cache, unchanged. */
  private isInFormerModule(subject: Subject, path: string): boolean {
    const { rootDir, moduleCache } = this.services.config;
    const file = resolve(rootDir, path);
    const isBelowVersion =
      subject === 'disk' && isWithin(moduleCache.dir, file) && /@.*[/\\]/.test(relative(moduleCache.dir, file));
    return isBelowVersion && this.downloadedModuleOf(file) === undefined;
  }

  private read(place: Place, path: string): Imported | undefined {
    if (place.startsWith('context')) {
      const resource = findInContext(this.contexts.get(place), path);
      return resource && { place, path, file: resource.origin.file, bytes: resource.bytes() };
    }
    if (place === 'assets') {
      const source = path.startsWith('../') ? undefined : this.services.sources.find('assets', path.normalize());
      return source && { place, path, file: source.filename, bytes: source.bytes() };
    }
    const file = resolve(this.services.config.rootDir, path);
    return isFile(file) && !this.isOffLimits(file) ? { place, path, file, bytes: readFileSync(file) } : undefined;
  }

  /** Whether a file may hold credentials, or is reached by a link that leaves the site. Package managers make such links. */
  private isOffLimits(file: string): boolean {
    const dirs = this.services.config.modules.map(({ dir }) => dir);
    const real = realPath(file) ?? file;
    const isInside = dirs.some((dir) => isWithin(realPath(dir) ?? dir, real));
    const looksInside = dirs.some((dir) => isWithin(dir, file)) && !/[/\\]node_modules[/\\]/.test(file);
    return holdsCredentials(this.fromRoot(real)) || (looksInside && !isInside);
  }
}

function entriesOf(dir: string): Dirent[] {
  try {
    return readdirSync(dir, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** A context is a resource, a page, a mount, the `resources` namespace or a list of any of these. */
function findInContext(context: Value, path: string): Resource | undefined {
  if (context instanceof Resource) return findResource([context], path);
  if (isList(context)) return firstInContexts(context, path);
  if (!(context instanceof TemplateObject)) return undefined;
  const { members } = context.objectType;
  const bundle = members.get('Resources')?.call(context as never);
  const item = bundle === undefined ? members.get('Get')?.call(context as never, path) : findInContext(bundle, path);
  return item instanceof Resource ? item : undefined;
}

function firstInContexts(contexts: List, path: string): Resource | undefined {
  for (const context of contexts) {
    const resource = findInContext(context, path);
    if (resource !== undefined) return resource;
  }
  return undefined;
}
