import type { Buffer } from '../buffer/buffer';
import { graphemeStart } from '../text/characters';

/** In a longer line a row always starts about this often, so layout never has to go further back. */
const CHECKPOINT_UNITS = 1 << 14;

/** The places in long wrapped lines at which a row starts whatever comes before, unless they are hidden. */
export class Checkpoints {
  /** A whole number of rows, so that in plain text the forced row starts can't be seen. */
  private readonly span: number;

  /** `width` is null where lines are truncated, and so have none. */
  constructor(
    private readonly buffer: Buffer,
    width: number | null,
  ) {
    this.span = width === null ? Infinity : width * Math.ceil(CHECKPOINT_UNITS / width);
  }

  /** The start of the line, or a checkpoint in it, from which layout reaches `pos` soon. */
  before(pos: number, lineStart: number): number {
    const index = Math.floor(Math.max(0, pos - lineStart - 1) / this.span);
    return index === 0 ? lineStart : graphemeStart(this.buffer.text, lineStart + index * this.span);
  }

  /** The first checkpoint after `pos`, or Infinity if the line ends sooner. */
  after(pos: number, lineStart: number): number {
    const { span } = this;
    const { text } = this.buffer;
    for (
      let at = lineStart + (Math.floor((pos - lineStart) / span) + 1) * span;
      at < text.length;
      at += span
    ) {
      if (pos === lineStart && text.lineEnd(pos) <= at) break;
      const checkpoint = graphemeStart(text, at);
      if (checkpoint > pos) return checkpoint;
    }
    return Infinity;
  }
}
