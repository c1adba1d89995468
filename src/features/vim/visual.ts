// The commands that start and reshape a selection.
import { columnAt, command, type Installable, positionAtColumn, type Work } from '../../api';
import { Act, action, quickAction, refusal } from './act';
import { operateOnSelection, operator } from './compose';
import { insertionAtColumn, startTyping } from './insertion';
import type { Region } from './region';
import { LastSelection, type Shape, Vim } from './state';
import { alongLine, atColumn, columnAfter, lastPosition, linesAway } from './text';

function selecting(name: string, doc: string, shape: Shape): Installable {
  return command({
    name,
    doc,
    hidden: true,
    modal: true,
    async run(call) {
      const { buffer } = call;
      const vim = call.editor.part(Vim);
      if (vim.pending) return void (vim.pending.forced = shape);
      const act = Act.take(call);
      if (vim.selection?.shape === shape) return vim.deselect();
      const goal = vim.hasGoal(buffer) || buffer.charAfter(buffer.point) === '\t' ? vim.goal(buffer) : null;
      const starting = !vim.selection;
      vim.select(buffer, vim.selection?.anchor.position ?? buffer.point, shape);
      if (!starting) return;
      if (act.count === 1) return vim.aim(buffer, goal);
      if (shape !== 'lines') buffer.point = await act.run(alongLine(buffer, buffer.point, act.count - 1));
      else
        vim.moveToColumn(
          buffer,
          linesAway(buffer, buffer.point, act.count - 1) ?? buffer.point,
          vim.goal(buffer),
        );
    },
  });
}

function swapEnds({ vim, buffer }: Act, corners: boolean): void {
  if (!vim.selection) throw refusal();
  const { anchor, shape } = vim.selection;
  const [fixed, point] = [anchor.position, buffer.point];
  if (!corners || shape !== 'block') {
    [anchor.position, buffer.point] = [point, fixed];
    return vim.aim(buffer, null);
  }
  const left = Math.min(columnAt(buffer, fixed), columnAt(buffer, point));
  const right = Math.max(columnAfter(buffer, fixed), columnAfter(buffer, point)) - 1;
  const [near, far] = atColumn(buffer, point, right) === point ? [left, right] : [right, left];
  anchor.position = atColumn(buffer, fixed, far);
  buffer.point = atColumn(buffer, point, near);
  vim.aim(buffer, near);
}

function* typeBeside(act: Act, region: Region, append: boolean): Work {
  const { buffer, count } = act;
  const { kind, from, left, right, lineCount, start } = region;
  if (kind !== 'block') {
    buffer.point = !append
      ? buffer.lineStart(from)
      : kind === 'lines'
        ? region.last
        : Math.min(region.to, buffer.lineEnd(region.last));
    return yield* startTyping(act, { count });
  }
  const column = append ? right : left;
  const padding = append && insertionAtColumn(buffer, from, column, '', true);
  if (padding && padding.from === padding.to && padding.from === buffer.lineEnd(from))
    yield* act.apply([padding]);
  buffer.point = append ? positionAtColumn(buffer, from, column).pos : start;
  yield* startTyping(act, { count, block: { lines: lineCount, column, pads: append, home: start } });
}

function typingBeside(name: string, doc: string, append: boolean): Installable {
  const definition = operator(name, doc, {}, (act, region) => typeBeside(act, region, append));
  return action(name, doc, (act) => operateOnSelection(act, definition));
}

export const visualCommands = [
  selecting(
    'vim-visual',
    'Select characters. After an operator, make its motion take characters.',
    'characters',
  ),
  selecting('vim-visual-lines', 'Select lines. After an operator, make its motion take lines.', 'lines'),
  selecting('vim-visual-block', 'Select a block. After an operator, make its motion take a block.', 'block'),
  quickAction('vim-other-end', 'Go to the other end of the selection.', (act) => swapEnds(act, false)),
  quickAction('vim-other-corner', 'Go to the other side of the block, in the same line.', (act) =>
    swapEnds(act, true),
  ),
  quickAction('vim-reselect', 'Select again what was selected last.', ({ buffer, vim, marks }) => {
    const [from, to] = [marks.get('<'), marks.get('>')];
    const { shape, backward, goal } = buffer.part(LastSelection);
    if (from === null || to === null) throw refusal();
    vim.deselect();
    vim.select(buffer, backward ? to : from, shape);
    buffer.point = Math.min(lastPosition(buffer), backward ? from : to);
    vim.aim(buffer, goal);
  }),
  typingBeside('vim-insert-before-selection', 'Type before the selection, in each line of a block.', false),
  typingBeside('vim-append-to-selection', 'Type after the selection, in each line of a block.', true),
];
