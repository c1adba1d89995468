// The ex commands for files, buffers, windows and the shell.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, relative } from 'node:path';
import {
  abbreviateFileName,
  awaited,
  type Buffer,
  decodeText,
  describeExit,
  discardJournals,
  type Editor,
  expandFileName,
  hasUnsavedWork,
  LocationList,
  readFileText,
  requireCopyable,
  requireUnchanged,
  revertToFile,
  RunningProgram,
  runProcess,
  type MajorMode,
  saveBuffer,
  throughShell,
  UserError,
  type Work,
  writeRange,
} from '../../api';
import type { Act } from './act';
import { insertBelow, Printed } from './ex-lines';
import { type Ex, type ExCommand, simple } from './ex-parse';
import { linesRegion, removeLines } from './operators';
import { joined } from './registers';
import { firstNonBlank, lastLine } from './text';
import { normalMapsOf } from './state';

const FILE = { completes: 'file' } as const;
const WRITING = { ...FILE, whole: true, takesBar: false } as const;

/** The folder that Quire was started in, or that `:cd` chose. Names on the command line start there. */
export class WorkingFolder {
  path: string;
  lastShellCommand: string | null = null;

  constructor(editor: Editor) {
    this.path = editor.buffers.find('*scratch*')?.directory ?? editor.buffer.directory;
  }
}

/** The version at which `:w` was last given in a buffer that has no file, such as a commit's message. */
class Written {
  version = -1;
}

