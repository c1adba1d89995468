import {
  command,
  face,
  LocationList,
  locationListMode,
  majorMode,
  minorMode,
  setSurface,
  specialMode,
} from '../../api';

export * from './options';

export const termCommands = [
  command({
    name: 'term',
    title: 'Terminal',
    doc: "Go to the terminal, or open one in this buffer's folder. With an argument, or from a terminal, open another.",
    run: async (context) => (await import('./terminals')).openTerminal(context),
  }),
  command({
    name: 'project-shell',
    title: 'Terminal in Project',
    doc: "Go to the project's terminal, or open one in its top folder. With an argument, open another.",
    run: async (context) => (await import('./terminals')).openProjectShell(context),
  }),
  command({
    name: 'term-toggle-panel',
    title: 'Toggle Terminal Panel',
    doc: "Go to the project's terminal at the bottom of the screen, or from there, hide it.",
    run: async (context) => (await import('./terminals')).togglePanel(context),
  }),
  command({
    name: 'term-copy-mode',
    doc: "Turn the terminal's scrollback into text that can be searched and copied, or go back to the program.",
    run: async (context) => (await import('./copy-mode')).toggleCopyMode(context),
  }),
  command({
    name: 'term-char-mode',
    doc: 'Leave copy mode for the program. If its shell has ended, close the terminal.',
    run: async (context) => (await import('./copy-mode')).leaveCopyMode(context),
  }),
  command({
    name: 'term-scroll-back',
    doc: "Show the page before the terminal's screen. Typing goes back to the program.",
    run: async (context) => (await import('./copy-mode')).scrollBack(context),
  }),
  command({
    name: 'term-paste',
    doc: "Paste the last text killed or copied into the terminal's program.",
    run: async (context) => (await import('./typing')).paste(context),
  }),
  command({
    name: 'term-send-key',
    doc: "Send the last key typed to the terminal's program.",
    hidden: true,
    run: async (context) => (await import('./typing')).sendKey(context),
  }),
  command({
    name: 'term-send-first-key',
    doc: "Send the first of the keys typed to the terminal's program.",
    hidden: true,
    run: async (context) => (await import('./typing')).sendFirstKey(context),
  }),
  command({
    name: 'term-send-next-key',
    doc: "Send the next key to the terminal's program, even if the editor has a use for it.",
    run: async (context) => (await import('./typing')).sendNextKey(context),
  }),
  command({
    name: 'term-editor-key',
    doc: 'Run the next keys in the editor, as if this were not a terminal.',
    run: async (context) => (await import('./typing')).runEditorKey(context),
  }),
  command({
    name: 'term-mouse',
    doc: "Send a mouse action to the terminal's program, or if that has no use for it, scroll or select.",
    hidden: true,
    run: async (context) => (await import('./mouse')).handleMouse(context),
  }),
  command({
    name: 'term-wheel-forward',
    doc: "Scroll a terminal's scrollback towards its end, and there go back to the program.",
    hidden: true,
    run: async (context) => (await import('./mouse')).wheelForward(context),
  }),
];

export const termModes = [
  majorMode({
    name: 'term-mode',
    label: 'Term',
    doc: 'Type to a program in a terminal.',
    internal: true,
    parent: specialMode,
    options: { 'vim-keys': 'none' },
    setup: (buffer) => () => setSurface(buffer, null),
  }),
  majorMode({
    name: 'term-scrollback-mode',
    label: 'Term Copy',
    doc: "Search and copy a terminal's output, and go through the locations in it.",
    internal: true,
    parent: locationListMode,
    // Text stays in the columns where the screen had it.
    options: {
      'left-fringe-width': 0,
      'overlay-arrow-string': '',
      'display-line-numbers': false,
      'word-wrap': false,
      'wrap-indent': false,
    },
    setup: (buffer, editor) => () => {
      editor.modes.toggle('term-browse-mode', false, buffer);
      LocationList.of(buffer)?.close();
    },
  }),
  minorMode({
    name: 'term-browse-mode',
    doc: 'Look through the scrollback until a key is typed, which goes to the program.',
    internal: true,
  }),
];

export const termLocation = face('term-location', "A place in a file, in a terminal's scrollback.", {
  underline: true,
});
