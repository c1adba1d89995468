/**
 * The one range of a buffer that covers everything changed since it was last cleared, be it text or
 * properties. Noting a change costs the same however many there have been.
 */
export class Damage {
  from = Infinity;
  /** The end of the range, in the present text. */
  to = -Infinity;
  /** How far the text after the range has moved. */
  shift = 0;

  get any(): boolean {
    return this.from <= this.to;
  }

  /** Notes that `from`..`to` has changed and become `growth` units longer. */
  add(from: number, to: number, growth: number): void {
    if (from < this.from) this.from = from;
    this.to = (to > this.to ? to : this.to) + growth;
    this.shift += growth;
  }

  clear(): void {
    this.from = Infinity;
    this.to = -Infinity;
    this.shift = 0;
  }
}
