import { messageOf, SlipwayError } from './errors.ts';
import { type Translation, translate } from './regexp/translate.ts';

/** A regular expression with Go's syntax and behaviour. It holds no state between calls. */
export class GoRegExp {
  constructor(
    /** The pattern as it was written. */
    readonly source: string,
    private readonly translation: Translation,
  ) {}

  test(text: string): boolean {
    return text.search(this.translation.regExp) !== -1;
  }

  /** At most `limit` matches, or all if it is negative. As in Go, an empty match right after another is none. */
  findAll(text: string, limit = -1): RegExpExecArray[] {
    const { regExp } = this.translation;
    const matches: RegExpExecArray[] = [];
    let previousEnd = -1;
    regExp.lastIndex = 0;
    while (matches.length !== limit) {
      const match = regExp.exec(text);
      if (match === null) break;
      if (match[0] !== '' || match.index !== previousEnd) matches.push(match);
      previousEnd = regExp.lastIndex;
      if (match[0] === '') regExp.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
    }
    return matches;
  }

  /** In the replacement, `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar sign. */
  replace(text: string, replacement: string, limit = -1): string {
    const expands = replacement.includes('$');
    let result = '';
    let from = 0;
    for (const match of this.findAll(text, limit)) {
      result += text.slice(from, match.index) + (expands ? this.expand(replacement, match) : replacement);
      from = match.index + match[0].length;
    }
    return result + text.slice(from);
  }

  private expand(replacement: string, match: RegExpExecArray): string {
    return replacement.replace(/\$(?:\$|([\p{L}\d_]+)|\{([\p{L}\d_]+)\})/gu, (_, bare?: string, braced?: string) => {
      const name = bare ?? braced;
      if (name === undefined) return '$';
      const group = /^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : this.translation.groups.get(name);
      return match[group ?? -1] ?? '';
    });
  }
}

/** Compiles RE2 syntax. Keep the result if the pattern is used again. */
export function compileGoRegExp(pattern: string): GoRegExp {
  try {
    return new GoRegExp(pattern, translate(pattern));
  } catch (cause) {
    const reason = messageOf(cause).replace(/^Invalid regular expression: .*: /s, '');
    throw new SlipwayError(`error parsing regexp \`${pattern}\`: ${reason}`, {
      hint: "Patterns have Go's RE2 syntax, which has no lookahead, lookbehind or backreferences.",
      cause,
    });
  }
}
