// Row layout turns a buffer into screen rows, a block at a time. A block is a line as the screen shows it, or a stretch
// of a very long one, and can be laid out without looking at the text above it. Each of its rows records where the next
// resumes, so rows are made only as far as somebody asks, and the work depends on the window, not on the file.
//
// Rows are a cache, and three things hold. Every position has its cursor on exactly one row. A row depends on no text
// beyond its `lastPosRead`, so an edit drops the rows that read the changed text and only shifts those of later blocks.
// And a kept row equals the one that a fresh layout would make.
import { clamp } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import type { Damage } from '../buffer/damage';
import { Checkpoints } from './checkpoints';
import { Block, type Row } from './row';
import { RowMaker } from './row-maker';
import type { Settings } from './settings';
import { Stops } from './stops';

/** Past this many blocks, as a long motion lays out, the cache starts afresh. */
const MAX_BLOCKS = 1024;

/** Counts of the work that a viewport has done, by which tests hold it to its bounds. */
export interface Work {
  rowsLaidOut: number;
  glyphs: number;
  rowsPainted: number;
}

/**
 * The rows of a buffer under one set of settings: the one source for drawing, vertical motion, scrolling and
 * mouse hits. Rows are laid out when first wanted, and kept until a change touches them.
 */
export class Layout {
  /** Goes up whenever rows are dropped or moved. */
  generation = 0;
  readonly stops: Stops;
  private frame = 0;
  private hasConditions = false;
  private blocks = new Map<number, Block>();
  private readonly checkpoints: Checkpoints;
  private readonly maker: RowMaker;

  constructor(
    private readonly buffer: Buffer,
    readonly settings: Settings,
    private readonly work: Work,
  ) {
    this.stops = new Stops(buffer, settings);
    this.checkpoints = new Checkpoints(buffer, settings.truncate ? null : settings.geometry.text);
    this.maker = new RowMaker(buffer, settings, this.stops, this.checkpoints);
  }

  /** The row that holds `pos`. */
  rowAt(position: number): Row {
    const pos = clamp(position, this.buffer.start, this.buffer.end);
    let row = this.blockBefore(pos).rows[0];
    for (let next: Row | null; pos >= row.limit && (next = this.next(row));) row = next;
    return row;
  }

  /** The first row that shows anything at `pos`, be it a string before the text. */
  firstRowAt(position: number): Row {
    const pos = clamp(position, this.buffer.start, this.buffer.end);
    let row = this.blockBefore(pos).rows[0];
    for (let next: Row | null; row.from < pos && row.end <= pos && (next = this.next(row));) row = next;
    return row;
  }

  next(row: Row): Row | null {
    const following = this.nextInBlock(row);
    if (following || row.ending === 'end') return following;
    const { end } = row;
    const known = this.blocks.get(end);
    return (known ?? this.open(end, this.buffer.lineStart(end))).rows[0];
  }

  previous(row: Row): Row | null {
    const { block } = row;
    if (row.index > 0) return block.rows[row.index - 1];
    if (block.from <= this.buffer.start) return null;
    let last = this.rowAt(block.from - 1);
    for (let next: Row | null; (next = this.nextInBlock(last));) last = next;
    return last;
  }

  /** The row `count` below `row`, or above if negative, and how far it could go. */
  step(row: Row, count: number): { row: Row; moved: number } {
    let reached = row;
    let moved = 0;
    for (; Math.abs(moved) < Math.abs(count); moved += Math.sign(count)) {
      const other = count > 0 ? this.next(reached) : this.previous(reached);
      if (!other) break;
      reached = other;
    }
    return { row: reached, moved };
  }

  /** At most `count` rows from `top` down. They are the ones that are kept through the next change. */
  screenful(top: Row, count: number): Row[] {
    const frame = ++this.frame;
    const rows: Row[] = [];
    for (let row: Row | null = top; row; row = rows.length < count ? this.next(row) : null) {
      row.block.seen = frame;
      rows.push(row);
    }
    return rows;
  }

  /** Drops the rows that a change has touched, and moves those after it. */
  repair({ from, to, shift }: Damage): void {
    const kept = new Map<number, Block>();
    const { frame } = this;
    this.blocks.forEach((block) => {
      const { rows } = block;
      if (block.seen !== frame) return;
      if (block.lineStart > to - shift) {
        block.from += shift;
        block.lineStart += shift;
        if (shift !== 0) for (let index = 0; index < rows.length; index++) rows[index].shift(shift);
      } else if (rows[rows.length - 1].lastPosRead >= from) {
        const sound = rows.findIndex((row) => row.lastPosRead >= from);
        if (sound === 0) return;
        rows.length = sound;
      }
      kept.set(block.from, block);
    });
    this.blocks = kept;
    this.generation++;
  }

  /** Drops the rows that depend on conditional specs, so that their conditions are asked again. */
  reconsider(): void {
    if (!this.hasConditions && !this.stops.conditional) return;
    for (const block of this.blocks.values()) if (block.conditional) this.blocks.delete(block.from);
    this.hasConditions = this.stops.conditional = false;
    this.generation++;
  }

  private nextInBlock(row: Row): Row | null {
    const { block, resume, drift } = row;
    if (row.index + 1 < block.rows.length) return block.rows[row.index + 1];
    if (!resume) return null;
    const start = {
      ...resume,
      pos: resume.pos + drift,
      lineStart: resume.lineStart + drift,
      held: resume.held + drift,
    };
    this.extend(block, start, block.rows.findLast((each) => !each.filler)?.ending === 'wrap');
    return block.rows[row.index + 1];
  }

  /** A block that starts at or before `pos`, and near it. */
  private blockBefore(position: number): Block {
    const { buffer, stops } = this;
    for (let pos = position; ;) {
      const lineStart = buffer.lineStart(pos);
      const from = this.checkpoints.before(pos, lineStart);
      const hiddenFrom = from > buffer.start && stops.any ? stops.concealedFrom(from - 1) : null;
      if (hiddenFrom === null) return this.blocks.get(from) ?? this.open(from, lineStart);
      pos = hiddenFrom;
    }
  }

  private open(from: number, lineStart: number): Block {
    const block = new Block(from, lineStart);
    if (this.blocks.size >= MAX_BLOCKS) {
      this.blocks.clear();
      this.generation++;
    }
    this.blocks.set(from, block);
    this.extend(block, { pos: from, lineStart, held: from, item: 0, offset: 0 }, from > lineStart);
    return block;
  }

  private extend(block: Block, start: NonNullable<Row['resume']>, continues: boolean): void {
    const { stops, work } = this;
    this.hasConditions ||= stops.conditional;
    stops.conditional = false;
    const rows = this.maker.make(block, start, continues);
    block.conditional ||= stops.conditional;
    for (let index = 0; index < rows.length; index++) {
      rows[index].index = block.rows.length;
      block.rows.push(rows[index]);
      work.glyphs += rows[index].glyphs.length;
    }
    work.rowsLaidOut++;
  }
}
