// An editor's terminals: opening them, finding them and ending them.
import { basename } from 'node:path';
import {
  type Buffer,
  type CommandContext,
  describeExit,
  type Editor,
  type Exit,
  keyHint,
  modeLineSegment,
  onHook,
  projectRoot,
  RunningProgram,
  setSurface,
  styled,
  UserError,
  type Window,
} from '../../api';
import { explicitShellFileName } from './options';
import { checkStart, loadPtyLibrary } from './pty';
import { Terminal } from './terminal';

/** The share of the screen's rows that the panel takes. */
const PANEL_SHARE = 0.4;

function newBuffer({ buffers }: Editor, project: string | undefined, directory: string): Buffer {
  const name = project === undefined ? '*terminal*' : `*${basename(project)}-shell*`;
  return buffers.create(buffers.uniqueName(name), { mode: 'term-mode', directory });
}

export class Terminals {
  readonly all = new Map<Buffer, Terminal>();
  /** The outer terminal's background, once it has told. */
  background: string | null = null;
  private readonly closing = new Set<Promise<void>>();

  constructor(private readonly editor: Editor) {
    editor.install(
      onHook('kill-buffer', (_, buffer) => this.close(buffer)),
      onHook('after-save', (_, buffer) => this.moveOut(buffer)),
      onHook('exit', () => {
        for (const buffer of this.all.keys()) this.close(buffer);
        return Promise.all(this.closing);
      }),
      onHook('input', async (_, event) => {
        if (event.key === '<mouse-movement>') (await import('./mouse')).reportMovement(editor, event);
      }),
      modeLineSegment({
        name: 'terminal',
        side: 'left',
        order: 35,
        render: ({ buffer }) => {
          const terminal = this.all.get(buffer);
          return terminal?.exit
            ? styled(describeExit(terminal.exit), 'warning')
            : (terminal?.emulator.title ?? null);
        },
      }),
    );
    editor.scheduler.spawn('asking for the background', async () => {
      const rgb = await editor.host.askBackground?.();
      if (rgb)
        this.background = `#${rgb.map((level) => Math.round(level).toString(16).padStart(2, '0')).join('')}`;
    });
  }

  add(terminal: Terminal): void {
    this.all.set(terminal.buffer, terminal);
    terminal.buffer.part(RunningProgram).name = () => terminal.pty.foreground;
    setSurface(terminal.buffer, terminal);
  }

  /** A buffer that has been saved is that file's from then on, and its terminal goes on in a new one. */
  private moveOut(buffer: Buffer): void {
    const { editor } = this;
    const terminal = this.all.get(buffer);
    if (!terminal || !buffer.file) return;
    this.all.delete(buffer);
    buffer.part(RunningProgram).name = () => null;
    editor.modes.set(buffer, editor.modes.forFile(buffer.file));
    if (terminal.exit) return;
    terminal.buffer = newBuffer(editor, terminal.project, terminal.folders.at(-1)!.path);
    this.add(terminal);
  }

  private close(buffer: Buffer): void {
    const closed = this.all.get(buffer)?.pty.close();
    this.all.delete(buffer);
    if (closed) this.closing.add(closed);
    void closed?.then(() => this.closing.delete(closed));
  }
}

export function terminalOf(editor: Editor, buffer: Buffer): Terminal {
  const terminal = editor.peek(Terminals)?.all.get(buffer);
  if (!terminal) throw new UserError(`${buffer.name} is not a terminal`);
  return terminal;
}

/** Has a terminal's buffer show the program's screen. */
export function showScreen(editor: Editor, terminal: Terminal): void {
  const { buffer } = terminal;
  if (terminal.live) return;
  editor.modes.set(buffer, 'term-mode');
  editor.buffers.fill(buffer.name, '', 'term-mode');
  setSurface(buffer, terminal);
}

/** A terminal that ends well is closed, unless the user is reading it. Any other stays, as text. */
async function ended(editor: Editor, terminal: Terminal, exit: Exit): Promise<void> {
  const { buffer } = terminal;
  const { name } = buffer;
  if (terminal.live && exit.status === 0) editor.buffers.kill(buffer);
  else if (terminal.live) await (await import('./copy-mode')).enterCopyMode(editor, terminal);
  editor.message(`The shell in ${name} ${exit.signal ? 'was ' : ''}${describeExit(exit)}`);
}

async function start(
  editor: Editor,
  project: string | undefined,
  directory: string,
  show: (buffer: Buffer) => Window,
): Promise<void> {
  const libraries = { pty: await loadPtyLibrary(), xterm: await import('@xterm/headless') };
  const program = editor.options.get(explicitShellFileName) || process.env.SHELL || '/bin/sh';
  checkStart(program, directory);
  const terminals = editor.part(Terminals);
  const buffer = newBuffer(editor, project, directory);
  try {
    const window = show(buffer);
    // The window has its size only once the prompt that may have led here is off the screen.
    editor.display.update();
    const terminal: Terminal = new Terminal(editor, buffer, window, {
      libraries,
      program,
      background: () => terminals.background,
      onExit: (exit) => editor.scheduler.spawn(`ending ${buffer.name}`, () => ended(editor, terminal, exit)),
    });
    terminal.project = project;
    terminals.add(terminal);
    const [commands, copy] = ['execute-extended-command', 'term-copy-mode'].map((each) =>
      keyHint(editor, each),
    );
    editor.message(`Keys go to the shell; ${commands} runs a command, and ${copy} scrolls and copies`);
  } catch (error) {
    editor.buffers.kill(buffer);
    throw error;
  }
}

/** The running terminal that was used last, of those for a project or of all. */
function latest(editor: Editor, root?: string): Terminal | undefined {
  const terminals = editor.peek(Terminals);
  return editor.buffers
    .all()
    .flatMap((buffer) => terminals?.all.get(buffer) ?? [])
    .find(({ exit, project }) => !exit && (root === undefined || project === root));
}

/** Selects the window that shows a buffer, or else shows it in the main one. */
function goTo({ windows }: Editor, buffer: Buffer): Window {
  const window = [...windows.all(), ...windows.sides()].find((each) => each.buffer === buffer);
  if (window) windows.select(window);
  else windows.switchTo(buffer);
  return windows.selected;
}

async function open({ editor, buffer, prefix }: CommandContext, root?: string, show = goTo): Promise<void> {
  const old = prefix === null ? latest(editor, root) : undefined;
  if (old && (old.buffer !== buffer || !old.live)) {
    show(editor, old.buffer);
    return showScreen(editor, old);
  }
  await start(editor, root, root ?? buffer.directory, (each) => show(editor, each));
}

export function openTerminal(context: CommandContext): Promise<void> {
  return open(context);
}

export function openProjectShell(context: CommandContext): Promise<void> {
  return open(context, projectRoot(context.buffer.directory));
}

export async function togglePanel(context: CommandContext): Promise<void> {
  const { editor, window, buffer } = context;
  const { windows } = editor;
  const panel = windows.sides().find((each) => editor.peek(Terminals)?.all.has(each.buffer));
  if (panel) return panel === window ? windows.delete(panel) : windows.select(panel);
  const size = Math.max(2, editor.host.rows * PANEL_SHARE);
  return open(context, projectRoot(buffer.directory), (_, shown) =>
    windows.displayInSide(shown, { side: 'bottom', size, select: true }),
  );
}
