import type { Clock } from '../base/clock';
import type { CellSize } from '../display/device';
import type { Grid } from '../display/grid';
import type { Rgb } from '../faces/color';
import type { Style } from '../faces/style';

/** Quire's own folders. One that is null must be neither read nor written. */
export interface Folders {
  readonly config: string | null;
  readonly state: string | null;
  readonly cache: string | null;
}

/** What an editor needs of its surroundings: a terminal, or a headless session. */
export interface Host {
  /** Whether a person is at a terminal. If not, the editor leaves the clipboard alone and starts no servers. */
  readonly interactive: boolean;
  readonly clock: Clock;
  readonly cwd: string;
  readonly columns: number;
  readonly rows: number;
  readonly folders: Folders;
  draw(grid: Grid, base: Style): void;
  /** Makes the next frame a full repaint. */
  forgetScreen(): void;
  /** Offers text to the terminal's clipboard. */
  copy(text: string): void;
  bell(): void;
  /** Sends the terminal a query. Resolves with the first reply that fits, or with null if none comes soon. */
  ask(query: string, reply: RegExp): Promise<RegExpExecArray | null>;
  /** The terminal's background colour; null if it does not tell. */
  askBackground?(): Promise<Rgb | null>;
  /** The size of the terminal's cells, if it tells that, and whether it draws pixels. */
  askPixels?(): Promise<{ cell: CellSize | null; graphics: boolean }>;
  suspend(): void;
  /** @internal Leaves the terminal to a program that `work` runs to its end. A host with no terminal lacks it. */
  lendTerminal?<T>(work: () => T): T;
  /** @internal Runs the user's code, such as part of an init file, which may loop. `changed` says that it has not run in this form before. */
  loadUserCode?<T>(work: () => Promise<T>, changed: boolean): Promise<T>;
  /** Called once the editor has closed. */
  exit(status: number): void;
  /** Hears every message that is shown and logged. */
  messaged?(text: string): void;
  /** Hears every error that reaches the echo area, the user's and the programmer's. */
  failed(error: unknown): void;
}
