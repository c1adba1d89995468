// The pages of help, each written from the declarations in force.
import { concat, type Face, type Keymap, modeLineage, type Option, type RichText, styled } from '../../api';
import { GLOBAL_KEYMAP, reachableBindings, summaryOf } from '../../api/internal';
import { byKeys, joined, keyText, paragraphs, section, type Subject, table } from './page';

/** A value is cut to this many characters. */
const MAX_VALUE_LENGTH = 2000;

function valueText(value: unknown): RichText {
  const text = typeof value === 'function' ? 'a function' : (JSON.stringify(value) ?? String(value));
  return styled(
    text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text,
    'font-lock-constant-face',
  );
}

function title(name: string, what: RichText): RichText {
  return concat(styled(name, 'help-heading'), ' is ', what, '.');
}

/** The names of the keymaps that exist, the global one first. */
function keymapNames({ editor: { keymaps, modes } }: Subject): string[] {
  const declared = [...modes.major.all(), ...modes.minor.all()].map(({ name }) => name);
  return [...new Set([GLOBAL_KEYMAP, ...keymaps.scheme.maps.keys(), ...declared])];
}

/** Where a command is, as a sentence: its keys here, and those that it has in other modes. */
export function keysSentence(subject: Subject, command: string): RichText {
  const { keymaps, commands } = subject.editor;
  const list = (keys: readonly string[]): RichText =>
    joined(
      keys.map((each) => subject.key(each)),
      ', ',
    );
  const here = subject.keysOf(command);
  const elsewhere = keymapNames(subject).flatMap((name) => {
    const keymap = keymaps.get(name);
    const keys = keymap
      .entries()
      .filter((entry) => entry[1] === command)
      .map(([sequence]) => sequence);
    return keys.length > 0 && !subject.keymaps.includes(keymap)
      ? [concat(list(keys), ' in ', subject.link(name))]
      : [];
  });
  const places = [...(here.length > 0 ? [list(here)] : []), ...elsewhere];
  if (places.length > 0) return concat('on ', joined(places, '; '));
  const palette = subject.keysOf('execute-extended-command').at(0);
  return palette && !commands.find(command)?.hidden
    ? concat('on no key; run it with ', subject.key(palette), ' ', keyText(command))
    : 'on no key';
}

function commandPage(subject: Subject, name: string, doc: string): RichText {
  return paragraphs(title(name, concat('a command, ', keysSentence(subject, name))), subject.prose(doc));
}

function allowedValues({ enum: choices, type, minimum, maximum }: Option): string {
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(', ');
  const limits = [
    minimum !== undefined && `at least ${minimum}`,
    maximum !== undefined && `at most ${maximum}`,
  ];
  return [[type ?? 'any'].flat().join(' or '), ...limits].filter(Boolean).join(', ');
}

function optionPage(subject: Subject, option: Option): RichText {
  const { buffer, editor } = subject;
  const [value, global] = [buffer.get(option), editor.options.get(option)];
  const source = buffer.hasLocal(option)
    ? ` in ${buffer.name}`
    : value === global
      ? ''
      : ` in ${buffer.mode.name}`;
  return paragraphs(
    title(option.name, concat('an option, whose value is ', valueText(value), source)),
    subject.prose(option.doc),
    table([
      ...(source ? [['Global value', valueText(global)]] : []),
      ['Default', valueText(option.default)],
      ['Takes', allowedValues(option)],
    ]),
  );
}

function facePage(subject: Subject, { name, doc }: Face): RichText {
  const { faces } = subject.editor;
  const attributes = Object.entries(faces.attributes(name)).filter(
    ([key]) => !['name', 'doc', 'kind', 'inherit'].includes(key),
  );
  const inherited = faces
    .lineage(name)
    .slice(1)
    .map((each) => subject.link(each));
  return paragraphs(
    title(name, concat('a face: ', styled('it looks like this', name))),
    subject.prose(doc),
    table([
      ...attributes.map(([key, value]) => [key, valueText(value)]),
      ...(inherited.length > 0 ? [['inherit', joined(inherited, ', ')]] : []),
    ]),
  );
}

function bindingTable(subject: Subject, bindings: readonly (readonly [string, string])[]): RichText {
  return table(
    [...bindings]
      .sort((a, b) => byKeys(a[0], b[0]))
      .map(([sequence, command]) => [subject.key(sequence), subject.link(command)]),
  );
}

