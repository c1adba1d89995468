import type { Chunk, PageSource } from './chunk';
import { Piece } from './piece';
import { type Branch, buildTree, collectPieces, editSmallPiece, splice, type TreeNode } from './tree';

/**
 * An immutable text of any size, indexed by UTF-16 offset and by line. Editing returns a new `Text` that
 * shares nearly everything with the old, so holding on to one is a free snapshot. Lines count from 0.
 */
export class Text {
  // The piece read last: neighbouring reads are by far the most common.
  private piece: Piece | null = null;
  private pieceText = '';
  private pieceStart = 0;
  private pieceEnd = 0;
  private pieceLine = 0;

  private constructor(/** @internal */ readonly root: Branch) {}

  static of(text: string): Text {
    return new Text(buildTree(Piece.ofString(text)));
  }

  /** @internal This text followed by a file's chunks. */
  appendChunks(chunks: readonly Chunk[]): Text {
    const pieces = chunks.filter((chunk) => chunk.length > 0).map((chunk) => Piece.ofChunk(chunk));
    return new Text(splice(this.root, this.length, this.length, pieces));
  }

  get length(): number {
    return this.root.length;
  }

  /** One more than the number of line feeds. */
  get lineCount(): number {
    return this.root.newlines + 1;
  }

  /** This text with `from`..`to` replaced. */
  replace(from: number, to: number, insert: string | Text): Text {
    if (typeof insert !== 'string') return new Text(splice(this.root, from, to, insert.pieces()));
    const { root } = this;
    return new Text(editSmallPiece(root, from, to, insert) ?? splice(root, from, to, Piece.ofString(insert)));
  }

  /** A range as a `Text`, without copying or decoding it. */
  subtext(from: number, to: number): Text {
    return new Text(buildTree(this.pieces(from, to)));
  }

  /** A range as a string. Strings end near 512 M units: use `chunks` where the range has no bound. */
  slice(from = 0, to = this.length): string {
    const end = Math.min(to, this.length);
    let result = '';
    for (let pos = Math.max(0, from); pos < end; pos = this.pieceEnd) {
      this.seek(pos);
      result += this.pieceText.slice(pos - this.pieceStart, end - this.pieceStart);
    }
    return result;
  }

  toString(): string {
    return this.slice();
  }

  /** The text from `pos` to the end of the piece that holds it; empty at the end of the text. */
  chunkAt(pos: number): string {
    if (pos >= this.length) return '';
    this.seek(pos);
    return this.pieceText.slice(pos - this.pieceStart);
  }

  /** A range as consecutive strings of at most 64 K units. */
  *chunks(from = 0, to = this.length): Generator<string> {
    for (let pos = from; pos < Math.min(to, this.length);) {
      const chunk = this.chunkAt(pos).slice(0, to - pos);
      pos += chunk.length;
      yield chunk;
    }
  }

  /**
   * The text of a big file is read from that file as it is needed. This makes a private copy of any such file, so that
   * the text outlives changes to it. Editing a buffer does this by itself.
   */
  async keep(): Promise<void> {
    const sources = new Set<PageSource>();
    for (const { source } of this.pieces())
      if (typeof source !== 'string' && 'source' in source.stored) sources.add(source.stored.source);
    await Promise.all([...sources].map((source) => source.keep()));
  }

  /** @internal */
  pieces(from = 0, to = this.length): Piece[] {
    return from < to ? collectPieces(this.root, from, to, []) : [];
  }

  /** The UTF-16 unit at `pos`, or NaN outside the text. */
  charCodeAt(pos: number): number {
    if (pos < this.pieceStart || pos >= this.pieceEnd) {
      if (pos < 0 || pos >= this.length) return NaN;
      this.seek(pos);
    }
    return this.pieceText.charCodeAt(pos - this.pieceStart);
  }

  /** The index of the line that holds `pos`. */
  lineAt(pos: number): number {
    if (pos >= this.length) return this.root.newlines;
    const piece = this.seek(pos);
    return this.pieceLine + piece.newlinesBefore(pos - this.pieceStart);
  }

  /** Where line `line` starts; the text's length if there are fewer lines. */
  startOfLine(line: number): number {
    if (line <= 0) return 0;
    if (line > this.root.newlines) return this.length;
    let node: TreeNode = this.root;
    let start = 0;
    let remaining = line;
    while (!(node instanceof Piece)) {
      const children: readonly TreeNode[] = node.children;
      let index = 0;
      for (; children[index].newlines < remaining; index++) {
        remaining -= children[index].newlines;
        start += children[index].length;
      }
      node = children[index];
    }
    return start + node.lineBreaks()[remaining - 1] + 1;
  }

  /** The start of the line that holds `pos`. */
  lineStart(pos: number): number {
    if (pos <= 0) return 0;
    if (this.seek(pos - 1).newlines > 0) {
      const at = this.pieceText.lastIndexOf('\n', pos - 1 - this.pieceStart);
      if (at >= 0) return this.pieceStart + at + 1;
    }
    return this.startOfLine(this.pieceLine);
  }

  /** The end of the line that holds `pos`, before its line feed. */
  lineEnd(pos: number): number {
    if (pos >= this.length) return this.length;
    const { newlines } = this.seek(pos);
    const at = newlines > 0 ? this.pieceText.indexOf('\n', pos - this.pieceStart) : -1;
    if (at >= 0) return this.pieceStart + at;
    const next = this.pieceLine + newlines + 1;
    return next > this.root.newlines ? this.length : this.startOfLine(next) - 1;
  }

  private seek(pos: number): Piece {
    if (this.piece && pos >= this.pieceStart && pos < this.pieceEnd) return this.piece;
    let node: TreeNode = this.root;
    let start = 0;
    let line = 0;
    while (!(node instanceof Piece)) {
      const children: readonly TreeNode[] = node.children;
      let index = 0;
      for (; start + children[index].length <= pos; index++) {
        start += children[index].length;
        line += children[index].newlines;
      }
      node = children[index];
    }
    this.pieceText = node.text;
    this.pieceStart = start;
    this.pieceEnd = start + node.length;
    this.pieceLine = line;
    return (this.piece = node);
  }
}
