import { toText } from '../core/cast.ts';
import { ErrorList, located, SlipwayError } from '../core/errors.ts';
import { memoized } from '../core/memo.ts';
import { html, type Value } from '../core/values.ts';
import { CallStack } from './call-stack.ts';
import type { EngineHost } from './engine.ts';
import { define } from './functions/define.ts';
import { GoEngine, outputOf, type Run } from './go/index.ts';
import type { FunctionTable, Layout, LayoutFinder, RenderContext, TemplateRunner, TemplateText } from './types.ts';

export function createRunner(finder: LayoutFinder, functions: FunctionTable): TemplateRunner {
  return new Runner(finder, functions);
}

type PartialCall = (data: Value, context: RenderContext) => Value;

const PARTIAL_FOLDER = /^_?partials\//;

class Runner implements TemplateRunner, EngineHost {
  readonly stack = new CallStack();
  readonly functions: FunctionTable;
  private readonly go: GoEngine;
  private readonly partials = new Map<string, PartialCall>();

  constructor(
    readonly finder: LayoutFinder,
    functions: FunctionTable,
  ) {
    this.functions = new Map([...functions, ...stackFunctions(this.stack)]);
    this.go = new GoEngine(this);
  }

  parseAll(): void {
    const errors: SlipwayError[] = [];
    for (const layout of this.finder.sources) {
      try {
        if (layout.engine === 'go') this.go.library.parsed(layout);
      } catch (error) {
        errors.push(located(error, { file: layout.file }));
      }
    }
    const [first, ...others] = errors;
    if (first !== undefined) throw others.length === 0 ? first : new ErrorList([first, ...others]);
  }

  render(layout: Layout, data: Value, context: RenderContext, base?: Layout): string {
    return outputOf(this.within(layout, base, this.runOf(layout, context, base), data, context));
  }

  partial(name: string, data: Value, context: RenderContext): Value {
    const call = this.partials.get(name) ?? memoized(this.partials, name, () => this.findPartial(name, context));
    return call(data, context);
  }

  renderText(source: TemplateText, data: Value, context: RenderContext): string {
    const template = { name: source.file, file: source.file };
    return outputOf(this.within(template, undefined, this.go.text(source, context), data, context));
  }

  exists(path: string): boolean {
    if (this.finder.byPath(path) !== undefined) return true;
    return PARTIAL_FOLDER.test(path) && this.go.library.inlinePartial(path.replace(PARTIAL_FOLDER, '')) !== undefined;
  }

  needsBase(layout: Layout): boolean {
    return layout.engine === 'go' && this.go.library.needsBase(layout);
  }

  usesInner(layout: Layout): boolean {
    if (layout.engine === 'builtin') return layout.usesInner ?? false;
    return this.go.mentions(this.go.library.parsed(layout).body, ['.Inner', '.InnerDeindent'], layout.plainText);
  }

  private runOf(layout: Layout, context: RenderContext, base?: Layout): Run {
    if (layout.engine === 'builtin') return (runContext, data) => toText(layout.render(data, runContext));
    if (base?.engine === 'go') return this.go.layout(base, layout, context);
    return this.go.layout(layout, undefined, context);
  }

  private within<Result>(
    template: { readonly name: string; readonly file?: string },
    base: Layout | undefined,
    run: (context: RenderContext, data: Value) => Result,
    data: Value,
    context: RenderContext,
  ): Result {
    const { stack } = this;
    const caller = stack.top;
    stack.enter(template, base);
    try {
      return run(context, data);
    } finally {
      stack.top = caller;
    }
  }

  private findPartial(name: string, context: RenderContext): PartialCall {
    const found = this.finder.partial(name);
    const inline = found === undefined || found.engine === 'builtin' ? this.go.library.inlinePartial(name) : undefined;
    const layout = inline?.layout ?? found;
    if (layout === undefined) throw new SlipwayError(`partial "${name}" not found`);
    if (layout.engine === 'builtin') return (data, callContext) => layout.render(data, callContext);
    const definition = inline?.definition ?? this.go.library.parsed(layout).body;
    const run = this.go.standalone(definition, layout.plainText, context);
    const decorates = this.go.mentions(definition, ['inner', 'templates.Inner'], layout.plainText);
    const template = inline === undefined ? layout : { name: `_partials/${name}`, file: layout.file };
    return (data, callContext) => {
      if (decorates && this.stack.decoration !== undefined) this.stack.decoration.claimed = true;
      const result = this.within(template, undefined, run, data, callContext);
      if (typeof result !== 'string') return result.value;
      return layout.plainText ? result : html(result);
    };
  }
}

/** The functions that need to know which templates are running. */
function stackFunctions(stack: CallStack): FunctionTable {
  const rows = [
    define('templates.Current', '', 'The running template.', () => stack.top),
    define('templates.Inner inner', '[CONTEXT]', "The caller's block.", (_, data) => stack.renderInner(data)),
  ];
  return new Map(rows.flatMap((row) => [row.name, ...row.aliases].map((name) => [name, row])));
}
