// Commands that set one display option in the current buffer.
import { type Command, command, type Option, UserError } from '../../api';
import {
  displayLineNumbers,
  indicateEmptyLines,
  selectiveDisplay,
  truncateLines,
  wordWrap,
} from '../../api/internal';

function toggle(
  name: string,
  doc: string,
  option: Option<boolean>,
  subject: string,
  title?: string,
): Command {
  return command({
    name,
    title,
    doc,
    whileLoading: true,
    run({ editor, buffer, window: { viewport }, prefix, count }) {
      const on = prefix === null ? !viewport.get(option) : count > 0;
      viewport.set(option, undefined);
      buffer.set(option, on);
      if (option === truncateLines) viewport.scrollSideways(0, -1);
      editor.message(`${subject} ${on ? 'on' : 'off'} in this buffer`);
    },
  });
}

export const toggles = [
  toggle(
    'toggle-truncate-lines',
    "Cut long lines at the window's edge, or wrap them again.",
    truncateLines,
    'Truncation is',
    'Toggle Word Wrap',
  ),
  toggle(
    'toggle-word-wrap',
    'Wrap long lines between words, or at the edge again.',
    wordWrap,
    'Word wrap is',
  ),
  toggle(
    'display-line-numbers-mode',
    'Show line numbers, or hide them.',
    displayLineNumbers,
    'Line numbers are',
    'Toggle Line Numbers',
  ),
  toggle(
    'toggle-indicate-empty-lines',
    'Mark the rows after the end of the buffer in the fringe, or stop.',
    indicateEmptyLines,
    'Marks for empty rows are',
  ),
  command({
    name: 'set-selective-display',
    doc: 'Hide the lines that are indented by as many columns as the argument says, or more. With no argument, show them all.',
    run({ editor, buffer, prefix, count }) {
      if (count < 0) throw new UserError("The indentation to hide can't be negative");
      const columns = prefix === null ? 0 : count;
      buffer.set(selectiveDisplay, columns);
      editor.message(columns > 0 ? `Lines indented by ${columns} or more are hidden` : 'All lines are shown');
    },
  }),
];
