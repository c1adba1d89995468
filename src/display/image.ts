import { clamp } from '../base/ranges';
import type { Keymap } from '../keys/keymap';
import type { CellSize } from './device';
import type { Picture, PointerShape } from './grid';

/** A place in an image, in its own pixels, before any scaling. */
export type ImagePoint = readonly [x: number, y: number];

/** The outline of a hot spot. */
export type HotSpotArea =
  | { readonly rect: readonly [topLeft: ImagePoint, bottomRight: ImagePoint] }
  | { readonly circle: readonly [centre: ImagePoint, radius: number] }
  | { readonly polygon: readonly ImagePoint[] };

/** A part of an image that answers the mouse. */
export type HotSpot = HotSpotArea & {
  readonly id: string;
  /** Shown in the echo area while the mouse is on it. */
  readonly help?: string;
  /** A hand by default. */
  readonly pointer?: PointerShape;
  /** Called on a click. */
  readonly action?: (spot: HotSpot) => void | Promise<void>;
  /** A keymap, or the name of one, for other uses of the mouse on it. */
  readonly keymap?: Keymap | string;
};

/** How an image is shown. Sizes are in screen pixels, and the shape is kept unless both are given. */
export interface ImageOptions {
  readonly width?: number;
  readonly height?: number;
  readonly scale?: number;
  readonly maxWidth?: number;
  readonly maxHeight?: number;
  /** Where hot spots overlap, the first wins. */
  readonly map?: readonly HotSpot[];
  readonly pointer?: PointerShape;
}

/** A decoded image. `{ ...image, scale: 2 }` shows the same pixels another way. */
export interface Image extends ImageOptions {
  readonly type: string;
  /** Its size in its own pixels. */
  readonly naturalWidth: number;
  readonly naturalHeight: number;
  readonly picture: Picture;
}

/** A rectangle of an image as shown: in screen pixels, or in fractions of its size. */
export interface ImageSlice {
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
  readonly unit?: 'pixels' | 'fraction';
}

/** A size in cells. */
export interface CellCount {
  readonly columns: number;
  readonly rows: number;
}

/** The cells of an image that are shown: a rectangle of the `columns` by `rows` that all of it would take. */
export interface ImageBox extends CellCount {
  readonly image: Image;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** No image takes more columns or rows than this, however it is scaled. */
const MAX_CELLS = 1000;

/** The cells that an image takes. */
export function imageCells(image: Image, cell: CellSize): CellCount {
  const { naturalWidth, naturalHeight, scale = 1, maxWidth = Infinity, maxHeight = Infinity } = image;
  const ratio = naturalWidth / naturalHeight;
  const width = scale * (image.width ?? (image.height ?? naturalHeight) * ratio);
  const height = image.height === undefined ? width / ratio : scale * image.height;
  const shrink = Math.min(1, maxWidth / width, maxHeight / height);
  const count = (pixels: number, size: number): number =>
    clamp(Math.round((pixels * shrink) / size) || 1, 1, MAX_CELLS);
  return { columns: count(width, cell.width), rows: count(height, cell.height) };
}

export function imageBox(image: Image, slice: ImageSlice, cell: CellSize): ImageBox {
  const { columns, rows } = imageCells(image, cell);
  const cut = (start = 0, length = Infinity, cells: number, size: number): [number, number] => {
    const perUnit = slice.unit === 'fraction' ? cells : 1 / size;
    const first = clamp(Math.round(start * perUnit) || 0, 0, cells - 1);
    return [first, clamp(Math.round((start + length) * perUnit) || 0, first + 1, cells) - first];
  };
  const [left, width] = cut(slice.x, slice.width, columns, cell.width);
  const [top, height] = cut(slice.y, slice.height, rows, cell.height);
  return { image, columns, rows, left, top, width, height };
}

function holds(area: HotSpotArea, x: number, y: number): boolean {
  if ('rect' in area) {
    const [[left, top], [right, bottom]] = area.rect;
    return x >= left && x <= right && y >= top && y <= bottom;
  }
  if ('circle' in area) return Math.hypot(x - area.circle[0][0], y - area.circle[0][1]) <= area.circle[1];
  // A point is inside a polygon if a ray from it crosses an odd number of sides.
  const crossed = area.polygon.filter(([x1, y1], index, corners) => {
    const [x2, y2] = corners[(index + 1) % corners.length];
    return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
  });
  return crossed.length % 2 === 1;
}

/** Places in a cell, its middle first. The others find a hot spot that is smaller than a cell. */
const PROBES: readonly ImagePoint[] = [
  [0.5, 0.5],
  [0.25, 0.2],
  [0.75, 0.2],
  [0.25, 0.8],
  [0.75, 0.8],
];

/** The hot spot in a cell of a box, counted from its corner. */
export function hotSpotAt(
  { image, columns, rows, left, top }: ImageBox,
  column: number,
  row: number,
): HotSpot | undefined {
  for (const [across, down] of PROBES) {
    const x = ((left + column + across) * image.naturalWidth) / columns;
    const y = ((top + row + down) * image.naturalHeight) / rows;
    const spot = image.map?.find((each) => holds(each, x, y));
    if (spot) return spot;
  }
  return undefined;
}
