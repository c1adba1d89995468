// Marking the files of a listing by their names, kinds or contents, and moving between them.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import {
  Clipboard,
  type CommandContext,
  counted,
  fileNameBytes,
  isBug,
  KillRing,
  type Pattern,
  Quit,
  readFileText,
  readRegexp,
  searchInText,
  smartRegexp,
  Text,
  UserError,
} from '../../api';
import { type Entry, printable } from './entries';
import type { Listing, Mark } from './listing';

type Test = (entry: Entry) => boolean | Promise<boolean>;

/** Gives a mark to the files that pass a test, or with an argument, takes theirs away. */
export async function markWhere(
  listing: Listing,
  { editor, prefix, signal }: CommandContext,
  given: Mark,
  test: Test,
): Promise<void> {
  const mark = prefix === null ? given : ' ';
  let count = 0;
  await listing.remark(async (entry, old) => ((await test(entry)) ? (count++, mark) : old), signal);
  editor.message(`${{ '*': 'Marked', D: 'Flagged', ' ': 'Unmarked' }[mark]} ${counted(count, 'file')}`);
}

async function hasMatch({ editor, signal }: CommandContext, text: Text, pattern: Pattern): Promise<boolean> {
  return (await searchInText(editor, text, pattern, { signal }).first(0, text.length)) !== null;
}

export async function markByName(listing: Listing, context: CommandContext, mark: Mark): Promise<void> {
  const { editor, buffer, prefix, signal } = context;
  const verb = prefix !== null ? 'Unmark' : mark === 'D' ? 'Flag' : 'Mark';
  const pattern = smartRegexp(buffer, await readRegexp(editor, `${verb} files by regexp`));
  // One search of all the names is far quicker, and is right unless a match or a name can span lines.
  const inLine = pattern.reach === 'line' || !/\[|\\\w|\n/.test(pattern.source);
  const alone = (name: string): boolean => !inLine || name.includes('\n');
  const names = listing.entries.map(({ name }) => name).filter((name) => !alone(name));
  const text = Text.of(names.join('\n'));
  const found = new Set<string>();
  for await (const batch of searchInText(editor, text, pattern, { signal }).batches(0, text.length))
    for (const { from } of batch) found.add(names[text.lineAt(from)]);
  await markWhere(listing, context, mark, ({ name }) =>
    alone(name) ? hasMatch(context, Text.of(name), pattern) : found.has(name),
  );
}

export async function markByContents(listing: Listing, context: CommandContext): Promise<void> {
  const { editor, buffer, signal } = context;
  const pattern = smartRegexp(buffer, await readRegexp(editor, 'Mark files that hold regexp'));
  await markWhere(listing, context, '*', async ({ name }) => {
    const path = join(listing.directory, name);
    try {
      if (!statSync(fileNameBytes(path)).isFile()) return false;
      const text =
        editor.buffers.all().find(({ file }) => file === path)?.text ?? (await readFileText(path, signal));
      return text !== null && (await hasMatch(context, text, pattern));
    } catch (error) {
      if (error instanceof Quit || isBug(error)) throw error;
      editor.echo.log(`Could not read ${printable(path)}`);
      return false;
    }
  });
}

/** Moves over `count` of the entries that pass a test. */
export function moveTo(listing: Listing, count: number, noun: string, test: (entry: Entry) => boolean): void {
  const { entries } = listing;
  const step = Math.sign(count);
  let { index } = listing;
  for (let left = Math.abs(count); left > 0; left--) {
    do index += step;
    while (index >= 0 && index < entries.length && !test(entries[index]));
    if (index < 0 || index >= entries.length)
      throw new UserError(`There is no ${step > 0 ? 'next' : 'previous'} ${noun}`);
  }
  listing.move(index - listing.index);
}

export async function goToName(listing: Listing, { editor }: CommandContext): Promise<void> {
  const completion = listing.entries.map(({ name }) => ({ text: name, label: printable(name) }));
  listing.goTo(
    await editor.minibuffer.read({ prompt: 'Go to file: ', completion, requireMatch: true, history: null }),
  );
}

export function copyNames(listing: Listing, { editor, prefix }: CommandContext): void {
  const names = prefix === null ? listing.chosenNames() : listing.chosen();
  const text = names
    .map((name) => (names.length > 1 && /[\s"']/.test(name) ? JSON.stringify(name) : name))
    .join(' ');
  editor.part(KillRing).add(text);
  editor.part(Clipboard).offer(text);
  editor.message(names.length > 1 ? `Copied ${names.length} names` : printable(text));
}
