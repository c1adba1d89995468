import { command, locationListMode, majorMode } from '../../api';

export const occurCommands = [
  command({
    name: 'occur',
    title: 'List Matching Lines',
    doc: 'List the lines of the buffer or region that match a regular expression. An argument adds lines of context.',
    run: async (context) => (await import('./occur')).occur(context),
  }),
  command({
    name: 'how-many',
    doc: 'Count the matches of a regular expression in the region, or else after point.',
    run: async (context) => (await import('./occur')).howMany(context),
  }),
  majorMode({
    name: 'occur-mode',
    label: 'Occur',
    doc: 'Go through the lines that `occur` found.',
    internal: true,
    parent: locationListMode,
  }),
];
