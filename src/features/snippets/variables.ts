import { basename, dirname, parse, relative } from 'node:path';
import {
  type Buffer,
  commentEnd,
  commentStart,
  type Editor,
  identifierAround,
  KillRing,
  projectRoot,
  textOfKill,
} from '../../api';

/** The value of a variable such as `TM_FILENAME` at point; undefined if there is none of that name. */
export function variableOf(
  editor: Editor,
  buffer: Buffer,
  selected: string,
  name: string,
): string | undefined {
  const { point, text, directory } = buffer;
  const file = buffer.file ?? buffer.name;
  const now = new Date();
  const two = (value: number): string => String(value).padStart(2, '0');
  const inWords = (options: Intl.DateTimeFormatOptions): string => now.toLocaleDateString('en', options);
  const digits = (radix: number): string =>
    Math.floor(Math.random() * radix ** 6)
      .toString(radix)
      .padStart(6, '0');
  const [opener, closer] = [buffer.get(commentStart), buffer.get(commentEnd)].map(
    (each) => each?.trim() ?? '',
  );
  const word = identifierAround(buffer, point);
  const values: Record<string, () => string | number> = {
    TM_SELECTED_TEXT: () => selected,
    TM_CURRENT_LINE: () => buffer.slice(buffer.lineStart(point), buffer.lineEnd(point)),
    TM_CURRENT_WORD: () => buffer.slice(word.from, word.to),
    TM_LINE_INDEX: () => text.lineAt(point),
    TM_LINE_NUMBER: () => text.lineAt(point) + 1,
    TM_FILENAME: () => basename(file),
    TM_FILENAME_BASE: () => parse(file).name,
    TM_DIRECTORY: () => (buffer.file ? dirname(file) : directory),
    TM_FILEPATH: () => file,
    RELATIVE_FILEPATH: () => (buffer.file ? relative(projectRoot(directory), file) : file),
    WORKSPACE_FOLDER: () => projectRoot(directory),
    WORKSPACE_NAME: () => basename(projectRoot(directory)),
    CLIPBOARD: () => editor.part(KillRing).entries.slice(0, 1).map(textOfKill).join(''),
    CURRENT_YEAR: () => now.getFullYear(),
    CURRENT_YEAR_SHORT: () => two(now.getFullYear() % 100),
    CURRENT_MONTH: () => two(now.getMonth() + 1),
    CURRENT_MONTH_NAME: () => inWords({ month: 'long' }),
    CURRENT_MONTH_NAME_SHORT: () => inWords({ month: 'short' }),
    CURRENT_DATE: () => two(now.getDate()),
    CURRENT_DAY_NAME: () => inWords({ weekday: 'long' }),
    CURRENT_DAY_NAME_SHORT: () => inWords({ weekday: 'short' }),
    CURRENT_HOUR: () => two(now.getHours()),
    CURRENT_MINUTE: () => two(now.getMinutes()),
    CURRENT_SECOND: () => two(now.getSeconds()),
    CURRENT_SECONDS_UNIX: () => Math.floor(now.getTime() / 1000),
    RANDOM: () => digits(10),
    RANDOM_HEX: () => digits(16),
    UUID: () => crypto.randomUUID(),
    LINE_COMMENT: () => (closer ? '' : opener),
    BLOCK_COMMENT_START: () => (closer ? opener : opener === '//' ? '/*' : ''),
    BLOCK_COMMENT_END: () => closer || (opener === '//' ? '*/' : ''),
  };
  return Object.hasOwn(values, name) ? String(values[name]()) : undefined;
}
