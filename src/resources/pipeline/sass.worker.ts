import { messageOf } from '../../system/errors.ts';
import { serveRequests, workerSetup } from '../../system/sync-worker.ts';
import {
  type SassImport,
  type SassMessage,
  type SassOutput,
  type SassPackage,
  type SassRequest,
  type SassRunaway,
  type SassSource,
  SHEET_SCHEME,
} from './sass-compiler.ts';
import { SassProcess } from './sass-process.ts';
import type { Fields, Message } from './sass-protocol.ts';

// Numbers that are keys, or are passed to a `Message`, are those of fields in Sass's `embedded_sass.proto`.
const TO_SASS = { compile: 2, canonicalUrl: 3, sheet: 4 } as const;
const FROM_SASS = { error: 1, result: 2, log: 3, canonicalize: 4, load: 5 } as const;
const LOG = { warning: 0, deprecation: 1, debug: 2 } as const;
const SYNTAXES = { scss: 0, indented: 1, css: 2 } as const;

/** An endless loop can warn on every turn. */
const MAX_WARNINGS = 1000;

/** No deprecation is shown. These are so common that writing them out would take longer than compiling. */
const SILENCED: Record<SassPackage, readonly string[]> = {
  'sass-classic': ['slash-div', 'mixed-decls'],
  'sass-embedded': ['slash-div', 'import', 'global-builtin', 'color-functions', 'if-function'],
};

type Ask = (question: SassImport) => Promise<SassSource | undefined>;

function compileRequest(
  { entry, compressed, sourceMap, sourceMapIncludeSources }: SassRequest,
  name: SassPackage,
): Fields {
  const importers = [{ 2: 0 }];
  // Or Sass would sum up the deprecations that it held back in a warning of the ordinary kind.
  const verbose = true;
  const charset = true;
  const input = { 1: entry.text, 2: entry.url, 3: SYNTAXES[entry.syntax] };
  return {
    2: input,
    4: compressed,
    5: sourceMap,
    6: importers,
    10: verbose,
    12: sourceMapIncludeSources,
    13: charset,
    16: SILENCED[name],
  };
}

function located(message: string, span: Message | undefined): SassMessage {
  const [start, end, url] = [span?.message(2), span?.message(3), span?.text(4)];
  if (!url || start === undefined) return { message, span: undefined };
  const [offset, line, column] = [start.number(1), start.number(2), start.number(3)];
  return { message, span: { url, start: offset, end: end?.number(1) ?? offset, line, column } };
}

/** Answers what Sass sends while it compiles one style sheet. */
class Compilation {
  private readonly sources = new Map<string, SassSource>();
  private readonly warnings: SassMessage[] = [];

  constructor(
    private readonly sass: SassProcess,
    private readonly isForLibSass: boolean,
    private readonly ask: Ask,
  ) {}

  async receive(message: Message): Promise<SassOutput | SassMessage | undefined> {
    const [error, result, log, canonicalize, load] = Object.values(FROM_SASS).map((field) => message.message(field));
    if (error) throw new Error(`Sass: ${error.text(3)}`);
    if (log) this.note(log);
    if (canonicalize) this.sass.send({ [TO_SASS.canonicalUrl]: await this.canonicalize(canonicalize) });
    if (load) this.sass.send({ [TO_SASS.sheet]: this.load(load) });
    return result && this.outcome(result);
  }

  private async canonicalize(request: Message): Promise<Fields> {
    const [id, url, from] = [request.number(1), request.text(4), request.text(6) || undefined];
    try {
      const source = url.startsWith(SHEET_SCHEME) ? undefined : await this.ask({ url, from });
      if (source !== undefined) this.sources.set(source.url, source);
      return { 1: id, 2: source?.url };
    } catch (error) {
      // Sass fails with this message, at the place of the import.
      return { 1: id, 3: messageOf(error) };
    }
  }

  private load(request: Message): Fields {
    const source = this.sources.get(request.text(4));
    return { 1: request.number(1), 2: source && { 1: source.text, 2: SYNTAXES[source.syntax], 3: source.url } };
  }

  private note(event: Message): void {
    const [type, span] = [event.number(2), event.message(4)];
    // A warning with a span is Dart Sass's own advice, which a theme for LibSass has never had.
    if (type === LOG.deprecation || (type === LOG.warning && this.isForLibSass && span)) return;
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push(located(event.text(3), span));
    else this.warnings[MAX_WARNINGS] = located(`only the first ${MAX_WARNINGS} warnings are shown`, undefined);
  }

  private outcome(result: Message): SassOutput | SassMessage {
    const [success, failure] = [result.message(2), result.message(3)];
    if (failure) return located(failure.text(1), failure.message(2));
    const [css, map] = [success?.text(1) ?? '', success?.text(2)];
    return { css, sourceMap: map ? JSON.parse(map) : undefined, warnings: this.warnings };
  }
}

const idle: Record<SassPackage, SassProcess[]> = { 'sass-classic': [], 'sass-embedded': [] };

serveRequests(async (request: SassRequest, ask: Ask): Promise<SassOutput | SassMessage | SassRunaway> => {
  // Dart Sass stands in for LibSass in its last version that, like LibSass, puts a rule's declarations before its
  // nested rules and rounds colours to hexadecimal. Later ones would change how such a theme looks.
  const name = request.isForLibSass ? 'sass-classic' : 'sass-embedded';
  const earlier = idle[name].pop();
  const sass = earlier?.isRunning ? earlier : new SassProcess(name, workerSetup<string>());
  const compilation = new Compilation(sass, request.isForLibSass, ask);
  const outcome = await sass.run({ [TO_SASS.compile]: compileRequest(request, name) }, request.timeoutMs, (message) =>
    compilation.receive(message),
  );
  idle[name].push(sass);
  return outcome;
});
