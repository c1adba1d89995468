// List items and quotations: going on with them, numbering them and ticking them.
import {
  applyInBatches,
  type Buffer,
  columnAt,
  type Edit,
  isWhitespace,
  skipWhile,
  type Range,
  skipBlanks,
  skipBlanksBackward,
  UserError,
  type Work,
} from '../../api';
import type { Block, Container } from './block-reader';
import { blockAt, blocksIn, marginOf, MAX_UNITS, textOf } from './blocks';

const QUOTE_MARK = 0x3e;
const BOX = /^\[[ xX]\](?:[ \t]+|$)/;

/** The number after a marker's, with as many digits. A list that repeats its number goes on doing so. */
function nextMarker({ marker, previous }: Pick<Container, 'marker' | 'previous'>): string {
  if (marker.length === 1 || marker === previous) return marker;
  return String(parseInt(marker) + 1).padStart(marker.length - 1, '0') + marker.slice(-1);
}

/** What starts the item after one of some containers. */
function nextItem(buffer: Buffer, containers: readonly Container[], depth: number): string {
  const item = containers[depth];
  const end = item.at + item.marker.length;
  const gap = textOf(buffer, { from: end, to: skipBlanks(buffer, end) });
  const margin = marginOf(buffer, containers.slice(0, depth), item.at);
  return margin + nextMarker(item) + (gap === '' || gap.length > 4 ? ' ' : gap);
}

/** The list item whose marker is on a block's first line. */
export function itemOf({ containers, lines }: Block): Container | undefined {
  const last = containers.at(-1);
  return last && last.marker !== '>' && last.at >= lines[0].start ? last : undefined;
}

/** Ends the innermost container, of which point's line holds only the margin. In a nested list, the outer one goes on. */
function leave(buffer: Buffer, { containers, lines: [line] }: Block, depth: number): void {
  const outer = containers.slice(0, depth);
  const parent = outer.at(-1);
  const margin = outer.map(({ marker, width }) => (marker === '>' ? '> ' : ' '.repeat(width))).join('');
  const nested = parent && parent.marker !== '>' && parent.at < line.start;
  const insert = nested ? nextItem(buffer, containers, depth - 1) : `${margin.trimEnd()}\n${margin}`;
  buffer.apply([{ from: line.start, to: line.to, insert }]);
  buffer.point = line.start + insert.length;
}

/** Breaks the line at point and starts the next item, or goes on with the quotation. False if point is in neither. */
export function* continueContainer(buffer: Buffer): Work<boolean> {
  const { point } = buffer;
  const { block, line } = yield* blockAt(buffer, point);
  const { containers, kind, lines } = block;
  const depth = containers.length - 1;
  const item = itemOf(block);
  const text = textOf(buffer, line);
  const box = item && BOX.exec(textOf(buffer, lines[0]))?.[0];
  const first = line === lines[0];
  if (depth < 0 || (kind !== 'paragraph' && kind !== 'blank') || line.lazy) return false;
  if ((!item && containers[depth].marker !== '>') || point < line.from + (first ? (box?.length ?? 0) : 0))
    return false;
  if (text === '' || (lines.length === 1 && text === box)) {
    leave(buffer, block, depth);
    return true;
  }
  const broken = /(?: {2}|\\)$/.test(textOf(buffer, { from: line.from, to: point }));
  const margin =
    item && !broken
      ? nextItem(buffer, containers, depth) + (box ? '[ ] ' : '')
      : marginOf(buffer, containers, line.from);
  const from = broken
    ? point
    : Math.max(line.from + (first ? (box?.length ?? 0) : 0), skipBlanksBackward(buffer, point));
  buffer.apply([{ from, to: skipBlanks(buffer, point), insert: `\n${margin}` }]);
  buffer.point = from + 1 + margin.length;
  return true;
}

/**
 * Moves the item that a block starts under the item before it, or out beside the item that it is in, with all that it
 * holds. One that can go no deeper goes out to its list's margin.
 */
