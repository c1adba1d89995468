// Copy mode: the terminal's buffer holds its scrollback as text, while the program goes on unseen.
import {
  type CommandContext,
  concat,
  type Editor,
  firstIndex,
  keyHint,
  LocationList,
  type RichText,
  setSurface,
  Slicer,
} from '../../api';
import { ErrorFinder } from '../project';
import type { Terminal } from './terminal';
import { showScreen, terminalOf } from './terminals';
import { type Line, Transcript } from './transcript';

/** How many lines go into the buffer in one change. */
const BATCH_LINES = 200;

async function fill(list: LocationList, lines: readonly Line[], slicer: Slicer): Promise<void> {
  const finders = new Map<string, ErrorFinder>();
  let parts: RichText[] = [];
  for (const [index, { text, directory }] of lines.entries()) {
    const finder = finders.get(directory) ?? new ErrorFinder(directory);
    finders.set(directory, finder);
    const found = finder.find(text);
    const last = index === lines.length - 1;
    if (found) {
      const button = list.link(text.slice(found.from, found.to), found.location, { face: 'term-location' });
      parts.push(text.slice(0, found.from), button);
    }
    parts.push(text.slice(found?.to), last ? '' : '\n');
    if (last || (index + 1) % BATCH_LINES === 0) {
      list.append(concat(...parts));
      parts = [];
    }
    if (slicer.due) await slicer.pause();
  }
}

/** Point is where the cursor was, and each window starts at the screen's first row. */
export function enterCopyMode(editor: Editor, terminal: Terminal, signal?: AbortSignal): Promise<void> {
  const { buffer, palette } = terminal;
  const slicer = new Slicer(signal);
  return terminal.held(async () => {
    const { lines, looks, cursor, top } = await Transcript.of(terminal, slicer);
    if (!buffer.live || !terminal.live) return;
    const list = LocationList.open(editor, buffer.name, {
      mode: 'term-scrollback-mode',
      directory: buffer.directory,
    });
    // The screen stays in view until its copy is whole.
    setSurface(buffer, terminal);
    await fill(list, lines, new Slicer());
    if (!buffer.live || list.signal.aborted) return;
    setSurface(buffer, null);
    buffer.providers.highlighter = {
      spans: (from, to) =>
        looks
          .slice(
            firstIndex(looks.length, (at) => looks[at].to > from),
            firstIndex(looks.length, (at) => looks[at].from >= to),
          )
          .map((span) => ({ from: span.from, to: span.to, face: palette.face(span.look) })),
      ready: () => Promise.resolve(),
    };
    buffer.modified = false;
    buffer.point = cursor;
    for (const window of [...editor.windows.all(), ...editor.windows.sides()])
      if (window.buffer === buffer) [window.viewport.start, window.point] = [top, cursor];
  });
}

/** As `enterCopyMode`, for a user who only scrolls or selects: typing then goes back to the program. */
export async function browse(editor: Editor, terminal: Terminal, signal: AbortSignal): Promise<void> {
  if (!terminal.live) return;
  await enterCopyMode(editor, terminal, signal);
  if (terminal.buffer.live && !terminal.exit) editor.modes.toggle('term-browse-mode', true, terminal.buffer);
}

export function leaveCopyMode({ editor, buffer }: CommandContext): void {
  const terminal = terminalOf(editor, buffer);
  if (terminal.exit) editor.buffers.kill(buffer);
  else showScreen(editor, terminal);
}

export async function toggleCopyMode(context: CommandContext): Promise<void> {
  const { editor, buffer, signal } = context;
  const terminal = terminalOf(editor, buffer);
  if (buffer.minorModes.has('term-browse-mode')) editor.modes.toggle('term-browse-mode', false, buffer);
  else if (terminal.live) await enterCopyMode(editor, terminal, signal);
  else return leaveCopyMode(context);
  editor.message(`Copy mode; ${keyHint(editor, 'term-char-mode')} goes back to the program`);
}

export async function scrollBack({ editor, buffer, signal }: CommandContext): Promise<void> {
  await browse(editor, terminalOf(editor, buffer), signal);
  await editor.run('scroll-down-command');
}
