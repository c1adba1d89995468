// The buffer that lists the bookmarks.
import {
  type Buffer,
  concat,
  type Editor,
  keyHint,
  keymapsAt,
  stringWidth,
  styled,
  UserError,
} from '../../api';
import { describePlace } from './places';
import { type Bookmark, readBookmarks } from './store';

const BUFFER_NAME = '*Bookmarks*';
const MAX_NAME_COLUMNS = 30;
/** The commands that the header line names, with a word for each. */
const HINTS = {
  'this-window': 'go',
  rename: 'rename',
  delete: 'flag',
  'execute-deletions': 'delete flagged',
};

export class BookmarkList {
  /** The names that are flagged for deletion. */
  readonly flagged = new Set<string>();
  shown: readonly Bookmark[] = [];
}

/** Fills the list again, with point on the line of that index. */
export function fillList(editor: Editor, index = 0): Buffer {
  const shown = readBookmarks(editor).sort((a, b) => a.name.localeCompare(b.name));
  const flagged = editor.buffers.find(BUFFER_NAME)?.peek(BookmarkList)?.flagged;
  const width = shown.reduce(
    (most, { name }) => Math.min(MAX_NAME_COLUMNS, Math.max(most, stringWidth(name))),
    0,
  );
  const lines = shown.map((bookmark) => {
    const { name } = bookmark;
    return concat(
      flagged?.has(name) ? styled(`D ${name}`, 'error') : styled(`  ${name}`, 'bold'),
      ' '.repeat(Math.max(0, width - stringWidth(name)) + 2),
      styled(describePlace(bookmark), 'shadow'),
      '\n',
    );
  });
  const none = `There are no bookmarks. ${keyHint(editor, 'bookmark-set')} sets one.\n`;
  const buffer = editor.buffers.fill(
    BUFFER_NAME,
    shown.length > 0 ? concat(...lines) : none,
    'bookmark-bmenu-mode',
  );
  buffer.part(BookmarkList).shown = shown;
  const keymaps = keymapsAt(editor, buffer, 0);
  const hints = Object.entries(HINTS).flatMap(([name, word]) => [
    styled(` ${keyHint(editor, `bookmark-bmenu-${name}`, keymaps)}`, 'help-key-binding'),
    ` ${word} `,
  ]);
  buffer.set('header-line-format', concat(...hints));
  buffer.set('truncate-lines', true);
  buffer.point = buffer.text.startOfLine(Math.max(0, Math.min(index, shown.length - 1)));
  return buffer;
}

export function bookmarkAtPoint(buffer: Buffer): Bookmark {
  const bookmark = buffer.peek(BookmarkList)?.shown.at(buffer.text.lineAt(buffer.point));
  if (!bookmark) throw new UserError('There is no bookmark on this line');
  return bookmark;
}
