import { namedColor } from './color-names';

/** `#rrggbb`, or the index of one of the terminal's own 16 colours. */
export type Color = string | number;

export type Rgb = readonly [red: number, green: number, blue: number];

const BASE_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** The names of the terminal's 16 colours, by index. */
export const TERMINAL_COLOR_NAMES: readonly string[] = [
  ...BASE_NAMES,
  ...BASE_NAMES.map((name) => `bright-${name}`),
];

/** What xterm shows for those colours; used where a real value is needed. */
const TERMINAL_COLORS = (
  '#000000 #cd0000 #00cd00 #cdcd00 #0000ee #cd00cd #00cdcd #e5e5e5 ' +
  '#7f7f7f #ff0000 #00ff00 #ffff00 #5c5cff #ff00ff #00ffff #ffffff'
).split(' ');

/** The colour that `name` stands for: null for `default`, undefined if it is no colour. */
export function parseColor(name: string): Color | null | undefined {
  const lower = name.toLowerCase();
  if (/^#[0-9a-f]{6}$/.test(lower)) return lower;
  if (/^#[0-9a-f]{3}$/.test(lower)) return lower.replace(/\w/g, '$&$&');
  if (lower === 'default') return null;
  const index = TERMINAL_COLOR_NAMES.indexOf(lower.replace(/^bright(?!-) ?/, 'bright-'));
  if (index >= 0) return index;
  if (/^#[0-9a-f]{12}$/.test(lower)) return lower.replace(/(\w\w)\w\w/g, '$1');
  return namedColor(lower);
}

export function toHex(color: Color): string {
  return typeof color === 'number' ? TERMINAL_COLORS[color] : color;
}

export function toRgb(color: Color): Rgb {
  const value = parseInt(toHex(color).slice(1), 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}