export function* shiftItem(buffer: Buffer, { containers, lines }: Block, step: 1 | -1): Work {
  const depth = containers.length - 1;
  const item = containers[depth];
  const margin = containers.findLastIndex(({ marker }) => marker === '>') + 1;
  const above = yield* skipWhile(
    buffer,
    lines[0].start,
    -1,
    (code) => isWhitespace(code) || code === QUOTE_MARK,
  );
  const sibling =
    above > buffer.start ? (yield* blockAt(buffer, above)).block.containers.at(depth) : undefined;
  const nests = step > 0 && sibling !== undefined && sibling.marker !== '>';
  const goal = nests ? depth : step > 0 ? margin : Math.max(margin, depth - 1);
  // An item that shares its line with the one that it is in has no margin of its own.
  if (depth > margin && containers[depth - 1].at >= lines[0].start) return;
  const left = containers.slice(goal, depth).reduce((sum, { width }) => sum + width, 0);
  const shift = (nests ? sibling.width : containers[goal].indent - left) - item.indent;
  const quotes = containers.filter(({ marker }) => marker === '>').length;
  const quoted = new RegExp(`^(?:[^>]*>){${quotes}}`);
  const edits: Edit[] = [];
  const after = { from: item.at, to: Math.min(buffer.end, item.at + MAX_UNITS) };
  for (const block of shift === 0 ? [] : yield* blocksIn(buffer, after, item.at)) {
    if (block.containers.at(depth)?.at !== item.at) break;
    for (const { start, to, lazy } of block.lines) {
      const from = start + (quoted.exec(textOf(buffer, { from: start, to }))?.[0].length ?? 0);
      const end = skipBlanks(buffer, from);
      const width = Math.max(0, columnAt(buffer, end) - columnAt(buffer, from) + shift);
      if (!lazy && end < to) edits.push({ from, to: end, insert: ' '.repeat(width) });
    }
  }
  buffer.point = Math.max(buffer.point, item.at);
  if (edits.length === 0) return;
  const point = buffer.point + edits[0].insert.length - (edits[0].to - edits[0].from);
  yield* applyInBatches(buffer, edits);
  buffer.point = point;
}

/** Gives the item on point's line the number that its place calls for. A nested list must start at 1 to be one. */
export function* renumberItem(buffer: Buffer): Work {
  const item = itemOf((yield* blockAt(buffer, buffer.point)).block);
  if (!item || item.marker.length === 1) return;
  const insert = item.previous ? nextMarker({ marker: item.previous }) : `1${item.marker.slice(-1)}`;
  if (insert !== item.marker) buffer.apply([{ from: item.at, to: item.at + item.marker.length, insert }]);
}

/** Ticks the items in a range, or clears them if all are ticked. If none has a box, each gets an empty one. */
export function* toggleCheckboxes(buffer: Buffer, range: Range): Work {
  let blocks = yield* blocksIn(buffer, range);
  const around = blocks[0].containers.findLast(({ marker }) => marker !== '>');
  if (range.from === range.to && around) blocks = [(yield* blockAt(buffer, around.at)).block];
  const items = blocks
    .filter((block) => itemOf(block) && (block.kind === 'paragraph' || block.kind === 'blank'))
    .map(({ lines: [line] }) => ({ from: line.from, box: BOX.exec(textOf(buffer, line))?.[0] }));
  if (items.length === 0) throw new UserError('There is no list item here');
  const boxed = items.filter(({ box }) => box);
  const tick = boxed.some(({ box }) => box![1] === ' ');
  const edits: Edit[] =
    boxed.length === 0
      ? items.map(({ from }) => ({
          from,
          to: from,
          insert: /[ \t]/.test(buffer.charBefore(from)) ? '[ ] ' : ' [ ] ',
        }))
      : boxed
          .filter(({ box }) => (box![1] === ' ') === tick)
          .map(({ from }) => ({ from: from + 1, to: from + 2, insert: tick ? 'x' : ' ' }));
  const atText = edits.length === 1 && edits[0].to === buffer.point && boxed.length === 0;
  yield* applyInBatches(buffer, edits);
  if (atText) buffer.point = edits[0].from + edits[0].insert.length;
}
