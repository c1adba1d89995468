import { VirtualClock } from '../base/clock';
import { UserError } from '../base/errors';
import type { Folders, Host } from '../editor/host';

/** Surroundings with no terminal, in which time passes only when told to. */
export class HeadlessHost implements Host {
  readonly interactive = false;
  readonly clock = new VirtualClock();
  /** The errors that have reached the echo area since they were last taken. */
  readonly failures: unknown[] = [];
  exitStatus: number | null = null;

  constructor(
    readonly cwd: string,
    readonly folders: Folders,
    public columns: number,
    public rows: number,
    readonly messaged: (text: string) => void = () => {},
  ) {}

  draw(): void {}
  forgetScreen(): void {}
  copy(): void {}
  bell(): void {}

  exit(status: number): void {
    this.exitStatus = status;
  }

  ask(): Promise<null> {
    return Promise.resolve(null);
  }

  suspend(): void {
    throw new UserError('There is no terminal to suspend');
  }

  failed(error: unknown): void {
    this.failures.push(error);
  }
}
