import { firstIndex, type Range } from '../base/ranges';
import { concat } from '../buffer/styled-text';
import type { FaceSpan } from '../faces/face';
import type { Faces } from '../faces/faces';
import type { Style } from '../faces/style';
import { overlayArrowString, relativeLineNumbers } from './display-options';
import type { FringeIndicator, FringeMark, Side } from './fringe-marks';
import { type FringeCells, fringeCells, indicatorsByRow, isCut } from './fringes';
import type { AreaSpan } from './geometry';
import { blankRun, type GridRow, type Run, sameRow, sliceRow } from './grid';
import type { Layout } from './layout';
import { partsOf, TextPainter } from './paint-text';
import type { Row } from './row';
import { MAX_JOINED_GAP } from './row-shapes';
import { thumbOf } from './scroll-bar';
import { type StringLine, stringLine } from './string-line';
import type { Viewport } from './viewport';

const NONE: readonly never[] = [];

/** What is computed afresh for each frame. */
export interface Decorations {
  /** In order and disjoint. */
  readonly syntax: readonly FaceSpan[];
  /** Lowest first. */
  readonly spans: readonly FaceSpan[];
  readonly marks: readonly FringeMark[];
  readonly arrows: readonly FringeMark[];
}

/** A row as it was last painted, and what it was painted from. */
export class PaintedRow {
  /** Where the row started when `syntax` and `spans` were taken. */
  from = 0;
  syntax: readonly FaceSpan[] = NONE;
  spans: readonly FaceSpan[] = NONE;
  text: readonly Run[] | null = null;
  /** The line number: 0 for none, and negative on point's line. */
  number = 0;
  thumb = false;
  arrow = false;
  margins: Partial<Record<Side, StringLine>> = {};
  cells: GridRow | null = null;

  constructor(
    readonly painter: ViewPainter,
    public left: FringeCells,
    public right: FringeCells,
  ) {}
}

/** The stretches of the buffer that rows show, in order. There is one unless much is hidden or cut off. */
export function shownRanges(rows: readonly Row[], end: number): Range[] {
  const ranges: { from: number; to: number }[] = [];
  let last = { from: 0, to: -Infinity };
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (!row.parts && row.from <= last.to) last.to = Math.min(end, row.to + 1);
    else {
      for (const { from, to } of partsOf(row)) {
        if (from - last.to > MAX_JOINED_GAP) ranges.push((last = { from, to: from }));
        last.to = Math.max(last.to, Math.min(end, to));
      }
    }
  }
  return ranges;
}

/** Whether `count` spans from `first` on colour `row` as the spans `old` did when it started at `oldFrom`. */
function sameSpans(
  old: readonly FaceSpan[],
  oldFrom: number,
  spans: readonly FaceSpan[],
  first: number,
  count: number,
  row: Row,
): boolean {
  if (old.length !== count) return false;
  const { from, to } = row;
  const moved = from - oldFrom;
  for (let index = 0; index < count; index++) {
    const before = old[index];
    const now = spans[first + index];
    if (before.face !== now.face) return false;
    if (before.from + moved !== now.from && (now.from >= from || before.from >= oldFrom)) return false;
    if (before.to + moved !== now.to && (now.to <= to || before.to + moved <= to)) return false;
  }
  return true;
}

function spansByRow(rows: readonly Row[], spans: readonly FaceSpan[]): (FaceSpan[] | undefined)[] {
  const byRow: (FaceSpan[] | undefined)[] = [];
  for (const span of spans) {
    let index = firstIndex(rows.length, (each) => rows[each].to >= span.from);
    for (; index < rows.length && rows[index].from < span.to; index++) (byRow[index] ??= []).push(span);
  }
  return byRow;
}

/** Paints a viewport for as long as its layout and the faces stay. A row that looks the same is the same object. */
export class ViewPainter {
  /** The rows of the last frame. */
  painted: PaintedRow[] = [];
  private readonly revision: number;
  private readonly text: TextPainter;
  private readonly base: Style;
  private readonly bare: Record<Side, FringeCells>;
  /** The rows after the end of the buffer, by their place in the viewport. */
  private readonly empty: PaintedRow[] = [];

