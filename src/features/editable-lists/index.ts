import { command, face, majorMode } from '../../api';

export const editableLists = [
  face('editable-line-changed', 'A name or match that has been edited in its list.', { inherit: 'warning' }),
  face('editable-line-refused', "An edit in a list that can't be carried out.", {
    inherit: 'error',
    underline: true,
  }),
  majorMode({
    name: 'location-edit-mode',
    label: 'Edit Matches',
    doc: 'Edit the lines that a search found, to change them all in their buffers at once.',
    internal: true,
    saveCommand: 'location-list-apply-edits',
  }),
  command({
    name: 'location-list-edit',
    title: 'Edit Search Results',
    doc: 'Make the lines of this list of matches editable.',
    run: async (context) => (await import('./locations')).edit(context),
  }),
  command({
    name: 'location-list-apply-edits',
    doc: 'Carry the edited matches into their buffers. A line that has changed since the search is refused.',
    run: async (context) => (await import('./locations')).apply(context),
  }),
  command({
    name: 'location-list-abort-edits',
    destructive: true,
    doc: 'Drop the edits of the matches, and go back to their list.',
    run: async (context) => (await import('./locations')).abort(context),
  }),
];

// For other features.
export { endOfExcerpt } from './excerpts';
export { EditableLines } from './lines';
