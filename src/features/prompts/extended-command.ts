import { activeKeymaps, type Candidate, type Command, command, type Editor } from '../../api';
import { keyIndex, summaryOf } from '../../api/internal';

const HISTORY = 'extended-command';

/** Commands with their keys and summaries: the ones run by name lately, and then the rest alphabetically. */
export function commandCandidates(editor: Editor, commands: readonly Command[]): Candidate[] {
  const keys = keyIndex(activeKeymaps(editor));
  const ages = new Map(editor.minibuffer.history(HISTORY).map((name, age) => [name, age]));
  const age = ({ text }: Candidate): number => ages.get(text) ?? ages.size;
  return commands
    .map(({ name, doc }) => ({ text: name, key: keys.get(name)?.[0], annotation: summaryOf(doc) }))
    .sort((a, b) => age(a) - age(b) || (a.text.toLowerCase() < b.text.toLowerCase() ? -1 : 1));
}

export const executeExtendedCommand = command({
  name: 'execute-extended-command',
  repeatable: false,
  doc: 'Run a command by its name. An argument is passed on to it.',
  whileLoading: true,
  async run({ editor, prefix, count }) {
    const argument =
      prefix === null ? '' : `${typeof prefix === 'object' ? 'C-u' : prefix === '-' ? '-' : count} `;
    const candidates = commandCandidates(
      editor,
      editor.commands.all().filter(({ hidden }) => !hidden),
    );
    const name = await editor.minibuffer.read({
      prompt: argument + (editor.keymaps.get('global').lookup(['M-x']) ? 'M-x ' : 'Command: '),
      completion: () => ({ candidates, byAnnotation: true }),
      // RET alone repeats the last command, and must never run whichever is first in the alphabet.
      default: editor.minibuffer.history(HISTORY).find((last) => editor.commands.find(last)) ?? '',
      requireMatch: true,
      history: HISTORY,
    });
    if (name !== '') await editor.loop.execute(name, { prefix });
  },
});