  constructor(
    private readonly viewport: Viewport,
    private readonly layout: Layout,
    private readonly faces: Faces,
  ) {
    const { settings } = layout;
    this.base = faces.base;
    this.revision = faces.revision + settings.device.bitmaps.revision;
    this.text = new TextPainter(viewport.buffer, settings, faces);
    this.bare = {
      left: fringeCells(NONE, 'left', 0, settings, faces),
      right: fringeCells(NONE, 'right', 0, settings, faces),
    };
  }

  /** Whether it is still good for a layout. */
  serves(layout: Layout): boolean {
    return (
      layout === this.layout &&
      this.revision === this.faces.revision + layout.settings.device.bitmaps.revision
    );
  }

  /** The cells of the viewport, which shows `rows`. */
  paint(rows: readonly Row[], point: number, { syntax, spans, marks, arrows }: Decorations): GridRow[] {
    const { viewport, bare } = this;
    const { buffer, height } = viewport;
    const { settings } = this.layout;
    const { lineNumbers, leftFringe, areas } = settings.geometry;
    const indicators = indicatorsByRow(
      rows,
      height,
      arrows.length > 0 ? [...arrows, ...marks] : marks,
      buffer,
      settings,
    );
    const decorations = spansByRow(rows, spans);
    const thumb = areas.some(({ area, width }) => area === 'vertical-scroll-bar' && width > 0)
      ? thumbOf(viewport)
      : null;
    const pointLine = lineNumbers > 0 ? buffer.text.lineAt(point) + 1 : 0;
    let line = lineNumbers > 0 ? buffer.text.lineAt(rows[0].from) + 1 : 0;
    const relative = lineNumbers > 0 && buffer.get(relativeLineNumbers);
    // Lines are counted as they are shown, so that a fold is one, as it is to a motion.
    let distance = relative ? -rows.filter((row) => row.numbered >= 0 && row.from <= point).length : 0;
    let first = 0;
    const cells: GridRow[] = [];
    this.painted = [];
    for (let index = 0; index < height; index++) {
      const row = index < rows.length ? rows[index] : null;
      let painted = (row ? row.painted : this.empty[index]) as PaintedRow | null | undefined;
      if (painted?.painter !== this) {
        painted = new PaintedRow(this, bare.left, bare.right);
        if (row) row.painted = painted;
        else this.empty[index] = painted;
      }
      let number = 0;
      if (row) {
        while (first < syntax.length && syntax[first].to <= row.from) first++;
        let end = first;
        while (end < syntax.length && syntax[end].from < row.to) end++;
        const over = decorations[index] ?? NONE;
        if (
          !painted.text ||
          !sameSpans(painted.syntax, painted.from, syntax, first, end - first, row) ||
          (over !== painted.spans && !sameSpans(painted.spans, painted.from, over, 0, over.length, row))
        )
          this.paintText(painted, row, syntax.slice(first, end), over);
        if (lineNumbers > 0 && row.numbered >= 0) number = line + row.numbered;
        if (number > 0 && relative) number = Math.abs(++distance) || -number;
        else if (number > 0 && number === pointLine) number = -number;
        line += row.lineFeeds;
      }
      const shown = indicators[index];
      if (shown || painted.left !== bare.left || painted.right !== bare.right)
        this.paintFringes(painted, shown, index);
      const inThumb = thumb !== null && index >= thumb.top && index < thumb.top + thumb.length;
      const arrow = leftFringe === 0 && shown !== undefined && arrows.some((each) => shown.includes(each));
      if (
        !painted.cells ||
        painted.number !== number ||
        painted.thumb !== inThumb ||
        painted.arrow !== arrow
      ) {
        painted.number = number;
        painted.thumb = inThumb;
        painted.arrow = arrow;
        painted.cells = this.assemble(painted, row);
      }
      cells.push(painted.cells);
      this.painted.push(painted);
    }
    return cells;
  }

