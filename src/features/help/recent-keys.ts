import { concat, type Editor, type RichText, showTemporaryBuffer, spellKeys, styled } from '../../api';

const KEYS_COLUMNS = 24;

/** Lists each key sequence with its command. Text that was typed in a row takes one line. */
export function showRecentKeys(editor: Editor): void {
  const rows: { keys: string; name: string }[] = [];
  let keys: string[] = [];
  for (const entry of editor.loop.queue.recent) {
    if (typeof entry === 'string') keys.push(entry);
    else {
      const last = rows.at(-1);
      const spelt = spellKeys(editor, keys.join(' '));
      if (entry.role === 'type' && last?.name === entry.name && last.keys.length < 2 * KEYS_COLUMNS)
        last.keys += ` ${spelt}`;
      else rows.push({ keys: spelt, name: entry.name });
      keys = [];
    }
  }
  const lines = rows.map((row): RichText =>
    concat(styled(row.keys.padEnd(KEYS_COLUMNS), 'help-key-binding'), ` ${row.name}\n`),
  );
  const window = showTemporaryBuffer(editor, '*Recent Keys*', concat(...lines));
  window.point = window.buffer.end;
  window.viewport.place(window.point, window.viewport.height - 1);
}
