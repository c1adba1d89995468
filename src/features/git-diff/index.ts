// Reading git's patches and showing them, for the status buffer and the history too.
import { command, face, majorMode, specialMode, UserError } from '../../api';
import { nameInRepository, refresh, showCommit, showUncommitted } from './diff-buffers';
import { moveOverHeadings, rowsOf, visitRow } from './rows';

export {
  DIFF_BUFFER,
  fillFrom,
  refresh,
  listingBuffer,
  nameFor,
  nameInRepository,
  showCommit,
  showStaged,
} from './diff-buffers';
export { bytesOf, type DiffLine, type FileDiff, type Hunk, unquotedName } from './parse';
export { baseOf, readDiff } from './read';
export { addHunkRows, goToDiffLine, type Row, Rows, rowsOf } from './rows';

export const gitListingMode = majorMode({
  name: 'git-listing-mode',
  label: 'Git',
  doc: 'The parent of the modes for the buffers that git fills.',
  parent: specialMode,
  internal: true,
});

export const gitDiff = [
  face('diff-refine-added', 'The words that are new in a changed line.', {
    inherit: 'diff-added',
    inverse: true,
  }),
  face('diff-refine-removed', 'The words that are gone from a changed line.', {
    inherit: 'diff-removed',
    inverse: true,
  }),
  face('git-hash', 'The names of commits.', { inherit: 'font-lock-constant-face' }),
  face('git-branch', 'The names of branches and tags.', { inherit: 'font-lock-function-name-face' }),
  majorMode({
    name: 'git-diff-mode',
    label: 'Diff',
    doc: 'Read a diff that git made.',
    parent: gitListingMode,
    internal: true,
  }),
  command({
    name: 'vc-root-diff',
    title: 'Git Diff',
    doc: 'Show how the whole project differs from its last commit.',
    run: (context) => showUncommitted(context),
  }),
  command({
    name: 'vc-diff',
    title: 'Git Diff File',
    doc: 'Show how this file differs from its last commit.',
    run: (context) => showUncommitted(context, [nameInRepository(context.buffer)]),
  }),
  command({
    name: 'git-next-heading',
    doc: 'Move to the next section, file, hunk or commit.',
    motion: true,
    run: ({ buffer, count }) => moveOverHeadings(buffer, count),
  }),
  command({
    name: 'git-previous-heading',
    doc: 'Move to the previous section, file, hunk or commit.',
    motion: true,
    run: ({ buffer, count }) => moveOverHeadings(buffer, -count),
  }),
  command({
    name: 'git-refresh',
    doc: 'Ask git afresh for what this buffer shows.',
    run: (context) => refresh(context, context.buffer),
  }),
  command({
    name: 'git-visit',
    doc: 'Open the line of the diff at point in its file, or show the commit at point.',
    run(context) {
      const row = rowsOf(context.buffer).at();
      if (row?.commit) return showCommit(context, row.commit, row.names);
      const name = row?.names?.[0] ?? row?.diff?.name;
      if (!row || name === undefined) throw new UserError('There is nothing to visit here');
      return visitRow(context, name, row);
    },
  }),
];
