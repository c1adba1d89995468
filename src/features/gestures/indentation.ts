import { command, indentTabsMode, standardIndent, tabWidth } from '../../api';

const CHOICES = ['spaces', 'tabs'].flatMap((kind) =>
  [2, 4, 8].map((step) => ({
    text: kind === 'spaces' ? `${step} spaces` : `tabs, ${step} wide`,
    step,
    tabs: kind === 'tabs',
  })),
);

export const chooseIndentation = command({
  name: 'choose-indentation',
  title: 'Change Indentation',
  topic: 'indentation',
  doc: 'Choose the tab size, and whether to indent using spaces or tabs, in this buffer. Its text stays as it is.',
  async run({ editor, buffer }) {
    const answer = await editor.minibuffer.read({
      prompt: 'Indent with: ',
      completion: CHOICES,
      requireMatch: true,
      history: null,
    });
    const chosen = CHOICES.find(({ text }) => text === answer);
    if (!chosen) return;
    buffer.set(indentTabsMode, chosen.tabs);
    buffer.set(standardIndent, chosen.step);
    if (chosen.tabs) buffer.set(tabWidth, chosen.step);
    editor.message(`${buffer.name} is now indented with ${answer}`);
  },
});
