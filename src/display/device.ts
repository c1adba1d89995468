import type { Registrations } from '../base/registry';
import { FringeBitmaps } from './fringe-bitmaps';

/** The size of a cell, in pixels. */
export interface CellSize {
  readonly width: number;
  readonly height: number;
}

/** Assumed until the terminal tells its own. */
const USUAL_CELL: CellSize = { width: 8, height: 16 };

/** What all of an editor's viewports draw with. */
export class Device {
  /** Goes up when what is known of the terminal changes. */
  revision = 0;
  /** Whether the terminal draws real pixels. */
  graphics = false;
  readonly bitmaps: FringeBitmaps;
  private cell = USUAL_CELL;

  /** @internal */
  constructor(
    changed: () => void = () => {},
    /** Hears that pixels matter, so that the terminal is only asked about them then. */
    private readonly pixelsWanted: () => void = () => {},
    /** @internal Runs an extension's function, and gives undefined if it throws. */
    readonly guarded: <T>(owner: object, work: () => T) => T | undefined = (_, work) => work(),
    /** @internal Tells the user of a wrong value. */
    readonly warn: Registrations['warn'] = () => {},
  ) {
    this.bitmaps = new FringeBitmaps(changed, warn);
  }

  get cellSize(): CellSize {
    this.pixelsWanted();
    return this.cell;
  }

  /** @internal */
  learn(cell: CellSize | null, graphics: boolean): void {
    this.cell = cell ?? this.cell;
    this.graphics = graphics;
    this.revision++;
  }
}
