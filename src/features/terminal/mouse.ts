// The mouse over a terminal. It is the program's if that has asked for it, and otherwise scrolls and selects.
import { clamp, type CommandContext, type Editor, splitKey, type Window, withModifiers } from '../../api';
import { browse } from './copy-mode';
import { encodeKey, encodeMouse } from './encoding';
import type { Terminal } from './terminal';
import { showScreen, Terminals } from './terminals';

type MouseEvent = NonNullable<CommandContext['event']>;

/** Where the last button went down. Its drag and release belong to the same window. */
class Press {
  last: { readonly window: Window; readonly event: MouseEvent } | null = null;
}

function windowAt(editor: Editor, { row = 0, column = 0 }: MouseEvent): Window | undefined {
  return editor.windows.at({ row, column });
}

function report(terminal: Terminal, window: Window, { key, row = 0, column = 0 }: MouseEvent): void {
  const { xterm, sgrMouse } = terminal.emulator;
  const { bounds, viewport } = window;
  const cell = {
    row: clamp(row - bounds.top - viewport.headerRows + terminal.firstRowIn(window), 0, xterm.rows - 1),
    column: clamp(column - bounds.left, 0, xterm.cols - 1),
  };
  terminal.send(encodeMouse(key, cell, xterm.modes.mouseTrackingMode, sgrMouse), 'latin1');
}

export function reportMovement(editor: Editor, event: MouseEvent): void {
  const window = windowAt(editor, event);
  const terminal = window && editor.part(Terminals).all.get(window.buffer);
  if (terminal?.live && window) report(terminal, window, event);
}

export async function handleMouse({ editor, event, signal }: CommandContext): Promise<void> {
  if (!event) return;
  const { base, shift } = splitKey(event.key);
  const press = editor.part(Press);
  const [down, wheel] = [base.startsWith('<down-'), base.startsWith('<wheel-')];
  if (down && editor.minibuffer.active) {
    press.last = null;
    return editor.run('mouse-set-point', { event });
  }
  const window = down || wheel ? windowAt(editor, event) : press.last?.window;
  const terminal = window?.live && editor.part(Terminals).all.get(window.buffer);
  if (!window || !terminal) return;
  const pressed = press.last?.event;
  if (down) {
    press.last = { window, event };
    editor.windows.select(window);
  } else if (base.startsWith('<mouse-')) press.last = null;
  const { modes, buffer } = terminal.emulator.xterm;
  if (modes.mouseTrackingMode !== 'none' && !shift) report(terminal, window, event);
  else if (wheel && buffer.active.type === 'alternate') {
    const arrow = encodeKey(base.replace('wheel-', ''), modes);
    terminal.send(arrow.repeat(editor.options.get<number>('mouse-wheel-scroll-amount')));
  } else if (base === '<wheel-up>' && buffer.active.baseY > 0) {
    await browse(editor, terminal, signal);
    await editor.run('mwheel-scroll', { event: { ...event, key: base } });
  } else if (base === '<drag-mouse-1>' && pressed) {
    press.last = null;
    await browse(editor, terminal, signal);
    editor.loop.unread(
      ...[pressed, event].map((each) => ({ ...each, key: withModifiers(each.key, { shift: false }) })),
    );
  }
}

/** Scrolls as the wheel does, and back to the program once the end of the text is in view. */
export async function wheelForward({ editor, event }: CommandContext): Promise<void> {
  const window = event && windowAt(editor, event);
  const terminal = window && editor.part(Terminals).all.get(window.buffer);
  await editor.run('mwheel-scroll', { event });
  if (
    window &&
    terminal &&
    !terminal.exit &&
    !window.buffer.markActive &&
    window.viewport.cellOf(window.buffer.end)
  )
    showScreen(editor, terminal);
}
