// The little of incremental search that is loaded before it is used.
import { type Editor, minorMode, onHook, UserError } from '../../api';
import { onceLoaded } from '../../api/internal';
import type { Isearch } from './isearch';
import type { Step } from './isearch-step';

export const ISEARCH_MODE = 'isearch-mode';

export class SearchState {
  active: Isearch | null = null;
  /** How the last search ended. */
  last: Step | null = null;
  /** Whether the search is waiting for its next key. */
  waiting = false;

  dispose(): void {
    this.active?.suspend();
  }
}

/** An unbound key runs no command, and leaves the loop with no last one. */
function endAfterUnboundKey(editor: Editor): void {
  const state = editor.peek(SearchState);
  if (!state?.active || !state.waiting || editor.loop.lastCommand !== null) return;
  const { message } = editor.echo;
  state.active.end();
  editor.echo.show(message);
}

/** Puts the search's keys above those of the text at point, such as a button's. */
function claimKeys({ loop, keymaps }: Editor): void {
  loop.transientKeymap ??= keymaps.get(ISEARCH_MODE);
}

export const isearchMode = [
  minorMode({
    name: ISEARCH_MODE,
    doc: 'An incremental search is on.',
    lighter: 'Isearch',
    global: true,
    internal: true,
  }),
  onceLoaded(
    onHook('pre-command', (editor, { command, event }) => {
      const state = editor.peek(SearchState);
      if (!state?.active) return;
      state.waiting = false;
      const hovering = event?.key === '<mouse-movement>';
      if (editor.buffer !== state.active.buffer || !(hovering || command.keepsSearch)) state.active.end();
    }),
  ),
  onceLoaded(
    onHook('post-command', (editor, { command }) => {
      const state = editor.peek(SearchState);
      if (!state?.active) return;
      const { failing, text } = state.active.step;
      if (failing && editor.loop.playing) {
        state.active.end();
        editor.loop.fail(new UserError(`Search failed: "${text}"`));
        return;
      }
      state.waiting = editor.loop.prefix === null;
      if (command.keepsSearch !== 'step') state.active.show();
      claimKeys(editor);
    }),
  ),
  onceLoaded(
    onHook('input', (editor) => {
      endAfterUnboundKey(editor);
      if (editor.peek(SearchState)?.active) claimKeys(editor);
    }),
  ),
  onceLoaded(onHook('pre-redisplay', endAfterUnboundKey)),
];
