import type { Option } from '../buffer/options';
import * as options from './display-options';

/** The columns that a window is made of. */
export type Area =
  | 'text'
  | 'line-number'
  | 'left-fringe'
  | 'right-fringe'
  | 'left-margin'
  | 'right-margin'
  | 'vertical-scroll-bar';

/** Where an area is, counted from the window's left edge. */
export interface AreaSpan {
  readonly area: Area;
  readonly left: number;
  readonly width: number;
}

/** How a viewport's width is shared out. */
export interface Geometry {
  readonly leftFringe: number;
  readonly lineNumbers: number;
  /** The column at which the text starts. */
  readonly textLeft: number;
  readonly text: number;
  readonly rightFringe: number;
  /** Whether a column after the text marks wrapped and truncated lines, for want of a right fringe. */
  readonly markColumn: boolean;
  /** Left to right, the empty ones too. */
  readonly areas: readonly AreaSpan[];
}

/** Reads an option for one viewport. */
export type OptionReader = <T>(option: Option<T> | string) => T;

/** Whatever would leave the text fewer columns than this is left out. */
const MIN_TEXT_WIDTH = 10;

/** `digits` is the length of the last line's number. With `framed` false there is only text. */
export function shareWidth(width: number, framed: boolean, digits: number, get: OptionReader): Geometry {
  let spare = framed ? width - MIN_TEXT_WIDTH : 0;
  const take = (wanted: number): number => {
    if (wanted > spare) return 0;
    spare -= wanted;
    return wanted;
  };
  const sides = [get(options.leftFringeWidth), get(options.rightFringeWidth)];
  const fits = take(sides[0] + Math.max(1, sides[1])) > 0;
  const [leftFringe, rightFringe] = fits ? sides : [0, 0];
  const markColumn = fits && rightFringe === 0;
  const lineNumbers = get(options.displayLineNumbers) ? take(digits + 1) : 0;
  const barSide = get(options.verticalScrollBar);
  const bar: [Area, number] = ['vertical-scroll-bar', barSide ? take(get(options.scrollBarWidth)) : 0];
  const margin = (option: Option<number>): number => take(Math.max(0, Math.min(get(option), spare)));
  const left: [Area, number][] = [
    ['left-margin', margin(options.leftMarginWidth)],
    ['left-fringe', leftFringe],
  ];
  const right: [Area, number][] = [
    ['right-fringe', markColumn ? 1 : rightFringe],
    ['right-margin', margin(options.rightMarginWidth)],
  ];
  if (get(options.fringesOutsideMargins)) {
    left.reverse();
    if (!markColumn) right.reverse();
  }
  if (barSide === 'left') left.unshift(bar);
  else right.push(bar);
  left.push(['line-number', lineNumbers]);
  const total = (parts: [Area, number][]): number => parts.reduce((sum, part) => sum + part[1], 0);
  const textLeft = total(left);
  const text = Math.max(1, width - textLeft - total(right));
  const parts: [Area, number][] = [...left, ['text', text], ...right];
  const areas = parts.map(([area, columns], index) => ({
    area,
    left: total(parts.slice(0, index)),
    width: columns,
  }));
  return { leftFringe, lineNumbers, textLeft, text, rightFringe, markColumn, areas };
}
