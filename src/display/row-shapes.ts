// What is worked out from a row once its glyphs are known.
import type { Range } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import type { Properties } from '../buffer/styled-text';
import type { Glyphs } from './glyphs';
import { type Length, measure } from './lengths';
import { Row } from './row';
import type { Settings } from './settings';

/** Stretches of shown text that are no further apart than this count as one. */
export const MAX_JOINED_GAP = 256;

/** No line is given more rows than this, above its text or below. */
const MAX_FILLERS = 1000;

/** The column at which a full row is best broken: after its last blank or wide character, if it has one. */
export function wordBreak(row: Row, nextUnit: number): number {
  let column = row.width;
  // Blanks stay with the word before them, so no row starts with one.
  let blankAfter = nextUnit === 32 || nextUnit === 9;
  for (let index = row.glyphs.length - 1; index >= 0; index--) {
    const { text, width, kind } = row.glyphs[index];
    if (kind === 'cluster' || kind === 'image') {
      if (width > 1 && !blankAfter) return column;
      blankAfter = false;
    } else {
      for (let at = width - 1; at >= 0; at--) {
        const blank = text[at] === ' ';
        if (blank && !blankAfter) return column - width + at + 1;
        blankAfter = blank;
      }
    }
    column -= width;
  }
  return row.width;
}

/** The stretches of the buffer whose faces a row needs. */
export function shownParts(row: Row, { hscroll, geometry }: Settings): Range[] {
  const parts: Range[] = [];
  const add = (from: number, to: number): void => {
    const last = parts.at(-1);
    if (!last || from - last.to > MAX_JOINED_GAP) parts.push({ from, to });
    else if (to > last.to) parts[parts.length - 1] = { from: last.from, to };
  };
  let column = -hscroll;
  for (const { from, to, width, kind } of row.glyphs) {
    if (kind !== 'gap' && width > 0 && column + width > 0 && column < geometry.text)
      add(from, kind === 'narrow' ? to : from + 1);
    column += width;
  }
  if (column < geometry.text) add(row.to, row.to + 1);
  return parts;
}

function rowsIn(value: unknown, settings: Settings): number {
  if (!value || value === true) return 0;
  return Math.max(
    0,
    typeof value === 'number' ? Math.floor(value) : measure(value as Length, 'height', settings),
  );
}

/** The blank rows above and below a row that is `height` high, given the properties of the line feed that ends it. */
function padding(
  lineHeight: unknown,
  lineSpacing: unknown,
  height: number,
  settings: Settings,
): [above: number, below: number] {
  // A list that starts with an operator is one length, and any other is a height and a total.
  const isPair = Array.isArray(lineHeight) && !['+', '-', '*'].includes(lineHeight[0] as string);
  const [wanted, total] = isPair ? (lineHeight as unknown[]) : [lineHeight];
  const above = Math.max(0, rowsIn(wanted, settings) - height);
  if (total !== undefined) return [above, Math.max(0, rowsIn(total, settings) - above - height)];
  // A height of true keeps the line tight, so that the slices of an image meet.
  return [above, wanted === true ? 0 : rowsIn(lineSpacing ?? settings.lineSpacing, settings)];
}

/** What the row `index` rows below `row` shows of its images. */
function imagesBelow(row: Row, index: number): Glyphs[] {
  const last = row.glyphs.findLastIndex(({ image }) => image && index < image.box.height);
  return row.glyphs.slice(0, last + 1).map((glyphs) => {
    const { from, width, image, kind } = glyphs;
    if (image && index < image.box.height) return { ...glyphs, image: { box: image.box, row: index } };
    return {
      from,
      to: from,
      text: kind === 'gap' ? '' : ' '.repeat(width),
      width,
      kind: kind === 'gap' ? kind : 'stand-in',
    };
  });
}

/** A row with the rows that `line-height` adds above it, and those that images and `line-spacing` add below. */
export function withFillers(
  row: Row,
  height: number,
  stringLineFeed: Properties | null,
  buffer: Buffer,
  settings: Settings,
): Row[] {
  const { lineSpacing, window } = settings;
  let above = 0;
  let below = row.ending === 'end' ? 0 : lineSpacing;
  if (stringLineFeed)
    [above, below] = padding(stringLineFeed['line-height'], stringLineFeed['line-spacing'], height, settings);
  else if (row.endsInLineFeed && (!buffer.properties.empty || buffer.overlays.indexes.size > 0)) {
    const lineHeight = buffer.propertyAt(row.to, 'line-height', window);
    [above, below] = padding(lineHeight, buffer.propertyAt(row.to, 'line-spacing', window), height, settings);
  }
  below += height - 1;
  if (above === 0 && below <= 0) return [row];
  const filler = (held: number): Row => {
    const made = new Row(row.block, row.from, held);
    made.filler = true;
    made.lastPosRead = row.lastPosRead;
    made.parts = [];
    return made;
  };
  const before = Array.from({ length: Math.min(above, MAX_FILLERS) }, () => filler(row.first));
  const after = Array.from({ length: Math.min(below, MAX_FILLERS) }, (_, index) => {
    const made = filler(row.limit);
    made.to = row.to;
    if (row.asides && index + 1 < height)
      made.asides = { ...row.asides, indicators: [], imageRow: index + 1 };
    made.glyphs = imagesBelow(row, index + 1);
    made.width = made.glyphs.reduce((sum, { width }) => sum + width, 0);
    return made;
  });
  const last = after.at(-1);
  if (last) {
    [last.end, last.resume, last.lineFeeds] = [row.end, row.resume, row.lineFeeds];
    row.lineFeeds = 0;
    if (row.ending === 'end') [row.ending, last.ending] = ['newline', 'end'];
  }
  return [...before, row, ...after];
}
