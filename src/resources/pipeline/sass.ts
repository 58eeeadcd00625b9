import { posix } from 'node:path';
import type { Compiler, Exception, SourceSpan } from 'sass-embedded';
import manifest from '../../../package.json' with { type: 'json' };
import { type Location, SlipwayError } from '../../core/errors.ts';
import { loadNative, type NativeName } from '../../core/native.ts';
import { targetFile } from '../assets.ts';
import { MemoryBody } from '../body.ts';
import { keyOf } from '../digest.ts';
import type { Options } from '../options.ts';
import { withExtension } from '../paths.ts';
import type { Artifact, Resource } from '../resource.ts';
import { Imports } from './imports.ts';
import { hideCssImports, inLibSassStyle, restoreCssImports } from './libsass-output.ts';
import { repairForDartSass, withoutRepairMarks } from './libsass-repairs.ts';
import { SassImporter } from './sass-importer.ts';

/** Raise this when the same sources should give other CSS. */
const REVISION = 1;
const MAX_REPAIRS = 200;

interface Warning {
  readonly message: string;
  readonly location: Location | undefined;
}

interface Settings {
  readonly isForLibSass: boolean;
  readonly style: string;
  readonly sourceMap: boolean;
  readonly sourceMapIncludeSources: boolean;
}

interface Compiled {
  readonly css: string;
  readonly sourceMap: string | undefined;
  /** From `@warn` and `@debug`. */
  readonly warnings: readonly Warning[];
}

export function compileSass(resource: Resource, options: Options): Resource {
  return resource.derive(`sass${options.key}`, (source) => {
    const settings = settingsOf(options);
    const { host } = resource;
    const imports = new Imports(host.workshop, options.value('importContext'));
    const key = keyOf(
      REVISION,
      manifest.dependencies[compilerFor(settings)],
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

/**
 * Dart Sass stands in for LibSass in its last version that, like LibSass, puts a rule's declarations before its
 * nested rules and rounds colours to hexadecimal. Later ones would change how such a theme looks.
 */
function compilerFor({ isForLibSass }: Settings): NativeName {
  return isForLibSass ? 'sass-classic' : 'sass-embedded';
}

/** What only LibSass accepts is rewritten where Dart Sass stops at it. */
function compile(resource: Resource, source: Artifact, options: Options, imports: Imports): Compiled {
  const importer = new SassImporter(resource, source, options, imports);
  const settings = settingsOf(options);
  if (settings.isForLibSass && settings.style !== 'compressed')
    importer.entry.text = hideCssImports(importer.entry.text);
  const compiler = loadNative<typeof import('sass-embedded')>(compilerFor(settings)).initCompiler();
  try {
    for (let repairs = 0; ; repairs++) {
      try {
        return compileOnce(compiler, importer, settings);
      } catch (error) {
        if (!isSassException(error)) throw error;
        const sheet = importer.sheetAt(error.span?.url);
        const mayRepair = settings.isForLibSass && repairs < MAX_REPAIRS;
        const repaired = mayRepair && sheet ? repairForDartSass(sheet.text, error) : undefined;
        if (sheet === undefined || repaired === undefined) throw sassError(error, importer);
        sheet.text = repaired;
      }
    }
  } finally {
    compiler.dispose();
  }
}

function settingsOf(options: Options): Settings {
  const isForLibSass = options.choice('transpiler', ['libsass', 'dartsass']) === 'libsass';
  const sourceMap = options.flag('enableSourceMap');
  const style = options.text('outputStyle', 'nested').toLowerCase();
  return {
    isForLibSass,
    // Restyling would move the lines that a source map points at.
    style: style === 'compressed' || (isForLibSass && !sourceMap) ? style : 'expanded',
    sourceMap,
    sourceMapIncludeSources: sourceMap && (isForLibSass || options.flag('sourceMapIncludeSources')),
  };
}

function compileOnce(compiler: Compiler, importer: SassImporter, settings: Settings): Compiled {
  const { isForLibSass, style, ...mapSettings } = settings;
  const warnings: Warning[] = [];
  const note = (message: string, span?: SourceSpan): void => {
    const location = span?.url && { ...importer.locate(span), file: importer.nameOf(span.url.href) };
    warnings.push({ message: `Sass: ${message}`, location });
  };
  const { text, url, syntax } = importer.entry;
  const result = compiler.compileString(text, {
    ...mapSettings,
    url,
    syntax,
    importers: [importer],
    style: style === 'compressed' ? style : 'expanded',
    alertColor: false,
    // Or Sass would sum up the deprecations that it held back in a warning of the ordinary kind.
    verbose: true,
    silenceDeprecations: isForLibSass ? ['slash-div', 'mixed-decls'] : ['slash-div', 'import', 'global-builtin'],
    logger: {
      // A warning with a span is Dart Sass's own advice, which a theme for LibSass has never had.
      warn: (message, { deprecation, span }) => deprecation || (isForLibSass && span) || note(message, span),
      debug: (message, { span }) => note(message, span),
    },
  });
  const css = inLibSassStyle(restoreCssImports(withoutRepairMarks(withSafeEncoding(result.css))), style);
  const sources = result.sourceMap?.sources.map((source) => importer.nameOf(source));
  const sourceMap = result.sourceMap && JSON.stringify({ ...result.sourceMap, sources });
  return { css: isForLibSass && css !== '' ? `${css}\n` : css, sourceMap, warnings };
}

/** A byte-order mark would spoil the first rule of a style sheet in a page, and icon fonts' characters are invisible. */
function withSafeEncoding(css: string): string {
  const escaped = css.replace(/^\ufeff/, '').replace(/\p{Co}/gu, (icon) => `\\${icon.codePointAt(0)?.toString(16)} `);
  return !css.startsWith('@charset') && /\P{ASCII}/u.test(escaped) ? `@charset "UTF-8";${escaped}` : escaped;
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
