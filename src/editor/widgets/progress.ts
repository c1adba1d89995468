import { clamp } from '../../base/ranges';
import { concat, type RichText, styled } from '../../buffer/styled-text';
import type { Editor } from '../editor';

const BAR_CELLS = 20;
const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
/** While an update waits only for time to pass, the clock is read this many times for each `minChange`. */
const CLOCK_READS_PER_STEP = 16;

/** How progress is measured and shown. */
export interface ProgressOptions {
  /** The value at the start; 0 by default. */
  readonly min?: number;
  /** The value at the end, which must be greater. Without it there is a spinner in place of a bar. */
  readonly max?: number;
  /** The value now; `min` by default. */
  readonly current?: number;
  /** The percentage points that must pass between two messages; 1 by default. */
  readonly minChange?: number;
  /** The seconds that must pass between two messages; 0.2 by default. */
  readonly minTime?: number;
  /** For work that is usually quick: say nothing, `done` included, unless it lasts beyond `minTime`. */
  readonly quiet?: boolean;
}

function withEllipsis(message: string): string {
  return /[^\s.:…]$/.test(message) ? `${message}...` : message;
}

/** Tells the user in the echo area how far long work has come. It draws at once, so a synchronous loop may use it. */
export class ProgressReporter {
  private message: string;
  private readonly min: number;
  private readonly max: number | undefined;
  private readonly minChange: number;
  private readonly minTimeMs: number;
  private value: number;
  /** Updates below this value return at once. */
  private threshold = -Infinity;
  private shownAt: number;
  private shown: RichText | null = null;
  private turns = 0;
  private ended = false;

  constructor(
    private readonly editor: Editor,
    message: string,
    { min = 0, max, current = min, minChange = 1, minTime = 0.2, quiet = false }: ProgressOptions = {},
  ) {
    if (max !== undefined && !(max > min))
      throw new RangeError(
        `A progress reporter's maximum (${max}) must be greater than its minimum (${min})`,
      );
    this.message = withEllipsis(message);
    [this.min, this.max, this.value] = [min, max, current];
    [this.minChange, this.minTimeMs] = [minChange, minTime * 1000];
    this.shownAt = editor.scheduler.clock.now();
    if (!quiet) this.show();
  }

  /** Notes the value, and shows it if both enough change and enough time have passed. */
  update(value: number = this.value): void {
    this.value = value;
    if (value < this.threshold || this.ended) return;
    if (this.editor.scheduler.clock.now() - this.shownAt >= this.minTimeMs) this.show();
    else if (this.max !== undefined)
      this.threshold = Math.min(
        this.max,
        value + ((this.max - this.min) * this.minChange) / 100 / CLOCK_READS_PER_STEP,
      );
  }

  /** Shows the value whatever has passed, and changes the message if one is given. */
  forceUpdate(value: number = this.value, message?: string): void {
    this.value = value;
    if (message !== undefined) this.message = withEllipsis(message);
    if (!this.ended) this.show();
  }

  /** Shows and logs the message followed by "done". */
  done(): void {
    if (this.shown !== null && !this.ended) this.editor.message(`${this.message}done`);
    this.ended = true;
  }

  /** Takes the report off the screen, as when the work has failed. It does nothing after `done`. */
  cancel(): void {
    if (this.shown !== null && !this.ended) this.editor.echo.retract(this.shown);
    this.ended = true;
  }

  private show(): void {
    const { echo, display, scheduler } = this.editor;
    echo.show(
      (this.shown = concat(this.message, this.max === undefined ? this.spinner() : this.bar(this.max))),
    );
    display.update();
    this.shownAt = scheduler.clock.now();
  }

  private spinner(): RichText {
    return this.shown === null ? '' : styled(` ${SPINNER[this.turns++ % SPINNER.length]}`, 'progress-bar');
  }

  private bar(max: number): RichText {
    const { min, value, minChange } = this;
    const percent = clamp(Math.floor(((value - min) * 100) / (max - min)) || 0, 0, 100);
    this.threshold = percent === 100 ? Infinity : min + ((percent + minChange) * (max - min)) / 100;
    if (percent === 0) return '';
    const full = Math.round((percent * BAR_CELLS) / 100);
    return concat(
      `${percent}% `,
      styled('█'.repeat(full), 'progress-bar'),
      styled('░'.repeat(BAR_CELLS - full), 'shadow'),
    );
  }
}

/** Runs `work` with a reporter that is done when it returns, and cancelled if it throws. */
export async function withProgress<T>(
  editor: Editor,
  message: string,
  options: ProgressOptions,
  work: (progress: ProgressReporter) => T | Promise<T>,
): Promise<T> {
  const progress = new ProgressReporter(editor, message, options);
  try {
    const result = await work(progress);
    progress.done();
    return result;
  } finally {
    progress.cancel();
  }
}
