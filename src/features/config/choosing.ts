// Choosing a theme, a keymap or an option's value at a prompt.
import {
  type Candidate,
  type CommandContext,
  type Disposer,
  type Editor,
  keyHint,
  type Option,
  UserError,
} from '../../api';
import {
  AUTO,
  Configuration,
  FileChain,
  type FileKind,
  namesOf,
  readShipped,
  UserFiles,
} from '../../api/internal';
import { saveSetting } from './editing-files';

/** The values set by `set-variable`, which hide the settings until they are saved there. */
class PassingValues {
  private readonly disposers = new Map<string, Disposer>();

  constructor(private readonly editor: Editor) {}

  set(option: Option, value: unknown): void {
    this.forget(option);
    this.disposers.set(option.name, this.editor.options.set(option, value));
  }

  forget({ name }: Option): void {
    this.disposers.get(name)?.();
  }
}

function candidatesOf(kind: FileKind, folder: string | null): Candidate[] {
  return namesOf(kind, folder).map((text) => {
    const chain = new FileChain(kind, folder, [], new Set());
    chain.add(text, '');
    const link = chain.links.at(-1);
    const file = typeof link === 'string' ? readShipped<Record<string, unknown>>(link).at(-1) : link?.root;
    return { text, annotation: typeof file?.description === 'string' ? file.description : '' };
  });
}

/** Uses the choice, and offers to keep it. Says whether all went well. */
async function adopt(editor: Editor, kind: FileKind, name: string): Promise<boolean> {
  const configuration = editor.part(Configuration);
  await configuration.choose(kind, name);
  if (configuration.folder && (await editor.minibuffer.confirm(`Keep the ${kind} ${name} for next time?`)))
    await saveSetting(editor, kind, name);
  return !configuration.report();
}

export async function chooseTheme(editor: Editor): Promise<void> {
  const { faces, minibuffer } = editor;
  const configuration = editor.part(Configuration);
  const before = faces.theme;
  const automatic = { text: AUTO, annotation: "Dark or light, by the terminal's background" };
  const completion = [...candidatesOf('theme', configuration.folder), automatic];
  const name = await minibuffer
    .read({
      prompt: 'Load theme: ',
      completion,
      default: completion.find(({ text }) => text === before.name)?.text,
      requireMatch: true,
      history: 'theme',
      onSelect(text) {
        faces.theme = configuration.previewTheme(text, new UserFiles(editor, configuration.folder));
      },
    })
    .finally(() => (faces.theme = before));
  if (await adopt(editor, 'theme', name)) editor.message(`The theme is ${name}`);
}

export async function chooseKeymap(editor: Editor): Promise<void> {
  const completion = candidatesOf('keymap', editor.part(Configuration).folder);
  const name = await editor.minibuffer.read({
    prompt: 'Load keymap: ',
    completion,
    requireMatch: true,
    history: 'keymap',
  });
  await adoptKeymap(editor, name);
}

/** Uses a keymap, and offers to keep it. */
export async function adoptKeymap(editor: Editor, name: string): Promise<void> {
  if (!(await adopt(editor, 'keymap', name))) return;
  const [list, quit] = ['execute-extended-command', 'save-buffers-kill-terminal'].map((each) =>
    keyHint(editor, each),
  );
  editor.message(`The keymap is ${name}: ${list} lists commands, ${quit} quits`);
}

/** A value as JSON. A string needs no quotes. */
function parseValue(option: Option, input: string): unknown {
  try {
    const value: unknown = JSON.parse(input);
    return option.type === 'string' && typeof value !== 'string' ? input : value;
  } catch {
    return input;
  }
}

async function readSetting({ editor, buffer }: CommandContext): Promise<{ option: Option; value: unknown }> {
  const { options, minibuffer } = editor;
  const completion = options
    .all()
    .map(({ name, doc }) => ({ text: name, annotation: doc.split(/(?<=\.) /, 1)[0] }))
    .sort((a, b) => (a.text < b.text ? -1 : 1));
  const option = options.require(
    await minibuffer.read({ prompt: 'Set option: ', completion, requireMatch: true, history: 'option' }),
  );
  const choices = option.enum ?? (option.type === 'boolean' ? [true, false] : undefined);
  const input = await minibuffer.read({
    prompt: `Set ${option.name} (now ${JSON.stringify(buffer.get(option))}) to: `,
    completion: choices?.map(String),
    requireMatch: choices !== undefined,
    history: 'value',
  });
  if (input === '') throw new UserError('No value was given');
  const value = parseValue(option, input);
  options.check(option, value);
  return { option, value };
}

/** Says what was set, and what this buffer has instead if it has a value of its own or its mode's. */
function confirmSetting(
  { editor, buffer }: CommandContext,
  option: Option,
  value: unknown,
  how: string,
): void {
  const [set, here] = [value, buffer.get(option)].map((each) => JSON.stringify(each));
  const owner = buffer.hasLocal(option) ? 'this buffer' : buffer.mode.name;
  editor.display.invalidate();
  editor.message(
    `${option.name} is ${set}${how}${here === set ? '' : `, but ${owner} has its own value, ${here}`}`,
  );
}

export async function setVariable(context: CommandContext): Promise<void> {
  const { option, value } = await readSetting(context);
  const local = context.prefix !== null;
  if (local) context.buffer.set(option, value);
  else context.editor.part(PassingValues).set(option, value);
  confirmSetting(context, option, value, local ? ' in this buffer' : '');
}

export async function saveVariable(context: CommandContext): Promise<void> {
  const { option, value } = await readSetting(context);
  await saveSetting(context.editor, option.name, value);
  context.editor.part(PassingValues).forget(option);
  confirmSetting(context, option, value, ' from now on');
}
