// Find and replace in an editable field.
import {
  type Command,
  command,
  type CommandContext,
  face,
  majorMode,
  minibufferCompletionMode,
  minibufferMode,
  UserError,
} from '../../api';
import { FindField } from './field';
import { findAgain } from './matches';
import { FindState, type Switch } from './state';

export const findModes = [
  majorMode({
    name: 'find-field-mode',
    label: 'Find',
    doc: 'Type what to find, and what to replace it with.',
    internal: true,
    parent: minibufferMode,
  }),
  majorMode({
    name: 'find-in-files-mode',
    label: 'Find',
    doc: "Type what to find in the project's files.",
    internal: true,
    parent: minibufferCompletionMode,
  }),
  face('find-switch-on', 'A switch of the find field that is on.', { inherit: 'isearch' }),
];

function inField(
  name: string,
  doc: string,
  run: (field: FindField, context: CommandContext) => void | Promise<void>,
): Command {
  return command({
    name,
    doc,
    hidden: true,
    run(context) {
      const { field } = context.editor.part(FindState);
      if (!field) throw new UserError('The find field is not open');
      return run(field, context);
    },
  });
}

function opening(name: string, title: string, doc: string, replacing: boolean): Command {
  return command({
    name,
    title,
    doc,
    run({ editor }) {
      const { field } = editor.part(FindState);
      return field ? field.focus(replacing ? 'replacement' : 'text') : new FindField(editor, replacing).run();
    },
  });
}

function stepping(name: string, title: string, doc: string, direction: 1 | -1): Command {
  return command({
    name,
    title,
    doc,
    run({ editor, signal }) {
      const { field, text } = editor.part(FindState);
      if (field) return field.step(direction, signal);
      return text === '' ? new FindField(editor, false).run() : findAgain(editor, direction, signal);
    },
  });
}

function toggling(name: string, doc: string, which: Switch): Command {
  return command({ name, doc, hidden: true, run: ({ editor }) => editor.part(FindState).toggle(which) });
}

export const findCommands = [
  opening(
    'find-text',
    'Find',
    'Find text as you type it in a field, which has switches for case, words and regexps.',
    false,
  ),
  opening(
    'replace-text',
    'Replace',
    'Find text and replace one match or all, in the buffer or in the selected lines.',
    true,
  ),
  stepping('find-next', 'Find Next', 'Select the next match of what was last in the find field.', 1),
  stepping(
    'find-previous',
    'Find Previous',
    'Select the previous match of what was last in the find field.',
    -1,
  ),
  toggling('find-toggle-case', 'Switch between matching and ignoring case.', 'matchCase'),
  toggling('find-toggle-word', 'Switch whether only whole words match.', 'wholeWord'),
  toggling('find-toggle-regexp', 'Switch between plain text and a regular expression.', 'regexp'),
  inField(
    'find-accept',
    'Go to the next match, or from the replacement, replace this one first.',
    (field, { signal }) => field.accept(signal),
  ),
  inField('find-other-field', 'Go from the text to find to its replacement, or back.', (field) =>
    field.focusOther(),
  ),
  inField('find-replace-all', 'Replace every match.', (field, { signal }) => field.replaceAll(signal)),
  inField('find-undo', 'Take back the last replacement, or else the last typing in the field.', (field) =>
    field.undo(),
  ),
  inField('find-close', 'Close the find field, and select its match.', (field) => field.close()),
  command({
    name: 'isearch-edit-in-field',
    doc: 'Carry this search over to the find field, where the key then edits its text.',
    hidden: true,
    run({ editor, event }) {
      const field = FindField.afterIsearch(editor);
      if (event) editor.loop.unread(event);
      return field.run({ selected: false });
    },
  }),
];

// For other features.
export { hintRow, switchChips, SWITCH_HINTS } from './hints';
export { FindState, seedFrom } from './state';
