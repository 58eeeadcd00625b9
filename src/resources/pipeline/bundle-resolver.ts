import { dirname, isAbsolute, posix, resolve } from 'node:path';
import { digestOf } from '../digest.ts';
import type { Options } from '../options.ts';
import type { Origin } from '../resource.ts';
import type { DiskSearch } from './disk-watch.ts';
import { type ImportAnswer, type ImportQuestion, NAMESPACE } from './esbuild.ts';
import type { Imported, Imports } from './imports.ts';
import { cssVars, isVarsUrl } from './vars.ts';

const SCRIPT_EXTENSIONS = ['.js', '.ts', '.tsx', '.jsx'];
/** Other files may be bundled as their bytes. */
const IS_CODE = /\.(?:[cm]?[jt]sx?|css|json)$/i;

/** The files that a script's import can mean, in order of preference. */
function scriptCandidates(path: string): string[] {
  const withExtensions = (stem: string): string[] => SCRIPT_EXTENSIONS.map((extension) => stem + extension);
  const indexes = ['index', 'index.esm'].flatMap((name) => withExtensions(posix.join(path, name)));
  // TypeScript names an import after the file that it will be compiled to.
  return [
    ...withExtensions(path),
    path,
    ...indexes,
    ...withExtensions(`${path}.esm`),
    ...withExtensions(path.replace(/\.js$/, '')),
  ];
}

export interface BundleModule extends Pick<Origin, 'path' | 'file'> {
  /**
   * Whose `@params` and `importContext` its imports get: 0 for all of a plain bundle, and in a batch the number of the
   * script that it belongs to.
   */
  readonly rank: number;
}

/** Finds imports across the mounts of `assets/`, and leaves the rest to esbuild's search of `node_modules`. */
export class BundleResolver {
  /** Set when a module that two scripts share was read as the later one's, so that the bundle must be made again. */
  isStale = false;
  readonly diskSearches: DiskSearch[] = [];
  private readonly modules = new Map<string, BundleModule>();
  private readonly supplied = new Map<string, Uint8Array>();
  private readonly shims: ReadonlyMap<string, string>;

  constructor(
    /** Stands for any module that is not known by name. Its rank is also that of the files below `assets/`. */
    private readonly entry: BundleModule,
    private readonly options: Options,
    private readonly imports: Imports,
  ) {
    this.shims = new Map(Object.entries(options.textMap('shims')));
  }

  /** Adds a module that is imported by exactly this name. */
  supply(name: string, module: BundleModule, contents: Uint8Array): void {
    this.modules.set(name, module);
    this.supplied.set(name, contents);
  }

  resolve(question: ImportQuestion): ImportAnswer {
    const answer = this.answer(question);
    if ('external' in answer && !answer.external) this.diskSearches.push([answer.path, question.dir]);
    return answer;
  }

  private answer({ path: written, importer, isFromCss }: ImportQuestion): ImportAnswer {
    const path = this.shims.get(written) ?? written;
    const from = this.modules.get(importer ?? '') ?? this.entry;
    const contents = this.supplied.get(path);
    if (contents !== undefined) return { name: path, contents };
    if (this.options.texts('externals').includes(path)) return { path, external: true };
    if (path === '@params') return generated(`@params${from.rank || ''}.json`, this.paramsOf(from));
    if (path === '@params/config') return generated(`${path}.json`, this.imports.paramsOf(0));
    if (isVarsUrl(path)) return generated(`${path}.css`, cssVars(this.options.dict('vars'), path));
    if (importer === undefined && path === written) return { path, external: false };

    const found = this.isExternal(path) ? undefined : this.find(path, from, isFromCss);
    if (found !== undefined) return this.admit(found, found.place === 'assets' ? this.entry.rank : from.rank);
    const leavesAssets = path.startsWith('../') && isAbsolute(from.file) && !this.isExternal(path);
    const besideFile =
      leavesAssets && this.imports.find('disk', ...scriptCandidates(resolve(dirname(from.file), path)));
    return { path: besideFile ? besideFile.file : path, external: false };
  }

  /** The file behind one of esbuild's names for a module. */
  fileOf(name: string): string | undefined {
    return name.endsWith('<stdin>') ? this.entry.file : this.modules.get(name.replace(`${NAMESPACE}:`, ''))?.file;
  }

  /** esbuild asks in no fixed order, so of the scripts that share a module the first by rank owns it. */
  private admit(found: Imported, rank: number): ImportAnswer {
    const plainName = isAbsolute(found.file) ? this.imports.labelOf(found.file) : found.path;
    const name = rank === 0 ? plainName : `${digestOf(found.bytes).slice(0, 8)}/${plainName}`;
    const owner = this.modules.get(name)?.rank;
    if (owner === undefined || rank < owner) this.modules.set(name, { ...found, rank });
    this.isStale ||= owner !== undefined && rank < owner;
    return { name, contents: (IS_CODE.test(found.path) ? this.imports.inUtf8(found) : found).bytes };
  }

  /** What a batch takes from `assets/` belongs to no script, and so has none. */
  private paramsOf({ rank }: BundleModule): string {
    return rank === 0 && this.supplied.size > 0 ? '{}' : this.imports.paramsOf(rank);
  }

  private isExternal(path: string): boolean {
    return this.options.texts('externals').some((pattern) => {
      const [start = '', end] = pattern.split('*');
      return end !== undefined && path.startsWith(start) && path.endsWith(end);
    });
  }

  /** A bare name is below `assets/` in a script, and beside the file first in a style sheet. */
  private find(path: string, from: BundleModule, isFromCss: boolean): Imported | undefined {
    const beside = posix.join(posix.dirname(from.path), path);
    const stems = path.startsWith('.') ? [beside] : isFromCss && !path.startsWith('/') ? [beside, path] : [path];
    const { rank } = from;
    const spell = isFromCss ? (stem: string): string[] => [stem.replace(/[?#].*/, '')] : scriptCandidates;
    return (
      this.imports.find(rank === 0 ? 'context' : `context${rank}`, ...[path, ...stems].flatMap(spell)) ??
      this.imports.find('assets', ...stems.flatMap(spell))
    );
  }
}

function generated(name: string, text: string): ImportAnswer {
  return { name, contents: new TextEncoder().encode(text) };
}
