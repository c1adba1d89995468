import { UserError } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';

import { type Button, Buttons } from './buttons';
import { command } from '../command';
import type { Editor } from '../editor';
import { minorMode } from '../modes';
import { helpText, mouse1ClickFollowsLink } from '../input/pointer';
import { isMouseKey } from '../../keys/key';

/** How point moves between buttons. */
export interface ButtonMotion {
  /** Going past the last button leads to the first, and the other way round. */
  readonly wrap?: boolean;
  /** Shows the button's `help-echo` in the echo area. */
  readonly showHelp?: boolean;
}

/** Pushes the button at a position of the current buffer, and says whether there was one. */
export async function pushButton(
  editor: Editor,
  pos: number = editor.buffer.point,
  { mouse = false }: { mouse?: boolean } = {},
): Promise<boolean> {
  const button = editor.part(Buttons).at(editor.buffer, pos);
  await button?.activate({ mouse });
  return button !== null;
}

/** The nearest button in a direction that is not to be skipped. */
function neighbour(
  buttons: Buttons,
  buffer: Buffer,
  pos: number,
  forward: boolean,
  countCurrent: boolean,
): Button | null {
  const seek = (from: number, options = {}): Button | null =>
    forward ? buttons.next(buffer, from, options) : buttons.previous(buffer, from, options);
  let button = seek(pos, { countCurrent });
  while (button?.get('skip'))
    button = forward ? seek(button.end, { countCurrent: true }) : seek(button.start);
  return button;
}

/**
 * Moves point to the start of the `count`th next button, or previous if negative; 0 is the button at point.
 * Throws a `UserError`, without moving, if there is none.
 */
export function forwardButton(
  editor: Editor,
  count = 1,
  { wrap = false, showHelp = false }: ButtonMotion = {},
): Button {
  const { buffer } = editor;
  const buttons = editor.part(Buttons);
  const forward = count > 0;
  let button = count === 0 ? buttons.at(buffer, buffer.point) : null;
  let wrappedWith = 0;
  for (let left = Math.abs(count); left > 0; left--) {
    button = neighbour(buttons, buffer, button?.start ?? buffer.point, forward, false);
    if (!button && wrap) {
      // Whole further laps change nothing.
      if (wrappedWith > 0) left = ((left - 1) % (wrappedWith - left)) + 1;
      wrappedWith = left;
      button = neighbour(buttons, buffer, forward ? buffer.start : buffer.end, forward, true);
    }
    if (!button) break;
  }
  if (!button) throw new UserError(count === 0 ? 'No button here' : wrap ? 'No buttons' : 'No more buttons');
  buffer.point = button.start;
  const help = showHelp && helpText(button.get('help-echo'), editor.window, buffer.point);
  if (help) editor.echo.show(help);
  return button;
}

/** As `forwardButton`, in the other direction. */
export function backwardButton(editor: Editor, count = 1, options: ButtonMotion = {}): Button {
  return forwardButton(editor, -count, options);
}

export const buttonCommands = [
  mouse1ClickFollowsLink,
  command({
    name: 'push-button',
    doc: 'Do what the button at point, or under the mouse, stands for.',
    async run({ editor, event }) {
      if (!event || !isMouseKey(event.key)) {
        if (!(await pushButton(editor))) throw new UserError('No button here');
        return;
      }
      const hit = editor.display.hit({ row: event.row ?? 0, column: event.column ?? 0 });
      const { pointer } = editor.display;
      // A drag that happens to end on a button is a selection.
      if (!hit || pointer.dragged) return;
      const button = editor.part(Buttons).under(hit);
      if (!button || (event.key === '<mouse-1>' && !pointer.followsLink(hit))) return;
      editor.windows.select(hit.window);
      await button.activate({ mouse: true });
    },
  }),
  command({
    name: 'forward-button',
    doc: 'Move to the next button, and show its help. An argument is a count; 0 is the start of this button.',
    run: ({ editor, count }) => void forwardButton(editor, count, { wrap: true, showHelp: true }),
  }),
  command({
    name: 'backward-button',
    doc: 'Move to the previous button, and show its help. An argument is a count.',
    run: ({ editor, count }) => void backwardButton(editor, count, { wrap: true, showHelp: true }),
  }),
  minorMode({
    name: 'button-mode',
    doc: 'Move between buttons with the keys that read-only buffers have for it.',
  }),
];
