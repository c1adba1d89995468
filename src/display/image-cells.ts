import { type Color, type Rgb, toRgb } from '../faces/color';
import { PLAIN_STYLE, type Style } from '../faces/style';
import { blankRun, type Picture, type Run } from './grid';
import type { ImageBox } from './image';

/** Half a cell is the average of at most this many pixels each way, so that its cost has a bound. */
const MAX_SAMPLES = 4;

/** The colour of a rectangle of pixels laid over `behind`, which is itself the answer if they are all clear. */
function average(
  { pixels, width }: Picture,
  x: number,
  y: number,
  across: number,
  down: number,
  behind: Color | null,
): Color | null {
  const columns = Math.min(MAX_SAMPLES, Math.ceil(across));
  const rows = Math.min(MAX_SAMPLES, Math.ceil(down));
  let [red, green, blue, cover] = [0, 0, 0, 0];
  for (let row = 0; row < rows; row++) {
    const start = Math.floor(y + ((row + 0.5) * down) / rows) * width;
    for (let column = 0; column < columns; column++) {
      const at = 4 * (start + Math.floor(x + ((column + 0.5) * across) / columns));
      const weight = pixels[at + 3] / (255 * rows * columns);
      red += pixels[at] * weight;
      green += pixels[at + 1] * weight;
      blue += pixels[at + 2] * weight;
      cover += weight;
    }
  }
  if (cover === 0) return behind;
  const below: Rgb = behind === null ? [0, 0, 0] : toRgb(behind);
  const mixed = (value: number, channel: number): number => Math.round(value + below[channel] * (1 - cover));
  return `#${((1 << 24) | (mixed(red, 0) << 16) | (mixed(green, 1) << 8) | mixed(blue, 2)).toString(16).slice(1)}`;
}

/** One row of a box, `width` cells of it: blank cells for the terminal to draw pixels on, or half blocks. */
export function imageRuns(box: ImageBox, row: number, width: number, style: Style, graphics: boolean): Run[] {
  const { picture } = box.image;
  const { columns, rows } = box;
  if (graphics)
    return [
      { ...blankRun(width, style), tile: { picture, columns, rows, column: box.left, row: box.top + row } },
    ];
  const across = picture.width / columns;
  const down = picture.height / (2 * rows);
  const runs: Run[] = [];
  for (let column = 0; column < width; column++) {
    const half = (index: number): Color | null =>
      average(
        picture,
        (box.left + column) * across,
        (2 * (box.top + row) + index) * down,
        across,
        down,
        style.background,
      );
    const [upper, lower] = [half(0), half(1)];
    // The terminal's own background can only be had as a background.
    const [text, foreground, background] =
      upper !== null ? ['▀', upper, lower] : [lower === null ? ' ' : '▄', lower, null];
    runs.push({
      text,
      width: 1,
      cluster: false,
      style: { ...PLAIN_STYLE, foreground, background, pixels: true },
    });
  }
  return runs;
}
