import type { Buffer, Range } from '../../api';

/** What another program, such as a language server, says of a buffer that has no tree. */
export class OutsideStructure {
  /** Asks for the ranges around a position, innermost first. `take` hears them later, or null if asking failed. */
  askEnclosing?: (pos: number, take: (ranges: readonly Range[] | null) => void) => void;
  private known: { readonly version: number; readonly folds: readonly Range[] } | null = null;

  constructor(private readonly buffer: Buffer) {}

  /** What each fold hides, in the text's order and the outer first. Null if none is known for the present text. */
  get folds(): readonly Range[] | null {
    const { known } = this;
    return known?.version === this.buffer.version && known.folds.length > 0 ? known.folds : null;
  }

  setFolds(version: number, folds: readonly Range[]): void {
    const sorted = folds.filter(({ from, to }) => from < to).sort((a, b) => a.from - b.from || b.to - a.to);
    this.known = { version, folds: sorted };
  }
}
