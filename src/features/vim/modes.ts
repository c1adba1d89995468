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
import { keysOf, normalMapsOf, Vim } from './state';
import { after, lastPosition, onCharacter } from './text';
import { ChangedLine } from './undo';

const MAX_COUNT = 999_999_999;
const SHARED = ['vim-operator', 'vim-motion', 'vim-common'];

function keymapsFor(editor: Editor, buffer: Buffer): ReturnType<KeymapLayer> {
  const { count, typing, pending, selection } = editor.part(Vim);
  const keys = keysOf(buffer);
  const counting = count > 0 ? ['vim-count'] : [];
  if (keys === 'none') return { over: [], under: [] };
  if (typing && keys === 'editing')
    return { over: [], under: typing === 'replace' ? ['vim-replace', 'vim-insert'] : ['vim-insert'] };
  if (pending) return { over: [...counting, 'vim-pending', 'vim-object', ...SHARED], under: [] };
  const first = [...counting, ...normalMapsOf(editor, buffer)];
  const own = selection ? ['vim-visual', 'vim-object'] : keys === 'editing' ? ['vim-normal'] : [];
  return keys === 'listing'
    ? { over: [...first, 'vim-listing', 'vim-leader', 'vim-window'], under: [...own, ...SHARED] }
    : { over: [...first, ...own, 'vim-leader', 'vim-window', ...SHARED], under: [] };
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

/** Ends a mode that belongs to another buffer than the current one, which work in the background may have changed. */
function leaveOtherBuffer(editor: Editor): void {
  const vim = editor.part(Vim);
  const typing = editor.part(Typing);
  const { buffer, window } = editor;
  if (window.isMinibuffer) return;
  if (vim.selection && vim.selection.buffer !== buffer) vim.deselect();
  if (!typing.insertion || typing.insertion.buffer === buffer) return;
  typing.stop();
  if (vim.depth === 0) vim.endSteps();
}

/** Puts things in order after a command. */
function settle(editor: Editor, call: CommandContext | null): void {
  const vim = editor.part(Vim);
  const { buffer } = editor;
  if (editor.window.isMinibuffer || editor.closed) return;
  leaveOtherBuffer(editor);
  const keys = keysOf(buffer);
  if (keys !== 'editing') vim.suspended = null;
  const dragging = isMouseKey(call?.event?.key ?? '');
  const selects = keys !== 'none' && buffer.markActive && !vim.typing;
  vim.dragged = selects && dragging;
  if (selects && !dragging) adoptRegion(vim, buffer);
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
  const removeLayer = editor.keymaps.addLayer((buffer) => keymapsFor(editor, buffer));
  const uninstall = editor.install(
    otherCommands,
    indicators,
    matchHighlights,
    onHook('input', (_, event) => {
      editor.part(Macros).hear(event);
      leaveOtherBuffer(editor);
      if (vim.dragged && !isMouseKey(event.key)) settle(editor, null);
    }),
    onHook('pre-command', leaveOtherBuffer),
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
    whileLoading: true,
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
