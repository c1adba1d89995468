// Where a pop-up goes on the screen, and how its text is broken into lines.
import { splitGraphemes } from '../../base/graphemes';
import { clamp } from '../../base/ranges';
import { stringWidth } from '../../base/widths';
import { concat, plainText, type RichText, spansOf } from '../../buffer/styled-text';
import type { ScreenPosition } from '../../display/grid';
import type { Rectangle } from '../windows/window';

/** More text than this is cut, as nobody scrolls through it in a box. */
const MAX_TEXT_UNITS = 20_000;
/** A pop-up goes beside another only if it gets this many columns there. */
const MIN_SIDE_WIDTH = 28;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The size that a pop-up wants when it may be at most so wide. */
export type Measure = (maxWidth: number) => Size;

/** A box under a cell or over it: on the preferred side if it fits there, and otherwise where there is more room. */
export function placeAtCell(screen: Size, cell: ScreenPosition, measure: Measure, above: boolean): Rectangle {
  const { width, height: wanted } = measure(screen.width);
  const [over, under] = [cell.row, Math.max(0, screen.height - cell.row - 1)];
  const goesAbove = above ? over >= Math.min(wanted, under) : under < Math.min(wanted, over);
  const height = Math.min(wanted, goesAbove ? over : under);
  const left = clamp(cell.column, 0, Math.max(0, screen.width - width));
  return { top: goesAbove ? cell.row - height : cell.row + 1, left, width, height };
}

/** A box next to another that hangs from the row `anchorRow`, which it leaves clear. */
export function placeBeside(screen: Size, other: Rectangle, anchorRow: number, measure: Measure): Rectangle {
  const right = other.left + other.width + 1;
  const [roomLeft, roomRight] = [other.left - 1, screen.width - right];
  const hangsDown = other.top > anchorRow;
  const beside = Math.max(roomLeft, roomRight) >= MIN_SIDE_WIDTH;
  const onRight = roomRight >= Math.min(roomLeft, measure(screen.width).width);
  const { width, height: wanted } = measure(beside ? (onRight ? roomRight : roomLeft) : screen.width);
  const left = !beside
    ? Math.min(other.left, screen.width - width)
    : onRight
      ? right
      : other.left - 1 - width;
  // The edge from which it grows away from the anchor.
  const edge = hangsDown === beside ? other.top : other.top + other.height;
  const height = Math.max(0, Math.min(wanted, hangsDown ? screen.height - edge : edge));
  return { top: hangsDown ? edge : edge - height, left, width, height };
}

function sliceRich(text: RichText, from: number, to: number): RichText {
  const spans = spansOf(text)
    .filter((span) => span.from < to && span.to > from)
    .map((span) => ({ ...span, from: Math.max(0, span.from - from), to: Math.min(to, span.to) - from }));
  return { text: plainText(text).slice(from, to), spans };
}

/** Text as lines of at most `width` cells, broken between words. A line that goes on keeps its indentation. */
export function wrapWords(text: RichText, width: number): RichText[] {
  const lines: RichText[] = [];
  let start = 0;
  for (const line of plainText(text).slice(0, MAX_TEXT_UNITS).split('\n')) {
    const hanging = ' '.repeat(Math.min(width >> 1, /^ *(?:[•│] |\d+\. )?/.exec(line)![0].length));
    let [from, pos, used, lastBreak] = [0, 0, 0, 0];
    const cut = (to: number): void => {
      lines.push(concat(from > 0 ? hanging : '', sliceRich(text, start + from, start + to)));
      from = to;
    };
    for (const cluster of splitGraphemes(line)) {
      const cells = cluster === '\t' ? 8 - (used % 8) : stringWidth(cluster);
      if (used + cells > width && pos > from && cluster !== ' ') {
        cut(lastBreak > from + hanging.length ? lastBreak : pos);
        used = hanging.length + stringWidth(line.slice(from, pos));
      }
      used += cells;
      pos += cluster.length;
      if (cluster === ' ') lastBreak = pos;
    }
    cut(line.length);
    start += line.length + 1;
  }
  return lines;
}
