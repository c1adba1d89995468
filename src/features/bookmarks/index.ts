import {
  type Command,
  command,
  type CommandContext,
  majorMode,
  onHook,
  specialMode,
  UserError,
} from '../../api';
import { bookmarkAtPoint, BookmarkList, fillList } from './list';
import { jump, readBookmark, remove, rename, set } from './places';
import { followRenaming } from './store';

/** A command of the list that changes it, and then moves `step` lines on. */
function changingList(
  name: string,
  doc: string,
  step: number,
  change: (context: CommandContext, list: BookmarkList) => unknown,
): Command {
  return command({
    name: `bookmark-bmenu-${name}`,
    doc,
    async run(context) {
      const { editor, buffer } = context;
      const list = buffer.peek(BookmarkList);
      if (!list) throw new UserError('This buffer does not list bookmarks');
      await change(context, list);
      fillList(editor, buffer.text.lineAt(buffer.point) + step);
    },
  });
}

export const bookmarks = [
  onHook('after-rename-file', followRenaming),
  command({
    name: 'bookmark-set',
    title: 'Add Bookmark',
    doc: 'Give this place a name that outlives the editor. A bookmark that has the name already is moved here.',
    run: (context) => set(context, true),
  }),
  command({
    name: 'bookmark-set-no-overwrite',
    doc: 'Give this place a name that no other bookmark has.',
    run: (context) => set(context, false),
  }),
  command({
    name: 'bookmark-jump',
    title: 'Go to Bookmark',
    doc: 'Go to a bookmark.',
    run: async (context) => jump(context, await readBookmark(context.editor, 'Go to bookmark')),
  }),
  command({
    name: 'bookmark-rename',
    doc: 'Give a bookmark another name.',
    run: async ({ editor }) => rename(editor, await readBookmark(editor, 'Rename bookmark')),
  }),
  command({
    name: 'bookmark-delete',
    destructive: true,
    doc: 'Delete a bookmark.',
    run: async ({ editor }) => remove(editor, [(await readBookmark(editor, 'Delete bookmark')).name]),
  }),
  majorMode({
    name: 'bookmark-bmenu-mode',
    label: 'Bookmarks',
    doc: 'Go to bookmarks, and rename and delete them.',
    internal: true,
    parent: specialMode,
  }),
  command({
    name: 'bookmark-bmenu-list',
    title: 'List Bookmarks',
    doc: 'List the bookmarks.',
    run: ({ editor }) => editor.windows.switchTo(fillList(editor)),
  }),
  command({
    name: 'bookmark-bmenu-this-window',
    doc: "Go to this line's bookmark.",
    run: (context) => jump(context, bookmarkAtPoint(context.buffer)),
  }),
  command({
    name: 'bookmark-bmenu-other-window',
    doc: "Go to this line's bookmark in another window.",
    run: (context) => jump(context, bookmarkAtPoint(context.buffer), true),
  }),
  changingList('rename', "Rename this line's bookmark.", 0, ({ editor, buffer }) =>
    rename(editor, bookmarkAtPoint(buffer)),
  ),
  changingList('delete', "Flag this line's bookmark for deletion.", 1, ({ buffer }, { flagged }) =>
    flagged.add(bookmarkAtPoint(buffer).name),
  ),
  changingList('unmark', "Take away this line's flag.", 1, ({ buffer }, { flagged }) =>
    flagged.delete(bookmarkAtPoint(buffer).name),
  ),
  changingList('execute-deletions', 'Delete the flagged bookmarks.', 0, ({ editor }, { flagged }) => {
    if (flagged.size === 0) throw new UserError('No bookmarks are flagged for deletion');
    remove(editor, [...flagged]);
    flagged.clear();
  }),
];
