import { memoized } from '../../system/memo.ts';
import { mayBeEmpty } from './parts.ts';
import type { Group, Part, Repeat } from './types.ts';

/*
 * An upper bound on the work of an engine that backtracks. Each repeat that can hand the text on in many places
 * multiplies the work by the text's length. One whose end the next character decides does not.
 */

/** About a second's work, if a text is made to be the worst. */
const MOST_STEPS = 1e9;

/** A bit for each ASCII character, and one for all others. It may hold too many, but never too few. */
type Characters = bigint;

const ASCII = String.fromCharCode(...Array(128).keys());
const BEYOND_ASCII: Characters = 1n << 128n;
const MAY_GO_BEYOND_ASCII = /^\[\^|\\p|\\u\{(?:[89a-f]\w|\w{3,})\}/i;

/** Trying the rest of a pattern at one place in n characters takes about `steps` × (n + degree choose degree). */
interface Rest {
  readonly steps: number;
  readonly degree: number;
  /** What it can start with. */
  readonly first: Characters;
  /** Whether the next character decides each of its choices. */
  readonly isDecided: boolean;
}

const END: Rest = { steps: 1, degree: 0, first: 0n, isDecided: true };

function either(one: Rest, other: Rest): Rest {
  return {
    steps: one.steps + other.steps,
    degree: Math.max(one.degree, other.degree),
    first: one.first | other.first,
    isDecided: one.isDecided && other.isDecided && (one.first & other.first) === 0n,
  };
}

class Estimate {
  private readonly charactersBySource = new Map<string, Characters>();
  private readonly rounds = new Map<Part, Rest>();

  constructor(private readonly flags: string) {}

  before(rest: Rest, part: Part): Rest {
    switch (part.kind) {
      case 'assertion':
        return rest;
      case 'character':
        return { ...rest, steps: rest.steps + 1, first: this.charactersOf(part.source) };
      case 'group':
        return part.branches
          .map((branch) => branch.reduceRight((after, each) => this.before(after, each), rest))
          .reduce(either);
      case 'repeat':
        return part.most <= 1 ? either(this.before(rest, part.part), rest) : this.beforeLoop(rest, part);
    }
  }

  private beforeLoop(rest: Rest, { part, least, most }: Repeat): Rest {
    const { first, steps, isDecided: hasOneWay } = this.roundOf(part);
    const hasOneEnd =
      hasOneWay &&
      (least === most || (first & rest.first) === 0n) &&
      this.before({ ...END, first: rest.first }, part).isDecided;
    return {
      // If a round has only one way to the next, the loop has only one way to each place in the text.
      steps: hasOneWay ? rest.steps + steps * Math.max(least, 1) : Number.POSITIVE_INFINITY,
      degree: hasOneEnd ? Math.max(rest.degree, 1) : rest.degree + 1,
      first: least === 0 || mayBeEmpty(part) ? first | rest.first : first,
      isDecided: hasOneEnd && rest.isDecided,
    };
  }

  /** A round of a loop, with another after it. */
  private roundOf(part: Part): Rest {
    return memoized(this.rounds, part, () => {
      const round = this.before(END, part);
      return { ...round, isDecided: !mayBeEmpty(part) && this.before({ ...END, first: round.first }, part).isDecided };
    });
  }

  private charactersOf(source: string): Characters {
    return memoized(this.charactersBySource, source, () => {
      let characters = MAY_GO_BEYOND_ASCII.test(source) ? BEYOND_ASCII : 0n;
      for (const { 0: run, index } of ASCII.matchAll(new RegExp(`${source}+`, this.flags)))
        characters |= ((1n << BigInt(run.length)) - 1n) << BigInt(index);
      return characters;
    });
  }
}

function isAnchored(part: Part | undefined): boolean {
  if (part?.kind === 'group') return part.branches.every((branch) => isAnchored(branch[0]));
  return part?.kind === 'assertion' && part.source === '^';
}

/** The length up to which no text makes finding all matches slow. It is negative if there is no such length. */
export function safeLength(pattern: Group, flags: string): number {
  const { steps, degree } = new Estimate(flags).before(END, pattern);
  // Trying each place in turn is one more repeat.
  const repeats = degree + (isAnchored(pattern) ? 0 : 1);
  if (steps > MOST_STEPS) return -1;
  if (repeats === 0) return Number.POSITIVE_INFINITY;
  let factorial = 1;
  for (let factor = 2; factor <= Math.min(repeats, 100); factor++) factorial *= factor;
  return ((MOST_STEPS / steps) * factorial) ** (1 / repeats) - (repeats + 1) / 2;
}
