// Styles as SGR escape sequences, at the colour depth that a terminal has.
import { type Color, type Rgb, toRgb } from '../faces/color';
import type { Style } from '../faces/style';
import type { Capabilities } from './capabilities';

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

/** `layer` is 3 for the foreground and 4 for the background. */
function colorCode(color: Color | null, layer: 3 | 4, { colors }: Pick<Capabilities, 'colors'>): string {
  if (color === null || colors === 'none') return '';
  if (typeof color === 'number') return `;${color < 8 ? layer * 10 + color : layer * 10 + 52 + color}`;
  const rgb = toRgb(color);
  if (colors === 'true') return `;${layer}8;2;${rgb.join(';')}`;
  if (colors === 256) return `;${layer}8;5;${nearest256(rgb)}`;
  const index = layer === 3 ? nearest16(rgb) : null;
  return index === null ? '' : `;3${index}`;
}

/**
 * The sequence that selects `style`, whatever came before. Where a background can't be shown, one that
 * differs from `base` becomes inverse video, so that the region and the mode line can still be seen.
 */
export function sgr(
  style: Style,
  base: Style,
  capabilities: Pick<Capabilities, 'colors' | 'styledUnderlines'>,
): string {
  const { colors, styledUnderlines } = capabilities;
  const shown =
    colors === 256 || colors === 'true' || (colors === 16 && typeof style.background === 'number');
  const inverted = !shown && style.background !== null && style.background !== base.background;
  let codes = '';
  if (style.bold) codes += ';1';
  if (style.faint) codes += ';2';
  if (style.italic) codes += ';3';
  if (style.underline) codes += `;${styledUnderlines ? UNDERLINES[style.underline] : '4'}`;
  if (style.inverse || inverted) codes += ';7';
  if (style.strikeThrough) codes += ';9';
  if (!inverted)
    codes += colorCode(style.foreground, 3, capabilities) + colorCode(style.background, 4, capabilities);
  const { underlineColor } = style;
  if (
    style.underline &&
    underlineColor !== null &&
    styledUnderlines &&
    (colors === 256 || colors === 'true')
  ) {
    const index =
      typeof underlineColor === 'number'
        ? underlineColor
        : colors === 256
          ? nearest256(toRgb(underlineColor))
          : null;
    codes += index === null ? `;58:2::${toRgb(underlineColor).join(':')}` : `;58:5:${index}`;
  }
  return `\x1b[${codes}m`;
}
