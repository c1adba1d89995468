// The text area of one row, in its faces.
import type { Range } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import type { FaceRef, FaceSpan } from '../faces/face';
import type { Faces } from '../faces/faces';
import type { Style } from '../faces/style';
import type { Glyphs } from './glyphs';
import { blankRun, type Run, sliceRow } from './grid';
import type { Row } from './row';
import type { Settings } from './settings';
import { runsOf } from './string-line';
import { StyleRuns } from './style-runs';

/** @internal The stretches of the buffer whose faces a row needs. */
export function partsOf({ parts, drift, from, to }: Row): readonly Range[] {
  return parts
    ? parts.map((part) => ({ from: part.from + drift, to: part.to + drift }))
    : [{ from, to: to + 1 }];
}

/** The faces of text properties and then of overlays in a range, lowest first. */
export function storedFaces(
  { properties, overlays }: Buffer,
  from: number,
  to: number,
  window: object | null,
): FaceSpan[] {
  const spans: FaceSpan[] = [];
  const add = (start: number, end: number, face: unknown): void => {
    if (face) spans.push({ from: Math.max(from, start), to: Math.min(to, end), face: face as FaceRef });
  };
  for (const run of properties.runs(from, to, 'face')) add(run.from, run.to, run.value);
  for (const overlay of overlays.having('face', from + 1, to - 1))
    if (overlay.appliesIn(window)) add(overlay.start!, overlay.end!, overlay.get('face'));
  return spans;
}

/** Paints the text areas of rows. */
export class TextPainter {
  private readonly base: Style;

  constructor(
    private readonly buffer: Buffer,
    private readonly settings: Settings,
    private readonly faces: Faces,
  ) {
    this.base = faces.base;
  }

  /** `syntax` is in order and disjoint; `decorations` come lowest first. */
  paint(row: Row, syntax: readonly FaceSpan[], decorations: readonly FaceSpan[]): Run[] {
    const { buffer, faces, base, settings } = this;
    const { hscroll, geometry, window } = settings;
    const styles = new StyleRuns(faces, base, syntax);
    const hasStored = buffer.overlays.size > 0 || !buffer.properties.empty;
    const upper = hasStored
      ? [...partsOf(row).flatMap(({ from, to }) => storedFaces(buffer, from, to, window)), ...decorations]
      : decorations;
    for (const span of upper) styles.paint(span.from, span.to, span.face);
    const runs: Run[] = [];
    const right = hscroll + geometry.text;
    let left = -1;
    let column = 0;
    for (let index = 0; index < row.glyphs.length && column < right; index++) {
      const glyphs = row.glyphs[index];
      if (column + glyphs.width > hscroll) {
        if (left < 0) left = column;
        if (glyphs.kind === 'narrow') this.addNarrow(runs, glyphs, row.drift, styles);
        else runs.push(...this.runsFor(glyphs, row, Math.min(glyphs.width, right - column), styles, upper));
      }
      column += glyphs.width;
    }
    if (left < 0) left = column = hscroll;
    if (column < right) {
      const endsLine = row.endsInLineFeed || (row.ending === 'newline' && !row.filler);
      // A face on the line feed itself, such as a mark for an error there, shows in one cell.
      const own =
        row.endsInLineFeed && upper.length > 0 && row.width >= hscroll
          ? this.styleAt(row.to, upper, 'lone')
          : base;
      if (own !== base) runs.push(blankRun(1, styles.at(row.to)));
      const rest = right - column - (own === base ? 0 : 1);
      if (rest > 0)
        runs.push(
          blankRun(rest, endsLine && upper.length > 0 ? this.styleAt(row.to, upper, 'extended') : base),
        );
    }
    return left < hscroll || column > right ? sliceRow(runs, hscroll - left, right - left) : runs;
  }

  private addNarrow(runs: Run[], { from, text, width }: Glyphs, drift: number, styles: StyleRuns): void {
    const start = from + drift;
    for (let offset = 0, index = styles.indexAt(start); offset < width; index++) {
      const end = Math.min(width, styles.endOf(index) - start);
      if (end > offset)
        runs.push({
          text: text.slice(offset, end),
          width: end - offset,
          style: styles.styleOf(index),
          cluster: false,
        });
      offset = end;
    }
  }

  private runsFor(
    glyphs: Glyphs,
    row: Row,
    visible: number,
    styles: StyleRuns,
    upper: readonly FaceSpan[],
  ): Run[] {
    const { origin, face, kind } = glyphs;
    const pos = glyphs.from + row.drift;
    const below = row.filler
      ? this.base
      : origin && !origin.replaces
        ? this.styleAt(pos, upper, 'extended')
        : styles.at(pos);
    const style = face ? this.faces.merge(below, face) : below;
    if (kind === 'gap') return [blankRun(visible, this.base)];
    return runsOf(
      kind === 'image' ? { ...glyphs, width: visible } : glyphs,
      style,
      this.settings.device.graphics,
    );
  }

  /** The style from the faces at `pos` that extend, or from those that don't and start there. */
  private styleAt(pos: number, spans: readonly FaceSpan[], which: 'extended' | 'lone'): Style {
    let style = this.base;
    for (const { from, to, face } of spans) {
      if (from > pos || pos >= to) continue;
      const extend = this.faces.attributes(face).extend ?? false;
      if (which === 'extended' ? extend : !extend && from === pos) style = this.faces.merge(style, face);
    }
    return style;
  }
}
