import { isPrintableAscii } from '../base/widths';
import type { RichText } from '../buffer/styled-text';
import type { Faces } from '../faces/faces';
import type { Style } from '../faces/style';
import type { Glyphs } from './glyphs';
import type { Run } from './grid';
import { imageRuns } from './image-cells';
import { itemGlyphs, ItemList, unitsOf } from './items';
import type { Layout } from './layout';

/** A string on one row, as in a margin, a header line or the mode line. */
export interface StringLine {
  readonly runs: readonly Run[];
  /** With the properties of the string, for the mouse. */
  readonly glyphs: readonly Glyphs[];
  readonly width: number;
}

/** The cells of glyphs that are all in one style. */
export function runsOf({ text, width, kind, image }: Glyphs, style: Style, graphics: boolean): Run[] {
  if (image) return imageRuns(image.box, image.row, width, style, graphics);
  return width > 0 ? [{ text, width, style, cluster: kind === 'cluster' }] : [];
}

/** What is under glyphs, `row` rows down: more of an image, or else blanks. */
function below(glyphs: Glyphs, row: number): Glyphs {
  const { from, to, width, image } = glyphs;
  if (image && row < image.box.height) return { ...glyphs, image: { box: image.box, row } };
  return { from, to, width, text: ' '.repeat(width), kind: 'stand-in' };
}

/**
 * Lays out a string, with its faces and display specs, until it fills `limit` cells. `left` is its window column.
 * With an `imageRow`, it gives what the string's images show that many rows further down.
 */
export function stringLine(
  text: RichText,
  base: Style,
  left: number,
  limit: number,
  layout: Layout,
  faces: Faces,
  imageRow = 0,
): StringLine {
  if (imageRow === 0 && typeof text === 'string' && isPrintableAscii(text)) {
    const width = Math.max(0, Math.min(limit, text.length));
    const plain: Glyphs = { from: 0, to: 0, text: text.slice(0, width), width, kind: 'stand-in' };
    return { runs: runsOf(plain, base, false), glyphs: [plain], width };
  }
  const { settings, stops } = layout;
  const list = new ItemList(settings, stops.judgeAt(0));
  const runs: Run[] = [];
  const all: Glyphs[] = [];
  let width = 0;
  list.addString(text, { from: 0, to: 0 });
  for (const item of list.items) {
    // Places count from the text area, and tab stops from the string's own start.
    const start = item.shown.kind === 'space' ? left - settings.geometry.textLeft : 0;
    for (let offset = 0; offset < unitsOf(item);) {
      const next = itemGlyphs(item, offset, start + width, limit - width, settings);
      let { glyphs } = next;
      if (glyphs.image && width < limit) glyphs = { ...glyphs, width: Math.min(glyphs.width, limit - width) };
      if (imageRow > 0) glyphs = below(glyphs, imageRow);
      if (width + glyphs.width > limit) return { runs, glyphs: all, width };
      runs.push(
        ...runsOf(glyphs, glyphs.face ? faces.merge(base, glyphs.face) : base, settings.device.graphics),
      );
      all.push(glyphs);
      width += glyphs.width;
      offset += next.units;
    }
  }
  return { runs, glyphs: all, width };
}
