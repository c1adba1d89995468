import { command, face, minorMode } from '../../api';

export const multipleCursors = [
  face('cursor', 'Cursors besides point.', { inverse: true }),
  minorMode({ name: 'multiple-cursors-mode', doc: 'Commands act at several cursors.', internal: true }),
  command({
    name: 'add-cursor-at-next-match',
    title: 'Add Selection to Next Match',
    doc: 'Add a cursor at the next match of the selection. With nothing selected, select the name at point.',
    run: async (context) => (await import('./adding')).atNextMatch(context),
  }),
  command({
    name: 'add-cursors-at-all-matches',
    title: 'Select All Occurrences',
    doc: 'Add a cursor at every match of the selection, or of the name at point.',
    run: async (context) => (await import('./adding')).atAllMatches(context),
  }),
  command({
    name: 'add-cursors-on-lines',
    title: 'Add Cursors to Line Ends',
    doc: "Put a cursor on each line of the region, in point's column.",
    run: async (context) => (await import('./adding')).onLines(context),
  }),
  command({
    name: 'add-cursor-above',
    doc: 'Add a cursor on the row above.',
    run: async (context) => (await import('./adding')).vertically(context, -context.count),
  }),
  command({
    name: 'add-cursor-below',
    doc: 'Add a cursor on the row below.',
    run: async (context) => (await import('./adding')).vertically(context, context.count),
  }),
  command({
    name: 'add-cursor-at-click',
    doc: 'Add a cursor where the mouse is pressed.',
    hidden: true,
    run: async (context) => (await import('./adding')).atClick(context),
  }),
];

// For other features.
export { type Cursor, Cursors } from './cursors';
