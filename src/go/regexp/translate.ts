import { asciiClass, literal, otherCases, type Range, rangeSource, unicodeClass } from './classes.ts';
import { branchesSource, copiesIn } from './parts.ts';
import type { Group, Part } from './types.ts';

export interface Translation {
  readonly regExp: RegExp;
  /** Group numbers by name. */
  readonly groups: ReadonlyMap<string, number>;
  readonly parts: Group;
}

const ASSERTIONS = new Map(Object.entries({ '\\A': '^', '\\z': '$', '\\b': '\\b', '\\B': '\\B' }));
const CONTROLS: Readonly<Record<string, number>> = { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 };
const MAX_REPEAT = 1000;
const MAX_NESTING = 1000;
const FLAG_CHANGE = /\(\?([imsU]*)(?:-([imsU]+))?\)/y;
const GROUP_WITH_FLAGS = /\?([imsU]*)(?:-([imsU]+))?:/y;
const REPEAT = /([*+?]|\{(\d+)(?:,(\d*))?\})(\??)/y;
const COUNTS: Readonly<Record<string, readonly [least: number, most: number]>> = {
  '*': [0, Number.POSITIVE_INFINITY],
  '+': [1, Number.POSITIVE_INFINITY],
  '?': [0, 1],
};

const character = (source: string): Part => ({ kind: 'character', source });
const assertion = (source: string): Part => ({ kind: 'assertion', source });

/** Turns RE2 syntax into a JavaScript expression with the `g` flag. Throws a SyntaxError that gives the reason. */
export function translate(pattern: string): Translation {
  const whole = new Translator(pattern, false);
  const parsed = whole.run();
  const { groups, sawFolded, sawExact } = whole;
  // Node 20 cannot ignore case in only a part of an expression, so there both cases are written out.
  const parts = sawFolded && sawExact ? new Translator(pattern, true).run() : parsed;
  return { regExp: new RegExp(branchesSource(parts), sawFolded && !sawExact ? 'giu' : 'gu'), groups, parts };
}

class Translator {
  readonly groups = new Map<string, number>();
  sawFolded = false;
  sawExact = false;
  private depth = 0;
  private position = 0;
  private groupCount = 0;
  private flags = '';

  constructor(
    private readonly pattern: string,
    private readonly writesOutCases: boolean,
  ) {}

  run(): Group {
    const branches = this.branches();
    if (this.position < this.pattern.length) throw new SyntaxError('unexpected )');
    return { kind: 'group', captures: false, branches };
  }

  private skip(text: string): boolean {
    const isThere = this.pattern.startsWith(text, this.position);
    if (isThere) this.position += text.length;
    return isThere;
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.position;
    const match = token.exec(this.pattern);
    if (match !== null) this.position = token.lastIndex;
    return match;
  }

  private branches(): Part[][] {
    let branch: Part[] = [];
    const branches = [branch];
    for (this.takeFlagChanges(); this.position < this.pattern.length && this.pattern[this.position] !== ')'; ) {
      if (this.skip('|')) {
        branch = [];
        branches.push(branch);
      } else {
        if (this.skip('\\Q')) this.addQuoted(branch);
        else branch.push(this.atom());
        this.takeFlagChanges();
        this.repeatLast(branch);
      }
      this.takeFlagChanges();
    }
    return branches;
  }

  private addQuoted(branch: Part[]): void {
    for (const text of this.take(/(.*?)(?:\\E|$)/sy)?.[1] ?? '') branch.push(this.single(text.codePointAt(0) ?? 0));
  }

  private repeatLast(branch: Part[]): void {
    const part = branch.at(-1);
    const found = part && this.take(REPEAT);
    if (!part || !found) return;
    const [, count = '', from, to = from, lazy] = found;
    const [least, most] = COUNTS[count] ?? [Number(from), to ? Number(to) : Number.POSITIVE_INFINITY];
    const repeat: Part = { kind: 'repeat', part, least, most, isLazy: Boolean(lazy) !== this.flags.includes('U') };
    if (from !== undefined && (most < least || copiesIn(repeat) > MAX_REPEAT))
      throw new SyntaxError(`invalid repeat count ${count}`);
    branch[branch.length - 1] = repeat;
  }

  private atom(): Part {
    if (this.take(REPEAT)) throw new SyntaxError('missing argument to repetition operator');
    if (this.skip('(')) return this.group();
    if (this.skip('[')) return character(this.characterClass());
    if (this.skip('.')) return character(this.flags.includes('s') ? '[^]' : '[^\\n]');
    if (this.skip('^')) return assertion(this.flags.includes('m') ? '(?<![^\\n])' : '^');
    if (this.skip('$')) return assertion(this.flags.includes('m') ? '(?![^\\n])' : '$');
    const escaped = ASSERTIONS.get(this.pattern.slice(this.position, this.position + 2));
    if (escaped !== undefined) {
      this.position += 2;
      return assertion(escaped);
    }
    const named = this.namedClass();
    return named === undefined ? this.single(this.code()) : character(`[${named}]`);
  }

