// The menu of a right click.
import {
  activeRegion,
  chooseInPopup,
  command,
  type Editor,
  keysFor,
  modeLineage,
  option,
  type PopupItem,
  progMode,
  type ScreenPosition,
  spellKeys,
} from '../../api';

const contextMenuCommands = option<readonly string[]>({
  name: 'context-menu-commands',
  doc: 'The commands that a right click in text offers, by name. `-` is a dividing line.',
  type: 'array',
  items: { type: 'string' },
  default: [
    'clipboard-kill-region',
    'clipboard-kill-ring-save',
    'yank',
    'select-all',
    '-',
    'undo-only',
    'redo',
    '-',
    'find-text',
    'execute-extended-command',
  ],
});

/** These come first in code. */
const CODE_ENTRIES = [
  'xref-find-definitions',
  'xref-find-references',
  'lsp-rename',
  'lsp-code-actions',
  'toggle-comment',
  '-',
];
/** These are all that is offered in text that can't be changed. */
const READING_ENTRIES = [
  'clipboard-kill-ring-save',
  'select-all',
  '-',
  'find-text',
  'execute-extended-command',
];

/** Offers commands by their titles, with their keys, and runs the one that is chosen. `-` is a dividing line. */
export async function runMenu(
  editor: Editor,
  at: number | ScreenPosition,
  entries: readonly string[],
): Promise<void> {
  const names = entries.filter((name) => name === '-' || editor.commands.find(name));
  const items = names.map((name): PopupItem => {
    if (name === '-') return { label: '', disabled: true };
    const typed = keysFor(editor, name).filter((each) => !each.includes('mouse-'));
    // One key is better than a sequence, unless few terminals can send it.
    const keys = typed.find((each) => !/ |C-S-/.test(each)) ?? typed.at(0);
    return { label: editor.commands.require(name).title ?? name, note: keys && spellKeys(editor, keys) };
  });
  const index = await chooseInPopup(editor, at, items);
  if (index !== null) editor.loop.submit(names[index]);
}

export const contextMenu = [
  contextMenuCommands,
  command({
    name: 'context-menu-open',
    doc: 'Show a menu of what can be done with the text under the mouse, or at point.',
    async run({ editor, event }) {
      const cell = event?.row === undefined ? null : { row: event.row, column: event.column ?? 0 };
      const hit = cell && editor.display.hit(cell);
      if (editor.minibuffer.active || (cell && !hit?.window.selectable)) return;
      if (hit) editor.windows.select(hit.window);
      const { buffer } = editor;
      const region = activeRegion(buffer);
      if (hit && !(region && hit.position >= region.from && hit.position <= region.to)) {
        buffer.markActive = false;
        buffer.point = hit.position;
      }
      const isCode = modeLineage(buffer.mode).includes(progMode.name);
      const entries = buffer.readOnly
        ? READING_ENTRIES
        : [...(isCode ? CODE_ENTRIES : []), ...buffer.get(contextMenuCommands)];
      await runMenu(editor, cell ?? buffer.point, entries);
    },
  }),
];
