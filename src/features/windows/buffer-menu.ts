// The list of buffers, and the commands that act on its lines.
import {
  abbreviateFileName,
  type Buffer,
  Buttons,
  type Command,
  command,
  type CommandContext,
  concat,
  type Editor,
  keyHint,
  keymapsAt,
  majorMode,
  plainText,
  propertize,
  type RichText,
  specialMode,
  stringWidth,
  styled,
  UserError,
} from '../../api';
import { listedBuffers } from '../../api/internal';
import { killBufferAsking, saveSomewhere } from '../files';

const MENU_BUFFER = '*Buffer List*';
/** The property that holds the buffer of a line. */
const ENTRY = 'buffer-menu-entry';
/** A longer name pushes its own line's columns to the right, and no other's. */
const MAX_NAME_WIDTH = 32;
/** The cells of marks before a name. */
const MARKS_WIDTH = 4;

const menuMode = majorMode({
  name: 'Buffer-menu-mode',
  label: 'Buffer Menu',
  doc: 'Choose a buffer, or mark some to be saved or killed. A dot is the current one, % is read-only and * modified.',
  internal: true,
  parent: specialMode,
});

class Menu {
  buffers: Buffer[] = [];
  filesOnly = false;
  readonly toKill = new Set<Buffer>();
  readonly toSave = new Set<Buffer>();
}

function visit(editor: Editor, buffer: Buffer): void {
  const { windows } = editor;
  if (buffer.live && editor.buffer.mode === menuMode) windows.quit(editor.window);
  windows.switchTo(buffer);
}

/** A name on one line, whatever it holds. */
function printable(name: string): string {
  return name.replaceAll('\n', '^J');
}

function render(editor: Editor, menu: Menu): RichText {
  const width = Math.min(
    MAX_NAME_WIDTH,
    Math.max(6, ...menu.buffers.map(({ name }) => stringWidth(printable(name)))),
  );
  const modeWidth = Math.max(4, ...menu.buffers.map(({ mode }) => mode.label.length));
  const line = (marks: string, name: RichText, size: string, mode: string, file: string): RichText => {
    const padding = ' '.repeat(Math.max(0, width - stringWidth(plainText(name))));
    return concat(
      marks.padEnd(MARKS_WIDTH),
      name,
      `${padding} ${size.padStart(8)}  ${mode.padEnd(modeWidth)}  ${file}`.trimEnd(),
      '\n',
    );
  };
  const lines = menu.buffers.map((buffer, index) => {
    const marks = [
      menu.toKill.has(buffer) ? 'D' : index === 0 ? '.' : ' ',
      buffer.readOnly ? '%' : ' ',
      menu.toSave.has(buffer) ? 'S' : buffer.modified ? '*' : ' ',
    ];
    const name = editor
      .part(Buttons)
      .text(printable(buffer.name), { action: () => visit(editor, buffer), 'help-echo': 'Show this buffer' });
    const file = printable(abbreviateFileName(buffer.file ?? ''));
    return propertize(line(marks.join(''), name, String(buffer.length), buffer.mode.label, file), {
      [ENTRY]: buffer,
    });
  });
  return concat(styled(line('', 'Buffer', 'Size', 'Mode', 'File'), 'bold'), ...lines);
}

/** Draws the list, with point on the name in line `line`. `anew` takes in the buffers and order of now. */
function fill(editor: Editor, line: number, anew: boolean, filesOnly?: boolean): Buffer {
  const buffer = editor.buffers.fill(MENU_BUFFER, '', menuMode);
  const menu = buffer.part(Menu);
  menu.filesOnly = filesOnly ?? menu.filesOnly;
  menu.buffers = (anew ? listedBuffers(editor) : menu.buffers).filter(
    (each) => each.live && each !== buffer && (each.file || !menu.filesOnly),
  );
  editor.buffers.fill(MENU_BUFFER, render(editor, menu), menuMode);
  buffer.point = buffer.text.startOfLine(Math.max(1, Math.min(line, menu.buffers.length))) + MARKS_WIDTH;
  return buffer;
}

