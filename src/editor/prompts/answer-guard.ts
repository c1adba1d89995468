// Tells an answer that was meant from a key that was typed for something else.
//
// A question can appear while someone is typing, and any letter of their next word may be one of its answers. So a
// destructive answer does not count if it was typed before the question was drawn, if it comes within a second of a key
// that was no answer, or if it comes before anyone could have read the question and more text follows it. Someone
// who expects the question and answers at once is held up for QUIET_MS at most.
//
// Timing means nothing for the keys of a script or a macro. A macro is stopped at its first key that is no answer.
import { monotonicMs } from '../../base/clock';
import { Quit, UserError } from '../../base/errors';
import { nextTurn } from '../../base/scheduler';
import { characterOf, isMouseKey } from '../../keys/key';
import type { Editor } from '../editor';

/** Keys that are closer together than this are one run of typing. */
const QUIET_MS = 300;
/** After this long on screen, a question has been seen. */
const READING_MS = 1000;
const POLL_MS = 5;

/** Watches the keys that one destructive question gets. */
export class AnswerGuard {
  private readonly askedAt = monotonicMs();
  /** Until then, a destructive answer is taken for more of the same typing. */
  private deafUntil = -Infinity;
  /** Whether the key just read was a destructive answer, which the user may soon repeat. */
  private wasAnswer = false;
  private fromMacro = false;
  private typedAhead = false;

  constructor(private readonly editor: Editor) {}

  /** To be awaited before each key is read. */
  async beforeKey(): Promise<void> {
    const { host, loop } = this.editor;
    // Within two turns Node has taken in whatever the terminal had sent while the editor was busy.
    if (host.interactive) await nextTurn().then(nextTurn);
    this.fromMacro = loop.queue.playbacks.some(({ events, index }) => index < events.length);
    this.typedAhead = loop.queue.pending;
  }

  /** Notes that the key just read was not taken as an answer. */
  stray(): void {
    if (this.fromMacro) throw new UserError('The macro has no answer to a question, and was stopped');
    this.deafUntil = monotonicMs() + (this.wasAnswer ? QUIET_MS : READING_MS);
    this.wasAnswer = false;
  }

  /** Whether the key just read, which is a destructive answer, was meant as one. */
  async isMeant(): Promise<boolean> {
    if (!this.editor.host.interactive || this.fromMacro) return true;
    const now = monotonicMs();
    this.wasAnswer = true;
    if (this.typedAhead || now < this.deafUntil) return false;
    return (
      now - Math.max(this.askedAt, this.deafUntil) > READING_MS || !(await this.textFollows(now + QUIET_MS))
    );
  }

  /** Whether text is the next thing typed before a deadline. Any other key is left to be read again. */
  private async textFollows(deadline: number): Promise<boolean> {
    const { loop } = this.editor;
    for (;;) {
      while (loop.queue.pending) {
        const event = await loop.readEvent();
        if (isMouseKey(event.key)) continue;
        if (loop.isQuitKey(event.key)) throw new Quit();
        if (event.text !== undefined || characterOf(event.key) !== null) return true;
        loop.unread(event);
        return false;
      }
      if (monotonicMs() > deadline) return false;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }
}
