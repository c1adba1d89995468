import { command, type Editor, type PrefixArgument, splitKey, UserError } from '../../api';

/** Nine digits: more than any command could act on. */
const MAX_ARGUMENT = 999_999_999;

function offer(editor: Editor, prefix: PrefixArgument): void {
  editor.loop.prefix = prefix;
  editor.loop.transientKeymap = editor.keymaps.get('universal-argument-map');
  editor.echo.show(`Argument: ${typeof prefix === 'object' ? prefix?.universal : prefix}`);
}

export const universalArgument = command({
  name: 'universal-argument',
  role: 'argument',
  repeatable: false,
  keepsSearch: true,
  doc: 'Start an argument for the next command. Alone it means 4, and each repeat multiplies that by 4.',
  whileLoading: true,
  run({ editor, prefix, count }) {
    if (typeof prefix === 'number') editor.loop.prefix = prefix;
    else offer(editor, { universal: 4 * count });
  },
});

export const digitArgument = command({
  name: 'digit-argument',
  role: 'argument',
  repeatable: false,
  keepsSearch: true,
  doc: 'Add the digit typed to the argument for the next command.',
  hidden: true,
  whileLoading: true,
  run({ editor, prefix, event }) {
    const digit = Number(splitKey(event?.key ?? '').base);
    if (Number.isNaN(digit)) throw new UserError('digit-argument must be bound to a digit');
    if (prefix === '-') offer(editor, digit === 0 ? '-' : -digit);
    else if (typeof prefix !== 'number') offer(editor, digit);
    else if (Math.abs(prefix) * 10 > MAX_ARGUMENT) throw new UserError('That argument is too large');
    else offer(editor, prefix * 10 + (prefix < 0 ? -digit : digit));
  },
});

export const negativeArgument = command({
  name: 'negative-argument',
  role: 'argument',
  repeatable: false,
  keepsSearch: true,
  doc: 'Make the argument for the next command negative.',
  whileLoading: true,
  run({ editor, prefix, event }) {
    if (typeof prefix !== 'number') return offer(editor, prefix === '-' ? null : '-');
    if (event?.key !== '-') return offer(editor, -prefix);
    // After digits a plain minus is the command, not part of the argument.
    editor.loop.prefix = prefix;
    editor.loop.unread(event);
  },
});
