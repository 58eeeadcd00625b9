import type { Random } from '../random.ts';

/** Below this many candidates for each pick, stepping over them one by one is the quicker way. */
const SPARSE = 13;

/**
 * Picks ascending integers by drawing the gap before each: methods A and D of J. S. Vitter, "An Efficient
 * Algorithm for Sequential Random Sampling" (1987). Hugo documents this method, so a seed picks the same there.
 */
export class SequentialSampler {
  /** The greatest of `wanted` uniform draws, which each step of method D leaves ready for the next. */
  private greatest: number;

  constructor(
    private wanted: number,
    private candidates: number,
    private readonly random: Random,
  ) {
    this.greatest = this.greatestOf(wanted);
  }

  pickAll(): number[] {
    const picks: number[] = [];
    const pickAfter = (gap: number): void => {
      picks.push((picks.at(-1) ?? -1) + gap + 1);
      this.candidates -= gap + 1;
      this.wanted--;
    };
    while (this.wanted > 1 && this.wanted * SPARSE < this.candidates) pickAfter(this.gapByRejection());
    const steps = this.wanted > 1;
    while (this.wanted > 1) pickAfter(this.gapByStepping());
    if (this.wanted === 1) pickAfter(Math.floor(this.candidates * (steps ? this.random() : this.greatest)));
    return picks;
  }

  private greatestOf(draws: number): number {
    return this.random() ** (1 / draws);
  }

  private gapByStepping(): number {
    const draw = this.random();
    let gap = 0;
    for (let longer = this.chanceOfPassing(0); longer > draw; longer *= this.chanceOfPassing(gap)) gap++;
    return gap;
  }

  private chanceOfPassing(passed: number): number {
    return (this.candidates - passed - this.wanted) / (this.candidates - passed);
  }

  private gapByRejection(): number {
    const { wanted, candidates } = this;
    const gaps = candidates - wanted + 1;
    for (; ; this.greatest = this.greatestOf(wanted)) {
      const proposal = candidates * (1 - this.greatest);
      const gap = Math.floor(proposal);
      if (gap >= gaps) continue;
      const trial = ((this.random() * candidates) / gaps) ** (1 / (wanted - 1));
      this.greatest = trial * (1 - proposal / candidates) * (gaps / (gaps - gap));
      if (this.greatest <= 1) return gap;
      if (candidates / (candidates - proposal) >= trial * this.oddsAgainst(gap) ** (1 / (wanted - 1))) {
        this.greatest = this.greatestOf(wanted - 1);
        return gap;
      }
    }
  }

  /** How many times likelier no gap is than this one. */
  private oddsAgainst(gap: number): number {
    let odds = 1;
    for (let step = 1; step < this.wanted; step++) odds *= (this.candidates - step) / (this.candidates - gap - step);
    return odds;
  }
}
