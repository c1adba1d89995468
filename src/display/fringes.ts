// Which indicators each row's fringes show, and their cells.
import { firstIndex } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import type { Faces } from '../faces/faces';
import type { FringeChoice } from './display-options';
import type { FringeIndicator, FringeMark, Side } from './fringe-marks';
import { blankRun, type Run } from './grid';
import type { Row } from './row';
import type { Settings } from './settings';

/** The editor's own indicators give way to all others. */
const LOWEST = -Infinity;

/** The cells of one fringe on one row. */
export interface FringeCells {
  readonly runs: readonly Run[];
  /** The indicator in each cell that has one, from the left. */
  readonly indicators: readonly FringeIndicator[];
}

function own(bitmap: string, side: Side): FringeIndicator {
  return { bitmap, side, priority: LOWEST };
}

const CONTINUED = own('left-curly-arrow', 'left');
const CONTINUES = own('right-curly-arrow', 'right');
const CUT_LEFT = own('left-arrow', 'left');
const CUT_RIGHT = own('right-arrow', 'right');
const EMPTY_LINE = own('empty-line', 'left');

/** @internal Whether a truncated row has text out of sight on a side. */
export function isCut(
  { width, filler }: Row,
  side: Side,
  { truncate, hscroll, geometry }: Settings,
): boolean {
  return (
    truncate && !filler && (side === 'left' ? hscroll > 0 && width > 0 : width > hscroll + geometry.text)
  );
}

function boundarySide({ boundaries }: Settings, part: 'top' | 'bottom' | 'up' | 'down'): FringeChoice {
  if (typeof boundaries === 'object') return boundaries?.[part] ?? null;
  if (boundaries === 'left' || boundaries === 'right') return boundaries;
  return boundaries && (part === 'top' || part === 'bottom') ? 'left' : null;
}

/** The indicators of the rows of a viewport, by row. Rows with none are left out. */
export function indicatorsByRow(
  rows: readonly Row[],
  height: number,
  marks: readonly FringeMark[],
  buffer: Buffer,
  settings: Settings,
): (FringeIndicator[] | undefined)[] {
  const byRow: (FringeIndicator[] | undefined)[] = [];
  const add = (index: number, indicator: FringeIndicator): unknown => (byRow[index] ??= []).push(indicator);
  for (const mark of marks) {
    const end = mark.to ?? mark.pos;
    let index = firstIndex(rows.length, (each) => rows[each].limit > mark.pos);
    if (index < rows.length && rows[index].first <= mark.pos) add(index++, mark);
    for (; index < rows.length && rows[index].first < end; index++) add(index, mark);
  }
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (row.asides) for (const indicator of row.asides.indicators) add(index, indicator);
    if (row.continues) add(index, CONTINUED);
    if (row.ending === 'wrap') add(index, CONTINUES);
    if (!settings.truncate) continue;
    if (isCut(row, 'left', settings)) add(index, CUT_LEFT);
    if (isCut(row, 'right', settings)) add(index, CUT_RIGHT);
  }
  if (!settings.boundaries && !settings.emptyLines) return byRow;
  const last = rows[rows.length - 1];
  // The row after a final line feed is not a line of the buffer.
  const used =
    last.ending === 'end' && last.width === 0 && !last.continues && rows.length > 1
      ? rows.length - 1
      : rows.length;
  const atTop = rows[0].index === 0 && rows[0].from <= buffer.start;
  const atBottom = last.ending === 'end';
  const top = boundarySide(settings, atTop ? 'top' : 'up');
  const bottom = boundarySide(settings, atBottom ? 'bottom' : 'down');
  if (top && atTop && atBottom && used === 1 && top === bottom) add(0, own(`${top}-bracket`, top));
  else {
    if (top) add(0, own(atTop ? `top-${top}-angle` : 'up-arrow', top));
    if (bottom) add(used - 1, own(atBottom ? `bottom-${bottom}-angle` : 'down-arrow', bottom));
  }
  if (settings.emptyLines) for (let index = used; index < height; index++) add(index, EMPTY_LINE);
  return byRow;
}

/** The cells of a fringe: as many indicators as fit, the highest first. */
export function fringeCells(
  all: readonly FringeIndicator[],
  side: Side,
  rowIndex: number,
  settings: Settings,
  faces: Faces,
): FringeCells {
  const { geometry, device } = settings;
  const style = faces.style('fringe');
  const runs: Run[] = [];
  const indicators: FringeIndicator[] = [];
  if (side === 'right' && geometry.markColumn) {
    const text = all.includes(CONTINUES)
      ? settings.slot('wrap', '\\')
      : all.includes(CUT_RIGHT)
        ? settings.slot('truncation', '$')
        : ' ';
    return { runs: [{ text, width: 1, style, cluster: false }], indicators };
  }
  const width = side === 'left' ? geometry.leftFringe : geometry.rightFringe;
  const ranked = all
    .filter((each) => (each.side ?? 'left') === side)
    .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0) || 0);
  for (const indicator of ranked) {
    if (indicators.length >= width) break;
    const text = device.bitmaps.textOf(indicator.bitmap, width - indicators.length, rowIndex);
    const look = faces.merge(
      faces.merge(style, device.bitmaps.faceOf(indicator.bitmap) ?? []),
      indicator.face ?? [],
    );
    if (text) runs.push({ text, width: text.length, style: look, cluster: false });
    for (let cell = 0; cell < text.length; cell++) indicators.push(indicator);
  }
  if (indicators.length < width) runs.push(blankRun(width - indicators.length, style));
  return { runs, indicators };
}
