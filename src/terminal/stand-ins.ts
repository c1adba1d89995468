import { toRgb } from '../faces/color';
import type { Style } from '../faces/style';

/** Pairs of Quire's own glyphs and the ASCII that replaces each. */
const PAIRS = '↩\\↪\\│|─-….→>←<↑^↓v•*●*·.▸>◂<▾v█#▌|▎|▁_▔-░.┌+└+┐+┘+■#□o▯o»>¶$▀ ▄ ';

/** From dark to bright. */
const SHADES = ' .:-=+*#%@';

/** ASCII of the same width for one cell's text, for terminals that do not show UTF-8. */
export function asciiStandIn(text: string, width: number): string {
  const index = text.length === 1 ? PAIRS.indexOf(text) : -1;
  const isBraille = text >= '\u2800' && text <= '\u28ff';
  return (index >= 0 ? PAIRS[index + 1] : isBraille ? ':' : '?').repeat(width);
}

/** A character about as bright as a cell of an image, for terminals that show no colour. */
export function shadeOf({ foreground, background }: Style): string {
  const light = [foreground, background].reduce<number>((sum, color) => {
    const [red, green, blue] = color === null ? [0, 0, 0] : toRgb(color);
    return sum + 0.3 * red + 0.59 * green + 0.11 * blue;
  }, 0);
  return SHADES[Math.floor((light / 512) * SHADES.length)];
}