/** Draws the list again in the selected window, which stays scrolled as it is. */
function redraw({ editor, buffer, window }: CommandContext, line: number, anew = false): void {
  const top = buffer.text.lineAt(window.viewport.start);
  fill(editor, line, anew);
  window.viewport.start = buffer.text.startOfLine(top);
}

function showing(name: string, doc: string, select: boolean): Command {
  return command({
    name,
    topic: 'buffers',
    doc: `${doc} With an argument, only those of files.`,
    whileLoading: true,
    run({ editor, prefix }) {
      const buffer = fill(editor, 1, true, prefix !== null);
      const { point } = buffer;
      const window = editor.windows.display(buffer, { select, fit: true });
      [window.point, window.viewport.start] = [point, 0];
      const key = (action: string): string => keyHint(editor, action, keymapsAt(editor, buffer, 0));
      const hints = {
        show: 'Buffer-menu-this-window',
        kill: 'Buffer-menu-delete',
        save: 'Buffer-menu-save',
        'do it': 'Buffer-menu-execute',
        close: 'quit-window',
      };
      editor.echo.show(
        `In the list: ${Object.entries(hints)
          .map(([what, action]) => `${key(action)} ${what}`)
          .join(', ')}`,
      );
    },
  });
}

function inMenu(
  name: string,
  doc: string,
  run: (context: CommandContext, line: number, menu: Menu) => void | Promise<void>,
): Command {
  return command({
    name: `Buffer-menu-${name}`,
    topic: 'buffers',
    doc,
    hidden: true,
    run(context) {
      const { buffer } = context;
      if (buffer.mode !== menuMode) throw new UserError('This is not the list of buffers');
      return run(context, buffer.text.lineAt(buffer.point), buffer.part(Menu));
    },
  });
}

function entryAt({ buffer }: CommandContext): Buffer {
  const entry = buffer.properties.get(buffer.point, ENTRY) as Buffer | undefined;
  if (!entry) throw new UserError('There is no buffer on this line');
  return entry;
}

function marking(name: string, doc: string, mark: (menu: Menu, buffer: Buffer) => void): Command {
  return inMenu(name, doc, (context, line, menu) => {
    const { count } = context;
    entryAt(context);
    const [from, to] = [line - 1, Math.max(0, line - 1 + count)].sort((a, b) => a - b);
    for (const buffer of menu.buffers.slice(from, to)) mark(menu, buffer);
    redraw(context, line + count);
  });
}

async function execute(context: CommandContext, line: number, { toSave, toKill }: Menu): Promise<void> {
  const { editor, window, buffer: list, signal } = context;
  try {
    for (const buffer of toSave) {
      if (buffer.live && buffer.modified) await saveSomewhere(editor, buffer, signal);
      toSave.delete(buffer);
    }
    for (const buffer of toKill) {
      if (buffer.live) await killBufferAsking(editor, buffer);
      toKill.delete(buffer);
    }
  } finally {
    if (window.live && window.buffer === list) redraw(context, line);
  }
}

export const bufferMenu = [
  menuMode,
  showing('list-buffers', 'List the buffers in another window.', false),
  showing('buffer-menu', 'List the buffers, and go to the list.', true),
  inMenu('this-window', "Close the list and show this line's buffer.", (context) =>
    visit(context.editor, entryAt(context)),
  ),
  inMenu('other-window', "Show this line's buffer in another window, and go there.", (context) => {
    context.editor.windows.displayElsewhere(entryAt(context), { select: true });
  }),
  marking('delete', "Mark this line's buffer to be killed.", (menu, buffer) => menu.toKill.add(buffer)),
  marking('save', "Mark this line's buffer to be saved.", (menu, buffer) => menu.toSave.add(buffer)),
  marking('unmark', "Take the marks off this line's buffer.", ({ toKill, toSave }, buffer) => {
    for (const marked of [toKill, toSave]) marked.delete(buffer);
  }),
  inMenu('execute', 'Save and kill the marked buffers.', execute),
  inMenu('revert', 'Bring the list up to date.', (context, line) => redraw(context, line, true)),
];
