import {
  type Buffer,
  type Editor,
  type Marker,
  type Pattern,
  type Range,
  type Search,
  searchIn,
  type SearchMatch as Match,
  type SearchOptions,
} from '../../api';

/**
 * Goes through the matches that a replacement visits. It searches the text as it was, so that what has been
 * put in never makes or unmakes a match; the buffer must change only behind the walk, or `restart` be called.
 */
export class MatchWalk {
  private search!: Search;
  /** What is left to search, and the last match, in the snapshot. */
  private range!: Range;
  private previous: Range | null = null;
  private readonly limit: Marker;

  constructor(
    private readonly editor: Editor,
    private readonly buffer: Buffer,
    private readonly pattern: Pattern,
    readonly backward: boolean,
    range: Range,
    private readonly options: SearchOptions,
  ) {
    this.limit = buffer.makeMarker(backward ? range.from : range.to);
    this.restart(backward ? range.to : range.from, false);
  }

  /** What to add to a position in the snapshot to get one in the buffer. */
  get shift(): number {
    return this.backward ? 0 : this.buffer.length - this.search.text.length;
  }

  /** Goes on from a position in the buffer as it is now. */
  restart(pos: number, afterMatch: boolean): void {
    const { start, end } = this.buffer;
    const limit = Math.min(end, Math.max(start, this.limit.position));
    this.search = searchIn(this.editor, this.buffer, this.pattern, { ...this.options, groups: true });
    this.range = this.backward ? { from: limit, to: pos } : { from: pos, to: limit };
    this.previous = afterMatch ? { from: pos, to: pos } : null;
  }

  /** The next match, at its position in the snapshot. */
  async next(): Promise<Match | null> {
    for await (const [match] of this.rest(1)) return match;
    return null;
  }

  /** The remaining matches, a few at a time, at their positions in the snapshot. */
  async *rest(most?: number): AsyncGenerator<Match[]> {
    const { from, to } = this.range;
    if (from >= to) return;
    for await (const batch of this.backward ? this.backwards() : this.search.batches(from, to, most)) {
      const matches = batch.filter((match) => this.takes(match));
      if (matches.length > 0) yield matches;
    }
  }

  dispose(): void {
    this.limit.delete();
  }

  private async *backwards(): AsyncGenerator<Match[]> {
    const { from } = this.range;
    for (let { to } = this.range; to >= from;) {
      const match = await this.search.last(from, to);
      if (!match) return;
      yield [match];
      to = match.from - (match.from === match.to ? this.buffer.charBefore(match.from).length || 1 : 0);
    }
  }

  /** As in Emacs, an empty match counts neither beside the last match nor at the limit one character past it. */
  private takes(match: Match): boolean {
    const { previous, range, backward } = this;
    if (previous && match.from === match.to) {
      const gap = backward ? previous.from - match.to : match.from - previous.to;
      if (gap === 0 || (gap === 1 && match.from === (backward ? range.from : range.to))) return false;
    }
    this.previous = match;
    this.range = backward ? { from: range.from, to: match.from } : { from: match.to, to: range.to };
    return true;
  }
}
