import { UserError } from '../base/errors';
import type { Registrations } from '../base/registry';
import { describeValue, unknownName } from '../base/suggest';
import { isOneCell } from '../base/widths';
import type { FaceRef } from '../faces/face';

/** A bitmap given as rows of bits. */
export interface BitmapBits {
  /** Top row first. A number's highest bit is its leftmost dot; in a string, any of `1`, `#`, `X` and `x` is a dot. */
  readonly bits: readonly (number | string)[];
  /** From 1 to 16. By default 8 for numbers, and the longest row for strings. */
  readonly width?: number;
  /** Cuts rows off the bottom, or adds blank ones above and below. */
  readonly height?: number;
  /** Where a bitmap lower than a row goes; the centre by default. */
  readonly align?: 'top' | 'center' | 'bottom';
  /** Whether it repeats to fill the row, and runs on unbroken from one row into the next. */
  readonly periodic?: boolean;
}

/** A bitmap: characters that are each one cell wide, or rows of bits. */
export type BitmapDefinition = string | BitmapBits;

const STANDARD: Readonly<Record<string, string>> = {
  'left-arrow': '←',
  'right-arrow': '→',
  'up-arrow': '↑',
  'down-arrow': '↓',
  'left-curly-arrow': '↪',
  'right-curly-arrow': '↩',
  'left-triangle': '◂',
  'right-triangle': '▸',
  'top-left-angle': '┌',
  'top-right-angle': '┐',
  'bottom-left-angle': '└',
  'bottom-right-angle': '┘',
  'left-bracket': '[',
  'right-bracket': ']',
  'filled-rectangle': '█',
  'hollow-rectangle': '▯',
  'filled-square': '■',
  'hollow-square': '□',
  'large-circle': '●',
  'vertical-bar': '▎',
  'horizontal-bar': '▁',
  'empty-line': '~',
  'question-mark': '?',
  'exclamation-mark': '!',
};

/** Emacs's other names for standard bitmaps, which say what each is used for. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['left-truncation', 'left-arrow'],
  ['right-truncation', 'right-arrow'],
  ['continuation-line', 'left-curly-arrow'],
  ['continued-line', 'right-curly-arrow'],
  ['overlay-arrow', 'right-triangle'],
  ['filled-box-cursor', 'filled-rectangle'],
  ['hollow-box-cursor', 'hollow-rectangle'],
  ['bar-cursor', 'vertical-bar'],
  ['hbar-cursor', 'horizontal-bar'],
]);

function canonical(name: string): string {
  return ALIASES.get(name) ?? name;
}

const MAX_WIDTH = 16;
const MAX_HEIGHT = 255;
const BRAILLE_BLANK = 0x2800;
/** The bit of each dot of a Braille character, by row and then column. */
const BRAILLE_DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
const DOTS_HIGH = BRAILLE_DOTS.length;

interface Dots {
  readonly rows: readonly (readonly boolean[])[];
  readonly align: NonNullable<BitmapBits['align']>;
  readonly periodic: boolean;
}

