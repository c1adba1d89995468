// The expressions in which the width and place of a space are given.
import { describeValue } from '../base/suggest';
import type { Device } from './device';
import type { Geometry } from './geometry';
import { type Image, imageCells } from './image';

/** The parts of a window. In `alignTo` the first one named is a place, its left edge; otherwise each is a width. */
export type WindowPart = 'left-fringe' | 'right-fringe' | 'left-margin' | 'right-margin' | 'scroll-bar';

/**
 * A length or a place. A number counts columns, or rows in a height. `left`, `center` and `right` are places
 * in the text area and `text` is its width, or in a height its height; `width` and `height` are a cell's.
 * An image stands for its size, and an option for its value in the window, which must be a length itself.
 */
export type Length =
  | number
  | WindowPart
  | 'left'
  | 'center'
  | 'right'
  | 'text'
  | 'width'
  | 'height'
  | 'px'
  | 'in'
  | 'cm'
  | 'mm'
  | { readonly pixels: number }
  | { readonly option: string }
  | Image
  | readonly ['+' | '-' | '*', ...Length[]];

/** Terminals don't tell their resolution, so physical units take the usual one. */
const PIXELS_PER_INCH = 96;
const PIXELS_PER_UNIT: Readonly<Record<string, number>> = {
  px: 1,
  in: PIXELS_PER_INCH,
  cm: PIXELS_PER_INCH / 2.54,
  mm: PIXELS_PER_INCH / 25.4,
};

const PLACES = /^(?:center|scroll-bar|(?:left|right)(?:-fringe|-margin)?)$/;

/** No space is wider than this, whatever its expression says. */
const MAX_CELLS = 10_000;

/** What lengths are measured against. */
export interface Ruler {
  readonly geometry: Geometry;
  readonly device: Device;
  /** The rows of the text area. */
  textHeight(): number;
  get<T>(option: string): T;
}

/** An expression in whole cells. A place counts from the left edge of the text area. */
export function measure(length: Length, kind: 'width' | 'place' | 'height', ruler: Ruler): number {
  const { geometry, device } = ruler;
  const refuse = (what: string): number => (device.warn(`A length can't be ${what}`), 0);
  const following: string[] = [];
  const ofOption = (name: string): number => {
    if (following.includes(name)) return refuse(`the option \`${name}\`, which refers to itself`);
    let found: Length;
    try {
      found = ruler.get(name);
    } catch {
      return refuse(`\`${name}\`, which is no unit, part of a window or option`);
    }
    following.push(name);
    const result = value(found ?? 0);
    following.pop();
    return result;
  };
  let wantsPlace = kind === 'place';
  const fromPixels = (pixels: number): number =>
    pixels / device.cellSize[kind === 'height' ? 'height' : 'width'];
  const named = (name: string): number => {
    if (Object.hasOwn(PIXELS_PER_UNIT, name)) return fromPixels(PIXELS_PER_UNIT[name]);
    if (name === 'width' || name === 'height') return fromPixels(device.cellSize[name]);
    if (name === 'text') return kind === 'height' ? ruler.textHeight() : geometry.text;
    if (!PLACES.test(name)) return ofOption(name);
    const isPlace = wantsPlace;
    wantsPlace = false;
    if (name === 'left' || name === 'center' || name === 'right')
      return geometry.text * { left: 0, center: 0.5, right: 1 }[name];
    const part = geometry.areas.find(
      ({ area }) => area === (name === 'scroll-bar' ? 'vertical-scroll-bar' : name),
    );
    return !part ? 0 : isPlace ? part.left - geometry.textLeft : part.width;
  };
  const value = (term: Length | undefined): number => {
    if (typeof term === 'number') return term;
    if (typeof term === 'string') return named(term);
    if (typeof term !== 'object' || term === null) return refuse(describeValue(term));
    if ('option' in term) return ofOption(term.option);
    if ('pixels' in term) return fromPixels(term.pixels);
    if ('picture' in term) return imageCells(term, device.cellSize)[kind === 'height' ? 'rows' : 'columns'];
    if (!Array.isArray(term)) return refuse(describeValue(term));
    if (!['+', '-', '*'].includes(term[0] as string))
      return refuse(`a list that starts with ${describeValue(term[0])}`);
    const [first = 0, ...rest] = (term.slice(1) as Length[]).map(value);
    if (term[0] === '*') return rest.reduce((product, factor) => product * factor, first);
    const others = rest.reduce((sum, each) => sum + each, 0);
    return term[0] === '+' ? first + others : rest.length > 0 ? first - others : -first;
  };
  return Math.min(MAX_CELLS, Math.round(value(length)) || 0);
}
