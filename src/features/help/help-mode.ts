import { majorMode, option, specialMode } from '../../api';

export const helpMode = majorMode({
  name: 'help-mode',
  label: 'Help',
  doc: 'Read help. Underlined names are buttons that lead to their own pages.',
  internal: true,
  parent: specialMode,
  options: { 'word-wrap': true },
});

export const helpWindowSelect = option<boolean | 'auto'>({
  name: 'help-window-select',
  doc: 'Whether the cursor goes to the help window. With "auto" it does if the keymap cancels with ESC, as `standard` does.',
  enum: [true, false, 'auto'],
  default: 'auto',
});
