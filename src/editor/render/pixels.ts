import type { Editor } from '../editor';

/** Finds out how big the terminal's cells are and whether it draws pixels. It is made when that first matters. */
export class Pixels {
  /** Resolves once the answers are in. */
  readonly known: Promise<void>;

  constructor(private readonly editor: Editor) {
    const known = (this.known = this.ask());
    editor.scheduler.spawn('asking the terminal about pixels', () => known);
  }

  private async ask(): Promise<void> {
    const { host, display } = this.editor;
    // It may be made in the middle of a frame.
    await Promise.resolve();
    const answer = await host.askPixels?.();
    display.device.learn(answer?.cell ?? null, answer?.graphics ?? false);
    // A terminal that does not know a query may have printed some of it.
    host.forgetScreen();
    display.invalidate();
  }
}
