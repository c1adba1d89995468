// Underlines the wrong words on screen. A frame draws what is known, and has the unknown words checked for a later one.
import { type Buffer, describeError, type Editor, type FaceSpan, isBug, type Window } from '../../api';
import { type Speller, spellerFor } from './speller';
import { proseWordsIn } from './words';

export const FLYSPELL_MODE = 'flyspell-mode';

export class Underlining {
  private readonly waiting = new Map<Speller, Set<string>>();
  /** Where the last change was. The word that ends at point there may be unfinished. */
  private typedAt: { buffer: Buffer; pos: number } | null = null;
  private busy = false;

  constructor(private readonly editor: Editor) {
    editor.display.decorators.define({
      name: 'spelling',
      priority: -5,
      spans: (window, from, to) =>
        editor.modes.isOn(FLYSPELL_MODE, window.buffer) ? this.spans(window, from, to) : [],
    });
    editor.hooks.add('after-change', (_, buffer) => (this.typedAt = { buffer, pos: buffer.point }));
  }

  /** Has the verdicts drawn again. */
  redraw(): void {
    for (const { buffer } of this.editor.windows.all()) buffer.touch();
  }

  private spans({ buffer, point }: Window, from: number, to: number): FaceSpan[] {
    const { editor, typedAt, waiting } = this;
    const speller = spellerFor(editor, buffer);
    const unfinished = typedAt?.buffer === buffer && typedAt.pos === point ? point : -1;
    const words = proseWordsIn(editor, buffer, { from, to }).filter((word) => word.to !== unfinished);
    for (const { text } of words)
      if (speller.isRight(text) === undefined)
        waiting.set(speller, (waiting.get(speller) ?? new Set<string>()).add(text));
    if (waiting.size > 0 && !this.busy)
      editor.scheduler.spawn('checking spelling', () => this.checkWaiting());
    return words
      .filter(({ text }) => speller.isRight(text) === false)
      .map((word) => ({ from: word.from, to: word.to, face: 'flyspell-incorrect' }));
  }

  private async checkWaiting(): Promise<void> {
    const { editor, waiting } = this;
    this.busy = true;
    for (const [speller, words] of waiting) {
      waiting.delete(speller);
      try {
        await speller.check(words);
      } catch (error) {
        for (const buffer of editor.buffers.all())
          if (spellerFor(editor, buffer) === speller) editor.modes.toggle(FLYSPELL_MODE, false, buffer);
        waiting.delete(speller);
        if (isBug(error)) editor.reportError(error);
        else editor.message(describeError(error));
      }
      this.redraw();
    }
    this.busy = false;
  }
}
