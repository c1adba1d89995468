import { UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import { command } from '../../editor/command';
import { decorator } from '../../editor/draw-window';
import { onHook } from '../../editor/hooks';

class Selection {
  /** Whether the region came from shifted motion, so that plain motion ends it. */
  byShift = false;
  versionBeforeCommand = 0;
}

/** Sets the mark, keeping the old one for the user to come back to. */
export function pushMark(buffer: Buffer, pos = buffer.point, { activate = false } = {}): void {
  buffer.mark = pos;
  if (activate) buffer.markActive = true;
}

/** The text between point and mark. */
export function requireRegion(buffer: Buffer): Range {
  if (!buffer.region) throw new UserError('The mark is not set, so there is no region');
  return buffer.region;
}

export const markHooks = [
  onHook('pre-command', (_, { buffer, command, shifted }) => {
    const selection = buffer.part(Selection);
    selection.versionBeforeCommand = buffer.version;
    if (!command.motion) return;
    if (shifted && !(buffer.markActive && selection.byShift))
      pushMark(buffer, buffer.point, { activate: true });
    else if (!shifted && selection.byShift) buffer.markActive = false;
    selection.byShift = shifted;
  }),
  onHook('post-command', (_, { buffer }) => {
    if (buffer.live && buffer.version !== buffer.part(Selection).versionBeforeCommand && !buffer.loading)
      buffer.markActive = false;
  }),
];

export const regionDecorator = decorator({
  name: 'region',
  spans(window, _from, _to, editor) {
    const { markActive, region } = window.buffer;
    return markActive && region && window === editor.window ? [{ ...region, face: 'region' }] : [];
  },
});

export const setMarkCommand = command({
  name: 'set-mark-command',
  doc: 'Set the mark at point, and start a region there.',
  run({ editor, buffer }) {
    pushMark(buffer, buffer.point, { activate: true });
    buffer.part(Selection).byShift = false;
    editor.echo.show('Mark set');
  },
});

export const exchangePointAndMark = command({
  name: 'exchange-point-and-mark',
  doc: 'Swap point and the mark, and show the region.',
  run({ buffer }) {
    requireRegion(buffer);
    [buffer.point, buffer.mark, buffer.markActive] = [buffer.mark!, buffer.point, true];
  },
});

export const markWholeBuffer = command({
  name: 'mark-whole-buffer',
  doc: 'Select the whole buffer.',
  run({ buffer }) {
    pushMark(buffer, buffer.end, { activate: true });
    buffer.point = buffer.start;
  },
});

export const keyboardQuit = command({
  name: 'keyboard-quit',
  doc: 'Cancel what is going on, and end the region.',
  whileLoading: true,
  run({ editor, buffer }) {
    buffer.markActive = false;
    editor.minibuffer.active?.finish(null);
    editor.echo.show('Quit');
  },
});