/** Replaces `%` and `#`, with modifiers such as `:h`, by the names of this file and the one before. */
function withFileNames({ editor }: Act, text: string, quote = (name: string): string => name): string {
  const { main } = editor.windows;
  return text.replace(
    /\\([%#])|([%#])((?::[phtre])*)/g,
    (_, escaped: string | undefined, which: string, modifiers: string) => {
      if (escaped) return escaped;
      const file = (which === '%' ? main.buffer : main.previousBuffers.at(0))?.file;
      if (!file) throw new UserError(`There is no file for ${which} to stand for`);
      const near = relative(editor.part(WorkingFolder).path, file);
      let name = near.startsWith('..') || near.startsWith('-') ? file : near;
      for (const letter of modifiers.replaceAll(':', '')) {
        const ending = extname(name);
        const stem = name.slice(0, name.length - ending.length);
        name = { p: file, h: dirname(name), t: basename(name), e: ending.slice(1) }[letter] ?? stem;
      }
      return quote(name);
    },
  );
}

export function pathOf(act: Act, name: string): string {
  return expandFileName(
    withFileNames(act, name.trim().replace(/\\([ |])/g, '$1')),
    act.editor.part(WorkingFolder).path,
  );
}

function shellWord(name: string): string {
  return /^[\w./+-]+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`;
}

/** Runs a line in the shell, and gives its output. A failure throws, so that no text is replaced by an error. */
async function shell(act: Act, typed: string, input = '', lenient = false): Promise<string> {
  const folder = act.editor.part(WorkingFolder);
  if (typed.startsWith('!') && folder.lastShellCommand === null)
    throw new UserError('No shell command has been run yet');
  const line = (folder.lastShellCommand = typed.replace(/^!/, () => folder.lastShellCommand!));
  const quoted = withFileNames(act, line, shellWord);
  const result = await runProcess(act.editor, throughShell(quoted), {
    cwd: folder.path,
    input,
    signal: act.signal,
  });
  const [output, errors] = await Promise.all(
    [result.stdout, result.stderr].map((bytes) => decodeText(bytes)),
  );
  const failed = result.status !== 0;
  if (lenient) return output + errors + (failed ? `${line}: ${describeExit(result)}` : '');
  if (failed) throw new UserError(`${line}: ${errors.trim().split('\n')[0] || describeExit(result)}`);
  return output;
}

async function show(act: Act, line: string, input?: string): Promise<void> {
  const output = await shell(act, line, input, true);
  act.editor
    .part(Printed)
    .lines.push(output === '' ? 'The command gave no output' : output.replace(/\n$/, ''));
}

function* textOf({ buffer }: Act, ex: Ex): Work<string> {
  const { text } = yield* linesRegion(buffer, ex.first, ex.last).content();
  requireCopyable(text.length);
  return text.toString();
}

function* filter(act: Act, ex: Ex): Work {
  const { buffer } = act;
  const line = (ex.bang ? '!' : '') + ex.argument;
  if (ex.addresses === 0) return yield show(act, line);
  const { version } = buffer;
  buffer.apply([]);
  const output = yield* awaited(shell(act, line, yield* textOf(act, ex)));
  requireUnchanged(buffer, version);
  const region = linesRegion(buffer, ex.first, ex.last);
  if (output === '') removeLines(act, region);
  else act.replace(region.from, buffer.lineEnd(region.last), output.replace(/\n$/, ''));
  buffer.point = firstNonBlank(buffer, region.from);
}

function* read(act: Act, ex: Ex): Work {
  const { buffer } = act;
  const line = ex.bang ? ex.argument : /^!([^]*)/.exec(ex.argument)?.[1];
  const path = line === undefined ? pathOf(act, ex.argument || '%') : '';
  const text =
    line === undefined ? yield* awaited(readFileText(path, act.signal)) : yield* awaited(shell(act, line));
  if (text === null) throw new UserError(`There is no file ${abbreviateFileName(path)}`);
  if (text.length === 0) return;
  const from = insertBelow(act, ex.last, text.slice(text.length - 1) === '\n' ? text : joined(text, '\n'));
  buffer.point = firstNonBlank(buffer, line === undefined ? from : from + text.length - 1);
}

function requireFree(path: string, { bang }: Ex): void {
  if (!bang && existsSync(path))
    throw new UserError(`${abbreviateFileName(path)} exists; add ! to write over it`);
}

function* write(act: Act, ex: Ex): Work {
  const { editor, buffer, signal } = act;
  if (ex.argument.startsWith('!')) return yield show(act, ex.argument.slice(1), yield* textOf(act, ex));
  if (ex.argument.startsWith('>>')) throw new UserError('To add to a file, use `:w !cat >> FILE`');
  if (ex.argument.startsWith('++'))
    throw new UserError('To change how the file is written, use `:set fileencoding=` or `:set fileformat=`');
  const path = ex.argument === '' ? buffer.file : pathOf(act, ex.argument);
  const whole = ex.first === 0 && ex.last === lastLine(buffer);
  const { saveCommand } = buffer.mode as MajorMode;
  if (path === null && saveCommand) return yield editor.run(saveCommand);
  const save = path === null && ownCommand(act, 'SPC f s');
  if (save) {
    buffer.part(Written).version = buffer.version;
    return yield* act.command(save);
  }
  if (path === null) throw new UserError(`${buffer.name} has no file name; give one, as in :w NAME`);
  if (path !== buffer.file || !whole) requireFree(path, ex);
  if (whole && (path === buffer.file || buffer.file === null))
    return yield saveBuffer(editor, buffer, path, signal);
  const { from, to } = linesRegion(buffer, ex.first, ex.last);
  yield writeRange(editor, buffer, path, { from, to }, signal);
}

async function writeAll({ editor, signal }: Act): Promise<void> {
  for (const buffer of editor.buffers.all())
    if (buffer.file && buffer.modified) await saveBuffer(editor, buffer, buffer.file, signal);
}

function requireSaved(buffers: readonly Buffer[], { bang }: Ex): void {
  const unsaved = bang ? undefined : buffers.find(hasUnsavedWork);
  if (unsaved) throw new UserError(`${unsaved.name} has unsaved changes; add ! to lose them`);
}

function requireIdle(buffers: readonly Buffer[], { bang }: Ex): void {
  for (const buffer of bang ? [] : buffers) {
    const program = buffer.peek(RunningProgram)?.name();
    if (program) throw new UserError(`${program} is still running in ${buffer.name}; add ! to end it`);
  }
}

async function quitAll({ editor }: Act, ex: Ex, status = 0): Promise<void> {
  requireSaved(editor.buffers.all(), ex);
  requireIdle(editor.buffers.all(), ex);
  await discardJournals(editor);
  await editor.close(status);
}

/** The command that one of the buffer's modes has on the keys that save or leave, as a commit message has. */
function ownCommand({ editor, buffer }: Act, keys: string): string | undefined {
  const found = normalMapsOf(editor, buffer).map((name) => editor.keymaps.get(name).lookup(keys.split(' ')));
  return found.find((each) => typeof each === 'object')?.command;
}

/** Closes the window, or with the last one, the editor. A `!` gives up this buffer's changes, and no other's. */
async function quit(act: Act, ex: Ex): Promise<void> {
  const { editor, window, buffer } = act;
  const cancel = ownCommand(act, 'Z Q');
  if (cancel) {
    const finish = !ex.bang && buffer.peek(Written)?.version === buffer.version && ownCommand(act, 'Z Z');
    if (finish) return editor.run(finish);
    requireSaved([buffer], ex);
    return editor.run(cancel);
  }
  if (window.side) return editor.windows.quit(window);
  if (editor.windows.all().length > 1) {
    editor.windows.delete(window);
    if (ex.bang && hasUnsavedWork(buffer) && !editor.windows.showing(buffer)) editor.buffers.kill(buffer);
    return;
  }
  const other = editor.buffers.all().find((each) => each !== buffer && hasUnsavedWork(each));
  requireSaved([buffer], ex);
  if (!other) return quitAll(act, ex);
  editor.windows.switchTo(other);
  if (hasUnsavedWork(buffer)) editor.buffers.kill(buffer);
  throw new UserError(`${other.name} has unsaved changes too; :qa! loses them all`);
}

function* writeAndQuit(act: Act, ex: Ex): Work {
  const { buffer } = act;
  const finish = ex.argument === '' && ownCommand(act, 'Z Z');
  if (finish) return yield* act.command(finish);
  if (ex.name[0] === 'w' || ex.argument !== '' || hasUnsavedWork(buffer)) yield* write(act, ex);
  yield quit(act, ex);
}

/** Opens a file, or reads this one again. Before its name may come `++enc=NAME`, and `+COMMAND` to run there. */
function* edit(act: Act, ex: Ex): Work {
  const { editor, buffer, vim } = act;
  const [, option, command, name] = /^\s*(?:\+\+(\S*)\s*)?(?:\+((?:\\.|\S)*)\s*)?([^]*)/.exec(ex.argument)!;
  const encoding = option === undefined ? null : /^enc(?:oding)?=(.+)/.exec(option)?.[1];
  if (encoding === undefined) throw new UserError(`++${option} is not understood; there is only ++enc=NAME`);
  if (name === '' || (ex.bang && pathOf(act, name) === buffer.file)) {
    if (!buffer.file) throw new UserError(`${buffer.name} has no file to read again`);
    requireSaved([buffer], ex);
    yield revertToFile(buffer, act.signal);
  } else {
    const opened = yield* awaited(editor.visit(pathOf(act, name)));
    vim.noteJump(buffer, buffer.point);
    editor.windows.switchTo(opened);
  }
  if (encoding !== null || command !== undefined) yield editor.buffer.loading ?? undefined;
  if (encoding !== null) yield* runNamed(act, 'revert-buffer-with-coding-system', encoding);
  if (command !== undefined) yield* ex.run(act, command.replaceAll('\\ ', ' ') || '$');
}

/** The window that shows a list of places, such as matches or errors. */
function listWindow({ editor }: Act): Act['window'] | undefined {
  return editor.windows.all().find((window) => LocationList.of(window.buffer));
}

function bufferNamed({ editor, buffer }: Act, argument: string): Buffer {
  const name = argument.trim();
  if (name === '' || name === '%') return buffer;
  if (name === '#') return editor.windows.main.previousBuffers.at(0) ?? editor.buffers.other(buffer);
  const exact = /^\d+$/.test(name) ? editor.buffers.documents()[Number(name) - 1] : editor.buffers.find(name);
  const found = exact
    ? [exact]
    : editor.buffers.all().filter((each) => (each.file ?? each.name).includes(name));
  const named = found.length > 1 ? found.filter((each) => each.name.includes(name)) : found;
  if (named.length !== 1)
    throw new UserError(`${found.length === 0 ? 'No' : 'More than one'} buffer matches ${name}`);
  return named[0];
}

function opening(names: string, split: 'below' | 'right' | null, fresh: boolean): ExCommand {
  return {
    names,
    ...FILE,
    *run(act, ex) {
      if (split) yield act.editor.run(`split-window-${split}`);
      if (ex.argument !== '') yield* edit(act, ex);
      else if (fresh) yield act.editor.run('new-buffer');
    },
  };
}

/** The ex commands that are one of the editor's own under another name. */
const ALIASES: Readonly<Record<string, string>> = {
  'bn[ext] tabn[ext] n[ext]': 'next-buffer',
  'bp[revious] bN[ext] tabp[revious] N[ext] prev[ious]': 'previous-buffer',
  'ls buffers files': 'buffer-menu',
  'ene[w]': 'new-buffer',
  'clo[se]': 'delete-window',
  'on[ly]': 'delete-other-windows',
  'cn[ext]': 'next-error',
  'cp[revious] cN[ext]': 'previous-error',
  'cfir[st]': 'first-error',
  'f[ile]': 'vim-file-status',
  'gr[ep] vim[grep]': 'project-find-regexp',
  'Ex[plore]': 'dired-jump',
  'mes[sages]': 'view-echo-area-messages',
  'ol[dfiles]': 'recentf-open',
  'colo[rscheme]': 'load-theme',
  'sus[pend] st[op]': 'suspend-frame',
};

export const fileCommands: ExCommand[] = [
  { names: 'w[rite]', ...WRITING, run: write },
  {
    names: 'up[date]',
    ...WRITING,
    *run(act, ex) {
      if (act.buffer.modified) yield* write(act, ex);
    },
  },
  { names: 'wq x[it] exi[t]', ...WRITING, run: writeAndQuit },
  { names: 'r[ead]', ...FILE, zero: true, takesBar: true, run: read },
  { names: '!', ...FILE, takesBar: true, run: filter },
  simple('q[uit]', quit),
  simple('qa[ll] quita[ll]', (act, ex) => quitAll(act, ex)),
  simple('cq[uit]', (act, ex) =>
    quitAll(act, { ...ex, bang: true }, /^\d+$/.test(ex.argument) ? Number(ex.argument) : 1),
  ),
  simple('wa[ll]', writeAll),
  simple('wqa[ll] xa[ll]', (act, ex) => writeAll(act).then(() => quitAll(act, ex))),
  { names: 'e[dit]', ...FILE, run: edit },
  opening('tabe[dit] tabnew', null, true),
  simple(
    'sav[eas]',
    (act, ex) => {
      if (ex.argument === '') throw new UserError(':saveas needs a file name');
      requireFree(pathOf(act, ex.argument), ex);
      return saveBuffer(act.editor, act.buffer, pathOf(act, ex.argument), act.signal);
    },
    FILE,
  ),
  simple('b[uffer]', (act, { argument }) => act.editor.windows.switchTo(bufferNamed(act, argument)), {
    completes: 'buffer',
  }),
  simple(
    'bd[elete] bw[ipeout]',
    (act, ex) => {
      const buffer = bufferNamed(act, ex.argument);
      requireSaved([buffer], ex);
      requireIdle([buffer], ex);
      act.editor.buffers.kill(buffer);
    },
    { completes: 'buffer' },
  ),
  opening('sp[lit]', 'below', false),
  opening('vs[plit]', 'right', false),
  opening('new', 'below', true),
  opening('vne[w]', 'right', true),
  simple(
    'cd pw[d]',
    (act, { name, argument }) => {
      const folder = act.editor.part(WorkingFolder);
      const path = name === 'cd' ? pathOf(act, argument || '~') : folder.path;
      if (!existsSync(`${path}/.`)) throw new UserError(`There is no folder ${abbreviateFileName(path)}`);
      act.editor.echo.show(abbreviateFileName((folder.path = path)));
    },
    FILE,
  ),
  {
    names: 'mak[e]',
    run: (act, { argument }) => runNamed(act, 'project-compile', argument && `make ${argument.trim()}`),
  },
  {
    names: 'h[elp]',
    run: (act, { argument }) => runNamed(act, argument ? 'apropos-command' : 'help-for-help', argument),
  },
  simple(
    'ter[minal] sh[ell]',
    async (act, { argument }) => {
      const { editor } = act;
      const line = withFileNames(act, argument.trim(), shellWord);
      const { path } = editor.part(WorkingFolder);
      // The shell starts in the buffer's folder, and names on the command line in the working one.
      const text = line === '' || path === act.buffer.directory ? line : `cd ${shellWord(path)} && ${line}`;
      // A command gets a new terminal, as an old one may be running something.
      await editor.run('term', { prefix: text === '' ? null : 1 });
      if (text === '') return;
      editor.loop.unread({ key: 'RET' });
      editor.loop.unread({ key: '<paste>', text });
    },
    { ...FILE, takesBar: true },
  ),
  simple('cope[n] cw[indow]', ({ editor }) => {
    const list = LocationList.latest(editor);
    if (!list) throw new UserError('There is no list of errors or matches');
    list.show({ select: true });
  }),
  simple('ccl[ose]', (act) => {
    const window = listWindow(act);
    if (window) act.editor.windows.quit(window);
  }),
  ...Object.entries(ALIASES).map(([names, name]) => ({
    names,
    run: (act: Act, ex: Ex) => runNamed(act, name, ex.argument),
  })),
];

/** Runs one of the editor's commands. An argument is the answer to its first prompt. */
export function* runNamed({ editor }: Act, name: string, argument: string): Work {
  const answer = argument.trim();
  yield answer === '' ? editor.run(name) : editor.minibuffer.withAnswer(answer, () => editor.run(name));
}
