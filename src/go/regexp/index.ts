import { hasRoomFor, tooLarge } from '../../system/memory.ts';
import { Engines } from './engines.ts';
import { compiling } from './errors.ts';
import { type Translation, translate } from './translate.ts';
import type { Match, Searcher } from './types.ts';

export type { Match } from './types.ts';

const MATCHES_PER_LOOK = 2 ** 18;

/** A regular expression with Go's syntax and behaviour. No call changes the result of another. */
export class GoRegExp {
  private readonly engines: Engines;

  constructor(
    /** The pattern as it was written. */
    readonly source: string,
    private readonly translation: Translation,
  ) {
    this.engines = new Engines(source, translation);
  }

  test(text: string): boolean {
    return this.engines.run(text, (search) => search(text, 0) !== undefined);
  }

  /** At most `limit` matches, or all if it is negative. As in Go, an empty match right after another is none. */
  findAll(text: string, limit = -1): Match[] {
    return this.engines.run(text, (search) => {
      const matches: Match[] = [];
      forEach(search, text, limit, (match) => matches.push(match));
      return matches;
    });
  }

  /** In the replacement, `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar sign. */
  replace(text: string, replacement: string, limit = -1): string {
    const expands = replacement.includes('$');
    return this.engines.run(text, (search) => {
      let result = '';
      let from = 0;
      forEach(search, text, limit, (match) => {
        result += text.slice(from, match.index) + (expands ? this.expand(replacement, match) : replacement);
        from = endOf(match);
      });
      return result + text.slice(from);
    });
  }

  private expand(replacement: string, match: Match): string {
    return replacement.replace(/\$(?:\$|([\p{L}\d_]+)|\{([\p{L}\d_]+)\})/gu, (_, bare?: string, braced?: string) => {
      const name = bare ?? braced;
      if (name === undefined) return '$';
      const group = /^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : this.translation.groups.get(name);
      return match[group ?? -1] ?? '';
    });
  }
}

function forEach(search: Searcher, text: string, limit: number, visit: (match: Match) => void): void {
  let previousEnd = -1;
  for (let from = 0, count = 0; from <= text.length && count !== limit; ) {
    const match = search(text, from);
    if (match === undefined) break;
    const end = endOf(match);
    if (end !== previousEnd) {
      visit(match);
      if (++count % MATCHES_PER_LOOK === 0 && !hasRoomFor(0))
        throw tooLarge('there are too many matches', 'Give a limit');
    }
    previousEnd = end;
    from = end > match.index ? end : end + ((text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
  }
}

function endOf(match: Match): number {
  return match.index + (match[0]?.length ?? 0);
}

/** Compiles RE2 syntax. Keep the result if the pattern is used again. */
export function compileGoRegExp(pattern: string): GoRegExp {
  return new GoRegExp(
    pattern,
    compiling(pattern, () => translate(pattern)),
  );
}
