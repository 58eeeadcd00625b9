import { posix } from 'node:path';
import type { CompileResult, Exception, SourceSpan } from 'sass-embedded';
import manifest from '../../../package.json' with { type: 'json' };
import { type Location, SlipwayError } from '../../core/errors.ts';
import { loadNative } from '../../core/native.ts';
import { targetFile } from '../assets.ts';
import { MemoryBody } from '../body.ts';
import { keyOf } from '../digest.ts';
import type { Options } from '../options.ts';
import { withExtension } from '../paths.ts';
import type { Artifact, Resource } from '../resource.ts';
import { Imports } from './imports.ts';
import { repairForDartSass } from './libsass.ts';
import { SassImporter } from './sass-importer.ts';

/** Raise this when the same sources should give other CSS. */
const REVISION = 1;
const MAX_REPAIRS = 50;

interface Warning {
  readonly message: string;
  readonly location: Location | undefined;
}

interface Compiled {
  readonly css: string;
  readonly sourceMap: string | undefined;
  /** From `@warn` and `@debug`. */
  readonly warnings: readonly Warning[];
}

export function compileSass(resource: Resource, options: Options): Resource {
  options.choice('transpiler', ['libsass', 'dartsass']);
  return resource.derive(`sass${options.key}`, (source) => {
    const { host } = resource;
    const imports = new Imports(host.workshop, options.value('importContext'));
    const key = keyOf(
      REVISION,
      manifest.dependencies['sass-embedded'],
      resource.origin.path,
      source.path,
      source.body.digest,
      options.key,
    );
    const { css, sourceMap, warnings } = imports.cached(`sass/${key}`, () =>
      compile(resource, source, options, imports),
    );
    for (const { message, location } of warnings) host.workshop.log.warn(message, location);

    const path = targetFile(options.text('targetPath', withExtension(source.path, '.css')));
    if (sourceMap !== undefined) host.publish(`${path}.map`, new MemoryBody(sourceMap));
    const mapLink = sourceMap === undefined ? '' : `\n/*# sourceMappingURL=${posix.basename(path)}.map */`;
    return { path, mediaType: host.mediaTypeOf('a.css'), body: new MemoryBody(css + mapLink) };
  });
}

/** Both transpilers are Dart Sass. What only LibSass accepts is rewritten where Dart Sass stops at it. */
function compile(resource: Resource, source: Artifact, options: Options, imports: Imports): Compiled {
  const importer = new SassImporter(resource, source, options, imports);
  const compiler = loadNative<typeof import('sass-embedded')>('sass-embedded').initCompiler();
  const isForLibSass = options.choice('transpiler', ['libsass', 'dartsass']) === 'libsass';
  const wantsMap = options.flag('enableSourceMap');
  try {
    for (let repairs = 0; ; repairs++) {
      const warnings: Warning[] = [];
      const note = (message: string, span?: SourceSpan): void => {
        const location = importer.locate(span);
        warnings.push({
          message: `Sass: ${message}`,
          location: location && { ...location, file: imports.fromRoot(location.file) },
        });
      };
      try {
        const result = compiler.compileString(importer.entry.text, {
          url: importer.entry.url,
          syntax: importer.entry.syntax,
          importers: [importer],
          style: options.text('outputStyle').toLowerCase() === 'compressed' ? 'compressed' : 'expanded',
          sourceMap: wantsMap,
          sourceMapIncludeSources: wantsMap && (isForLibSass || options.flag('sourceMapIncludeSources')),
          alertColor: false,
          logger: {
            warn: (message, { deprecation, span }) => deprecation || note(message, span),
            debug: (message, { span }) => note(message, span),
          },
        });
        return { ...finished(result, importer, isForLibSass), warnings };
      } catch (error) {
        if (!isSassException(error)) throw error;
        const sheet = importer.sheetAt(error.span?.url);
        const repaired =
          isForLibSass && sheet && repairs < MAX_REPAIRS ? repairForDartSass(sheet.text, error) : undefined;
        if (sheet === undefined || repaired === undefined) throw sassError(error, importer);
        sheet.text = repaired;
      }
    }
  } finally {
    compiler.dispose();
  }
}

function finished(
  { css, sourceMap }: CompileResult,
  importer: SassImporter,
  endsInNewline: boolean,
): Omit<Compiled, 'warnings'> {
  return {
    // A byte-order mark would spoil the first rule of a style sheet that is put into a page.
    css: css.replace(/^\ufeff/, '') + (endsInNewline && css !== '' ? '\n' : ''),
    sourceMap:
      sourceMap && JSON.stringify({ ...sourceMap, sources: sourceMap.sources.map((url) => importer.nameOf(url)) }),
  };
}

function isSassException(error: unknown): error is Exception {
  return error instanceof Error && 'sassMessage' in error;
}

function sassError(error: Exception, importer: SassImporter): SlipwayError {
  const isMissing = error.sassMessage.startsWith("Can't find stylesheet");
  const message = isMissing ? `cannot find the style sheet ${error.span.text} to import` : error.sassMessage;
  const hint = isMissing
    ? 'Imports are looked for beside the file, in every theme, and in includePaths. One from node_modules needs "npm ci" first.'
    : undefined;
  return new SlipwayError(`Sass: ${message}`, { location: importer.locate(error.span), hint });
}
