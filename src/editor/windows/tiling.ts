// How windows share the screen: a tree of rows and columns, and the arithmetic on it.
import { type Rectangle, Window } from './window';

/** Where a new window goes, and so the direction in which a split's parts follow one another. */
export type Side = 'below' | 'right';

/** The least cells that a window is given willingly: a row of text and a mode line, or a few columns. */
export const MIN_SIZE: Readonly<Record<Side, number>> = { below: 2, right: 10 };

/** Tiles that are stacked or side by side. None of them is a split in the same direction. */
export interface Split {
  readonly side: Side;
  readonly tiles: Tile[];
  /** The tiles' sizes when the user last changed them. They keep these proportions as the screen changes. */
  weights: number[];
  bounds: Rectangle;
}

export type Tile = Window | Split;

/** A tile's place in its split. */
export interface Slot {
  readonly split: Split;
  readonly index: number;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** The cells between neighbours: a border between columns, and nothing under a mode line. */
export function gap(side: Side): number {
  return side === 'right' ? 1 : 0;
}

export function sizeOf({ bounds }: Tile, side: Side): number {
  return side === 'below' ? bounds.height : bounds.width;
}

export function leaves(tile: Tile): Window[] {
  return tile instanceof Window ? [tile] : tile.tiles.flatMap(leaves);
}

/** The most windows that follow one another in a direction. */
function span(tile: Tile, side: Side): number {
  if (tile instanceof Window) return 1;
  const spans = tile.tiles.map((each) => span(each, side));
  return tile.side === side ? sum(spans) : Math.max(...spans);
}

function minSize(tile: Tile, side: Side): number {
  return span(tile, side) * (MIN_SIZE[side] + gap(side)) - gap(side);
}

/** The slots that lead to `target`, innermost first. Null if it is not in the tree. */
export function slotsOf(root: Tile, target: Tile): Slot[] | null {
  if (root === target) return [];
  if (root instanceof Window) return null;
  for (const [index, tile] of root.tiles.entries()) {
    const inner = slotsOf(tile, target);
    if (inner) return [...inner, { split: root, index }];
  }
  return null;
}

/** Shares `total` by weight. Where there is too little for every minimum, the tile at `favoured` comes first. */
function share(
  total: number,
  weights: readonly number[],
  minimums: readonly number[],
  favoured: number,
): number[] {
  const whole = sum(weights);
  const edge = (count: number): number => Math.round((total * sum(weights.slice(0, count))) / whole);
  const sizes = weights.map((_, index) => edge(index + 1) - edge(index));
  const raise = (index: number, floors: readonly number[]): void => {
    for (let other = sizes.length - 1; other >= 0; other--) {
      const moved = Math.min(minimums[index] - sizes[index], sizes[other] - (floors[other] ?? 0));
      if (other !== index && moved > 0)
        [sizes[index], sizes[other]] = [sizes[index] + moved, sizes[other] - moved];
    }
  };
  for (const index of sizes.keys()) raise(index, minimums);
  if (favoured >= 0) raise(favoured, []);
  return sizes;
}

/** Gives each window its part of `area`. `favoured` stays in sight however small that is. */
export function arrange(tile: Tile, area: Rectangle, favoured: Window): void {
  if (tile instanceof Window) return tile.place(area);
  tile.bounds = area;
  const { side, tiles, weights } = tile;
  const room = sizeOf(tile, side);
  const sizes = share(
    room + gap(side),
    weights.map((weight) => Math.max(1, weight) + gap(side)),
    tiles.map((each) => minSize(each, side) + gap(side)),
    tiles.findIndex((each) => leaves(each).includes(favoured)),
  );
  let offset = 0;
  tiles.forEach((each, index) => {
    const size = Math.max(0, sizes[index] - gap(side));
    const place =
      side === 'below' ? { top: area.top + offset, height: size } : { left: area.left + offset, width: size };
    // A window with no room even for its border has no rows, so that none is drawn.
    arrange(each, { ...area, ...place, ...(sizes[index] === 0 && { height: 0 }) }, favoured);
    offset += sizes[index];
  });
}

/** Takes a split's present sizes as its weights, before they are changed. */
export function pin(split: Split): void {
  split.weights = split.tiles.map((tile) => sizeOf(tile, split.side));
}

/** Moves up to `amount` cells to the tile at `taker` from those at `givers`, in turn. Returns how many moved. */
export function transfer(split: Split, taker: number, givers: readonly number[], amount: number): number {
  let moved = 0;
  for (const giver of givers) {
    const spare = split.weights[giver] - minSize(split.tiles[giver], split.side);
    const taken = Math.max(0, Math.min(amount - moved, spare));
    split.weights[giver] -= taken;
    moved += taken;
  }
  split.weights[taker] += moved;
  return moved;
}

/** Makes the windows that follow one another equal in size. */
export function balance(tile: Tile): void {
  if (tile instanceof Window) return;
  // Large weights, so that the borders between columns don't skew the shares.
  tile.weights = tile.tiles.map((each) => span(each, tile.side) * 1e6);
  tile.tiles.forEach(balance);
}

/** The tree without splits of one tile, or splits inside others of their direction. */
export function simplified(tile: Tile): Tile {
  if (tile instanceof Window) return tile;
  const parts = tile.tiles.map(simplified).flatMap((each, index) => {
    const weight = tile.weights[index];
    if (each instanceof Window || each.side !== tile.side) return [{ tile: each, weight }];
    const scale = (weight - gap(each.side) * (each.tiles.length - 1)) / (sum(each.weights) || 1);
    return each.tiles.map((inner, at) => ({ tile: inner, weight: each.weights[at] * scale }));
  });
  if (parts.length === 1) return parts[0].tile;
  return { ...tile, tiles: parts.map((part) => part.tile), weights: parts.map((part) => part.weight) };
}
