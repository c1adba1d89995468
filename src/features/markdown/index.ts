// Writing Markdown: filling, lists, tables and links.
import {
  activeRegion,
  type CommandContext,
  filler,
  type Installable,
  keymapsAt,
  slicedCommand,
  UserError,
  type Work,
} from '../../api';
import { autoFill, autoFillMode } from '../editing';
import { blockAt } from './blocks';
import { markdownParagraphs } from './filling';
import { followLink } from './links';
import { continueContainer, itemOf, renumberItem, shiftItem, toggleCheckboxes } from './lists';
import { moveInTable, tableAt } from './tables';

export const markdownFiller = filler({
  name: 'markdown',
  modes: ['markdown-mode', 'mdx-mode'],
  paragraphs: markdownParagraphs,
});

/** Runs what the keys would do if this command were not bound to them. */
function runUsual(
  { editor, buffer, command, keys, prefix, event }: CommandContext,
  otherwise: string,
): Promise<void> {
  const bound = keymapsAt(editor, buffer, buffer.point).map((keymap) => keymap.lookup(keys));
  const names = bound.flatMap((found) => (typeof found === 'object' ? found.command : []));
  const own = names.lastIndexOf(command.name);
  return editor.run((own < 0 ? undefined : names.at(own + 1)) ?? otherwise, { prefix, keys, event });
}

export const markdownEnterKey = slicedCommand({
  name: 'markdown-enter-key',
  doc: 'Start a new line, with the next item of a list or the mark of a quotation. On an empty item, end the list.',
  joinsUndo: true,
  replacesSelection: true,
  *work(context) {
    const { buffer, prefix } = context;
    if (buffer.minorModes.has(autoFillMode.name)) yield* autoFill(context);
    if (prefix !== null || !(yield* continueContainer(buffer))) yield runUsual(context, 'newline');
  },
});

function tabKey(name: string, doc: string, step: 1 | -1, otherwise: string): Installable {
  return slicedCommand({
    name,
    doc,
    atEachCursor: true,
    *work(context): Work {
      const { buffer } = context;
      if (activeRegion(buffer)) return yield runUsual(context, otherwise);
      const table = yield* tableAt(buffer, buffer.point);
      if (table) return yield* moveInTable(buffer, table, step);
      const { block, line } = yield* blockAt(buffer, buffer.point);
      const item = line === block.lines[0] ? itemOf(block) : undefined;
      if (!item) return yield runUsual(context, otherwise);
      const { version } = buffer;
      yield* shiftItem(buffer, block, step);
      if (buffer.version !== version) yield* renumberItem(buffer);
    },
  });
}

export const markdownCommands = [
  tabKey(
    'markdown-cycle',
    'In a table, align it and go to the next cell. On a list item, nest it. Elsewhere, indent.',
    1,
    'indent-for-tab-command',
  ),
  tabKey(
    'markdown-shifttab',
    'In a table, align it and go to the previous cell. On a list item, take it out a level.',
    -1,
    'indent-rigidly-left-to-tab-stop',
  ),
  slicedCommand({
    name: 'markdown-table-align',
    title: 'Align Table',
    doc: 'Line up the columns of the Markdown table at point.',
    *work({ buffer }) {
      const table = yield* tableAt(buffer, buffer.point);
      if (!table) throw new UserError('There is no table here');
      yield* moveInTable(buffer, table, 0);
    },
  }),
  slicedCommand({
    name: 'markdown-toggle-gfm-checkbox',
    title: 'Toggle Checkbox',
    doc: 'Tick or clear the checkbox of the list item at point, or of those in the region. An item with none gets one.',
    linewise: true,
    work: ({ buffer }) =>
      toggleCheckboxes(buffer, activeRegion(buffer) ?? { from: buffer.point, to: buffer.point }),
  }),
  slicedCommand({
    name: 'markdown-follow-thing-at-point',
    title: 'Follow Link',
    doc: 'Follow the Markdown link at point: to a heading, a footnote, a file, or a page in the browser.',
    work: followLink,
  }),
  slicedCommand({
    name: 'markdown-follow-link-at-mouse',
    doc: 'Follow the Markdown link that is clicked.',
    hidden: true,
    *work({ editor, event }) {
      const hit =
        event?.row === undefined ? null : editor.display.hit({ row: event.row, column: event.column ?? 0 });
      if (hit?.area !== 'text' || editor.minibuffer.active) return;
      editor.windows.select(hit.window);
      hit.window.buffer.markActive = false;
      hit.window.point = hit.position;
      yield editor.run('markdown-follow-thing-at-point');
    },
  }),
];

// For other features.
export { browseUrl } from './browser';
