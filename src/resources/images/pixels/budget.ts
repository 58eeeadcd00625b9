interface Waiting {
  readonly pixels: number;
  readonly start: () => void;
}

/** Runs tasks in order, as many at once as fit into a number of pixels and of lanes. One always fits. */
export class PixelBudget {
  private readonly waiting = new Map<string, Waiting>();
  private readonly hurried = new Set<string>();
  private pixelsInUse = 0;
  private lanesInUse = 0;

  constructor(
    private readonly pixels: number,
    private readonly lanes: number,
  ) {}

  async run<Result>(name: string, pixels: number, task: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.set(name, { pixels, start });
      this.admit();
    });
    try {
      return await task();
    } finally {
      this.pixelsInUse -= pixels;
      this.lanesInUse--;
      this.admit();
    }
  }

  /** Moves a waiting task to the front. */
  hurry(name: string): void {
    if (this.waiting.has(name)) this.hurried.add(name);
  }

  private admit(): void {
    while (this.lanesInUse < this.lanes) {
      const name = this.hurried.keys().next().value ?? this.waiting.keys().next().value ?? '';
      const next = this.waiting.get(name);
      if (next === undefined || (this.lanesInUse > 0 && this.pixelsInUse + next.pixels > this.pixels)) return;
      this.waiting.delete(name);
      this.hurried.delete(name);
      this.pixelsInUse += next.pixels;
      this.lanesInUse++;
      next.start();
    }
  }
}