  private group(): Group {
    const outerFlags = this.flags;
    const captures = !this.takeFlags(GROUP_WITH_FLAGS);
    if (captures) this.openCapture();
    if (++this.depth > MAX_NESTING) throw new SyntaxError(`groups are nested more than ${MAX_NESTING} deep`);
    const branches = this.branches();
    this.depth--;
    if (!this.skip(')')) throw new SyntaxError('missing closing )');
    this.flags = outerFlags;
    return { kind: 'group', captures, branches };
  }

  private takeFlags(token: RegExp): boolean {
    const change = this.take(token);
    if (change === null) return false;
    const [, on = '', off = ''] = change;
    this.flags = [...new Set(this.flags + on)].filter((flag) => !off.includes(flag)).join('');
    return true;
  }

  /** `(?i)` is no atom: a repeat after it applies to what came before it. */
  private takeFlagChanges(): void {
    while (this.takeFlags(FLAG_CHANGE));
  }

  private openCapture(): void {
    this.groupCount++;
    if (this.pattern[this.position] !== '?') return;
    const name = this.take(/\?P?<(\w+)>/y)?.[1];
    if (name !== undefined && !this.groups.has(name)) this.groups.set(name, this.groupCount);
    const other = this.take(/\?<?.?/y);
    if (other !== null) throw new SyntaxError(`invalid or unsupported Perl syntax (${other[0]}`);
  }

  private characterClass(): string {
    let source = this.skip('^') ? '^' : '';
    do {
      if (this.position >= this.pattern.length) throw new SyntaxError('missing closing ]');
      source += this.posixClass() ?? this.namedClass() ?? this.members([this.range()]);
    } while (!this.skip(']'));
    return `[${source}]`;
  }

  private range(): Range {
    const first = this.code();
    const last = this.take(/-(?=[^\]])/y) ? this.code() : first;
    if (last < first) throw new SyntaxError('invalid character class range');
    return [first, last];
  }

  private posixClass(): string | undefined {
    const [whole, negated, name] = this.take(/\[:(\^?)([^[\]:]+):\]/y) ?? [];
    if (name === undefined) return undefined;
    const ranges = asciiClass(name, negated === '^', this.flags.includes('i'));
    if (ranges === undefined) throw new SyntaxError(`invalid character class ${whole}`);
    if (negated) this.noteCase();
    return negated ? ranges.map(rangeSource).join('') : this.members(ranges);
  }

  private namedClass(): string | undefined {
    if (this.pattern[this.position] !== '\\') return undefined;
    const perl = this.take(/\\[dsw]/iy)?.[0];
    if (perl === '\\W') this.noteCase();
    if (perl !== undefined)
      return asciiClass(perl.toLowerCase(), perl !== perl.toLowerCase(), this.flags.includes('i'))
        ?.map(rangeSource)
        .join('');
    const [, letter, caret, long, short] = this.take(/\\([pP])(?:\{(\^?)(\w+)\}|(\w))/y) ?? [];
    if (letter === undefined) return undefined;
    this.noteCase();
    return unicodeClass(long ?? short ?? '', (letter === 'P') !== (caret === '^'));
  }

  private code(): number {
    if (!this.skip('\\')) return this.take(/./suy)?.[0].codePointAt(0) ?? 0;
    const [, braced, pair] = this.take(/x(?:\{([\da-fA-F]{1,6})\}|([\da-fA-F]{2}))/y) ?? [];
    const hex = braced ?? pair;
    if (hex !== undefined) return Number.parseInt(hex, 16);
    const octal = this.take(/0[0-7]{0,2}|[1-7][0-7]{1,2}/y);
    if (octal !== null) return Number.parseInt(octal[0], 8);
    const escaped = this.take(/./suy)?.[0] ?? '';
    const code = /[ -/:-@[-`{-~\t\n]/.test(escaped) ? escaped.charCodeAt(0) : CONTROLS[escaped];
    if (code === undefined) throw new SyntaxError(`invalid escape sequence \\${escaped}`);
    return code;
  }

  private single(code: number): Part {
    const members = this.members([[code, code]]);
    return character(members === literal(code) ? members : `[${members}]`);
  }

  private members(ranges: readonly Range[]): string {
    const others = ranges.map(otherCases).join('');
    if (others !== '') this.noteCase();
    return ranges.map(rangeSource).join('') + (this.writesOutCases && this.flags.includes('i') ? others : '');
  }

  private noteCase(): void {
    if (this.flags.includes('i')) this.sawFolded = true;
    else this.sawExact = true;
  }
}
