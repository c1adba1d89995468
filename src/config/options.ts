import { option } from '../buffer/options';

/** The value of `keymap` and `theme` that leaves the choice to Quire. */
export const AUTO = 'auto';

export const keymapOption = option<string>({
  name: 'keymap',
  doc: 'The keymap, by name or path. `auto` is your `keymap.json` if that extends another, and else `emacs`.',
  type: 'string',
  default: AUTO,
});

export const themeOption = option<string>({
  name: 'theme',
  doc: "The theme, by name or path. `auto` is your `theme.json` if that extends another, and else `dark-theme` or `light-theme`, by the terminal's background.",
  type: 'string',
  default: AUTO,
});

export const darkTheme = option<string>({
  name: 'dark-theme',
  doc: 'The theme that `auto` means on a terminal with a dark background.',
  type: 'string',
  default: 'dark',
});

export const lightTheme = option<string>({
  name: 'light-theme',
  doc: 'The theme that `auto` means on a terminal with a light background.',
  type: 'string',
  default: 'light',
});

export const inhibitStartupMessage = option<boolean>({
  name: 'inhibit-startup-message',
  doc: 'Start without the message that says how to save, quit and get help.',
  type: 'boolean',
  default: false,
});