function modeSection(subject: Subject, name: string): RichText {
  const keys = bindingTable(subject, subject.editor.keymaps.get(name).entries());
  return section(subject.link(name), paragraphs(subject.prose(subject.docOf(name) ?? ''), keys));
}

/** All that has a name: a command, an option and a face may share one. */
export function namePage(subject: Subject, name: string): RichText {
  const { commands, options, faces, modes, keymaps } = subject.editor;
  const [command, option, face] = [commands.find(name), options.find(name), faces.find(name)];
  const mode = modes.major.find(name) ?? modes.minor.find(name);
  return paragraphs(
    command
      ? commandPage(subject, name, command.doc)
      : mode
        ? paragraphs(title(name, 'a mode'), subject.prose(mode.doc))
        : '',
    mode ? section('Its keys', bindingTable(subject, keymaps.get(name).entries())) : '',
    option ? optionPage(subject, option) : '',
    face ? facePage(subject, face) : '',
  );
}

export function keyPage(subject: Subject, sequence: string, command: string): RichText {
  return paragraphs(
    concat(subject.key(sequence), ' runs ', subject.link(command), '.'),
    namePage(subject, command),
  );
}

/** The keys in force that start with `prefix`, under the keymaps that they come from. */
export function bindingsPage(subject: Subject, prefix = ''): RichText {
  const { keymaps } = subject.editor;
  const unlisted = reachableBindings(subject.keymaps);
  const nameOf = (keymap: Keymap): string =>
    keymapNames(subject).find((name) => keymaps.get(name) === keymap) ?? 'the text at point';
  const sections = subject.keymaps.map((keymap) => {
    const own = keymap
      .entries()
      .filter(
        ([sequence, command]) =>
          sequence.startsWith(prefix) && unlisted.get(sequence) === command && unlisted.delete(sequence),
      );
    const name = nameOf(keymap);
    return section(
      name === GLOBAL_KEYMAP ? 'Global keys' : concat('Keys of ', subject.link(name)),
      bindingTable(subject, own),
    );
  });
  return paragraphs(...sections);
}

export function modePage(subject: Subject): RichText {
  const { buffer, editor } = subject;
  const minor = editor.modes.active(buffer);
  return paragraphs(
    concat(`${buffer.name} is in `, subject.link(buffer.mode.name), '.'),
    ...modeLineage(buffer.mode).map((name) => modeSection(subject, name)),
    minor.length > 0
      ? concat(
          'Minor modes that are on: ',
          joined(
            minor.map((name) => subject.link(name)),
            ', ',
          ),
          '.',
        )
      : '',
    ...minor.map((name) => modeSection(subject, name)),
  );
}

/** Whether a text has a word. `^` and `$` tie the word to the text's start and end. */
function holds(text: string, word: string): boolean {
  return `^${text.toLowerCase()}$`.includes(word);
}

/** The commands and options that have all the words, those with them in their names first. Empty if there are none. */
export function aproposPage(subject: Subject, query: string): RichText {
  const { commands, options } = subject.editor;
  const words = query
    .toLowerCase()
    .split(/\s+|\.\*/)
    .filter(Boolean);
  const list = (
    declarations: readonly { name: string; doc: string; hidden?: boolean }[],
    byName: boolean,
    keyed: boolean,
  ): RichText => {
    const entries = declarations
      .filter(({ name, doc }) => words.every((word) => holds(name, word) || holds(doc, word)))
      .filter(({ name }) => words.every((word) => holds(name, word)) === byName)
      .sort((a, b) => Number(a.hidden ?? false) - Number(b.hidden ?? false) || (a.name < b.name ? -1 : 1))
      .map(({ name, doc }) => {
        const keys = keyed ? subject.keysOf(name).map((each) => subject.key(each)) : [];
        return concat(
          '  ',
          joined([subject.link(name), ...keys], '  '),
          '\n    ',
          styled(summaryOf(doc), 'shadow'),
        );
      });
    return joined(entries, '\n');
  };
  return paragraphs(
    section('Commands', list(commands.all(), true, true)),
    section('Options', list(options.all(), true, false)),
    section('Commands that mention it', list(commands.all(), false, true)),
    section('Options that mention it', list(options.all(), false, false)),
  );
}
