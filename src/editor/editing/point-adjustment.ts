// After each command, point leaves any text that is not shown as itself.
import type { Buffer } from '../../buffer/buffer';
import { type HiddenRange, invisibility, invisibleRangeAt } from '../../display/invisible';
import { setup } from '../extension';
import { onHook } from '../hooks';
import type { Window } from '../windows/window';
import { nextGrapheme, previousGrapheme } from '../../text/characters';

/** One hidden stretch can lead into another; point is moved over this many at most. */
const MAX_MOVES = 8;

/** The hidden or replaced text that has `pos` strictly inside it. */
function concealedAround(window: Window, pos: number): HiddenRange | null {
  const { stops } = window.viewport.layout;
  const replaced = stops.replacementAt(pos);
  if (replaced && replaced.from < pos)
    return {
      from: replaced.from,
      to: replaced.to,
      ellipsis: replaced.shown.some((each) => each.kind !== 'string' || each.text !== ''),
    };
  const hidden =
    pos < window.buffer.end && stops.hides(pos) && stops.hides(pos - 1)
      ? invisibleRangeAt(window.buffer, pos, window)
      : null;
  return hidden && hidden.from < pos ? hidden : null;
}

function adjusted(window: Window, last: number): number {
  const { buffer, viewport } = window;
  let pos = buffer.point;
  const forward = pos >= last;
  for (let moves = 0; moves < MAX_MOVES; moves++) {
    const range = concealedAround(window, pos);
    if (!range) break;
    const { from, to, ellipsis } = range;
    pos = forward ? to : from;
    // With nothing to show for it, both ends are one place on screen, and a step must still be seen to move.
    if (!ellipsis && forward && last === from && to < buffer.end) pos = nextGrapheme(buffer.text, to);
    if (!ellipsis && !forward && last === to && from > buffer.start)
      pos = previousGrapheme(buffer.text, from);
  }
  // Of two ends that look alike, take the one where typed text is not hidden too.
  const hidesTyping = (at: number): boolean =>
    invisibility(buffer.properties.inheritedAt(at).invisible, viewport.layout.settings.invisibility) !==
    'shown';
  const behind =
    pos > buffer.start && buffer.properties.has('invisible') && hidesTyping(pos)
      ? invisibleRangeAt(buffer, pos - 1, window)
      : null;
  if (!behind || behind.ellipsis || hidesTyping(behind.from)) return pos;
  return last === behind.from && pos < buffer.end ? nextGrapheme(buffer.text, pos) : behind.from;
}

export const keepPointInSight = setup((editor) => {
  let lastBuffer: Buffer | null = null;
  let lastPoint = 0;
  const before = onHook('pre-command', () => {
    lastBuffer = editor.buffer;
    lastPoint = lastBuffer.point;
  });
  const after = onHook('post-command', () => {
    const { window, buffer } = editor;
    if (
      !buffer.mayHaveProperty('invisible') &&
      !buffer.mayHaveProperty('display') &&
      !window.viewport.layout.settings.selective
    )
      return;
    const last = buffer === lastBuffer ? lastPoint : Infinity;
    // Text that has just been hidden around point leaves it at the start.
    const pos = adjusted(window, last === buffer.point ? Infinity : last);
    if (pos !== buffer.point) buffer.point = pos;
  });
  return editor.install(before, after);
});
