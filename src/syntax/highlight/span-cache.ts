import { firstIndex, type Range } from '../../base/ranges';
import type { FaceSpan } from '../../faces/face';
import type { SyntaxChange } from '../edits';

/** Faces are worked out for aligned cells of this many units, each of which takes about one slice. */
export const CELL_UNITS = 2048;
/** No more than this is highlighted for one request, or waits its turn. */
export const MAX_CELLS = 64;
/** Enough for several large windows. The blocks used longest ago go first. */
const MAX_BLOCKS = 96;
/** A block that an edit makes longer than this is dropped, so that its new text is looked at. */
const MAX_BLOCK_UNITS = 8192;

const WORD = /^[\w$\u0080-\uffff]+$/;

interface Block {
  from: number;
  to: number;
  /** At offsets from the block's start, so that an edit before the block need not touch them. */
  spans: readonly FaceSpan[];
  /** Whether the spans came from current trees, and nothing has changed since. */
  exact: boolean;
  usedAt: number;
}

/** Adds the parts of `spans` that lie in `from`..`to` once they are moved by `shift`. */
function collect(
  spans: readonly FaceSpan[],
  shift: number,
  { from, to }: Range,
  into: FaceSpan[],
): FaceSpan[] {
  for (
    let at = firstIndex(spans.length, (index) => spans[index].to + shift > from);
    at < spans.length;
    at++
  ) {
    const span = spans[at];
    const start = Math.max(from, span.from + shift);
    const end = Math.min(to, span.to + shift);
    if (start >= end) break;
    const last = into.at(-1);
    if (last?.to === start && last.face === span.face) into[into.length - 1] = { ...last, to: end };
    else into.push({ from: start, to: end, face: span.face });
  }
  return into;
}

function blockOf(
  spans: readonly FaceSpan[],
  origin: number,
  { from, to }: Range,
  like: Pick<Block, 'exact' | 'usedAt'>,
): Block {
  const inside = collect(spans, origin - from, { from: 0, to: to - from }, []);
  return { from, to, spans: inside, exact: like.exact, usedAt: like.usedAt };
}

/** Whether the text that a change inserts at the end of a span most likely belongs to that span. */
function continues({ event: { edits, before } }: SyntaxChange, end: number, { face }: FaceSpan): boolean {
  const edit = edits[firstIndex(edits.length, (index) => edits[index].from >= end)];
  if (edit?.from !== end || typeof edit.insert !== 'string' || edit.insert.includes('\n')) return false;
  if (typeof face === 'string' && /comment|doc/.test(face)) return before.slice(end - 2, end) !== '*/';
  return WORD.test(before.slice(end - 1, end) + edit.insert);
}

/** The faces of the text that was last on screen. They move with edits, so a key is drawn with no parse. */
export class SpanCache {
  /** In order and disjoint. */
  private blocks: Block[] = [];
  private clock = 0;

  /** What is known of the faces in a range. */
  spans(range: Range): FaceSpan[] {
    const found: FaceSpan[] = [];
    this.clock++;
    for (const block of this.within(range)) {
      block.usedAt = this.clock;
      collect(block.spans, block.from, range, found);
    }
    return found;
  }

  /** How well a range is known: exactly, from before some change, or with parts missing. */
  knowledge(range: Range): 'exact' | 'stale' | 'missing' {
    let { from } = range;
    let exact = true;
    for (const block of this.within(range)) {
      if (block.from > from) return 'missing';
      from = block.to;
      exact &&= block.exact;
    }
    return from < range.to ? 'missing' : exact ? 'exact' : 'stale';
  }

  /** Stores the faces of a range, and says whether they look different from those it had. */
  put(range: Range, spans: readonly FaceSpan[], exact: boolean): boolean {
    const old = this.spans(range);
    const replaced = this.within(range);
    const [first, last] = [replaced[0], replaced.at(-1)];
    const added = [blockOf(spans, 0, range, { exact, usedAt: this.clock })];
    if (last && first.from < range.from)
      added.unshift(blockOf(first.spans, first.from, { from: first.from, to: range.from }, first));
    if (last && last.to > range.to)
      added.push(blockOf(last.spans, last.from, { from: range.to, to: last.to }, last));
    this.blocks.splice(this.indexAt(range.from), replaced.length, ...added);
    while (this.blocks.length > MAX_BLOCKS) {
      const oldest = this.blocks.reduce((a, b) => (b.usedAt < a.usedAt ? b : a));
      this.blocks.splice(this.blocks.indexOf(oldest), 1);
    }
    const differs = ({ from, to, face }: FaceSpan, index: number): boolean =>
      from !== old[index].from || to !== old[index].to || face !== old[index].face;
    return spans.length !== old.length || spans.some(differs);
  }

  /** Keeps the faces for drawing, but no longer as exact. */
  outdate(): void {
    for (const block of this.blocks) block.exact = false;
  }

  follow(change: SyntaxChange): void {
    const { edits } = change.event;
    let floor = 0;
    this.blocks = this.blocks.filter((block) => {
      const from = Math.max(floor, change.map(block.from, false));
      const to = change.map(block.to, true);
      if (from >= to || to - from > MAX_BLOCK_UNITS) return false;
      if (edits[0].from <= block.to && block.from <= edits[edits.length - 1].to)
        block.spans = this.moved(block, change, from);
      block.from = from;
      block.to = floor = to;
      block.exact = false;
      return true;
    });
  }

  private moved({ from: origin, spans }: Block, change: SyntaxChange, newOrigin: number): FaceSpan[] {
    const moved: FaceSpan[] = [];
    const untouched = change.event.edits[0].from;
    let floor = newOrigin;
    for (const span of spans) {
      const end = origin + span.to;
      if (end < untouched && origin === newOrigin) {
        moved.push(span);
        floor = end;
        continue;
      }
      const from = Math.max(floor, change.map(origin + span.from, true));
      const to = change.map(end, continues(change, end, span));
      if (from >= to) continue;
      moved.push({ from: from - newOrigin, to: to - newOrigin, face: span.face });
      floor = to;
    }
    return moved;
  }

  private indexAt(pos: number): number {
    return firstIndex(this.blocks.length, (index) => this.blocks[index].to > pos);
  }

  private within({ from, to }: Range): Block[] {
    const end = firstIndex(this.blocks.length, (index) => this.blocks[index].from >= to);
    return this.blocks.slice(this.indexAt(from), end);
  }
}
