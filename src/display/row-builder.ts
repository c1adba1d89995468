import { plainText, type RichText, spansOf } from '../buffer/styled-text';
import type { FaceRef } from '../faces/face';
import type { Faces } from '../faces/faces';
import type { Style } from '../faces/style';
import { type Glyphs, nextGlyphs } from './glyphs';
import { blankRun, type GridRow, type Run } from './grid';
import { StyleRuns } from './style-runs';

const STRING_TAB_WIDTH = 8;

/** The styles of a string with `face` properties. */
function stylesOf(text: RichText, faces: Faces, base: Style): StyleRuns {
  const styles = new StyleRuns(faces, base);
  for (const { from, to, properties } of spansOf(text)) {
    if (properties.face) styles.paint(from, to, properties.face as FaceRef);
  }
  return styles;
}

/** Builds one row of the grid, left to right. What does not fit in `limit` cells is cut. */
export class RowBuilder {
  width = 0;
  private readonly runs: Run[] = [];

  constructor(
    private readonly faces: Faces,
    readonly limit: number,
  ) {}

  /** Adds text known to be printable and one cell per unit. */
  narrow(text: string, style: Style): this {
    const width = Math.min(text.length, this.limit - this.width);
    if (width <= 0) return this;
    this.runs.push({ text: width < text.length ? text.slice(0, width) : text, width, style, cluster: false });
    this.width += width;
    return this;
  }

  /** Adds glyphs in the styles of the positions they show. */
  glyphs(glyphs: Glyphs, styles: StyleRuns): void {
    const { from, to, text, width, face } = glyphs;
    let index = styles.indexAt(from);
    if (glyphs.kind === 'narrow') {
      for (let pos = from; pos < to; index++) {
        const end = Math.min(to, styles.endOf(index));
        this.narrow(text.slice(pos - from, end - from), styles.styleOf(index));
        pos = end;
      }
      return;
    }
    const style = face ? this.faces.merge(styles.styleOf(index), face) : styles.styleOf(index);
    if (glyphs.kind === 'stand-in') this.narrow(text, style);
    else if (this.width + width > this.limit) this.pad(this.limit, style);
    else {
      this.runs.push({ text, width, style, cluster: true });
      this.width += width;
    }
  }

  /** Adds any text. Control characters, line feeds included, are shown as escapes. */
  text(text: RichText, base: Style): this {
    const plain = plainText(text);
    const styles = stylesOf(text, this.faces, base);
    for (let index = 0; index < plain.length && this.width < this.limit;) {
      const glyphs = nextGlyphs(plain, index, 0, this.width, this.limit - this.width, STRING_TAB_WIDTH);
      this.glyphs(glyphs, styles);
      index = glyphs.to;
    }
    return this;
  }

  /** Adds spaces up to a column. */
  pad(column: number, style: Style): this {
    const width = Math.min(column, this.limit) - this.width;
    if (width <= 0) return this;
    this.runs.push(blankRun(width, style));
    this.width += width;
    return this;
  }

  /** The row, filled to its limit with spaces. */
  finish(style: Style): GridRow {
    return this.pad(this.limit, style).runs;
  }
}

/** A string as rows of `width` cells, broken at line feeds and at the edge; at most `maxRows`, at least one. */
export function wrapText(
  text: RichText,
  faces: Faces,
  base: Style,
  width: number,
  maxRows: number,
): RowBuilder[] {
  const plain = plainText(text);
  const styles = stylesOf(text, faces, base);
  let row = new RowBuilder(faces, width);
  const rows = [row];
  for (let index = 0; index < plain.length;) {
    const glyphs = nextGlyphs(plain, index, 0, row.width, width - row.width, STRING_TAB_WIDTH);
    const breaks = plain[index] === '\n';
    if (breaks || (row.width > 0 && row.width + glyphs.width > width)) {
      if (rows.length >= maxRows) break;
      rows.push((row = new RowBuilder(faces, width)));
      if (breaks) index++;
    } else {
      row.glyphs(glyphs, styles);
      index = glyphs.to;
    }
  }
  return rows;
}
