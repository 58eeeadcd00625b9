/** Only letters, digits and underscores, so that a placeholder survives every kind of escaping. */
const PREFIX = '__slipway_deferred_';
const PLACEHOLDER = new RegExp(`${PREFIX}(\\d+)__`, 'g');

/** Output that can be known only when every page is rendered, and the files that wait for it. */
export class Deferrals {
  private readonly renders: (() => string)[] = [];
  private readonly results: string[] = [];
  private readonly waiting: { text: string; deliver: (text: string) => void }[] = [];

  get hasWaitingFiles(): boolean {
    return this.waiting.length > 0;
  }

  /** Returns the placeholder that stands for `render`'s result until then. */
  add(render: () => string): string {
    return `${PREFIX}${this.renders.push(render) - 1}__`;
  }

  /** Hands the text over at once, or when its placeholders are filled. */
  whenComplete(text: string, deliver: (text: string) => void): void {
    if (this.renders.length > 0 && text.search(PLACEHOLDER) !== -1) this.waiting.push({ text, deliver });
    else deliver(text);
  }

  settle(): void {
    // A deferred render can publish files that wait in turn, which this loop then reaches.
    for (const { text, deliver } of this.waiting) deliver(this.fill(text));
    this.waiting.length = 0;
  }

  private fill(text: string): string {
    return text.replace(PLACEHOLDER, (_, digits: string) => {
      const index = Number(digits);
      this.results[index] ??= this.fill(this.renders[index]?.() ?? '');
      return this.results[index];
    });
  }
}
