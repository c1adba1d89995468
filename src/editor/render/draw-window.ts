import type { Range } from '../../base/ranges';
import { isRichText } from '../../display/display-spec';
import { type FringeMark, OverlayArrows } from '../../display/fringe-marks';
import { blankRun, type CursorShape, type GridRow, type ScreenPosition, sliceRow } from '../../display/grid';
import { type Decorations, shownRanges, ViewPainter } from '../../display/paint';
import { type StringLine, stringLine } from '../../display/string-line';
import type { FaceSpan } from '../../faces/face';
import type { Editor } from '../editor';
import type { Installable } from '../extension';
import { highlighterOf } from './keywords';
import { ModeLine } from './mode-line';
import { type Surface, surfaceOf } from './surface';
import type { Window } from '../windows/window';

/** Supplies faces and fringe marks for the text on screen each time it is drawn, so that none need be stored. */
export interface Decorator {
  readonly name: string;
  /** A higher one is drawn over a lower. The region has 0. */
  readonly priority?: number;
  /** It is asked about each stretch of text on screen: more than one where much is hidden or cut off. */
  readonly spans?: (window: Window, from: number, to: number, editor: Editor) => readonly FaceSpan[];
  /** It is asked as `spans` is. Marks that are not on screen are left out. */
  readonly fringes?: (window: Window, from: number, to: number, editor: Editor) => readonly FringeMark[];
}

/** Declares a decorator. */
export function decorator(declaration: Decorator): Installable {
  return { install: (editor) => editor.display.decorators.define(declaration) };
}

/** Declares a decorator that is asked only while the mark is active, so that its feature is not loaded before. */
export function decoratorOfRegion({ spans, ...rest }: Decorator): Installable {
  return decorator({
    ...rest,
    spans: (window, from, to, editor) =>
      (window.buffer.markActive && spans?.(window, from, to, editor)) || [],
  });
}

/** A window's rows, and the cell of its point counted from its corner. */
export interface DrawnWindow {
  readonly rows: GridRow[];
  readonly cursor: ScreenPosition | null;
  readonly cursorShape?: CursorShape;
}

/** What was last drawn for a viewport. It is kept to be used again, and to tell what the mouse is on. */
export class Drawing {
  painter: ViewPainter | null = null;
  header: StringLine | null = null;
  readonly modeLine = new ModeLine();
}

function append<T>(list: readonly T[], more: readonly T[] | undefined): readonly T[] {
  return !more || more.length === 0 ? list : list.length === 0 ? more : list.concat(more);
}

/** The syntax faces of the stretches on screen. A span that reaches into two of them comes once. */
function syntaxIn(editor: Editor, { buffer }: Window, ranges: readonly Range[]): readonly FaceSpan[] {
  const { display } = editor;
  const highlighter = highlighterOf(editor, buffer);
  let spans: readonly FaceSpan[] = [];
  if (!highlighter) return spans;
  for (const { from, to } of ranges) {
    const found = display.guarded(highlighter, () => highlighter.spans(from, to));
    const end = spans.at(-1)?.to;
    const clipped =
      end === undefined
        ? found
        : found
            ?.filter((span) => span.to > end)
            .map((span) => (span.from < end ? { ...span, from: end } : span));
    spans = append(spans, clipped);
  }
  return spans;
}

/** What the decorators supply for stretches of a window, lowest first. */
export function decorate(
  editor: Editor,
  window: Window,
  ranges: readonly Range[],
): Pick<Decorations, 'spans' | 'marks'> {
  let spans: readonly FaceSpan[] = [];
  let marks: readonly FringeMark[] = [];
  for (const each of editor.display.decorators.inOrder) {
    editor.display.guarded(each, () => {
      for (let index = 0; index < ranges.length; index++) {
        const { from, to } = ranges[index];
        spans = append(spans, each.spans?.(window, from, to, editor));
        marks = append(marks, each.fringes?.(window, from, to, editor));
      }
    });
  }
  return { spans, marks };
}

function drawHeader({ faces, display }: Editor, window: Window, drawing: Drawing): GridRow {
  const { layout, width } = window.viewport;
  const { header } = layout.settings;
  const text =
    typeof header === 'function'
      ? display.guarded(header, () => (header as (window: Window) => unknown)(window))
      : header;
  const style = faces.style('header-line');
  const line = (drawing.header = stringLine(isRichText(text) ? text : '', style, 0, width, layout, faces));
  return line.width < width ? [...line.runs, blankRun(width - line.width, style)] : line.runs;
}

/** A window's header line and text area, scrolled to show its point. */
export function drawText(editor: Editor, window: Window): DrawnWindow {
  const { viewport, point, buffer } = window;
  const drawing = editor.display.drawingOf(window);
  viewport.layout.reconsider();
  const rows = viewport.follow(point);
  const { layout } = viewport;
  const ranges = shownRanges(rows, buffer.end);
  const { spans, marks } = decorate(editor, window, ranges);
  const arrows = buffer.peek(OverlayArrows)?.marks(buffer) ?? [];
  if (!drawing.painter?.serves(layout)) drawing.painter = new ViewPainter(viewport, layout, editor.faces);
  const cells = drawing.painter.paint(rows, point, {
    syntax: syntaxIn(editor, window, ranges),
    spans,
    marks,
    arrows,
  });
  if (viewport.headerRows > 0) cells.unshift(drawHeader(editor, window, drawing));
  return { rows: cells, cursor: viewport.cellOf(point, rows) };
}

/** A window's header line, and a surface under it. */
function drawSurface(editor: Editor, window: Window, surface: Surface): DrawnWindow {
  const { viewport } = window;
  viewport.layout.reconsider();
  const { width, height, headerRows } = viewport;
  const frame = editor.display.guarded(surface, () => surface.draw(window));
  const blank = blankRun(width, editor.faces.base);
  const rows: GridRow[] = Array.from({ length: height }, (_, index) =>
    sliceRow([...(frame?.rows[index] ?? []), blank], 0, width),
  );
  if (headerRows > 0) rows.unshift(drawHeader(editor, window, editor.display.drawingOf(window)));
  const cursor =
    frame?.cursor && frame.cursor.row < height && frame.cursor.column < width ? frame.cursor : null;
  return {
    rows,
    cursor: cursor && { ...cursor, row: cursor.row + headerRows },
    cursorShape: frame?.cursorShape,
  };
}

/** A whole window: its text area and its mode line. */
export function drawWindow(editor: Editor, window: Window): DrawnWindow {
  const surface = surfaceOf(window.buffer);
  const drawn = surface ? drawSurface(editor, window, surface) : drawText(editor, window);
  if (window.hasModeLine) drawn.rows.push(editor.display.drawingOf(window).modeLine.draw(editor, window));
  drawn.rows.length = Math.max(0, Math.min(drawn.rows.length, window.bounds.height));
  return drawn;
}
