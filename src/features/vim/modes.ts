// Vim's modes: which keymaps each puts in force, and what holds between two commands.
import {
  type Buffer,
  type ChangeEvent,
  columnAt,
  command,
  type CommandContext,
  type Disposer,
  type Editor,
  isMouseKey,
  type KeymapLayer,
  ModalEditing,
  onHook,
  UserError,
} from '../../api';
import { Act, quickAction, refusal } from './act';
import { offerLines, perform } from './compose';
import { runLine } from './ex';
import { matchHighlights } from './finding';
import { beginTyping, Typing } from './insertion';
import { Marks } from './marks';
import { lines } from './motions';
import { adoptRegion, otherCommands } from './other-commands';
import { REGISTER_NAME } from './registers';
import { Macros } from './repeating';
import { indicators } from './showing';
import { keysOf, Vim } from './state';
import { after, lastPosition, onCharacter } from './text';
import { ChangedLine } from './undo';

const MAX_COUNT = 999_999_999;
const SHARED = ['vim-operator', 'vim-motion'];

function keymapsFor(vim: Vim, buffer: Buffer): ReturnType<KeymapLayer> {
  const keys = keysOf(buffer);
  const counting = vim.count > 0 ? ['vim-count'] : [];
  if (keys === 'none') return { over: [], under: [] };
  if (vim.typing)
    return { over: [], under: vim.typing === 'replace' ? ['vim-replace', 'vim-insert'] : ['vim-insert'] };
  if (vim.pending)
    return { over: [...counting, 'vim-pending', 'vim-object', ...SHARED, 'vim-common'], under: [] };
  if (vim.selection)
    return {
      over: [...counting, 'vim-visual', 'vim-object', ...SHARED, 'vim-leader', 'vim-window', 'vim-common'],
      under: [],
    };
  if (keys === 'listing')
    return {
      over: [...counting, 'vim-listing', 'vim-leader', 'vim-window'],
      under: [...SHARED, 'vim-common'],
    };
  return {
    over: [...counting, 'vim-normal', ...SHARED, 'vim-leader', 'vim-window', 'vim-common'],
    under: [],
  };
}

/** Goes back to the mode that `C-o` left. */
function resumeTyping(editor: Editor, vim: Vim): void {
  const { buffer } = editor;
  const { typing, lineEnd } = vim.suspended!;
  const end = buffer.lineEnd(buffer.point);
  const wantsEnd = vim.hasGoal(buffer)
    ? vim.goal(buffer) > columnAt(buffer, buffer.point)
    : lineEnd === buffer.lineStart(end);
  if (wantsEnd && after(buffer, buffer.point) === end) buffer.point = end;
  beginTyping(editor, { replace: typing === 'replace' }, null);
  editor.part(Typing).restart();
}

/** Puts things in order after a command. */
function settle(editor: Editor, call: CommandContext | null): void {
  const vim = editor.part(Vim);
  const typing = editor.part(Typing);
  const { buffer } = editor;
  if (editor.window.isMinibuffer || editor.closed) return;
  if (typing.insertion && typing.insertion.buffer !== buffer) typing.stop();
  if (vim.selection && vim.selection.buffer !== buffer) vim.deselect();
  const keys = keysOf(buffer);
  if (keys !== 'editing') vim.suspended = null;
  const dragging = isMouseKey(call?.event?.key ?? '');
  if (keys !== 'none' && buffer.markActive && !vim.typing && !dragging) adoptRegion(vim, buffer);
  if (vim.suspended?.fresh) vim.suspended.fresh = false;
  else if (vim.suspended && !vim.midCommand && !vim.selection && vim.depth === 0) resumeTyping(editor, vim);
  if (!vim.typing && vim.depth === 0) vim.endSteps();
  if (keys !== 'editing' || buffer.markActive) return;
  const free = vim.selection !== null || (vim.typing !== null && buffer.point <= lastPosition(buffer));
  const pos = vim.typing ? lastPosition(buffer) : onCharacter(buffer, buffer.point);
  if (buffer.point > lastPosition(buffer) || (!free && pos !== buffer.point)) {
    const goal = vim.hasGoal(buffer) ? vim.goal(buffer) : null;
    buffer.point = pos;
    vim.aim(buffer, goal);
  }
}

