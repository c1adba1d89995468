import { activeKeymaps, type Candidate, type Command, command, type Editor, spellKeys } from '../../api';
import { everydayWords, inEverydayWords, keyIndex, summaryOf, titleOf } from '../../api/internal';

const HISTORY = 'extended-command';

/** The palette's candidates where it goes by titles: recent ones first, and then those with a title of their own. */
function titledCandidates(editor: Editor, commands: readonly Command[]): Candidate[] {
  const bound = keyIndex(activeKeymaps(editor));
  const recent = editor.minibuffer.history(HISTORY);
  const rank = ({ name, title }: Command): number =>
    recent.includes(name)
      ? recent.indexOf(name)
      : recent.length + (title ? 0 : 2) + (bound.has(name) ? 0 : 1);
  const declared = new Set(commands.map(({ title }) => title));
  // A title made from a name must not pass for the one that another command has declared.
  const labelOf = (each: Command): string =>
    each.title ?? (declared.has(titleOf(each)) ? each.name : titleOf(each));
  return commands
    .map((each) => ({ each, label: labelOf(each), order: rank(each) }))
    .sort((a, b) => a.order - b.order || (a.label < b.label ? -1 : 1))
    .map(({ each: { name, doc, destructive, title }, label }) => ({
      text: name,
      label,
      key: bound.has(name) ? spellKeys(editor, bound.get(name)![0]) : undefined,
      annotation: inEverydayWords(summaryOf(doc)),
      prominent: title !== undefined,
      favourite: recent.includes(name),
      destructive,
    }));
}

/** Commands with their keys and summaries: the ones run by name lately, and then the rest alphabetically. */
export function commandCandidates(editor: Editor, commands: readonly Command[]): Candidate[] {
  const keys = keyIndex(activeKeymaps(editor));
  const ages = new Map(editor.minibuffer.history(HISTORY).map((name, age) => [name, age]));
  const age = ({ text }: Candidate): number => ages.get(text) ?? ages.size;
  return commands
    .map(({ name, doc, title, destructive }) => ({
      text: name,
      key: keys.get(name)?.[0],
      annotation: summaryOf(doc),
      alias: title,
      destructive,
    }))
    .sort((a, b) => age(a) - age(b) || (a.text.toLowerCase() < b.text.toLowerCase() ? -1 : 1));
}

export const executeExtendedCommand = command({
  name: 'execute-extended-command',
  title: 'Command Palette',
  repeatable: false,
  doc: 'Run a command by its name. An argument is passed on to it.',
  whileLoading: true,
  async run({ editor, prefix, count }) {
    const argument =
      prefix === null ? '' : `${typeof prefix === 'object' ? 'C-u' : prefix === '-' ? '-' : count} `;
    const candidates = (editor.options.get(everydayWords) ? titledCandidates : commandCandidates)(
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
