import { memoized } from '../../system/memo.ts';
import { mayBeEmpty } from './parts.ts';
import type { Group, Part, Repeat } from './types.ts';

/*
 * An upper bound on the work of an engine that backtracks. A loop multiplies the work after it by the number of places
 * at which it can end: one if the next character decides that, else wherever the text has what the pattern says next.
 */

/** About a second's work, if a text is made to be the worst. */
const MOST_WORK = 1e9;

/** A bit for each ASCII character, and one for all others. It may hold too many, but never too few. */
type Characters = bigint;

const ASCII = String.fromCharCode(...Array(128).keys());
const BEYOND_ASCII: Characters = 1n << 128n;
const MAY_GO_BEYOND_ASCII = /^\[\^|\\p|\\u\{(?:[89a-f]\w|\w{3,})\}/i;

/** What is known of a text. */
interface Facts {
  readonly length: number;
  count(part: string): number;
}

/** The rest of a pattern, from some place in it. */
interface Rest {
  /** Of trying it at one place in the text. */
  readonly work: number;
  /** The same if each loop had only its first round. */
  readonly steps: number;
  /** What it can start with. */
  readonly first: Characters;
  /** What it must start with. */
  readonly lead: string;
  /** Whether the next character decides each of its choices. */
  readonly isDecided: boolean;
}

const END: Rest = { work: 1, steps: 1, first: 0n, lead: '', isDecided: true };

const anyText = (length: number): Facts => ({ length, count: () => length + 1 });
const NO_TEXT = anyText(0);

function factsOf(text: string): Facts {
  const count = (part: string): number => {
    if (part === '') return text.length + 1;
    let found = 0;
    for (let at = text.indexOf(part); at !== -1; at = text.indexOf(part, at + 1)) found++;
    return found;
  };
  const counts = new Map<string, number>();
  return { length: text.length, count: (part) => memoized(counts, part, () => count(part)) };
}

function either(one: Rest, other: Rest): Rest {
  return {
    work: one.work + other.work,
    steps: one.steps + other.steps,
    first: one.first | other.first,
    lead: '',
    isDecided: one.isDecided && other.isDecided && (one.first & other.first) === 0n,
  };
}

/** Of going through the whole text at `pace`, trying the rest at each place and getting past its start at `ends`. */
function workOfScan({ work, steps, lead }: Rest, pace: number, ends: number, text: Facts): number {
  return (text.length + 1) * (pace + (lead.length || steps)) + (ends === 0 ? 0 : ends * work);
}

function isAnchored([part]: readonly Part[]): boolean {
  if (part?.kind === 'group') return part.branches.every(isAnchored);
  return part?.kind === 'assertion' && part.source === '^';
}

export class Cost {
  /** No text up to this length is slow. */
  private safeLength = -1;
  private readonly starts = new Map<string, Pick<Rest, 'first' | 'lead'>>();
  private readonly rounds = new Map<Part, Rest>();

  constructor(
    private readonly pattern: Group,
    private readonly flags: string,
  ) {}

  /** Whether finding all matches in the text is sure to be quick. */
  isLowOn(text: string): boolean {
    if (text.length <= this.safeLength) return true;
    const roomy = 2 * text.length + 16;
    if (this.workOn(anyText(roomy)) > MOST_WORK) return this.workOn(factsOf(text)) <= MOST_WORK;
    this.safeLength = roomy;
    return true;
  }

  private workOn(text: Facts): number {
    return this.pattern.branches.reduce((sum, branch) => {
      const all = this.beforeAll(END, branch, text);
      return sum + (isAnchored(branch) ? all.work : workOfScan(all, 1, text.count(all.lead), text));
    }, 0);
  }

  private beforeAll(rest: Rest, parts: readonly Part[], text: Facts): Rest {
    return parts.reduceRight((after, part) => this.before(after, part, text), rest);
  }

  private before(rest: Rest, part: Part, text: Facts): Rest {
    switch (part.kind) {
      case 'assertion':
        return rest;
      case 'character': {
        const { first, lead } = this.startOf(part.source);
        return { ...rest, work: rest.work + 1, steps: rest.steps + 1, first, lead: lead && lead + rest.lead };
      }
      case 'group':
        return part.branches.map((branch) => this.beforeAll(rest, branch, text)).reduce(either);
      case 'repeat':
        return part.most <= 1 ? either(this.before(rest, part.part, text), rest) : this.beforeLoop(rest, part, text);
    }
  }

  private beforeLoop(rest: Rest, { part, least, most }: Repeat, text: Facts): Rest {
    const { first, steps, isDecided: hasOneWay } = this.roundOf(part);
    const hasOneEnd =
      hasOneWay &&
      (least === most || (first & rest.first) === 0n) &&
      this.before({ ...END, first: rest.first }, part, NO_TEXT).isDecided;
    // If a round has only one way to the next, the loop has only one way to each place in the text.
    const work = hasOneWay
      ? workOfScan(rest, steps, hasOneEnd ? 1 : text.count(rest.lead), text)
      : Number.POSITIVE_INFINITY;
    return {
      work,
      steps: rest.steps + steps,
      first: least === 0 || mayBeEmpty(part) ? first | rest.first : first,
      lead: '',
      isDecided: hasOneEnd && rest.isDecided,
    };
  }

  /** A round of a loop, with another after it. */
  private roundOf(part: Part): Rest {
    return memoized(this.rounds, part, () => {
      const round = this.before(END, part, NO_TEXT);
      const isDecided = !mayBeEmpty(part) && this.before({ ...END, first: round.first }, part, NO_TEXT).isDecided;
      return { ...round, isDecided };
    });
  }

  private startOf(source: string): Pick<Rest, 'first' | 'lead'> {
    return memoized(this.starts, source, () => {
      const goesBeyond = MAY_GO_BEYOND_ASCII.test(source);
      let first = goesBeyond ? BEYOND_ASCII : 0n;
      let members = '';
      for (const { 0: run, index } of ASCII.matchAll(new RegExp(`${source}+`, this.flags))) {
        first |= ((1n << BigInt(run.length)) - 1n) << BigInt(index);
        members += run;
      }
      return { first, lead: members.length === 1 && !goesBeyond ? members : '' };
    });
  }
}
