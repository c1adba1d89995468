// How commands that know nothing of Vim's modes fit in with them.
//
// A motion among them serves an operator or moves a selection's end. Any other sees a selection as the active region,
// and a region that it leaves active becomes a selection. In insert mode, what one does to the text is noted for the dot.
import {
  activateMark,
  awaited,
  type Buffer,
  type Change,
  type CommandContext,
  commandFilter,
  isMouseKey,
  mapPosition,
  performWork,
  type Work,
} from '../../api';
import { Act, type Keystroke } from './act';
import { operate } from './compose';
import { endLastLine, Typing } from './insertion';
import { Region } from './region';
import { keysOf, Vim } from './state';
import { before, lastPosition } from './text';

/** A command that changes more than this is not repeated by the dot. */
const MAX_NOTED_UNITS = 1 << 22;
/** Jumps shorter than this many lines are not recorded. */
const MIN_JUMP_LINES = 2;

type Proceed = () => void | Promise<void>;

/** What a command did to the text around `origin`, as something to do again. Null if it worked elsewhere. */
function keystrokeFor(
  call: CommandContext,
  origin: number,
  changes: readonly Change[],
  growth: number,
): Keystroke | null {
  const { buffer, command, event } = call;
  let [from, to] = [Infinity, 0];
  for (const edits of changes) {
    from = Math.min(from, edits[0].from);
    to = mapPosition(Math.max(to, edits[edits.length - 1].to), edits, true);
  }
  if (changes.length === 0) from = to = origin;
  if (to - from > MAX_NOTED_UNITS) return null;
  const [back, ahead, cursor] = [origin - from, to - growth - origin, buffer.point - from];
  const text = buffer.slice(from, to);
  if (back === 0 && ahead === 0 && cursor === text.length) return text;
  // Typing that also reindents its line depends on where it is done.
  if (command.role === 'type' && back > 0) return (act) => awaited(act.editor.run(command, { event }));
  if (back < 0 || ahead < 0) return null;
  return function* (act) {
    const { point, start } = act.buffer;
    const at = Math.max(start, point - back);
    act.replace(at, Math.min(lastPosition(act.buffer), point + ahead), text);
    act.buffer.point = at + cursor;
    yield;
  };
}

function whileTyping(call: CommandContext, proceed: Proceed): void | Promise<void> {
  const { buffer, editor, command } = call;
  const typing = editor.part(Typing);
  const { point, length } = buffer;
  const changes: Change[] = [];
  const stop = buffer.onChange(({ edits }) => changes.push(edits));
  const note = (): void => {
    stop();
    if (!buffer.live || (changes.length === 0 && buffer.point === point)) return;
    const moved = changes.length === 0 && command.role !== 'type';
    const keystroke = moved ? null : keystrokeFor(call, point, changes, buffer.length - length);
    if (keystroke === null) return typing.restart();
    typing.log(keystroke);
    if (typing.insertion) typing.insertion.onlyIndented = false;
    if (editor.buffer === buffer) endLastLine(new Act(call));
  };
  return andFinally(proceed, note);
}

function andFinally(proceed: Proceed, then: () => void): void | Promise<void> {
  let result: void | Promise<void> = undefined;
  try {
    result = proceed();
    return result?.finally(then);
  } finally {
    if (!result) then();
  }
}

function* asMotion(act: Act, { command }: CommandContext): Work {
  const { operator, forced } = act.pending!;
  if (!command.motion) return act.editor.echo.ring();
  const { name, doc } = command;
  yield* operate(
    act,
    operator,
    {
      name,
      doc,
      async move({ editor, buffer, count, counted }) {
        const { point } = buffer;
        await editor.run(command, { prefix: counted ? count : null });
        const reached = buffer.point;
        buffer.point = point;
        return reached;
      },
    },
    forced,
  );
}

function overSelection(call: CommandContext, proceed: Proceed): void | Promise<void> {
  const { buffer, editor } = call;
  const vim = editor.part(Vim);
  const selection = vim.selection!;
  const { point } = buffer;
  const region = Region.selected(selection, false);
  const [from, to] = region.kind === 'block' ? [region.start, region.end] : [region.from, region.to];
  vim.deselect();
  buffer.mark = from;
  buffer.point = to;
  activateMark(buffer);
  return andFinally(proceed, () => {
    if (!buffer.live || buffer.mark !== from || buffer.point !== to) return;
    buffer.markActive = false;
    buffer.point = point;
  });
}

/** Turns an active region into a selection. */
export function adoptRegion(vim: Vim, buffer: Buffer): void {
  const { mark, point } = buffer;
  buffer.markActive = false;
  if (mark === null || mark === point) return;
  vim.select(buffer, mark > point ? before(buffer, mark) : mark, 'characters');
  if (mark < point) buffer.point = before(buffer, point);
}

export const otherCommands = commandFilter({
  name: 'vim',
  run(call, proceed) {
    const { editor, buffer, command, event } = call;
    const vim = editor.part(Vim);
    if (command.modal || keysOf(buffer) === 'none') return proceed();
    if (vim.typing) return whileTyping(call, proceed);
    const act = Act.take(call);
    const mouse = isMouseKey(event?.key ?? '');
    if (act.pending && !mouse) return performWork(call, asMotion(act, call));
    if (mouse && !event!.key.includes('wheel')) vim.deselect();
    if (vim.selection && !command.motion && !mouse) return overSelection(call, proceed);
    const { point, version } = buffer;
    return andFinally(proceed, () => {
      if (!buffer.live || mouse || buffer.version !== version || editor.window !== call.window) return;
      const distance = Math.abs(buffer.text.lineAt(buffer.point) - buffer.text.lineAt(point));
      if (editor.buffer !== buffer || distance >= MIN_JUMP_LINES) vim.noteJump(buffer, point);
    });
  },
});
