import { createContext, Script } from 'node:vm';
import { SlipwayError } from '../../system/errors.ts';
import { loadLazy } from '../../system/lazy.ts';
import { Cost } from './cost.ts';
import { compiling } from './errors.ts';
import { loopsOtherwiseInJavaScript } from './parts.ts';
import type { Translation } from './translate.ts';
import type { Searcher } from './types.ts';

/** JavaScript's engine takes time by the square of a pattern's choices to compile it, and cannot be stopped in that. */
const MOST_CHOICES = 5000;
/** A time limit takes a thread, which costs as much as the linear engine does on this many characters. */
const WORTH_A_TIME_LIMIT = 500;
const LEAST_PATIENCE_MS = 200;
/** About the linear engine's pace. */
const CHARACTERS_PER_MS = 2000;

let limited: { script: Script; context: { work?: () => unknown } } | undefined;

/** Throws if the time runs out. Nothing else can stop JavaScript's engine in the middle of a search. */
function within<Result>(timeout: number, work: () => Result): Result {
  limited ??= { script: new Script('work()'), context: createContext({}) };
  const { script, context } = limited;
  context.work = work;
  try {
    return script.runInContext(context, { timeout });
  } finally {
    delete context.work;
  }
}

/**
 * Patterns are written for an engine that cannot hang. JavaScript's can, but is far quicker, so it takes a text that
 * cannot hang it, and tries any other for a limited time. The linear engine does the rest, with equal results.
 */
export class Engines {
  private isNativeFit: boolean | undefined;
  private cost: Cost | undefined;
  private linear: Searcher | undefined;

  constructor(
    private readonly source: string,
    private readonly translation: Translation,
  ) {}

  /** `work` may be broken off at any point, and run again. */
  run<Result>(text: string, work: (search: Searcher) => Result): Result {
    const { parts, regExp } = this.translation;
    try {
      this.isNativeFit ??= regExp.source.split(/[|,]/).length <= MOST_CHOICES && !loopsOtherwiseInJavaScript(parts);
      if (this.isNativeFit) {
        this.cost ??= new Cost(parts, regExp.flags);
        if (this.cost.isLowOn(text)) return work(this.native);
        if (text.length >= WORTH_A_TIME_LIMIT)
          return within(LEAST_PATIENCE_MS + Math.ceil(text.length / CHARACTERS_PER_MS), () => work(this.native));
      }
    } catch (error) {
      if (error instanceof SlipwayError) throw error;
      // Out of time, or out of stack on a match of millions of characters.
      this.isNativeFit = false;
    }
    const { source } = this;
    this.linear ??= compiling(source, () =>
      loadLazy<typeof import('./linear.lazy.ts')>('linear').linearSearcher(source),
    );
    return work(this.linear);
  }

  private readonly native: Searcher = (text, from) => {
    const { regExp } = this.translation;
    regExp.lastIndex = from;
    const match = regExp.exec(text) ?? undefined;
    // V8 also tries the place between the halves of a character, where `\B` and a line's ends are found.
    const splitsCharacter = match?.[0] === '' && (text.codePointAt(match.index - 1) ?? 0) > 0xffff;
    return splitsCharacter ? this.native(text, match.index + 1) : match;
  };
}
