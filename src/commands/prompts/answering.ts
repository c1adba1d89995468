// The commands that work inside a prompt.
import { UserError } from '../../base/errors';
import { type Command, command } from '../../editor/command';
import type { Editor } from '../../editor/editor';
import type { Prompt } from '../../editor/minibuffer';

function inPrompt(name: string, doc: string, run: (prompt: Prompt, editor: Editor) => void): Command {
  return command({
    name,
    doc,
    hidden: true,
    async run({ editor }) {
      const prompt = editor.minibuffer.active;
      if (!prompt) throw new UserError('No prompt is open');
      await prompt.refresh();
      run(prompt, editor);
    },
  });
}

function completed(prompt: Prompt, index: number): string {
  return prompt.input.slice(0, prompt.from) + prompt.matches[index].text;
}

function moveSelection(prompt: Prompt, step: number): void {
  const { length } = prompt.matches;
  if (length > 0)
    prompt.select(prompt.selected < 0 && step < 0 ? length - 1 : (prompt.selected + step + length) % length);
}

function recall(prompt: Prompt, editor: Editor, step: number): void {
  const history = ['', ...editor.minibuffer.history(prompt.options.history ?? 'minibuffer')];
  const index = prompt.historyIndex + step;
  if (index < 0 || index >= history.length)
    throw new UserError(step > 0 ? 'No earlier answer' : 'No later answer');
  prompt.historyIndex = index;
  prompt.input = history[index];
}

export const promptCommands = [
  inPrompt(
    'minibuffer-complete-and-exit',
    'Answer with the selected candidate, or else with the input.',
    (prompt) => {
      const { selected, options } = prompt;
      if (selected < 0 && options.requireMatch) throw new UserError('No match');
      if (selected < 0) prompt.finish(prompt.input);
      else if (prompt.matches[selected].partial) prompt.input = completed(prompt, selected);
      else prompt.finish(completed(prompt, selected));
    },
  ),
  inPrompt('exit-minibuffer', 'Answer with the input exactly as typed.', (prompt) => {
    const listed = prompt.matches.some((_, index) => completed(prompt, index) === prompt.input);
    if (prompt.options.requireMatch && !listed) throw new UserError('No match');
    prompt.finish(prompt.input);
  }),
  inPrompt('minibuffer-complete', 'Put the selected candidate, or else the best, in the input.', (prompt) => {
    if (prompt.matches.length === 0) throw new UserError('No match');
    prompt.input = completed(prompt, Math.max(0, prompt.selected));
  }),
  inPrompt('minibuffer-next-completion', 'Select the next candidate.', (prompt) => moveSelection(prompt, 1)),
  inPrompt('minibuffer-previous-completion', 'Select the previous candidate.', (prompt) =>
    moveSelection(prompt, -1),
  ),
  inPrompt('previous-history-element', 'Bring back an earlier answer.', (prompt, editor) =>
    recall(prompt, editor, 1),
  ),
  inPrompt('next-history-element', 'Bring back a later answer.', (prompt, editor) =>
    recall(prompt, editor, -1),
  ),
];
