// The ex command line: reading it, completing it and running it.
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import {
  awaited,
  expandFileName,
  Quit,
  showTemporaryBuffer,
  unknownName,
  UserError,
  type Work,
} from '../../api';
import { Act, action, quickAction } from './act';
import { type Completions, readLine } from './command-line';
import { operator, takeSelection } from './compose';
import { fileCommands, pathOf, runNamed, WorkingFolder } from './ex-files';
import { lineCommands, Printed } from './ex-lines';
import { type Ex, type ExCommand, Reader, readRange, simple } from './ex-parse';
import { settingCommands, settingNames } from './ex-settings';
import { patternCommands } from './ex-substitute';
import { linesRegion } from './operators';
import { splitPattern } from './regexp';
import { Registers } from './registers';
import { asOneStep } from './repeating';
import { type Direction, lastLine, lineOf, skipUntil, startOfLine } from './text';

const NOT_IN_FILE_NAME = /[^\p{L}\p{N}\p{M}_/.+@~-]/gu;
const MAX_NAME_UNITS = 4096;
const RANGE = /^[\s:]*(?:[\d\s.,;$%+*-]|'.)*/;

const silent: ExCommand = {
  names: 'sil[ent]',
  takesBar: true,
  *run(act, { argument, bang, run }) {
    try {
      yield* run(act, argument);
    } catch (error) {
      if (!bang || error instanceof Quit || !(error instanceof UserError)) throw error;
    }
    act.editor.part(Printed).lines.length = 0;
    act.editor.echo.clear();
  },
};

const noMappings = simple('map nm[ap] im[ap] vm[ap] no[remap] nn[oremap] ino[remap] vn[oremap]', () => {
  throw new UserError('Keys are bound in your keymap file, which :edit-keymap opens');
});

const COMMANDS = [
  ...patternCommands,
  ...lineCommands,
  ...fileCommands,
  ...settingCommands,
  silent,
  noMappings,
].flatMap((each) =>
  each.names
    .split(' ')
    .map((name) => ({ least: name.split('[')[0], full: name.replace(/[[\]]/g, ''), definition: each })),
);

function exCommandNamed(name: string): ExCommand | undefined {
  return COMMANDS.find(({ least, full }) => name.startsWith(least) && full.startsWith(name))?.definition;
}

function commandNames({ editor }: Act): string[] {
  const own = editor.commands.all().flatMap(({ name, hidden }) => (hidden ? [] : name));
  return [
    ...COMMANDS.map(({ full }) => full)
      .filter((name) => /^\w/.test(name))
      .sort(),
    ...own.sort(),
  ];
}

/** Takes the argument up to a `|`, unless it is a line for the shell. */
function readArgument(reader: Reader, takesBar: boolean): string {
  return takesBar || /^\s*!/.test(reader.rest)
    ? reader.take(/^[^]*/)![0]
    : reader.take(/^((?:\\[^]|[^|])*)\|?/)![1].trimEnd();
}

/** Runs one of the editor's own commands, with the range's lines as the region. */
function* runOwn(act: Act, ex: Ex): Work {
  const { buffer } = act;
  if (ex.addresses > 0) {
    const { from, to } = linesRegion(buffer, ex.first, ex.last);
    Object.assign(buffer, { mark: to, point: from, markActive: true });
  }
  try {
    yield* runNamed(act, ex.name, ex.argument);
  } finally {
    if (ex.addresses > 0) buffer.markActive = false;
  }
}

function* runOne(act: Act, reader: Reader): Work {
  const { buffer, editor, vim } = act;
  reader.take(/^[\s:]*/);
  if (reader.take(/^"[^]*/)) return;
  const range = yield* readRange(act, reader);
  const word = /^\s*([a-zA-Z][\w+-]*)/.exec(reader.rest)?.[1] ?? '';
  const isOwn = !exCommandNamed(word) && editor.commands.find(word) !== undefined;
  const name = reader.take(isOwn ? /^[\w+-]+/ : /^(?:k(?=[a-z]\s*$)|[a-zA-Z]+|[!&~<>=#])/)?.[0];
  if (name === undefined) {
    if (!reader.take(/^(?:\||$)/)) throw new UserError(`That is not a command: ${reader.rest}`);
    if (range.addresses === 0) return;
    vim.noteJump(buffer, buffer.point);
    return vim.moveToColumn(buffer, startOfLine(buffer, range.last), vim.goal(buffer));
  }
  const definition: Omit<ExCommand, 'names'> | undefined = isOwn ? { run: runOwn } : exCommandNamed(name);
  if (!definition) throw new UserError(unknownName('command', word, commandNames(act)).replace(/^u/, 'U'));
  const bang = reader.rest.startsWith('!') && !/^s(?:u|$)/.test(name) && reader.take(/^!/) !== null;
  const ex: Ex = {
    ...range,
    name,
    bang,
    argument: readArgument(reader, definition.takesBar ?? false),
    run: runCommands,
  };
  const top = lineOf(buffer, buffer.start);
  if (ex.first < -1 || ex.last > lastLine(buffer)) throw new UserError('The range goes outside the buffer');
  if (ex.addresses === 0 && definition.whole) [ex.first, ex.last] = [top, lastLine(buffer)];
  if (!definition.zero) [ex.first, ex.last] = [Math.max(top, ex.first), Math.max(top, ex.last)];
  reader.rest = (yield* definition.run(act, ex)) ?? reader.rest;
}

function* runCommands({ call, editor }: Act, line: string): Work {
  // Each command may find another buffer current.
  for (const reader = new Reader(line); reader.rest.trim() !== '' && !editor.closed;)
    yield* runOne(new Act(call), reader);
}

/** Runs a command line, and shows what it prints. */
export function* runLine(act: Act, line: string): Work {
  const { editor } = act;
  const { lines } = editor.part(Printed);
  try {
    yield* asOneStep(act, runCommands(act, line));
  } finally {
    const text = lines.splice(0).join('\n');
    if (text.includes('\n')) showTemporaryBuffer(editor, '*Output*', `${text}\n`, { select: true });
    else if (text !== '') editor.message(text);
  }
}

async function fileNames(act: Act, typed: string): Promise<string[]> {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const entries = await readdir(pathOf(act, folder || '.'), { withFileTypes: true }).catch(() => []);
  return entries
    .filter(({ name }) => !name.startsWith('.') || typed[folder.length] === '.')
    .map((entry) => folder + entry.name.replace(/[ %#|]/g, '\\$&') + (entry.isDirectory() ? '/' : ''))
    .sort();
}

async function complete(act: Act, input: string): Promise<Completions> {
  const start = RANGE.exec(input)![0].length;
  const name = /^([a-zA-Z]+)!?\s|^!/.exec(input.slice(start));
  const from = name ? Math.max(start + name[0].length, input.search(/(?:\\.|\S)*$/)) : start;
  const typed = input.slice(from);
  const kind = name && exCommandNamed(name[1] ?? '!')?.completes;
  if (kind === 'buffer')
    return {
      from,
      words: act.editor.buffers
        .all()
        .map((each) => each.name)
        .filter((each) => each.includes(typed)),
    };
  const words = !name
    ? commandNames(act)
    : kind === 'file'
      ? await fileNames(act, typed)
      : kind
        ? settingNames(act)
        : [];
  return { from, words: [...new Set(words)].filter((word) => word.startsWith(typed)) };
}

function patternIn(input: string): string | null {
  const [whole, name, delimiter] = /^([a-z]+)!?([^\w\s\\"|])/.exec(input.replace(RANGE, '')) ?? [];
  const searches = whole && patternCommands.includes(exCommandNamed(name)!);
  return searches ? splitPattern(input.replace(RANGE, '').slice(whole.length), delimiter)[0] : null;
}

function* readAndRun(act: Act, initial: string): Work {
  const options = {
    prompt: ':',
    history: 'vim-ex',
    initial,
    patternIn,
    complete: (input: string) => complete(act, input),
  };
  const line = yield* awaited(readLine(act, options));
  try {
    yield* runLine(act, line);
  } finally {
    if (line.trim() !== '') act.editor.part(Registers).note(':', line);
  }
}

function shortcut(name: string, doc: string, line: string): object {
  return action(name, doc, (act) => runLine(act, line));
}

export const exCommands = [
  action(
    'vim-ex',
    'Run an ex command, or any command by its name.',
    (act) => {
      const { vim, count, counted, buffer } = act;
      const { selection } = vim;
      if (selection) buffer.point = takeSelection(act).start;
      return readAndRun(act, selection ? "'<,'>" : !counted ? '' : count > 1 ? `.,.+${count - 1}` : '.');
    },
    { whileLoading: true },
  ),
  operator(
    'vim-filter',
    'Replace lines with what a shell command makes of them.',
    {},
    function* (act, { lineCount }) {
      const prompt = `:${lineCount > 1 ? `.,.+${lineCount - 1}` : '.'}!`;
      const line = yield* awaited(
        act.ask(() => readLine(act, { prompt, history: 'shell-command', patternIn: () => null })),
      );
      yield* runLine(act, prompt + line);
    },
  ),
  quickAction('vim-open-file-at-cursor', 'Open the file whose name is at the cursor.', async (act) => {
    const { buffer, editor, vim } = act;
    const edge = (direction: Direction): Promise<number> =>
      act.run(skipUntil(buffer, buffer.point, direction, NOT_IN_FILE_NAME));
    const from = await edge(-1);
    const name = buffer.slice(from, Math.min(from + MAX_NAME_UNITS, await edge(1)));
    const folders = [buffer.directory, editor.part(WorkingFolder).path];
    const path =
      name && folders.map((folder) => expandFileName(name, folder)).find((each) => existsSync(each));
    if (!path) throw new UserError(name ? `There is no file ${name}` : 'There is no file name at the cursor');
    vim.noteJump(buffer, buffer.point);
    editor.windows.switchTo(await editor.visit(path));
  }),
  shortcut('vim-substitute-again', 'Repeat the last substitution in this line.', '&&'),
  shortcut(
    'vim-substitute-everywhere',
    'Repeat the last substitution in every line, for the last pattern.',
    '%~&',
  ),
  shortcut('vim-save-and-quit', 'Save the buffer if it has changed, and close its window.', 'x'),
  shortcut('vim-quit', 'Close the window, or with the last one, Quire.', 'q'),
  shortcut('vim-quit-without-saving', 'Close the window, giving up any changes.', 'q!'),
  shortcut('vim-other-buffer', 'Go to the buffer that this window showed before.', 'b#'),
  shortcut('vim-clear-highlights', 'Stop marking the matches of the last search.', 'noh'),
];
