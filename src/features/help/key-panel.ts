// The panel that shows what can follow a prefix key.
import {
  activeKeymaps,
  type Editor,
  type Grid,
  inWords,
  type Key,
  RowBuilder,
  spellKeys,
  splitKey,
  stringWidth,
  styled,
  withModifiers,
} from '../../api';
import { isPlainSequence, reachableBindings, titleOf } from '../../api/internal';
import { byKeys } from './page';
import { topicOf } from './topics';

/** Columns are narrowed to this, cutting long names, before any key is left out. */
const MIN_COLUMN_WIDTH = 26;
/** The share of the windows' rows that the panel may cover. */
const MAX_SHARE = 0.7;

interface Entry {
  readonly key: Key;
  /** The key as it is written for this user. */
  readonly cap: string;
  readonly label: string;
  readonly isPrefix: boolean;
}

/** The entries that stay when there is room for only `room`: prefixes and letters before signs and named keys. */
function likeliest(entries: readonly Entry[], room: number): Entry[] {
  const rank = ({ key, isPrefix }: Entry): number =>
    isPrefix || /^[a-z\d]$/i.test(splitKey(key).base) ? 0 : isPlainSequence(key) && !/<.+>/.test(key) ? 1 : 2;
  const kept = new Set(entries.toSorted((a, b) => rank(a) - rank(b)).slice(0, room));
  return entries.filter((entry) => kept.has(entry));
}

function labelOf(editor: Editor, name: string): string {
  const command = editor.commands.find(name);
  return command ? inWords(editor, name, titleOf(command)) : name;
}

/** The keys that can follow `typed`. After ESC, they are those that are bound with meta. */
function entriesAfter(editor: Editor, typed: readonly Key[]): Entry[] {
  const meta = typed.at(-1) === 'ESC';
  const prefix = meta ? typed.slice(0, -1) : typed;
  const groups = new Map<Key, { commands: string[]; isPrefix: boolean }>();
  for (const [sequence, command] of reachableBindings(activeKeymaps(editor))) {
    const keys = sequence.split(' ');
    const next = keys.at(prefix.length);
    if (!next || prefix.some((key, index) => key !== keys[index]) || (meta && !splitKey(next).meta)) continue;
    const key = meta ? withModifiers(next, { meta: false }) : next;
    groups.set(key, {
      commands: [...(groups.get(key)?.commands ?? []), command],
      isPrefix: keys.length > prefix.length + 1,
    });
  }
  return [...groups]
    .map(([key, { commands, isPrefix }]) => ({
      key,
      cap: spellKeys(editor, key),
      isPrefix,
      label: isPrefix ? `+${topicOf(editor, commands)}` : labelOf(editor, commands[0]),
    }))
    .sort((a, b) => byKeys(a.key, b.key));
}

/** A function that draws the panel over the bottom of the windows, laid out for the size of each frame. */
export function keyPanel(editor: Editor, typed: readonly Key[]): (grid: Grid) => void {
  const { faces, windows } = editor;
  const entries = entriesAfter(editor, typed);
  const sofar = spellKeys(editor, typed.join(' '));
  const natural =
    Math.max(...entries.map(({ cap }) => stringWidth(cap))) +
    Math.max(...entries.map(({ label }) => label.length)) +
    3;
  const helpKey = ['C-h', '?', '<f1>'].find((key) => !entries.some((entry) => entry.key === key));
  return (grid) => {
    const bottom = Math.max(...windows.all().map(({ bounds }) => bounds.top + bounds.height));
    const maxHeight = Math.floor(bottom * MAX_SHARE) - 1;
    if (entries.length === 0 || maxHeight < 1) return;
    const fitting = (width: number): number => Math.max(1, Math.floor(grid.columns / width));
    const columns = Math.max(
      fitting(natural),
      Math.min(fitting(MIN_COLUMN_WIDTH), Math.ceil(entries.length / maxHeight)),
    );
    const width = Math.floor(grid.columns / columns);
    const height = Math.min(maxHeight, Math.ceil(entries.length / columns));
    const listed = likeliest(entries, columns * height);
    const style = faces.style('which-key-panel');
    const rows = Array.from({ length: height }, () => new RowBuilder(faces, grid.columns));
    for (let column = 0; column < columns; column++) {
      const shown = listed.slice(column * height, (column + 1) * height);
      const keyWidth = Math.max(0, ...shown.map(({ cap }) => stringWidth(cap)));
      const room = Math.max(1, width - keyWidth - 2);
      shown.forEach(({ cap, label, isPrefix }, index) => {
        const cut = label.length > room ? `${label.slice(0, room - 1)}…` : label;
        rows[index]
          .pad(column * width + 1 + keyWidth - stringWidth(cap), style)
          .text(styled(`${cap} `, 'help-key-binding'), style)
          .text(isPrefix ? styled(cut, 'font-lock-keyword-face') : cut, style);
      });
    }
    const left = entries.length - columns * height;
    const more =
      left > 0 ? ` ─ ${left} more${helpKey ? `: ${spellKeys(editor, helpKey)} lists all` : ''}` : '';
    const border = faces.merge(style, 'shadow');
    const title = new RowBuilder(faces, grid.columns)
      .text(`─ ${sofar}${more} `, border)
      .narrow('─'.repeat(grid.columns), border);
    [title, ...rows].forEach((row, index) => (grid.rows[bottom - height - 1 + index] = row.finish(style)));
    if (grid.cursor.row >= bottom - height - 1 && grid.cursor.row < bottom)
      grid.cursor = {
        row: bottom - height - 1,
        column: Math.min(grid.columns - 1, stringWidth(sofar) + 2),
      };
  };
}
