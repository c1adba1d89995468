// Styles as SGR escape sequences, at the colour depth that a terminal has.
import { type Color, type Rgb, toRgb } from '../faces/color';
import type { Style } from '../faces/style';
import type { Capabilities, ColorDepth } from './capabilities';

const UNDERLINES = { line: '4', double: '4:2', curly: '4:3', dotted: '4:4', dashed: '4:5' };
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

function distance(a: Rgb, b: Rgb): number {
  return 2 * (a[0] - b[0]) ** 2 + 4 * (a[1] - b[1]) ** 2 + 3 * (a[2] - b[2]) ** 2;
}

function nearest256(rgb: Rgb): number {
  const [red, green, blue] = rgb.map((value) =>
    value < 48 ? 0 : value < 115 ? 1 : Math.floor((value - 35) / 40),
  );
  const step = Math.max(0, Math.min(23, Math.round(((rgb[0] + rgb[1] + rgb[2]) / 3 - 8) / 10)));
  const grey = 8 + 10 * step;
  const inCube = distance(rgb, [CUBE_LEVELS[red], CUBE_LEVELS[green], CUBE_LEVELS[blue]]);
  return distance(rgb, [grey, grey, grey]) < inCube ? 232 + step : 16 + 36 * red + 6 * green + blue;
}

/** By hue, since the nearest of 16 colours to any pastel is grey. Null for greys, which become the default. */
function nearest16(rgb: Rgb): number | null {
  const high = Math.max(...rgb);
  const low = Math.min(...rgb);
  if (high - low < 40) return null;
  return rgb.reduce(
    (index, value, channel) => (value > (high + low) / 2 ? index | (1 << channel) : index),
    0,
  );
}

/** For an image, where brightness matters more than hue. */
function closest16(rgb: Rgb): number {
  let best = 0;
  for (let index = 1; index < 16; index++)
    if (distance(rgb, toRgb(index)) < distance(rgb, toRgb(best))) best = index;
  return best;
}

/** `layer` is 3 for the foreground and 4 for the background. */
function colorCode(color: Color | null, layer: 3 | 4, colors: ColorDepth, pixels = false): string {
  if (color === null || colors === 'none') return '';
  if (typeof color === 'number') return `;${color < 8 ? layer * 10 + color : layer * 10 + 52 + color}`;
  const rgb = toRgb(color);
  if (colors === 'true') return `;${layer}8;2;${rgb.join(';')}`;
  if (colors === 256) return `;${layer}8;5;${nearest256(rgb)}`;
  if (pixels) return colorCode(closest16(rgb), layer, colors);
  const index = layer === 3 ? nearest16(rgb) : null;
  return index === null ? '' : `;3${index}`;
}

function underlineColorCode(color: Color | null, colors: ColorDepth): string {
  if (color === null || (colors !== 256 && colors !== 'true')) return '';
  if (typeof color === 'number') return `;58:5:${color}`;
  return colors === 256 ? `;58:5:${nearest256(toRgb(color))}` : `;58:2::${toRgb(color).join(':')}`;
}

/** The SGR parameters of a style, each after a semicolon. */
export interface Pen {
  readonly attributes: string;
  readonly foreground: string;
  readonly background: string;
}

export const PLAIN_PEN: Pen = { attributes: '', foreground: '', background: '' };

type Palette = Pick<Capabilities, 'colors' | 'styledUnderlines' | 'noItalics'>;

/**
 * The pen for `style`. Where a background can't be shown, one that differs from `base` becomes inverse video,
 * so that the region and the mode line can still be seen.
 */
export function penFor(style: Style, base: Style, { colors, styledUnderlines, noItalics }: Palette): Pen {
  const shown =
    style.pixels ||
    colors === 256 ||
    colors === 'true' ||
    (colors === 16 && typeof style.background === 'number');
  const inverted = !shown && style.background !== null && style.background !== base.background;
  let attributes = '';
  if (style.bold) attributes += ';1';
  if (style.faint) attributes += ';2';
  if (style.italic && !noItalics) attributes += ';3';
  if (style.underline)
    attributes += styledUnderlines
      ? `;${UNDERLINES[style.underline] ?? 4}${underlineColorCode(style.underlineColor, colors)}`
      : ';4';
  if (style.inverse || inverted) attributes += ';7';
  if (style.strikeThrough) attributes += ';9';
  const foreground = inverted ? '' : colorCode(style.foreground, 3, colors, style.pixels);
  const background = inverted ? '' : colorCode(style.background, 4, colors, style.pixels);
  return attributes || foreground || background ? { attributes, foreground, background } : PLAIN_PEN;
}

/** The shortest sequence that changes one pen into another. With null, it does so whatever came before. */
export function changePen(from: Pen | null, to: Pen): string {
  const { attributes, foreground, background } = to;
  if (from?.attributes !== attributes || to === PLAIN_PEN)
    return from === to ? '' : `\x1b[${attributes}${foreground}${background}m`;
  const codes =
    (foreground === from.foreground ? '' : foreground || ';39') +
    (background === from.background ? '' : background || ';49');
  return codes && `\x1b[${codes.slice(1)}m`;
}

/** The sequence that selects `style`, whatever came before. */
export function sgr(style: Style, base: Style, palette: Palette): string {
  return changePen(null, penFor(style, base, palette));
}

/** Ends every colour and attribute. */
export const RESET_STYLE = '\x1b[m';
