import type { Edit, Parser, Point, Tree } from 'web-tree-sitter';
import { Slicer } from '../base/scheduler';
import type { Buffer } from '../buffer/buffer';
import type { ChangeEvent } from '../buffer/change';
import type { Text } from '../text/text';
import type { Grammar } from './grammars';

/** The binding copies what a read returns into a 10 KB buffer. */
const READ_UNITS = 4096;
/** A key waits at most this long for a slice of parsing. */
const SLICE_MS = 1.5;

export function pointAt(text: Text, pos: number): Point {
  return { row: text.lineAt(pos), column: pos - text.lineStart(pos) };
}

/** A change as tree-sitter's edits, first to last, each in the positions that those before it leave. */
function editsOf({ edits, before, after }: ChangeEvent): Edit[] {
  let shift = 0;
  return edits.map(({ from, to, insert }) => {
    const startIndex = from + shift;
    const [start, oldStart, oldEnd] = [
      pointAt(after, startIndex),
      pointAt(before, from),
      pointAt(before, to),
    ];
    const rows = oldEnd.row - oldStart.row;
    const oldEndPosition = {
      row: start.row + rows,
      column: rows === 0 ? start.column + to - from : oldEnd.column,
    };
    const newEndIndex = startIndex + insert.length;
    shift += insert.length - (to - from);
    const edit = {
      startIndex,
      oldEndIndex: startIndex + to - from,
      newEndIndex,
      startPosition: start,
      oldEndPosition,
    };
    return { ...edit, newEndPosition: pointAt(after, newEndIndex) } as Edit;
  });
}

/** Keeps one buffer's syntax tree. Edits shift the tree at once, and `current` brings it up to date in slices. */
export class BufferParser {
  /** Its positions are always those of the present text; its shape is stale until `current` resolves. */
  tree: Tree | null = null;
  private readonly parser: Parser;
  private readonly stopListening: () => void;
  private parsedVersion = -1;
  private missed: Edit[] = [];
  private running: Promise<void> | null = null;
  private disposed = false;

  constructor(
    private readonly buffer: Buffer,
    grammar: Grammar,
  ) {
    this.parser = new grammar.binding.Parser().setLanguage(grammar.language);
    this.stopListening = buffer.onChange((event) => {
      for (const edit of editsOf(event)) {
        this.tree?.edit(edit);
        if (this.running) this.missed.push(edit);
      }
    });
  }

  get upToDate(): boolean {
    return this.disposed || this.parsedVersion === this.buffer.version;
  }

  /** Finishes one parse, against the text as it was when that began, so that typing can't starve it. */
  advance(): Promise<void> {
    return (this.running ??= this.parse().finally(() => (this.running = null)));
  }

  dispose(): void {
    this.disposed = true;
    this.stopListening();
    this.tree?.delete();
    this.tree = null;
    this.parser.delete();
  }

  private async parse(): Promise<void> {
    const slicer = new Slicer(undefined, SLICE_MS);
    await slicer.pause();
    const { text, version } = this.buffer;
    const old = this.tree?.copy();
    let parsing = true;
    // The tree keeps this function to read its nodes' text, and by then its positions are the buffer's.
    const read = (index: number): string =>
      (parsing ? text : this.buffer.text).slice(index, index + READ_UNITS);
    this.missed = [];
    while (!this.disposed) {
      const tree = this.parser.parse(read, old, { progressCallback: () => slicer.due });
      if (tree) {
        parsing = false;
        for (const edit of this.missed) tree.edit(edit);
        this.tree?.delete();
        this.tree = tree;
        this.parsedVersion = version;
        break;
      }
      await slicer.pause();
    }
    old?.delete();
  }
}
