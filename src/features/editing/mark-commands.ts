// Commands that set the mark and come back to it.
import {
  activateMark,
  type Buffer,
  command,
  type CommandContext,
  type Editor,
  type Marker,
  type Mover,
  onHook,
  option,
  pushMark,
  Quit,
  requireRegion,
  selectTemporarily,
  slicedCommand,
  UserError,
  type Work,
} from '../../api';
import { decoratorOfRegion, MarkRing, MAX_MARKS, popMark, scanWords, Selection } from '../../api/internal';
import { expressions } from './expressions';
import { pageAt, scanParagraphs } from './prose';
import { isRectangular, rectangleSpans } from './rectangle';

/** A place in some buffer. */
export interface Place {
  readonly buffer: Buffer;
  readonly marker: Marker;
}

/** The first mark set in each visit to a buffer, newest first. */
class GlobalMarkRing {
  places: Place[] = [];
  pushesBeforeCommand = 0;
}

/** Shows a place in the selected window, widening its buffer if need be. */
export function goToPlace(editor: Editor, { buffer, marker: { position } }: Place): void {
  editor.windows.switchTo(buffer);
  if (position < buffer.start || position > buffer.end) buffer.widen();
  buffer.point = position;
}

export const globalMarkHooks = [
  onHook('pre-command', (editor, { buffer }) => {
    editor.part(GlobalMarkRing).pushesBeforeCommand = buffer.part(MarkRing).pushes;
  }),
  onHook('post-command', (editor, { buffer, window }) => {
    const { places, pushesBeforeCommand } = editor.part(GlobalMarkRing);
    if (places.at(0)?.buffer === buffer || window.isMinibuffer || !buffer.live || buffer.mark === null)
      return;
    if (buffer.part(MarkRing).pushes === pushesBeforeCommand) return;
    places.unshift({ buffer, marker: buffer.makeMarker(buffer.mark) });
    for (const { marker } of places.splice(MAX_MARKS)) marker.delete();
  }),
];

export const regionDecorator = decoratorOfRegion({
  name: 'region',
  spans(window, from, to, editor) {
    const { buffer } = window;
    if (!buffer.region || window !== editor.window) return [];
    const ranges = isRectangular(buffer) ? rectangleSpans(buffer, from, to) : [buffer.region];
    return ranges.map((range) => ({ ...range, face: 'region' }));
  },
});

export const popToMarkCommand = command({
  name: 'pop-to-mark-command',
  doc: 'Go to the mark. Repeat to go through the earlier marks of this buffer.',
  run({ buffer }) {
    if (buffer.mark === null) throw new UserError('No mark is set in this buffer');
    buffer.point = buffer.mark;
    popMark(buffer);
  },
});

export const setMarkCommand = command({
  name: 'set-mark-command',
  atEachCursor: true,
  doc: 'Set the mark at point, and start a region there. Twice sets it with no region; with an argument, go back to the mark.',
  run(context) {
    const { editor, buffer, prefix, count, lastCommand } = context;
    if (prefix !== null && !(typeof prefix === 'object' && count > 4)) {
      editor.loop.thisCommand = popToMarkCommand.name;
      return popToMarkCommand.run(context);
    }
    if (prefix === null && lastCommand === context.command.name && buffer.markActive) {
      buffer.markActive = false;
      return editor.echo.show('Mark deactivated');
    }
    if (buffer.mark !== buffer.point) pushMark(buffer);
    activateMark(buffer);
    editor.echo.show('Mark set');
  },
});

export const popGlobalMark = command({
  name: 'pop-global-mark',
  doc: 'Go to the last mark set in each buffer in turn.',
  run({ editor, buffer }) {
    const ring = editor.part(GlobalMarkRing);
    const [place, ...rest] = ring.places.filter((each) => each.buffer.live);
    if (!place) throw new UserError('No mark is set in any buffer');
    ring.places = [...rest, place];
    ring.pushesBeforeCommand = buffer.part(MarkRing).pushes;
    goToPlace(editor, place);
  },
});

