// The commands that work inside a prompt.
import { clamp, type Command, command, type CommandContext, UserError } from '../../api';
import { DEFAULT_HISTORY, type Prompt } from '../../api/internal';

type PromptAction = (prompt: Prompt, context: CommandContext) => void | Promise<void>;

function inPrompt(name: string, doc: string, run: PromptAction): Command {
  return command({
    name,
    doc,
    hidden: true,
    run(context) {
      const prompt = context.editor.minibuffer.active;
      if (!prompt) throw new UserError('No prompt is open');
      return run(prompt, context);
    },
  });
}

/** A command that waits for the candidates, so that keys typed ahead do what they would have done later. */
function onCandidates(name: string, doc: string, run: PromptAction): Command {
  return inPrompt(name, doc, async (prompt, context) => {
    if (!prompt.hurried) await prompt.refresh(context.signal);
    if (!prompt.outcome && !(prompt.unanswered && prompt.matches.length === 0)) await run(prompt, context);
  });
}

/** A command that answers, once the candidates have come or by leaving the choice until they do. */
function answering(
  name: string,
  doc: string,
  run: (prompt: Prompt) => void,
  waits: (prompt: Prompt) => boolean = () => true,
): Command {
  return inPrompt(name, doc, async (prompt, { signal }) => {
    if (prompt.finishEarly()) return;
    if (!prompt.hurried && waits(prompt)) await prompt.refresh(signal);
    if (!prompt.outcome) run(prompt);
  });
}

/** Answers with the match at `index`, or goes on from it if it is partial. */
export function chooseCandidate(prompt: Prompt, index: number): void {
  if (prompt.matches[index].partial) prompt.input = prompt.completed(index);
  else prompt.finish(prompt.completed(index));
}

/** Moves the selection without going round. */
export function scrollCandidates(prompt: Prompt, step: number): void {
  if (prompt.matches.length > 0) prompt.select(clamp(prompt.selected + step, 0, prompt.matches.length - 1));
}

/** Moves the selection round the list, and through the input as typed if that is a possible answer. */
function cycle(prompt: Prompt, step: number): void {
  const lowest = prompt.options.requireMatch ? 0 : -1;
  const stops = prompt.matches.length - lowest;
  if (stops > 0) prompt.select(((((prompt.selected - lowest + step) % stops) + stops) % stops) + lowest);
}

function answerAsTyped(prompt: Prompt): void {
  const { input, options, matches, from } = prompt;
  const typed = input.slice(from);
  const defaulted = input === '' && options.default !== undefined;
  if (options.requireMatch && !defaulted && !matches.some(({ text }) => text === typed))
    throw new UserError('No match');
  prompt.finish(input);
}

/** The longest start that all of `texts` have, in whole characters. */
function commonStart(texts: readonly string[]): string {
  let common = texts.at(0) ?? '';
  for (const text of texts) while (!text.startsWith(common)) common = common.replace(/.$/su, '');
  return common;
}

function complete(prompt: Prompt): void {
  const { matches, selected, input, from } = prompt;
  if (matches.length === 0) throw new UserError('No match');
  const typed = input.slice(from);
  const common =
    selected < 0 ? commonStart(matches.map(({ text }) => text).filter((text) => text.startsWith(typed))) : '';
  prompt.input =
    common.length > typed.length ? input.slice(0, from) + common : prompt.completed(Math.max(0, selected));
}

function historyOf({ options }: Prompt, { editor }: CommandContext): readonly string[] {
  return options.history === null ? [] : editor.minibuffer.history(options.history ?? DEFAULT_HISTORY);
}

function recall(prompt: Prompt, history: readonly string[], index: number): void {
  const fallback = prompt.options.default;
  if (index > history.length) throw new UserError('No earlier answer');
  if (index < (fallback ? -1 : 0)) throw new UserError('No later answer');
  if (prompt.historyIndex === 0) prompt.draft = prompt.input;
  prompt.historyIndex = index;
  prompt.input = index < 0 ? fallback! : index === 0 ? prompt.draft : history[index - 1];
}

export const promptCommands = [
  answering(
    'minibuffer-complete-and-exit',
    'Answer with the selected candidate, or else with the input.',
    (prompt) => (prompt.selected < 0 ? answerAsTyped(prompt) : chooseCandidate(prompt, prompt.selected)),
  ),
  answering(
    'exit-minibuffer',
    'Answer with the input exactly as typed.',
    answerAsTyped,
    ({ options }) => !!options.requireMatch,
  ),
  onCandidates(
    'minibuffer-complete',
    'Put the selected candidate in the input. With none selected, fill in what the candidates share, or else the best.',
    complete,
  ),
  onCandidates('minibuffer-next-completion', 'Select the next candidate.', (prompt, { count }) =>
    cycle(prompt, count),
  ),
  onCandidates('minibuffer-previous-completion', 'Select the previous candidate.', (prompt, { count }) =>
    cycle(prompt, -count),
  ),
  onCandidates('minibuffer-next-page', 'Show the next page of candidates.', (prompt, { count }) =>
    scrollCandidates(prompt, count * Math.max(1, prompt.list.height)),
  ),
  onCandidates('minibuffer-previous-page', 'Show the previous page of candidates.', (prompt, { count }) =>
    scrollCandidates(prompt, -count * Math.max(1, prompt.list.height)),
  ),
  inPrompt(
    'minibuffer-pass-key',
    'Cancel the prompt, and let the key do what it does outside one.',
    (prompt, { editor, event }) => {
      prompt.finish(null);
      if (event) editor.loop.unread(event);
    },
  ),
  inPrompt('previous-history-element', 'Bring back an earlier answer.', (prompt, context) =>
    recall(prompt, historyOf(prompt, context), prompt.historyIndex + context.count),
  ),
  inPrompt(
    'next-history-element',
    'Bring back a later answer, or after the last, the default.',
    (prompt, context) => recall(prompt, historyOf(prompt, context), prompt.historyIndex - context.count),
  ),
  inPrompt(
    'previous-matching-history-element',
    'Search the earlier answers, and bring one back.',
    async (prompt, context) => {
      const history = historyOf(prompt, context);
      if (history.length === 0) throw new UserError('No earlier answer');
      const options = { prompt: 'Earlier answer: ', completion: history, requireMatch: true, history: null };
      recall(prompt, history, history.indexOf(await context.editor.minibuffer.read(options)) + 1);
    },
  ),
];
