import { type Command, command, type CommandContext, face, LocationList, UserError } from '../../api';
import { LocationLists } from '../../api/internal';

export const locationFaces = [
  face('compilation-info', 'File names in a list of locations.', { inherit: 'font-lock-function-name-face' }),
  face('compilation-line-number', 'Line and column numbers in a list of locations.', { inherit: 'shadow' }),
];

/** A command on the current buffer's list, or else on the list that was made or used last. */
function onList(
  name: string,
  doc: string,
  run: (list: LocationList, context: CommandContext) => void | Promise<void>,
): Command {
  return command({
    name,
    doc,
    async run(context) {
      const list = LocationList.of(context.buffer) ?? context.editor.part(LocationLists).all.at(0);
      if (!list) throw new UserError('There is no list of errors or matches');
      await run(list, context);
    },
  });
}

function visitLine(list: LocationList, select: boolean): Promise<void> {
  const button = list.onLine(list.buffer.point);
  if (!button) throw new UserError('There is no location on this line');
  return list.visit(button, { select });
}

function preview(list: LocationList, count: number): Promise<void> {
  const { point } = list.buffer;
  return list.visit(list.step(count, list.onLine(point)?.start ?? point), { select: false });
}

export const locationCommands = [
  onList(
    'next-error',
    'Go to the next error or match in the latest list. With a bare `universal-argument`, to the first.',
    (list, { prefix, count }) =>
      list.visit(prefix && typeof prefix === 'object' ? list.step(1, -1) : list.step(count)),
  ),
  onList('previous-error', 'Go to the previous error or match in the latest list.', (list, { count }) =>
    list.visit(list.step(-count)),
  ),
  onList('first-error', 'Go to the first error or match in the latest list.', (list) =>
    list.visit(list.step(1, -1)),
  ),
  onList('next-error-no-select', "Show the list's next location, and stay in the list.", (list, { count }) =>
    preview(list, count),
  ),
  onList(
    'previous-error-no-select',
    "Show the list's previous location, and stay in the list.",
    (list, { count }) => preview(list, -count),
  ),
  onList('location-list-visit', "Go to this line's location.", (list) => visitLine(list, true)),
  onList('location-list-show', "Show this line's location, and stay in the list.", (list) =>
    visitLine(list, false),
  ),
  onList('location-list-refresh', 'Make this list again.', (list, { signal }) => {
    if (!list.refresh) throw new UserError("This list can't be made again");
    return list.refresh(signal);
  }),
];