export const exchangePointAndMark = command({
  name: 'exchange-point-and-mark',
  atEachCursor: true,
  doc: 'Swap point and the mark, and show the region. With an argument, hide it.',
  run({ buffer, prefix }) {
    requireRegion(buffer, { unseen: true });
    [buffer.point, buffer.mark] = [buffer.mark!, buffer.point];
    buffer.markActive = prefix === null || buffer.part(Selection).byShift;
  },
});

export const markWholeBuffer = command({
  name: 'mark-whole-buffer',
  dropsCursors: true,
  doc: 'Put the region around the whole buffer.',
  run({ buffer }) {
    pushMark(buffer);
    pushMark(buffer, buffer.end, { activate: true });
    buffer.point = buffer.start;
  },
});

export const selectAll = command({
  name: 'select-all',
  title: 'Select All',
  dropsCursors: true,
  doc: 'Select the whole buffer, until the next motion without shift.',
  run({ buffer }) {
    selectTemporarily(buffer, buffer.start);
    buffer.point = buffer.end;
  },
});

/** Moves the mark on if there is a region to extend, and says whether there was. */
function* extend(context: CommandContext, mover: Mover, count: number): Work<boolean> {
  const { buffer, lastCommand } = context;
  if (!buffer.region || !(buffer.markActive || lastCommand === context.command.name)) return false;
  const { from, to } = buffer.region;
  buffer.mark = yield* mover(buffer, from < buffer.point ? from : to, count);
  buffer.markActive = true;
  return true;
}

function* markAhead(context: CommandContext, mover: Mover): Work {
  const { buffer, prefix, count } = context;
  const away = prefix === null && (buffer.mark ?? Infinity) < buffer.point ? -1 : count;
  if (!(yield* extend(context, mover, away)))
    pushMark(buffer, yield* mover(buffer, buffer.point, count), { activate: true });
}

export const markWord = slicedCommand({
  name: 'mark-word',
  atEachCursor: true,
  doc: 'Put the mark after the next word. Repeat to take in more.',
  work: (context) => markAhead(context, scanWords),
});

export const markSexp = slicedCommand({
  name: 'mark-sexp',
  atEachCursor: true,
  doc: 'Put the mark after the next expression. Repeat to take in more.',
  work: (context) => markAhead(context, expressions(context)),
});

export const markParagraph = slicedCommand({
  name: 'mark-paragraph',
  doc: 'Put the region around this paragraph. Repeat to take in more.',
  *work(context) {
    const { buffer, count } = context;
    if (count === 0) throw new UserError("Can't mark zero paragraphs");
    if (yield* extend(context, scanParagraphs, count)) return;
    const end = yield* scanParagraphs(buffer, buffer.point, count);
    pushMark(buffer, end, { activate: true });
    buffer.point = yield* scanParagraphs(buffer, end, -count);
  },
});

export const markPage = slicedCommand({
  name: 'mark-page',
  doc: 'Put the region around this page, or with an argument, around the one that many further on.',
  *work({ buffer, prefix, count }) {
    const { from, to } = yield* pageAt(buffer, prefix === null ? 0 : count);
    pushMark(buffer, to, { activate: true });
    buffer.point = from;
  },
});

export const quitClosesPopups = option({
  name: 'keyboard-quit-closes-windows',
  doc: 'Whether `keyboard-quit`, with nothing else to cancel, closes a window that was opened for results or help.',
  type: 'boolean',
  default: false,
});

export const keyboardQuit = command({
  name: 'keyboard-quit',
  role: 'quit',
  repeatable: false,
  doc: 'Cancel what is going on, and end the region.',
  whileLoading: true,
  run({ editor, buffer, prefix }) {
    const { minibuffer, windows } = editor;
    const idle = !buffer.markActive && prefix === null && !editor.modes.isOn('defining-kbd-macro');
    buffer.markActive = false;
    if (minibuffer.active) return minibuffer.active.finish(null);
    const popup = [windows.main, ...windows.all()].find(
      (window) => windows.isTemporary(window) && window.buffer.readOnly && !window.buffer.file,
    );
    if (!idle || !popup || !editor.options.get(quitClosesPopups)) throw new Quit();
    windows.quit(popup);
  },
});
