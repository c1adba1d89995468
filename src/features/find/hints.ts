// The switches and hints around a find field. All of them can be clicked.
import {
  concat,
  type Editor,
  keysFor,
  plainText,
  propertize,
  type RichText,
  spellKeys,
  stringWidth,
  styled,
} from '../../api';
import { FindState } from './state';

/** A command, and a word for what it does. */
type Hint = readonly [command: string, does: string];

export const SWITCH_HINTS: readonly Hint[] = [
  ['find-toggle-case', 'case'],
  ['find-toggle-word', 'word'],
  ['find-toggle-regexp', 'regexp'],
];

/** The three switches. One that is on has brackets as well as a face, for terminals with no colours. */
export function switchChips(editor: Editor): RichText {
  const { matchCase, wholeWord, regexp } = editor.part(FindState);
  const chips = [
    [matchCase, 'Aa'],
    [wholeWord, 'Word'],
    [regexp, '.*'],
  ] as const;
  return concat(
    ...chips.map(([on, label], index) =>
      propertize(on ? `[${label}]` : ` ${label} `, {
        face: on ? 'find-switch-on' : 'shadow',
        command: SWITCH_HINTS[index][0],
      }),
    ),
    ' ',
  );
}

/** As many of the hints as fit on a row, each with its key. */
export function hintRow(editor: Editor, hints: readonly Hint[]): RichText {
  let row: RichText = '';
  for (const [command, does] of hints) {
    const keys = keysFor(editor, command).at(0);
    if (!keys) continue;
    const hint = concat(styled(spellKeys(editor, keys), 'help-key-binding'), styled(` ${does}`, 'shadow'));
    const longer = concat(row, row === '' ? '' : '  ', propertize(hint, { command }));
    if (stringWidth(plainText(longer)) <= editor.host.columns) row = longer;
  }
  return row;
}
