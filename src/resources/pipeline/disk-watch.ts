import { dirname, isAbsolute, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { memoized } from '../../system/memo.ts';
import { isWithin } from '../../system/paths.ts';
import type { Bundled } from './esbuild.ts';
import type { Imports } from './imports.ts';

/** An import that was left to esbuild, and the folder that it was looked for from. */
export type DiskSearch = readonly [path: string, dir: string];

interface TsConfig {
  readonly extends?: string | readonly string[];
  readonly compilerOptions?: { readonly baseUrl?: string; readonly paths?: Record<string, readonly string[]> };
}

const MAIN_FIELDS = ['main', 'module', 'browser', 'style'];
const IS_URL = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;
const IN_PACKAGE = /[/\\]node_modules(?:[/\\]|$)/;
const MAP_LINK = /[#@] sourceMappingURL=(?!data:)([^\s*]+)/g;

function withAncestors(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...withAncestors(dirname(path))];
}

/**
 * esbuild tells which files it took from disk, but not where else it looked. This notes every place where a new or
 * changed file could have altered its choice, and more than those rather than fewer.
 */
export class DiskWatch {
  private readonly places = new Map<string, boolean>();
  private readonly configs = new Map<string, TsConfig | undefined>();

  constructor(
    private readonly imports: Imports,
    private readonly rootDir: string,
  ) {}

  note(bundled: Bundled, searches: readonly DiskSearch[], tsconfig: string | undefined): void {
    // A pattern, as in import(`./${name}.js`), takes in whole trees.
    if (bundled.hasPatterns) this.imports.forgoCache();
    if (tsconfig !== undefined) this.tsConfig(tsconfig);
    this.place(this.rootDir);
    for (const input of bundled.diskInputs) this.input(resolve(this.rootDir, input));
    for (const [path, dir] of new Map(searches.map((search) => [search.join('\0'), search])).values())
      if (!IS_URL.test(path)) this.search(path.replace(/(?<=.)[?#].*/, ''), dir);
  }

  /** The source maps that inputs link to, which go into the bundle's own. */
  noteSourceMaps({ diskInputs }: Bundled): void {
    for (const file of diskInputs.map((input) => resolve(this.rootDir, input))) {
      for (const [, link = ''] of this.textOf(file)?.matchAll(MAP_LINK) ?? []) {
        const mapFile = resolve(dirname(file), link);
        const { sources = [], sourceRoot = '', sourcesContent } = parse(this.textOf(mapFile) ?? '') ?? {};
        for (const [at, source] of [sources].flat().entries())
          if (!sourcesContent?.[at]) this.textOf(resolve(dirname(mapFile), `${sourceRoot}`, `${source}`));
      }
    }
  }

  private input(file: string): void {
    // Such as a file in one of Yarn's archives.
    if (this.imports.find('disk', file) === undefined) this.imports.forgoCache();
    this.place(file);
  }

  private search(path: string, dir: string): void {
    // In a style sheet, a bare name is a file's too.
    this.target(resolve(dir, path));
    if (path.startsWith('.') || isAbsolute(path)) return;
    for (const folder of withAncestors(dir)) {
      // Any package, as a manifest may put one name in place of another.
      if (this.imports.hasNamesLike(join(folder, 'node_modules', '*'))) this.target(join(folder, 'node_modules', path));
    }
    for (const alias of IN_PACKAGE.test(dir) ? [] : this.aliasesOf(path)) this.target(alias);
  }

  /** A path that may stand for a file with any extension, or for a folder's main file. */
  private target(path: string): void {
    if (!this.place(path)) return;
    this.place(join(path, 'index'));
    const manifestFile = join(path, 'package.json');
    const manifest = (this.imports.hasNamesLike(manifestFile) && parse(this.textOf(manifestFile) ?? '')) || {};
    for (const main of MAIN_FIELDS.map((field) => manifest[field]))
      if (typeof main === 'string') this.place(join(path, main, 'index'));
  }

  /** Notes the names that could stand in for each part of a path, and the manifests on the way. False if there are none. */
  private place(path: string): boolean {
    return memoized(this.places, path, () => {
      if (dirname(path) !== path && !this.place(dirname(path))) return false;
      // What the site's folder and those above it are called is of no account.
      if (!isWithin(path, this.rootDir) && !this.imports.hasNamesLike(path)) return false;
      if (this.imports.hasNamesLike(join(path, 'package.json'))) this.textOf(join(path, 'package.json'));
      if (IN_PACKAGE.test(path)) return true;
      for (const name of ['tsconfig.json', 'jsconfig.json']) this.tsConfig(join(path, name));
      if (this.imports.hasNamesLike(join(path, '.pnp'))) this.imports.forgoCache();
      return true;
    });
  }

  /** Reads a config and those that it extends, and returns whether it exists. */
  private tsConfig(file: string): boolean {
    if (this.configs.has(file)) return this.configs.get(file) !== undefined;
    const text = this.textOf(file);
    const config: TsConfig | undefined = text === undefined ? undefined : (parse(text) ?? {});
    this.configs.set(file, config);
    for (const name of [config?.extends ?? []].flat().map(String)) {
      const isPath = name.startsWith('.') || isAbsolute(name);
      const folders = isPath ? [dirname(file)] : withAncestors(dirname(file)).map((dir) => join(dir, 'node_modules'));
      const stems = folders.map((folder) => resolve(folder, name));
      const found = stems.flatMap((stem) => [stem, `${stem}.json`, join(stem, 'tsconfig.json')]);
      for (const stem of stems) this.place(stem);
      if (found.filter((base) => this.tsConfig(base)).length === 0) this.imports.forgoCache();
    }
    return config !== undefined;
  }

  /** Where `baseUrl` and `paths` may lead, whichever of the configs gives which. */
  private aliasesOf(path: string): string[] {
    const options = [...this.configs].flatMap(([file, config]) =>
      config ? [{ ...config.compilerOptions, dir: dirname(file) }] : [],
    );
    const bases = options.flatMap(({ dir, baseUrl }) => [dir, resolve(dir, String(baseUrl ?? '.'))]);
    const mapped = options.flatMap(({ paths }) =>
      Object.entries(paths ?? {}).flatMap(([pattern, targets]) => {
        const [start = '', end = ''] = pattern.split('*');
        const rest = path.slice(start.length, path.length - end.length);
        const matches = path.startsWith(start) && path.endsWith(end);
        return matches ? [targets].flat().map((target) => String(target).replace('*', () => rest)) : [];
      }),
    );
    return bases.flatMap((base) =>
      [path, ...mapped].map((name) => resolve(base, name.replace(/^\$\{configDir}/, '.'))),
    );
  }

  private textOf(file: string): string | undefined {
    return this.imports.find('disk', file)?.bytes.toString();
  }
}
