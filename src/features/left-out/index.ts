// Emacs's prefix keys for what Quire does not have. Were they unbound, the key after one would be typed into the file.
import { type Command, command, keyHint, spellKeys, styled, UserError, type Editor } from '../../api';

/** `deeper` lists the keys that are prefixes in their turn. */
function lacking(
  name: string,
  thing: string,
  advice: (editor: Editor) => string,
  deeper: readonly string[] = [],
): Command {
  return command({
    name: `explain-no-${name}`,
    doc: `Say that Quire has no ${thing}, and drop the rest of the key sequence.`,
    hidden: true,
    repeatable: false,
    whileLoading: true,
    async run({ editor, keys }) {
      const note = `Quire has no ${thing}${advice(editor)}`;
      const typed = [...keys];
      try {
        do {
          editor.echo.question = styled(
            `${spellKeys(editor, typed.join(' '))}- ${note}`,
            'minibuffer-prompt',
          );
          // A whole sequence, in case the user has read the note and gone on to another command.
          typed.push((await editor.loop.readKeySequence()).keys.join(' '));
        } while (typed.length === keys.length + 1 && deeper.includes(typed[keys.length]));
      } finally {
        editor.echo.question = null;
      }
      throw new UserError(`${spellKeys(editor, typed.join(' '))} is undefined: ${note}`);
    },
  });
}

export const leftOut = [
  lacking('frames', 'frames', (editor) => `; ${keyHint(editor, 'split-window-right')} splits the window`, [
    'p',
  ]),
  lacking('tab-bar', 'tab bar', (editor) => `; ${keyHint(editor, 'tab-line-mode')} shows tabs`, ['p', '^']),
  lacking('abbrevs', 'abbrevs', (editor) => `; ${keyHint(editor, 'insert-snippet')} inserts a snippet`, [
    'i',
  ]),
  lacking('two-columns', 'two-column editing', () => ''),
  lacking(
    'calculator',
    'calculator',
    (editor) => `; ${keyHint(editor, 'eval-expression')} evaluates JavaScript`,
  ),
  lacking(
    'input-methods',
    'input methods',
    (editor) => `; ${keyHint(editor, 'insert-char')} inserts any character`,
  ),
  lacking('such-prefix', 'commands under this prefix', () => '', ['a']),
];
