import type { Buffer } from '../buffer/buffer';
import type { FaceRef, FaceSpan } from '../faces/face';
import type { Faces } from '../faces/faces';
import type { GridRow } from './grid';
import type { Row } from './layout';
import { RowBuilder } from './row-builder';
import { StyleRuns } from './style-runs';
import type { Viewport } from './viewport';

/** The faces above syntax, lowest first: text properties, overlays, then `decorations`. */
function upperSpans(buffer: Buffer, from: number, to: number, decorations: readonly FaceSpan[]): FaceSpan[] {
  const spans: FaceSpan[] = buffer.properties
    .runs(from, to, 'face')
    .map((run) => ({ ...run, face: run.value as FaceRef }));
  for (const overlay of buffer.overlays.in(from, to)) {
    const face = overlay.get('face') as FaceRef | undefined;
    if (face) spans.push({ from: overlay.start!, to: overlay.end!, face });
  }
  return [...spans, ...decorations];
}

/** The cells of a viewport that shows `rows`: fringes, line numbers and text in its faces. */
export function paintViewport(
  viewport: Viewport,
  rows: readonly Row[],
  point: number,
  faces: Faces,
  decorations: readonly FaceSpan[],
): GridRow[] {
  const { buffer, geometry, width } = viewport;
  const { base } = faces;
  const from = rows[0].from;
  const to = Math.min(buffer.end, rows[rows.length - 1].to + 1);
  const styles = new StyleRuns(faces, base, buffer.providers.highlighter?.spans(from, to));
  const fills = new StyleRuns(faces, base);
  for (const span of upperSpans(buffer, from, to, decorations)) {
    styles.paint(span.from, span.to, span.face);
    if (faces.attributes(span.face).extend) fills.paint(span.from, span.to, span.face);
  }
  const fringe = faces.style('fringe');
  const pointLine = buffer.lineStart(point);
  let line = buffer.text.lineAt(from) + 1;
  const painted: GridRow[] = [];
  for (const row of rows) {
    const builder = new RowBuilder(faces, width);
    const continues = row.from > row.lineStart;
    if (geometry.leftFringe > 0) builder.narrow(continues ? '↪' : ' ', fringe);
    if (geometry.lineNumbers > 0) {
      const style = faces.style(row.lineStart === pointLine ? 'line-number-current-line' : 'line-number');
      builder.narrow(`${continues ? '' : line} `.padStart(geometry.lineNumbers), style);
    }
    for (const glyphs of row.glyphs) builder.glyphs(glyphs, styles);
    builder.pad(width - geometry.rightFringe, row.ending === 'end' ? base : fills.at(row.to));
    painted.push(builder.narrow(row.ending === 'wrap' ? '↩' : ' ', fringe).finish(base));
    if (row.ending === 'newline') line++;
  }
  while (painted.length < viewport.height) painted.push(new RowBuilder(faces, width).finish(base));
  return painted;
}