  private paintText(
    painted: PaintedRow,
    row: Row,
    syntax: readonly FaceSpan[],
    spans: readonly FaceSpan[],
  ): void {
    // Copies, since those who supply spans may move them in place as the text changes.
    const copy = ({ from, to, face }: FaceSpan): FaceSpan => ({ from, to, face });
    painted.from = row.from;
    painted.syntax = syntax.map(copy);
    painted.spans = spans.length > 0 ? spans.map(copy) : NONE;
    painted.text = this.text.paint(row, syntax, spans);
    painted.cells = null;
    this.viewport.work.rowsPainted++;
  }

  private paintFringes(
    painted: PaintedRow,
    shown: readonly FringeIndicator[] | undefined,
    index: number,
  ): void {
    const { left, right } = painted;
    painted.left = shown ? this.fringe(shown, 'left', index) : this.bare.left;
    painted.right = shown ? this.fringe(shown, 'right', index) : this.bare.right;
    if (!sameRow(left.runs, painted.left.runs) || !sameRow(right.runs, painted.right.runs))
      painted.cells = null;
  }

  private fringe(shown: readonly FringeIndicator[], side: Side, index: number): FringeCells {
    return fringeCells(shown, side, index, this.layout.settings, this.faces);
  }

  private assemble(painted: PaintedRow, row: Row | null): GridRow {
    const { faces } = this;
    const { areas } = this.layout.settings.geometry;
    let runs: Run[] = [];
    for (const span of areas) {
      const { area, width } = span;
      if (width === 0) continue;
      if (area === 'text') runs = runs.concat(this.textCells(painted, row, width));
      else if (area === 'left-fringe') runs.push(...painted.left.runs);
      else if (area === 'right-fringe') runs.push(...painted.right.runs);
      else if (area === 'line-number') {
        const text = `${Math.abs(painted.number) || ''} `.padStart(width);
        const style = !row
          ? this.base
          : faces.style(painted.number < 0 ? 'line-number-current-line' : 'line-number');
        runs.push({ text, width, style, cluster: false });
      } else if (area === 'vertical-scroll-bar') {
        const style = faces.style(painted.thumb ? 'scroll-bar-thumb' : 'scroll-bar');
        runs.push({ text: (painted.thumb ? '█' : '░').repeat(width), width, style, cluster: false });
      } else runs.push(...this.marginCells(painted, row, span));
    }
    return this.viewport.width > 0 ? runs : NONE;
  }

  /** The text, with what a left fringe would show written over its start if there is none. */
  private textCells(painted: PaintedRow, row: Row | null, width: number): readonly Run[] {
    const { layout, faces, base } = this;
    const { settings } = layout;
    if (!row || !painted.text) return [blankRun(width, base)];
    if (settings.geometry.leftFringe > 0 || !(painted.arrow || isCut(row, 'left', settings)))
      return painted.text;
    const mark = painted.arrow ? settings.get(overlayArrowString) : settings.slot('truncation', '$');
    const line = stringLine(
      mark,
      faces.style(painted.arrow ? 'overlay-arrow' : 'fringe'),
      0,
      width,
      layout,
      faces,
    );
    return [...line.runs, ...sliceRow(painted.text, line.width, width)];
  }

  private marginCells(painted: PaintedRow, row: Row | null, { area, left, width }: AreaSpan): Run[] {
    const side = area === 'left-margin' ? 'left' : 'right';
    const line = (painted.margins[side] ??= stringLine(
      concat(...(row?.asides?.[side] ?? NONE)),
      this.base,
      left,
      width,
      this.layout,
      this.faces,
      row?.asides?.imageRow,
    ));
    return line.width < width ? [...line.runs, blankRun(width - line.width, this.base)] : [...line.runs];
  }
}
