import { posix } from 'node:path';
import { type Location, OverLimit, SlipwayError } from '../../system/errors.ts';
import { megabytes } from '../../system/memory.ts';
import { targetFile } from '../assets.ts';
import { MemoryBody } from '../body.ts';
import type { Options } from '../options.ts';
import { withExtension } from '../paths.ts';
import type { Resource } from '../resource.ts';
import { Imports } from './imports.ts';
import { hideCssImports, inLibSassStyle, restoreCssImports } from './libsass-output.ts';
import { repairForDartSass, withoutRepairMarks } from './libsass-repairs.ts';
import {
  MAX_SASS_BYTES,
  type SassCompiler,
  type SassMessage,
  type SassOutput,
  type SassRequest,
  type SassRunaway,
} from './sass-compiler.ts';
import { SassImporter } from './sass-importer.ts';

const MAX_REPAIRS = 200;

interface Settings extends Omit<SassRequest, 'entry'> {
  readonly style: string;
}

interface Compiled {
  readonly css: string;
  readonly sourceMap: string | undefined;
  readonly warnings: readonly { readonly message: string; readonly location: Location | undefined }[];
}

export function compileSass(resource: Resource, options: Options): Resource {
  return resource.derive(`sass${options.key}`, (source) => {
    const { host, origin } = resource;
    const settings = settingsOf(options, host.services.config.timeLimits.sass);
    const imports = new Imports(host.services, options);
    const inputs = [origin.path, imports.labelOf(origin.file), source.path, source.mediaType.type, source.body.digest];
    const { css, sourceMap, warnings } = imports.cached('sass', [...inputs, options.key], () => {
      const importer = new SassImporter(resource, source, options, imports);
      return finished(compile(host.services.sass, importer, settings), importer, settings);
    });
    for (const { message, location } of warnings) host.services.log.warn(message, location);

    const path = targetFile(options.text('targetPath', withExtension(source.path, '.css')));
    if (sourceMap !== undefined) host.publish(`${path}.map`, new MemoryBody(sourceMap));
    const mapLink = sourceMap === undefined ? '' : `\n/*# sourceMappingURL=${posix.basename(path)}.map */`;
    return { path, mediaType: host.mediaTypeOf('a.css'), body: new MemoryBody(css + mapLink) };
  });
}

function settingsOf(options: Options, timeoutMs: number): Settings {
  const isForLibSass = options.choice('transpiler', ['libsass', 'dartsass']) === 'libsass';
  const sourceMap = options.flag('enableSourceMap');
  const style = options.text('outputStyle', 'nested').toLowerCase();
  const compressed = style === 'compressed';
  return {
    isForLibSass,
    timeoutMs,
    compressed,
    // Restyling would move the lines that a source map points at.
    style: compressed || (isForLibSass && !sourceMap) ? style : 'expanded',
    sourceMap,
    sourceMapIncludeSources: sourceMap && (isForLibSass || options.flag('sourceMapIncludeSources')),
  };
}

/** What only LibSass accepts is rewritten where Dart Sass stops at it. */
function compile(compiler: SassCompiler, importer: SassImporter, settings: Settings): SassOutput {
  const { entry } = importer;
  if (settings.isForLibSass && !settings.compressed) entry.text = hideCssImports(entry.text);
  for (let repairs = 0; ; repairs++) {
    const result = compiler.call({ ...settings, entry }, (question) => importer.resolve(question));
    if ('css' in result) return result;
    if ('runaway' in result) throw runawayError(result, entry.file, settings.timeoutMs);
    const sheet = importer.sheetAt(result.span?.url);
    const mayRepair = settings.isForLibSass && repairs < MAX_REPAIRS;
    const repaired = mayRepair && sheet ? repairForDartSass(sheet.text, result, importer) : undefined;
    if (sheet === undefined || repaired === undefined) throw sassError(result, importer);
    sheet.text = repaired;
  }
}

function finished(output: SassOutput, importer: SassImporter, { isForLibSass, style }: Settings): Compiled {
  const css = inLibSassStyle(restoreCssImports(withoutRepairMarks(withSafeEncoding(output.css))), style);
  const sources = output.sourceMap?.sources.map((url) => importer.nameOf(url));
  return {
    css: isForLibSass && css !== '' ? `${css}\n` : css,
    sourceMap: output.sourceMap && JSON.stringify({ ...output.sourceMap, sources }),
    warnings: output.warnings.map(({ message, span }) => ({
      message: `Sass: ${message}`,
      location: span && { ...importer.locate(span), file: importer.nameOf(span.url) },
    })),
  };
}

/** A byte-order mark would spoil the first rule of a style sheet in a page, and icon fonts' characters are invisible. */
function withSafeEncoding(css: string): string {
  const escaped = css.replace(/^\ufeff/, '').replace(/\p{Co}/gu, (icon) => `\\${icon.codePointAt(0)?.toString(16)} `);
  return !css.startsWith('@charset') && /\P{ASCII}/u.test(escaped) ? `@charset "UTF-8";${escaped}` : escaped;
}

function runawayError({ runaway }: SassRunaway, file: string, timeoutMs: number): OverLimit {
  const loop = 'Look for a @while or @for that never ends, here or in an imported file.';
  const texts: Record<typeof runaway, [message: string, hint: string]> = {
    time: [
      `timeout: Sass was still running after ${timeoutMs / 1000} s`,
      `${loop} If it needs the time, raise timeout in the config.`,
    ],
    memory: [`Sass used more than the limit of ${megabytes(MAX_SASS_BYTES)} of memory`, loop],
    recursion: [
      'Sass: endless recursion',
      'Look for a mixin or function that calls itself, here or in an imported file.',
    ],
    exit: ['Sass ended without a result', 'The machine may have run out of memory.'],
  };
  const [message, hint] = texts[runaway];
  return new OverLimit(message, { location: { file }, hint });
}

function sassError({ message, span }: SassMessage, importer: SassImporter): SlipwayError {
  const location = importer.locate(span);
  if (!message.startsWith("Can't find stylesheet")) return new SlipwayError(`Sass: ${message}`, { location });
  const name = importer.sheetAt(span?.url)?.text.slice(span?.start, span?.end);
  return new SlipwayError(`Sass: cannot find the style sheet ${name} to import`, {
    location,
    hint: 'Imports are looked for beside the file, in every theme, and in includePaths. One from node_modules needs "npm ci" first.',
  });
}
