import type { Grid, Picture, Tile } from '../display/grid';

/** The protocol's limit on the Base64 in one escape sequence. */
const CHUNK_CHARACTERS = 4096;
/** The terminal keeps this many pictures that are no longer on screen, in case they come back. */
const MAX_IDLE_PICTURES = 8;

/** A rectangle of cells that shows part of a picture. */
interface Placement {
  readonly tile: Tile;
  readonly row: number;
  readonly column: number;
  readonly width: number;
  height: number;
}

/** `q=2` stops the terminal from answering. */
function sequence(keys: string, payload = ''): string {
  return `\x1b_G${keys},q=2${payload && `;${payload}`}\x1b\\`;
}

/** The tiles of a frame, with those that continue each other downwards joined. */
function placementsIn(grid: Grid): Placement[] {
  const placements: Placement[] = [];
  grid.rows.forEach((runs, row) => {
    let column = 0;
    for (const { tile, width } of runs) {
      if (tile) {
        const above = placements.findLast(
          (each) =>
            each.tile.picture === tile.picture &&
            each.tile.rows === tile.rows &&
            each.tile.column === tile.column &&
            each.tile.row + each.height === tile.row &&
            each.row + each.height === row &&
            each.column === column &&
            each.width === width,
        );
        if (above) above.height++;
        else placements.push({ tile, row, column, width, height: 1 });
      }
      column += width;
    }
  });
  return placements;
}

function transmit({ width, height, pixels, deflated }: Picture, id: number): string {
  const bytes = deflated ?? pixels;
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  let output = '';
  for (let at = 0; at < data.length; at += CHUNK_CHARACTERS) {
    const head = at === 0 ? `a=t,i=${id},f=32,s=${width},v=${height},${deflated ? 'o=z,' : ''}` : '';
    output += sequence(
      `${head}m=${at + CHUNK_CHARACTERS < data.length ? 1 : 0}`,
      data.slice(at, at + CHUNK_CHARACTERS),
    );
  }
  return output;
}

function place({ tile, row, column, width, height }: Placement, id: number): string {
  const cut = (start: number, length: number, cells: number, pixels: number): [number, number] => {
    const first = Math.floor((start * pixels) / cells);
    return [first, Math.max(1, Math.floor(((start + length) * pixels) / cells) - first)];
  };
  const [x, w] = cut(tile.column, width, tile.columns, tile.picture.width);
  const [y, h] = cut(tile.row, height, tile.rows, tile.picture.height);
  return `\x1b[${row + 1};${column + 1}H${sequence(`a=p,i=${id},x=${x},y=${y},w=${w},h=${h},c=${width},r=${height},C=1`)}`;
}

/** Keeps the pictures on a terminal that speaks kitty's graphics protocol in step with each frame. */
export class KittyImages {
  /** The pictures that the terminal holds, the one shown longest ago first. */
  private readonly ids = new Map<Picture, number>();
  private lastId = 1;
  private placed = '';

  /** The bytes that show a frame's pictures. They move the cursor. Scrolling has moved the pictures if `scrolled`. */
  update(grid: Grid, scrolled: boolean): string {
    const placements = placementsIn(grid);
    let output = '';
    let placed = '';
    for (const placement of placements) {
      const { picture } = placement.tile;
      let id = this.ids.get(picture);
      if (!id) output += transmit(picture, (id = ++this.lastId));
      this.ids.delete(picture);
      this.ids.set(picture, id);
      placed += place(placement, id);
    }
    if (placed === this.placed && !(scrolled && placed)) return output;
    for (const [picture, id] of this.ids) {
      if (this.ids.size <= placements.length + MAX_IDLE_PICTURES) break;
      this.ids.delete(picture);
      output += sequence(`a=d,d=I,i=${id}`);
    }
    this.placed = placed;
    return output + sequence('a=d,d=a') + placed;
  }

  /** The bytes that free every picture. */
  clear(): string {
    const output = [...this.ids.values()].map((id) => sequence(`a=d,d=I,i=${id}`)).join('');
    this.ids.clear();
    this.placed = '';
    return output;
  }
}
