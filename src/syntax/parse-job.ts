// Parsing in slices. Tree-sitter asks as it goes whether to stop, and a parser that has stopped resumes where it was.
// That is only sound if its input stays the same, so a job has a parser to itself, a snapshot of the text and its own
// copy of the old tree. Edits made between slices therefore never restart it, and typing can't starve it.
//
// The finished tree describes the snapshot. The caller applies to it the edits made meanwhile, and if there were any,
// starts another job from that tree.
import type { Parser, Range as TreeRange, Tree } from 'web-tree-sitter';
import type { Range } from '../base/ranges';
import { splitsPair } from '../text/characters';
import type { Text } from '../text/text';
import { pointAt } from './edits';
import type { Grammar } from './grammars';
import type { LanguageRules } from './language';

/** The binding copies all that a read returns, and a reparse reads after each subtree that it skips. */
const READ_UNITS = 1024;
/** A key waits about this long at most for a slice of parsing or highlighting. */
export const SYNTAX_SLICE_MS = 0.75;

/** Says when work must stop for now. A `Slicer` is one. */
export interface Deadline {
  readonly due: boolean;
}

/** Where a tree reads its text from. */
interface Source {
  text: () => Text;
  respell: LanguageRules['respell'];
}

// A tree keeps its reader. One made inside the job would keep the job, its old tree and so every earlier text.
function readerOf(source: Source): (pos: number) => string {
  return (pos) => {
    const text = source.text();
    const end = Math.min(text.length, pos + READ_UNITS);
    const to = splitsPair(text, end) ? end + 1 : end;
    return source.respell && pos < to ? source.respell(text, pos, to) : text.slice(pos, to);
  };
}

/** One parse of a snapshot, done a slice at a time. */
export class ParseJob {
  /** The work done so far, in hundreds of the parser's steps. */
  effort = 0;
  private readonly parser: Parser;
  /** Whether the parser threw, after which nothing that it holds can be trusted. */
  private trapped = false;
  private readonly old: Tree | undefined;
  private readonly includedRanges: TreeRange[] | undefined;

  constructor(
    private readonly grammar: Grammar,
    private readonly text: Text,
    ranges: readonly Range[],
    old: Tree | null | undefined,
    private readonly respell?: LanguageRules['respell'],
  ) {
    this.parser = grammar.borrow();
    // The caller's tree goes on being edited meanwhile.
    this.old = old?.copy();
    if (ranges.length === 0) return;
    this.includedRanges = ranges.map(({ from, to }) => ({
      startIndex: from,
      endIndex: to,
      startPosition: pointAt(text, from),
      endPosition: pointAt(text, to),
    }));
  }

  /**
   * Parses until the deadline, or returns the finished tree. `current` gives the text that the tree's nodes are
   * read from afterwards, which is a later one if the tree is edited.
   */
  step(deadline: Deadline, current: () => Text): Tree | null {
    const source: Source = { text: () => this.text, respell: this.respell };
    this.trapped = true;
    const tree = this.parser.parse(readerOf(source), this.old, {
      includedRanges: this.includedRanges,
      progressCallback: () => (this.effort++, deadline.due),
    });
    this.trapped = false;
    source.text = current;
    source.respell = undefined;
    return tree;
  }

  /** Frees what the job holds, finished or not. */
  dispose(): void {
    if (!this.trapped) this.grammar.release(this.parser);
    this.old?.delete();
  }
}
