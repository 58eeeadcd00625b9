import type { KeyPath } from '../../formats/index.ts';
import { compileGlob } from '../../go/glob.ts';
import { compileGoRegExp, type GoRegExp } from '../../go/regexp/index.ts';
import { duration as span } from '../../settings/values.ts';
import { messageOf } from '../../system/errors.ts';
import { listOf, parsed, refine, type Schema, SettingError, text, texts } from './kinds.ts';

function compiled<Result>(kind: string, path: KeyPath, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    throw new SettingError(path, `is not a valid ${kind}: ${messageOf(error)}`);
  }
}

/** The source of a Go regular expression, known to compile. */
export const regExpSource: Schema<string> = refine(text(), (source, path) => {
  compiled('regular expression', path, () => compileGoRegExp(source));
  return source;
});

/** The source of a glob, known to compile. */
export const globSource: Schema<string> = refine(text(), (source, path) => {
  compiled('glob', path, () => compileGlob(source.replace(/^! /, '')));
  return source;
});

export const globSources: Schema<readonly string[]> = listOf(globSource);

export interface AllowList {
  /** As configured, for messages. */
  readonly patterns: readonly string[];
  allows(name: string): boolean;
}

interface Rule {
  readonly denies: boolean;
  readonly regExp: GoRegExp;
}

/** Regular expressions, of which those after `! ` deny; `none` allows nothing. */
export function allowList(...fallback: readonly string[]): Schema<AllowList> {
  return refine(texts(...fallback), (given, path) => {
    const patterns = given.map((pattern) => pattern.trim()).filter((pattern) => pattern !== '');
    const compile = (): Rule[] =>
      patterns.map((pattern) => ({
        denies: pattern.startsWith('! '),
        regExp: compiled('regular expression', path, () => compileGoRegExp(pattern.replace(/^! /, ''))),
      }));
    // The defaults need no check, and most builds never consult them.
    let rules = patterns.every((pattern) => fallback.includes(pattern)) ? undefined : compile();
    const onlyDenies = patterns.every((pattern) => pattern.startsWith('! '));
    return {
      patterns,
      allows(name: string): boolean {
        if (patterns.length === 0 || patterns.includes('none')) return false;
        rules ??= compile();
        const matched = rules.filter((rule) => rule.regExp.test(name));
        return matched.every((rule) => !rule.denies) && (onlyDenies || matched.length > 0);
      },
    };
  });
}

/** In milliseconds. */
export function duration(fallback: string): Schema<number> {
  return { ...parsed(span, span.parse(fallback) ?? 0), json: { ...span.json, default: fallback } };
}