function noteChange(editor: Editor, buffer: Buffer, { edits, before, after: text }: ChangeEvent): void {
  const vim = editor.part(Vim);
  if (buffer !== editor.buffer || vim.undoing || buffer.loading || keysOf(buffer) !== 'editing') return;
  if (vim.typing || vim.depth > 0) vim.holdStep(buffer);
  const [first] = edits;
  const typed = vim.typing && text.lineCount === before.lineCount;
  buffer.part(Marks).noteChange(first.from + (typed ? Math.max(0, first.insert.length - 1) : 0));
  const inOneLine =
    text.lineCount === before.lineCount && edits[edits.length - 1].to <= before.lineEnd(first.from);
  buffer.part(ChangedLine).note(before, first, inOneLine);
}

/** Turns Vim's keys on. The result turns them off. */
export function enable(editor: Editor): Disposer {
  const vim = editor.part(Vim);
  const modal = editor.part(ModalEditing);
  modal.perform = (definition, call) => perform(definition, call, lines);
  editor.part(Macros).runLine = runLine;
  editor.loop.escapeIsMeta = false;
  const removeLayer = editor.keymaps.addLayer((buffer) => keymapsFor(vim, buffer));
  const uninstall = editor.install(
    otherCommands,
    indicators,
    matchHighlights,
    onHook('input', (_, event) => {
      editor.part(Macros).hear(event);
      // What the mouse has selected becomes a selection of Vim's once a key is pressed.
      if (!isMouseKey(event.key) && editor.buffer.markActive && !editor.loop.pendingKeys)
        settle(editor, null);
    }),
    onHook('post-command', settle),
    onHook('after-change', noteChange),
    onHook('startup', () => settle(editor, null)),
    onHook('command-error', () => editor.window.isMinibuffer || vim.cancel()),
  );
  return () => {
    uninstall();
    removeLayer();
    editor.part(Typing).stop();
    vim.deselect();
    vim.cancel();
    vim.endSteps();
    vim.suspended = modal.perform = null;
    editor.loop.escapeIsMeta = true;
  };
}

export const modeCommands = [
  command({
    name: 'vim-digit',
    doc: 'Add a digit to the count for the next command.',
    role: 'argument',
    hidden: true,
    modal: true,
    run(call) {
      const { editor, event } = call;
      const vim = editor.part(Vim);
      vim.count = Math.min(MAX_COUNT, vim.count * 10 + (Number(event?.key) || 0));
      editor.loop.prefix = vim.count;
      if (vim.pending) offerLines(call, vim.pending);
    },
  }),
  quickAction('vim-use-register', 'Use the register named next for the next command.', async (act) => {
    const name = await act.readCharacter();
    if (!REGISTER_NAME.test(name)) throw new UserError(`There is no register ${name}`);
    Object.assign(act.vim, { register: name, earlierCount: act.typedCount });
  }),
  command({
    name: 'vim-escape',
    doc: 'Go back to normal mode, or close a prompt.',
    role: 'escape',
    hidden: true,
    modal: true,
    whileLoading: true,
    run(call) {
      const { editor, buffer } = call;
      if (editor.window.isMinibuffer) return editor.minibuffer.active?.finish(null);
      const { vim } = Act.take(call);
      buffer.markActive = false;
      if (!vim.selection) return;
      vim.deselect();
      vim.aim(buffer, null);
    },
  }),
  quickAction('vim-undefined', 'Do nothing: the key has no meaning in this mode.', () => {
    throw refusal();
  }),
];
