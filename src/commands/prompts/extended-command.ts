import { command } from '../../editor/command';

export const executeExtendedCommand = command({
  name: 'execute-extended-command',
  doc: 'Run a command by its name.',
  whileLoading: true,
  async run({ editor, prefix }) {
    const offered = editor.commands.all().filter(({ hidden }) => !hidden);
    const completion = offered.map(({ name, doc }) => ({
      text: name,
      annotation: doc.split(/(?<=\.)\s/)[0],
    }));
    const name = await editor.minibuffer.read({
      prompt: 'M-x ',
      completion,
      requireMatch: true,
      history: 'extended-command',
    });
    await editor.loop.execute(name, { prefix });
  },
});
