// The looks of the emulator's cells, and its rows as the editor draws them.
import type { IBufferCell, IBufferLine } from '@xterm/headless';
import {
  type Color,
  type Editor,
  type FaceAttributes,
  type GridRow,
  RowBuilder,
  type Style,
} from '../../api';
import { fitted, isFlagHalf } from './widths';

const COLOR_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
/** An animation in 24-bit colour has no end of styles, so they are forgotten at this many. */
const MAX_STYLES = 4096;
/** Looks count colours from 1: first the palette's 256, and then those given as red, green and blue. */
const FIRST_RGB = 257;
const COLORS = FIRST_RGB + 2 ** 24;

/** A cell's colours as one number, and its attributes as another. Both are 0 for a plain cell. */
export interface Look {
  readonly colors: number;
  readonly attributes: number;
}

export const PLAIN: Look = { colors: 0, attributes: 0 };

/** A cell's look. It is `previous` itself if that is the same. */
export function lookOf(cell: IBufferCell, previous: Look): Look {
  if (cell.isAttributeDefault()) return PLAIN;
  const foreground = cell.isFgDefault() ? 0 : cell.getFgColor() + (cell.isFgRGB() ? FIRST_RGB : 1);
  const background = cell.isBgDefault() ? 0 : cell.getBgColor() + (cell.isBgRGB() ? FIRST_RGB : 1);
  const colors = foreground * COLORS + background;
  const attributes =
    (cell.isBold() && 1) |
    (cell.isDim() && 2) |
    (cell.isItalic() && 4) |
    (cell.isUnderline() && 8) |
    (cell.isStrikethrough() && 16) |
    (cell.isInverse() && 32);
  return colors === previous.colors && attributes === previous.attributes ? previous : { colors, attributes };
}

function paletteRgb(index: number): number {
  if (index >= 232) return (8 + 10 * (index - 232)) * 0x010101;
  const levels = [36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6);
  return levels.reduce((rgb, level) => rgb * 256 + (level && 55 + 40 * level), 0);
}

function nameOf(index: number): string {
  return `${index > 7 ? 'bright-' : ''}${COLOR_NAMES[index % 8]}`;
}

/** Turns looks into styles and faces. The first 16 colours are those of the theme's `ansi-color-` faces. */
export class Palette {
  private readonly styles = new Map<string, Style>();
  private revision = -1;

  constructor(private readonly faces: Editor['faces']) {}

  style({ colors, attributes }: Look): Style {
    const { faces, styles } = this;
    if (faces.revision !== this.revision || styles.size > MAX_STYLES) styles.clear();
    this.revision = faces.revision;
    if (colors === 0 && attributes === 0) return faces.base;
    const key = `${colors} ${attributes}`;
    let style = styles.get(key);
    if (!style) {
      style = {
        ...faces.base,
        foreground: this.color(Math.floor(colors / COLORS)) ?? faces.base.foreground,
        background: this.color(colors % COLORS) ?? faces.base.background,
        bold: !!(attributes & 1),
        faint: !!(attributes & 2),
        italic: !!(attributes & 4),
        underline: !!(attributes & 8) && 'line',
        strikeThrough: !!(attributes & 16),
        inverse: !!(attributes & 32),
      };
      styles.set(key, style);
    }
    return style;
  }

  face(look: Look): FaceAttributes {
    const { foreground, background, bold, faint, italic, underline, strikeThrough, inverse } =
      this.style(look);
    const named = (color: Color | null): string =>
      typeof color === 'number' ? nameOf(color) : (color ?? 'default');
    return {
      foreground: named(foreground),
      background: named(background),
      bold,
      faint,
      italic,
      underline,
      strikeThrough,
      inverse,
    };
  }

  /** One row of the screen. `cell` is a scratch cell. */
  row(line: IBufferLine, columns: number, cell: IBufferCell): GridRow {
    const row = new RowBuilder(this.faces, columns);
    let look = PLAIN;
    let ascii = '';
    const flush = (): void => {
      if (ascii !== '') row.narrow(ascii, this.style(look));
      ascii = '';
    };
    for (let column = 0; column < columns && line.getCell(column, cell);) {
      const next = lookOf(cell, look);
      if (next !== look) flush();
      look = next;
      let width = cell.getWidth() || 1;
      const text = (!cell.isInvisible() && cell.getChars()) || ' '.repeat(width);
      if (/^[ -~]+$/.test(text)) ascii += text;
      else {
        flush();
        const following = isFlagHalf(text.codePointAt(0)!)
          ? (line.getCell(column + 1, cell)?.getChars() ?? '')
          : '';
        const flag = isFlagHalf(following.codePointAt(0) ?? 0);
        if (flag) width++;
        row.text(fitted(flag ? text + following : text, width), this.style(look));
      }
      column += width;
    }
    flush();
    return row.finish(this.faces.base);
  }

  private color(code: number): Color | null {
    if (code === 0) return null;
    if (code <= 16) return this.faces.style(`ansi-color-${nameOf(code - 1)}`).foreground;
    const rgb = code >= FIRST_RGB ? code - FIRST_RGB : paletteRgb(code - 1);
    return `#${rgb.toString(16).padStart(6, '0')}`;
  }
}
