// What is at a cell of the screen.
import { Overlay } from '../../buffer/overlay';
import type { FringeIndicator } from '../../display/fringe-marks';
import type { Area } from '../../display/geometry';
import { type Glyphs, glyphsAt } from '../../display/glyphs';
import type { ScreenPosition } from '../../display/grid';
import { type HotSpot, hotSpotAt } from '../../display/image';
import { rowHolds } from '../../display/row';
import type { Editor } from '../editor';
import type { Window } from '../windows/window';
import { surfaceOf } from './surface';

/** What is at a cell of the screen. */
export interface Hit {
  readonly window: Window;
  readonly area: Area | 'mode-line' | 'header-line';
  /** The nearest position in the window's buffer. */
  readonly position: number;
  /** Whether the cell is in the text area but past the end of its line, or of the buffer. */
  readonly void: boolean;
  readonly hotSpot?: HotSpot;
  /** A property of what the cell shows: a hot spot, a fringe mark, a string, or the buffer's text. */
  readonly property: (name: string) => unknown;
  /** @internal */
  readonly glyphs?: Glyphs;
}

/** Glyphs on one row of the screen, of which the columns `from`..`to` can be seen. */
export interface GlyphLine {
  readonly glyphs: readonly Glyphs[];
  readonly row: number;
  /** The screen column of the first of them. */
  readonly left: number;
  readonly from: number;
  readonly to: number;
  /** What to add to their positions. */
  readonly drift: number;
}

/** The glyphs that an area of a window shows. */
export function glyphLines({ display }: Editor, window: Window, area: Hit['area']): GlyphLine[] {
  const { viewport, bounds } = window;
  const { painter, header, modeLine } = display.drawingOf(window);
  const span = viewport.geometry.areas.find((each) => each.area === area) ?? { left: 0, width: bounds.width };
  const from = bounds.left + span.left;
  const line = (glyphs: readonly Glyphs[] = [], row: number, left = 0, drift = 0): GlyphLine => ({
    glyphs,
    row: bounds.top + row,
    left: from + left,
    from,
    to: from + span.width,
    drift,
  });
  const top = viewport.headerRows;
  if (area === 'header-line') return [line(header?.glyphs, 0)];
  if (area === 'mode-line')
    return modeLine.placed.map((each) => line(each.line.glyphs, bounds.height - 1, each.left));
  if (area === 'text')
    return viewport.rows().map((row, index) => line(row.glyphs, top + index, -viewport.hscroll, row.drift));
  if (area !== 'left-margin' && area !== 'right-margin') return [];
  return (painter?.painted ?? []).map(({ margins }, index) =>
    line(margins[area === 'left-margin' ? 'left' : 'right']?.glyphs, top + index),
  );
}

/** The indicators that the fringes show on the row of `pos`; null if that row is not on screen. */
export function fringeBitmapsAt(
  editor: Editor,
  window: Window,
  pos: number,
): { left: string[]; right: string[] } | null {
  editor.display.refresh();
  const painted =
    editor.display.drawingOf(window).painter?.painted[
      window.viewport.rows().findIndex((row) => rowHolds(row, pos))
    ];
  const names = (indicators: readonly FringeIndicator[]): string[] =>
    [...new Set(indicators)].map(({ bitmap }) => bitmap);
  return painted ? { left: names(painted.left.indicators), right: names(painted.right.indicators) } : null;
}

/** The properties that a hot spot or a fringe mark stands for. */
function propertyOf(target: HotSpot | FringeIndicator | undefined, name: string): unknown {
  if (name === 'help-echo') return target?.help;
  if (name === 'keymap') return target?.keymap;
  if (name !== 'pointer' || !target) return undefined;
  return 'id' in target ? (target.pointer ?? 'hand') : target.keymap && 'hand';
}

export function hitAt(editor: Editor, cell: ScreenPosition): Hit | null {
  const window = editor.windows.at(cell);
  if (!window) return null;
  const { viewport, bounds, buffer } = window;
  const { painter } = editor.display.drawingOf(window);
  const inside = { row: cell.row - bounds.top, column: cell.column - bounds.left };
  const row = inside.row - viewport.headerRows;
  const span = surfaceOf(buffer)
    ? undefined
    : viewport.geometry.areas.find(({ left, width }) => inside.column < left + width);
  const area = row < 0 ? 'header-line' : row >= viewport.height ? 'mode-line' : (span?.area ?? 'text');
  const position =
    area === 'header-line' || area === 'mode-line' ? window.point : viewport.positionAt(inside);
  const line = glyphLines(editor, window, area).findLast(
    (each) => each.row === cell.row && each.left <= cell.column,
  );
  const found = line && glyphsAt(line.glyphs, cell.column - line.left);
  const glyphs = found?.glyphs;
  const hotSpot =
    found && glyphs?.image
      ? hotSpotAt(glyphs.image.box, cell.column - line.left - found.start, glyphs.image.row)
      : undefined;
  const fringe = area === 'left-fringe' ? 'left' : area === 'right-fringe' ? 'right' : null;
  const indicator = fringe
    ? painter?.painted[row]?.[fringe].indicators[inside.column - span!.left]
    : undefined;
  const property = (name: string): unknown => {
    const origin = glyphs?.origin;
    const own =
      propertyOf(hotSpot ?? indicator, name) ??
      (name === 'pointer' ? glyphs?.image?.box.image.pointer : undefined) ??
      origin?.properties[name];
    if (own !== undefined || area !== 'text') return own;
    if (origin && !origin.replaces)
      return origin.source instanceof Overlay ? origin.source.get(name) : undefined;
    // Past the end of a line, only the keys of its line feed still count.
    const counts =
      glyphs ?? ((name === 'keymap' || name === 'local-map') && buffer.charAfter(position) === '\n');
    return counts ? buffer.propertyAt(position, name, window) : undefined;
  };
  return { window, area, position, void: area === 'text' && !glyphs, hotSpot, property, glyphs };
}
