import type { MediaType } from '../config/index.ts';
import { compileGlob } from '../go/glob.ts';
import type { SourceFile } from '../sources/index.ts';
import { SlipwayError } from '../system/errors.ts';
import { memoized } from '../system/memo.ts';
import { inWalkOrder } from './asset-order.ts';
import { FileBody, MemoryBody } from './body.ts';
import { digestOf } from './digest.ts';
import type { Host } from './host.ts';
import { resourceList } from './list.ts';
import { literalsOf, NameIndex } from './name-index.ts';
import type { Options } from './options.ts';
import { cleanPath } from './paths.ts';
import { fetchResource } from './remote/get-remote.ts';
import { type Artifact, Resource } from './resource.ts';

/** The global resources: the files below `assets/`, and those that templates make. */
export class Assets {
  private readonly made = new Map<string, Resource>();
  private readonly found = new Map<string, Resource | null>();
  private readonly downloads = new Map<string, Resource | null>();
  private readonly lists = new Map<string, readonly Resource[]>();
  private files: NameIndex<SourceFile> | undefined;

  constructor(readonly host: Host) {}

  get(path: string): Resource | undefined {
    const find = (): Resource | null => {
      const file = this.host.services.sources.find('assets', cleanPath(path).normalize());
      return file === undefined ? null : this.fromFile(file);
    };
    return memoized(this.found, path, find) ?? undefined;
  }

  match(pattern: string): readonly Resource[] {
    return memoized(this.lists, `match ${pattern}`, () => {
      const glob = cleanPath(pattern).normalize();
      const { sources, config } = this.host.services;
      this.files ??= new NameIndex(
        inWalkOrder(sources.listAll('assets'), config.legacy.assetsListedByName),
        ({ path }) => path,
      );
      return resourceList(this.files.filter(compileGlob(glob), literalsOf(glob)).map((file) => this.fromFile(file)));
    });
  }

  byType(type: string): readonly Resource[] {
    const ofType = (): Resource[] => this.match('**').filter((resource) => resource.resourceType === type);
    return memoized(this.lists, `type ${type}`, () => resourceList(ofType()));
  }

  /** Has later searches see the files that have come since. */
  forgetSearches(): void {
    this.found.clear();
    this.lists.clear();
    this.files = undefined;
  }

  /** `cacheName` picks the `caches` setting that says how long the download is kept. */
  remote(url: string, options: Options, cacheName = 'getresource'): Resource | undefined {
    return (
      memoized(this.downloads, `${options.key} ${url}`, () => fetchResource(this.host, url, options, cacheName)) ??
      undefined
    );
  }

  fromString(targetPath: string, content: string): Resource {
    return this.generate(targetPath, digestOf(content), () => ({ body: new MemoryBody(content) }));
  }

  /** The first call for a path decides its content, as later pages must find what earlier ones linked to. */
  concat(targetPath: string, parts: readonly Resource[]): Resource {
    return this.generate(targetPath, 'concat', () => {
      // Without a barrier, one script's last line could run on into the next one's first.
      const barrier = Buffer.from(commonMediaType(parts).subType === 'javascript' ? '\n;\n' : '');
      const pieces = parts
        .flatMap((part, index) => [barrier, index === 0 ? part.inUtf8() : withoutMark(part.inUtf8())])
        .slice(1);
      return { body: new MemoryBody(Buffer.concat(pieces)) };
    });
  }

  /** The first call for a path decides its content. */
  copy(targetPath: string, resource: Resource): Resource {
    const path = targetFile(targetPath);
    return memoized(this.made, `copy ${path}`, () => resource.movedTo(path));
  }

  /** A resource at a path of a template's choosing, made once for each `variant`. */
  generate(targetPath: string, variant: string, make: () => Pick<Artifact, 'body'> & Partial<Artifact>): Resource {
    const path = targetFile(targetPath);
    const key = `/${path}_${variant}`;
    const artifact = (): Artifact => ({ path, mediaType: this.host.mediaTypeOf(path), ...make() });
    return memoized(this.made, key, () =>
      Resource.create(this.host, { name: `/${path}`, path, file: path }, artifact, key),
    );
  }

  private fromFile({ path, filename }: SourceFile): Resource {
    const artifact = (): Artifact => ({
      path,
      mediaType: this.host.mediaTypeOf(path),
      body: new FileBody(filename, this.host.services.digests),
    });
    const name = `${this.host.services.config.legacy.unrootedResourceNames ? '' : '/'}${path}`;
    return memoized(this.made, `${path}\0${filename}`, () =>
      Resource.create(this.host, { name, path, file: filename }, artifact),
    );
  }
}

/** A template's choice of where to publish, which must name a file in the publish folder. */
export function targetFile(targetPath: string): string {
  const path = cleanPath(targetPath).replace(/\/$/, '');
  if (path === '') throw new SlipwayError(`the target path "${targetPath}" does not name a file`);
  return path;
}

/** Within a style sheet, a byte-order mark would become part of the next selector. */
function withoutMark(bytes: Buffer): Buffer {
  return bytes.toString('utf8', 0, 3) === '\ufeff' ? bytes.subarray(3) : bytes;
}

function commonMediaType([first, ...others]: readonly Resource[]): MediaType {
  if (first === undefined) throw new SlipwayError('there is nothing to join: the list of resources is empty');
  const odd = others.find((other) => other.mediaType.type !== first.mediaType.type);
  if (odd === undefined) return first.mediaType;
  const described = [first, odd].map((part) => `${part.name} is ${part.mediaType.type}`).join(' and ');
  throw new SlipwayError(`cannot join files of two types: ${described}`, {
    hint: 'Compile Sass or TypeScript first, and join style sheets and scripts apart.',
  });
}
