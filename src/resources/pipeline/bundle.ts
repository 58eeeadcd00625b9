import { basename, posix, resolve } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { decodeText } from '../../formats/text.ts';
import { defineStruct } from '../../go/members.ts';
import { holdsCredentials } from '../../system/credential-files.ts';
import { SlipwayError } from '../../system/errors.ts';
import { targetFile } from '../assets.ts';
import { MemoryBody } from '../body.ts';
import { asBuffer } from '../buffers.ts';
import type { Options } from '../options.ts';
import { withExtension } from '../paths.ts';
import type { Artifact, Resource } from '../resource.ts';
import type { ResourceServices } from '../services.ts';
import { entryLoader, esbuildOptions } from './bundle-options.ts';
import { BundleResolver } from './bundle-resolver.ts';
import { DiskWatch } from './disk-watch.ts';
import type { Problem } from './esbuild.ts';
import { Imports } from './imports.ts';
import { refuseLinksOutOfSite } from './outside-links.ts';
import { findToolConfig } from './tool-config.ts';

interface Output {
  readonly code: string;
  /** Source maps, fonts and images: each one's name beside the bundle, and its bytes in base64. */
  readonly files: readonly (readonly [name: string, base64: string])[];
}

const artifactInfo = defineStruct('resources.Artifact', ['Permalink', 'RelPermalink', 'MediaType']);

/** `js.Build` and `css.Build`. */
export function bundle(resource: Resource, options: Options): Resource {
  return resource.derive(`bundle${options.key}`, (source) => {
    const { host, origin } = resource;
    const extension = source.mediaType.subType === 'css' ? '.css' : '.js';
    const path = targetFile(options.text('targetPath', withExtension(source.path, extension)));
    const imports = new Imports(host.services, options);
    const inputs = [
      [origin.path, imports.labelOf(origin.file), source.path, source.mediaType.type, source.body.digest],
      [options.key, host.relPermalink(path), tsConfigLabel(host.services, imports)],
    ];
    const { code, files } = imports.cached('bundles', inputs, () => build(resource, source, path, options, imports));

    const artifacts = files.map(([name, base64]) => {
      const filePath = posix.join(posix.dirname(path), name);
      host.publish(filePath, new MemoryBody(Buffer.from(base64, 'base64')));
      const MediaType = host.mediaTypeOf(filePath);
      return artifactInfo({
        Permalink: host.permalink(filePath),
        RelPermalink: host.relPermalink(filePath),
        MediaType,
      });
    });
    return {
      path,
      mediaType: host.mediaTypeOf(`a${extension}`),
      body: new MemoryBody(code),
      data: new Map([['Artifacts', artifacts]]),
    };
  });
}

function build(resource: Resource, source: Artifact, path: string, options: Options, imports: Imports): Output {
  const { host, origin } = resource;
  const { services } = host;
  const loader = entryLoader(source.mediaType);
  const resolver = new BundleResolver({ ...origin, rank: 0 }, options, imports);
  const contents = decodeText(source.body.bytes(), origin.file, imports.log);
  const outputs = runEsbuild(services, resolver, imports, {
    ...esbuildOptions(options, loader === 'css'),
    stdin: { contents, loader, resolveDir: services.config.rootDir },
    // Links from the root work whether the result is published or put into a page.
    publicPath: host.relPermalink(posix.dirname(path).replace(/^\.$/, '')),
  });
  return nameOutputs(outputs, loader === 'css', posix.basename(path), options);
}

/** Which file is the `tsconfig.json`, for a cache key. */
export function tsConfigLabel(services: ResourceServices, imports: Imports): string | undefined {
  const file = findToolConfig(services, 'tsconfig.json');
  return file && imports.labelOf(file);
}

/** The files that esbuild makes, by name. What it read is noted in `imports`. */
export function runEsbuild(
  services: ResourceServices,
  resolver: BundleResolver,
  imports: Imports,
  options: BuildOptions,
): Map<string, Buffer> {
  const { rootDir } = services.config;
  const tsconfig = findToolConfig(services, 'tsconfig.json');
  const result = services.esbuild.bundle(
    { ...options, absWorkingDir: rootDir, outdir: rootDir, tsconfig },
    (question) => resolver.resolve(question),
  );
  if (resolver.isStale) {
    resolver.isStale = false;
    return runEsbuild(services, resolver, imports, options);
  }
  if ('message' in result) throw bundleError(result, resolver, rootDir);
  const secret = result.inputs.find(holdsCredentials);
  if (secret !== undefined) throw new SlipwayError(`the bundle imports ${secret}, which may hold credentials`);
  refuseLinksOutOfSite(result.inputs, services.config);

  const watch = new DiskWatch(imports, rootDir);
  watch.note(result, resolver.diskSearches, tsconfig);
  if (options.sourcemap) watch.noteSourceMaps(result);
  const withFileNames = (sourceMap: Buffer): Buffer => {
    const map: { sources: string[] } = JSON.parse(sourceMap.toString());
    const sources = map.sources.map((name) => imports.labelOf(resolver.fileOf(name) ?? name));
    return Buffer.from(JSON.stringify({ ...map, sources }));
  };
  return new Map(
    result.files.map(({ path, contents }) => [
      basename(path),
      /\.(css|js)\.map$/.test(path) ? withFileNames(asBuffer(contents)) : asBuffer(contents),
    ]),
  );
}

/** esbuild calls its output after its input, `stdin`. */
function nameOutputs(outputs: ReadonlyMap<string, Buffer>, isCss: boolean, name: string, options: Options): Output {
  const main = isCss ? 'stdin.css' : 'stdin.js';
  const files = [...outputs].flatMap(([file, bytes]): [string, string][] => {
    if (file === main) return [];
    if (!file.startsWith('stdin.')) return [[file, bytes.toString('base64')]];
    const renamed = file.startsWith(main)
      ? name + file.slice(main.length)
      : withExtension(name, file.slice('stdin'.length));
    return [[renamed, bytes.toString('base64')]];
  });
  const link = isCss ? `/*# sourceMappingURL=${name}.map */\n` : `//# sourceMappingURL=${name}.map\n`;
  const isLinked = options.text('sourceMap').toLowerCase() === 'linked';
  return {
    code: `${outputs.get(main) ?? ''}${isLinked ? link : ''}`,
    files: files.sort(([a], [b]) => (a < b ? -1 : 1)),
  };
}

function bundleError({ message, location }: Problem, resolver: BundleResolver, rootDir: string): SlipwayError {
  const hint = message.startsWith('Could not resolve')
    ? 'Imports are looked for below assets/, and then in node_modules, which needs "npm ci" first.'
    : undefined;
  const file = location && (resolver.fileOf(location.file) ?? resolve(rootDir, location.file));
  return new SlipwayError(message, { location: file === undefined ? undefined : { ...location, file }, hint });
}
