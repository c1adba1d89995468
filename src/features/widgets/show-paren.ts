import {
  bracketDirection,
  type Buffer,
  clamp,
  decorator,
  type Editor,
  face,
  findPartner,
  minorMode,
  nextTurn,
  onHook,
  option,
  type Window,
} from '../../api';
import { runInSlices, seekPartner } from '../../api/internal';

/** A frame looks no further than this for a partner, even when one long line fills the screen. */
const FRAME_REACH = 16_384;
/** After a bracket is typed, its partner is sought this far back. */
const TYPING_REACH = 100_000;
/** How much of the partner's line is quoted on each side of it. */
const CONTEXT_UNITS = 60;

const showParenMode = minorMode({
  name: 'show-paren-mode',
  doc: 'Highlight the partner of the bracket at point.',
  global: true,
  onByDefault: true,
});

const blinkMatchingParen = option({
  name: 'blink-matching-paren',
  doc: 'Whether typing a closing bracket quotes its partner if that is off the screen, or says that it has none.',
  type: 'boolean',
  default: true,
});

/** The line that holds an opening bracket; if the bracket stands alone there, the line before it too. */
function contextOf(buffer: Buffer, pos: number): string {
  const start = buffer.lineStart(pos);
  const alone = pos - start < CONTEXT_UNITS && buffer.slice(start, pos).trim() === '';
  const from = Math.max(
    alone ? buffer.lineStart(Math.max(buffer.start, start - 1)) : start,
    pos - CONTEXT_UNITS,
  );
  return buffer
    .slice(from, Math.min(buffer.lineEnd(pos), pos + CONTEXT_UNITS))
    .replace(/\s+/g, ' ')
    .trim();
}

async function describePartner(editor: Editor, window: Window, closer: number): Promise<void> {
  const { buffer } = window;
  const controller = new AbortController();
  const current = (): boolean =>
    !controller.signal.aborted && editor.buffer === buffer && buffer.point === closer + 1;
  const stopWatching = buffer.onChange(() => controller.abort());
  try {
    // The typed bracket is drawn first.
    await nextTurn();
    if (current()) await buffer.providers.highlighter?.ready(closer, closer + 1);
    if (!current()) return;
    const limit = Math.max(buffer.start, closer - TYPING_REACH);
    const partner = await runInSlices(seekPartner(editor, buffer, closer, limit), controller.signal);
    if (!current()) return;
    if (partner ? !partner.fits : limit === buffer.start)
      editor.echo.show(partner ? 'Mismatched brackets' : 'No matching bracket');
    else if (partner && !window.viewport.cellOf(partner.pos))
      editor.echo.show(`Matches ${contextOf(buffer, partner.pos)}`);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  } finally {
    stopWatching();
  }
}

export const matchingBrackets = [
  showParenMode,
  blinkMatchingParen,
  face('show-paren-match', 'The bracket at point, and its partner.', { bold: true, underline: true }),
  face('show-paren-mismatch', 'A bracket at point whose partner is missing or of another kind.', {
    inherit: 'error',
  }),
  decorator({
    name: 'show-paren',
    // Below the region and search matches.
    priority: -1,
    spans(window, from, to, editor) {
      const { buffer, point } = window;
      if (window !== editor.window || !editor.modes.isOn(showParenMode.name)) return [];
      const closes = bracketDirection(buffer.charBefore(point)) < 0;
      if (!closes && bracketDirection(buffer.charAfter(point)) <= 0) return [];
      const origin = closes ? point - 1 : point;
      const limit = clamp(closes ? from : to, origin - FRAME_REACH, origin + FRAME_REACH);
      const partner = findPartner(editor, buffer, origin, limit);
      const wrong = partner ? !partner.fits : limit === (closes ? buffer.start : buffer.end);
      const face = wrong ? 'show-paren-mismatch' : 'show-paren-match';
      return (partner ? [origin, partner.pos] : [origin]).map((pos) => ({ from: pos, to: pos + 1, face }));
    },
  }),
  onHook('post-command', (editor, { command, event, buffer, window }) => {
    if (command.role !== 'type' || !event || bracketDirection(event.key) >= 0) return;
    const wanted = !window.isMinibuffer && !editor.loop.playing && buffer.get(blinkMatchingParen);
    if (wanted && buffer.charBefore(buffer.point) === event.key)
      editor.scheduler.spawn('matching a bracket', () => describePartner(editor, window, buffer.point - 1));
  }),
];
