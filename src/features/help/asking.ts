// What the help commands do: ask what the user wants to know, and show its page.
import {
  type Candidate,
  type CommandContext,
  concat,
  type Editor,
  type RichText,
  spellKeys,
  styled,
  UserError,
} from '../../api';
import { summaryOf } from '../../api/internal';
import { commandCandidates } from '../prompts';
import { overviewPage } from './overview';
import { keyText, type Subject } from './page';
import { aproposPage, bindingsPage, keyPage, keysSentence, modePage, namePage } from './pages';
import { Viewer } from './viewer';

/** No name is longer than this, so no more is read on each side of point. */
const MAX_NAME_LENGTH = 80;

function show(
  { editor, buffer }: CommandContext,
  write: (subject: Subject) => RichText,
  select?: boolean,
): void {
  const viewer = editor.part(Viewer);
  const subject = viewer.subject(buffer);
  viewer.open(subject, write(subject), select);
}

function candidates(declarations: readonly { name: string; doc: string }[]): Candidate[] {
  return [...new Map(declarations.map(({ name, doc }) => [name, summaryOf(doc)]))]
    .map(([text, annotation]) => ({ text, annotation }))
    .sort((a, b) => (a.text < b.text ? -1 : 1));
}

/** Asks for one of the candidates. The name at point, if it is one, is the default. */
function readName(
  { editor, buffer }: CommandContext,
  prompt: string,
  completion: readonly Candidate[],
): Promise<string> {
  const { point, start, end } = buffer;
  const before = /[\w-]*$/.exec(buffer.slice(Math.max(start, point - MAX_NAME_LENGTH), point))![0];
  const atPoint = before + /^[\w-]*/.exec(buffer.slice(point, Math.min(end, point + MAX_NAME_LENGTH)))![0];
  const fallback = completion.find(({ text }) => text === atPoint)?.text;
  return editor.minibuffer.read({
    prompt: `${prompt}${fallback ? ` (default ${fallback})` : ''}: `,
    default: fallback,
    completion,
    requireMatch: true,
    history: 'help',
  });
}

async function describeOneOf(
  context: CommandContext,
  prompt: string,
  completion: readonly Candidate[],
): Promise<void> {
  const name = await readName(context, prompt, completion);
  show(context, (subject) => namePage(subject, name));
}

function allCommands(editor: Editor): Candidate[] {
  return commandCandidates(editor, editor.commands.all());
}

async function readKey(editor: Editor): Promise<{ sequence: string; command: string }> {
  const { echo, loop } = editor;
  Object.assign(echo, { question: styled('Describe key: ', 'minibuffer-prompt'), hasCursor: true });
  try {
    for (;;) {
      const { keys, command } = await loop.readKeySequence();
      const sequence = keys.join(' ');
      if (command && sequence !== '<mouse-movement>') return { sequence, command };
      if (sequence !== '<mouse-movement>') throw new UserError(`${spellKeys(editor, sequence)} is undefined`);
    }
  } finally {
    Object.assign(echo, { question: null, hasCursor: false });
  }
}

export function overview(context: CommandContext): void {
  show(context, overviewPage, true);
}

export async function describeKey(context: CommandContext): Promise<void> {
  const { sequence, command } = await readKey(context.editor);
  show(context, (subject) => keyPage(subject, sequence, command));
}

export async function describeKeyBriefly({ editor }: CommandContext): Promise<void> {
  const { sequence, command } = await readKey(editor);
  editor.message(concat(keyText(spellKeys(editor, sequence)), ` runs ${command}`));
}

export function describeCommand(context: CommandContext): Promise<void> {
  return describeOneOf(context, 'Describe command', allCommands(context.editor));
}

export function describeOption(context: CommandContext): Promise<void> {
  return describeOneOf(context, 'Describe option', candidates(context.editor.options.all()));
}

export function describeFace(context: CommandContext): Promise<void> {
  return describeOneOf(context, 'Describe face', candidates(context.editor.faces.all()));
}

export function describeName(context: CommandContext): Promise<void> {
  const { commands, options, faces, modes } = context.editor;
  const all = [
    ...faces.all(),
    ...modes.major.all(),
    ...modes.minor.all(),
    ...options.all(),
    ...commands.all(),
  ];
  return describeOneOf(context, 'Describe', candidates(all));
}

export function describeBindings(context: CommandContext): void {
  show(context, bindingsPage);
}

export function describePrefix(context: CommandContext): void {
  const prefix = context.keys.slice(0, -1).map((key) => `${key} `);
  show(context, (subject) => bindingsPage(subject, prefix.join('')));
}

export function describeMode(context: CommandContext): void {
  show(context, modePage);
}

export async function apropos(context: CommandContext): Promise<void> {
  const query = await context.editor.minibuffer.read({
    prompt: 'Search commands and options for: ',
    history: 'apropos',
  });
  show(context, (subject) => {
    const page = aproposPage(subject, query);
    if (page === '') throw new UserError(`No command or option mentions "${query}"`);
    return page;
  });
}

export async function whereIs(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const name = await readName(context, 'Where is command', allCommands(editor));
  editor.message(concat(`${name} is `, keysSentence(editor.part(Viewer).subject(buffer), name)));
}

export function viewMessages({ editor: { windows, echo } }: CommandContext): void {
  const window = windows.display(echo.messages);
  window.point = window.buffer.end;
  window.viewport.place(window.point, window.viewport.height - 1);
}

export function goBack({ editor }: CommandContext): void {
  editor.part(Viewer).go(-1);
}

export function goForward({ editor }: CommandContext): void {
  editor.part(Viewer).go(1);
}
