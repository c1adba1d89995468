// What one TextMate grammar has said about one buffer.
//
// The text is cut into segments of a few thousand units, at ends of lines. A segment remembers the state in which the
// grammar entered it, its tokens, and the state in which the grammar left. It is right as long as its text is unedited
// and the segment before it leaves in the state that it entered in. So to learn the tokens of a range, we walk from an
// origin through the segments that are right, and tokenize the first that is not. After an edit that is usually just
// one, since the state after it is as it was.
//
// A very long line is cut too, and each piece is tokenized as if it were a line. A cut may mislead the grammar, so after
// such a line it goes on in the state that it had before the line.
import { firstIndex, type Range } from '../../base/ranges';
import type { Text } from '../../text/text';
import type { SyntaxChange } from '../edits';

const USUAL_UNITS = 2048;
const MIN_UNITS = 512;
/** No segment is longer, and so no line is tokenized whole that is longer. */
const MAX_UNITS = 4096;
/** Past this many, those furthest from the work are forgotten. */
const MAX_SEGMENTS = 1024;
/** The last place in a piece of a long line that is likely to be between tokens. */
const LIKELY_GAPS = [/^.*(?:[;}](?=[A-Za-z])|[\]}"\d],(?=["{[])|>(?=<))/s, /^.*[\s,;]/s];

export interface Segment {
  from: number;
  to: number;
  readonly entering: number;
  /** It starts inside a line. */
  readonly continues: boolean;
  /** Its text has changed since it was cut. */
  edited: boolean;
  /** The tokens' offsets are from its start. */
  result?: { readonly tokens: Uint16Array; readonly state: number };
}

/** Where a walk starts, and the grammar's state there. */
export interface Origin {
  readonly from: number;
  readonly entering: number;
}

export class Segments {
  /** In order and disjoint. */
  private list: Segment[] = [];

  /** The start of the unbroken run of segments that reaches `pos` or ends shortly before it. */
  runNear(pos: number): Origin | undefined {
    const { list } = this;
    let index = firstIndex(list.length, (each) => list[each].from > pos) - 1;
    if (index < 0 || pos - list[index].to > MAX_UNITS) return undefined;
    while (index > 0 && list[index - 1].to === list[index].from) index--;
    return list[index];
  }

  /** The first segment that must be tokenized on the way from an origin to `end`, if any. None reaches past `limit`. */
  nextNeeded(text: Text, origin: Origin, end: number, limit: number): Segment | undefined {
    const { list } = this;
    let { from, entering } = origin;
    let beforeLine = entering;
    for (let index = this.indexAt(from); from < end; index++) {
      const known = list.at(index);
      if (known?.from !== from || known.entering !== entering || known.edited || !known.result) {
        const continues = from > origin.from && text.charCodeAt(from - 1) !== 10;
        return { from, to: this.cut(text, from, limit, continues), entering, continues, edited: false };
      }
      if (!known.continues) beforeLine = entering;
      from = known.to;
      entering = known.continues && text.charCodeAt(from - 1) === 10 ? beforeLine : known.result.state;
    }
    return undefined;
  }

  /** Puts a segment in place of what it covers. From now on it moves with edits, even while it awaits its tokens. */
  add(segment: Segment): void {
    const { list } = this;
    const [first, last] = [this.indexAt(segment.from), this.indexAt(segment.to)];
    if (last < list.length && list[last].from < segment.to)
      Object.assign(list[last], { from: segment.to, edited: true });
    list.splice(first, last - first, segment);
    if (list.length <= MAX_SEGMENTS) return;
    if (first > MAX_SEGMENTS / 2) list.shift();
    else list.pop();
  }

  /** Calls `visit` for the part of each token that is in a range. */
  forEachToken(range: Range, visit: (from: number, to: number, kind: number) => void): void {
    const { list } = this;
    for (let index = this.indexAt(range.from); index < list.length && list[index].from < range.to; index++) {
      const { from: start, result } = list[index];
      const tokens = result?.tokens ?? [];
      for (let at = 0; at < tokens.length; at += 3) {
        const [from, to] = [
          Math.max(range.from, start + tokens[at]),
          Math.min(range.to, start + tokens[at + 1]),
        ];
        if (from < to) visit(from, to, tokens[at + 2]);
      }
    }
  }

  follow(change: SyntaxChange): void {
    const { edits } = change.event;
    this.list = this.list.filter((segment) => {
      if (segment.to < edits[0].from) return true;
      const edit = edits.at(firstIndex(edits.length, (index) => edits[index].to >= segment.from));
      if (edit && edit.from <= segment.to) segment.edited = true;
      segment.from = change.map(segment.from, false);
      segment.to = change.map(segment.to, false);
      // A walk must never be led through a huge insertion.
      return segment.from < segment.to && segment.to - segment.from <= 4 * MAX_UNITS;
    });
  }

  clear(): void {
    this.list = [];
  }

  /** Where a segment that starts at `from` ends: if it can, where an old one does, so that those after it still serve. */
  private cut(text: Text, from: number, limit: number, continues: boolean): number {
    const ahead = text.slice(from, Math.min(limit, from + MAX_UNITS));
    const firstBreak = ahead.indexOf('\n') + 1;
    if (continues && firstBreak > 0) return from + firstBreak;
    const old = (this.list.at(this.indexAt(from + MIN_UNITS))?.to ?? Infinity) - from;
    if (old <= ahead.length && (firstBreak === 0 || ahead[old - 1] === '\n')) return from + old;
    if (from + ahead.length === limit && (ahead.length <= USUAL_UNITS || firstBreak === 0)) return limit;
    if (firstBreak > 0) return from + Math.max(firstBreak, ahead.lastIndexOf('\n', USUAL_UNITS) + 1);
    const piece = ahead.slice(MIN_UNITS, USUAL_UNITS);
    const gap = LIKELY_GAPS.map((pattern) => pattern.exec(piece)?.[0].length).find(Boolean);
    return from + MIN_UNITS + (gap ?? piece.length);
  }

  /** The index of the first segment that ends after `pos`. */
  private indexAt(pos: number): number {
    return firstIndex(this.list.length, (index) => this.list[index].to > pos);
  }
}