function dotsOf({ bits, align = 'center', periodic = false, ...size }: BitmapBits): Dots {
  const {
    width = Math.max(0, ...bits.map((row) => (typeof row === 'string' ? row.length : 8))),
    height = bits.length,
  } = size;
  if (!Number.isInteger(width) || width < 1 || width > MAX_WIDTH)
    throw new UserError(`A fringe bitmap must be from 1 to ${MAX_WIDTH} wide, not ${width}`);
  if (!Number.isInteger(height) || height < 1 || height > MAX_HEIGHT)
    throw new UserError(`A fringe bitmap must be from 1 to ${MAX_HEIGHT} high, not ${height}`);
  const above = Math.max(0, height - bits.length) >> 1;
  const rows = Array.from({ length: height }, (_, y) => {
    const row = bits[y - above] ?? 0;
    return Array.from({ length: width }, (_, x) =>
      typeof row === 'string' ? /[1#Xx]/.test(row.charAt(x)) : ((row >> (width - 1 - x)) & 1) === 1,
    );
  });
  return { rows, align, periodic };
}

/** Dots as at most `cells` Braille characters. If they are too many, each Braille dot stands for a block of them. */
function braille({ rows, align, periodic }: Dots, cells: number, rowIndex: number): string {
  const across = Math.ceil(rows[0].length / (2 * cells));
  const down = periodic ? 1 : Math.ceil(rows.length / DOTS_HIGH);
  const spare = DOTS_HIGH - Math.ceil(rows.length / down);
  const top = align === 'top' ? 0 : align === 'bottom' ? spare : spare >> 1;
  const isSet = (x: number, y: number): boolean => {
    const first = periodic ? (rowIndex * DOTS_HIGH + y) % rows.length : (y - top) * down;
    return (
      first >= 0 &&
      rows.slice(first, first + down).some((row) => row.slice(x * across, (x + 1) * across).includes(true))
    );
  };
  let text = '';
  for (let x = 0; x * across < rows[0].length; x += 2) {
    const bits = BRAILLE_DOTS.reduce(
      (sum, [left, right], y) => sum + (isSet(x, y) ? left : 0) + (isSet(x + 1, y) ? right : 0),
      0,
    );
    text += String.fromCharCode(BRAILLE_BLANK + bits);
  }
  return text;
}

/** The named pictures that fringes show. */
export class FringeBitmaps {
  /** @internal Goes up with every change. */
  revision = 0;
  private readonly defined = new Map<string, string | Dots>();
  private readonly faces = new Map<string, FaceRef>();

  /** @internal */
  constructor(
    private readonly onChange: () => void,
    private readonly warn: Registrations['warn'],
  ) {}

  /** The standard ones first. */
  get names(): string[] {
    return [...new Set([...Object.keys(STANDARD), ...ALIASES.keys(), ...this.defined.keys()])];
  }

  /** Defines a bitmap, or replaces one. Throws a `UserError` if it can't be drawn. */
  define(name: string, definition: BitmapDefinition): void {
    if (typeof definition === 'string' && !(definition !== '' && definition.split('').every(isOneCell)))
      throw new UserError(`The fringe bitmap ${name} must be made of characters that are one cell wide`);
    if (typeof definition !== 'string' && !Array.isArray(definition?.bits))
      throw new UserError(
        `The fringe bitmap ${name} must be characters or have \`bits\`, not ${describeValue(definition)}`,
      );
    if (typeof definition !== 'string' && !/^(top|center|bottom)$/.test(definition.align ?? 'top'))
      this.warn(
        `The \`align\` of the fringe bitmap ${name} must be top, center or bottom, not ${describeValue(definition.align)}`,
      );
    this.defined.set(canonical(name), typeof definition === 'string' ? definition : dotsOf(definition));
    this.changed();
  }

  /** Forgets a bitmap and its face. A standard one goes back to how it was. */
  destroy(name: string): void {
    this.defined.delete(canonical(name));
    this.setFace(name, null);
  }

  /** Gives a bitmap a face, laid over `fringe`, or with null takes it away. */
  setFace(name: string, face: FaceRef | null): void {
    if (face === null) this.faces.delete(canonical(name));
    else {
      this.faces.set(canonical(name), face);
      if (!this.find(name)) this.reportUnknown(name);
    }
    this.changed();
  }

  /** @internal */
  faceOf(name: string): FaceRef | undefined {
    return this.faces.get(canonical(name));
  }

  /** @internal The characters for a bitmap on a row of a window: at most `cells`, and none if it is unknown. */
  textOf(name: string, cells: number, rowIndex: number): string {
    const found = this.find(name) ?? '';
    if (!found && name) this.reportUnknown(name);
    return typeof found === 'string' ? found.slice(0, cells) : braille(found, cells, rowIndex);
  }

  private find(given: string): string | Dots | undefined {
    const name = canonical(given);
    return (
      this.defined.get(name) ??
      (Object.hasOwn(STANDARD, name) ? STANDARD[name] : isOneCell(name) ? name : undefined)
    );
  }

  private reportUnknown(name: string): void {
    this.warn(`A fringe is given an ${unknownName('bitmap', name, this.names)}`, () => !this.find(name));
  }

  private changed(): void {
    this.revision++;
    this.onChange();
  }
}
