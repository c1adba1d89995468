// A project's open files and windows, kept from one run to the next.
import { command, UserError } from '../../api';

export const desktopCommands = [
  command({
    name: 'desktop-read',
    title: 'Restore Last Session',
    doc: 'Bring back the files and windows that were open when Quire last quit in this project.',
    async run({ editor }) {
      if (!(await (await import('./desktop')).restoreDesktop(editor)))
        throw new UserError('There is no session to restore for this project');
    },
  }),
  command({
    name: 'desktop-save',
    title: 'Save Session',
    doc: "Note this project's open files and windows for `desktop-read`, as quitting does.",
    whileLoading: true,
    run: async ({ editor }) => (await import('./desktop')).saveDesktop(editor),
  }),
];
