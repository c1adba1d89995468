/** Choices that follow from a seed. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** A whole number from 0 up to `bound`, which is left out. */
  below = (bound: number) => {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  };

  pick = <T>(items: readonly T[]) => items[this.below(items.length)];
}
