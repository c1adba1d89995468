// Running a shell command on the files of a listing.
import { type CommandContext, UserError } from '../../api';
import type { Listing } from './listing';
import { describe } from './operations';

/** Quoted or escaped text, in which nothing is put; or in a group, a `*` or `?` that stands alone. */
const PLACES = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|(?<=^|\s)([*?])(?=[\s;|&)]|$)/gs;

/** A file's name as one word that is never syntax or an option, in the Bourne shells and in fish alike. */
export function quoteName(name: string): string {
  const body = name.replace(/['\\]|[\udc80-\udcff]/gu, (character) =>
    character < '\x80'
      ? `'\\${character}'`
      : `'"$(printf '\\${(character.charCodeAt(0) & 0xff).toString(8)}')"'`,
  );
  return `'${/^[-+]/.test(name) ? './' : ''}${body}'`;
}

/** The shell's lines: one with all the names in place of `*`, or one for each name, in place of `?` or at the end. */
export function commandFor(template: string, names: readonly string[]): string {
  const marks = new Set(Array.from(template.matchAll(PLACES), (match) => match.at(1)));
  if (marks.has('*') && marks.has('?')) throw new UserError('A command can have * or ?, but not both');
  const filled = (words: string): string =>
    template.replace(PLACES, (text, mark?: string) => (mark ? words : text));
  const words = names.map(quoteName);
  if (marks.has('*')) return filled(words.join(' '));
  return words.map((word) => (marks.has('?') ? filled(word) : `${template} ${word}`)).join('\n');
}

export async function runOnFiles(
  listing: Listing,
  context: CommandContext,
  background: boolean,
): Promise<void> {
  const { directory } = listing;
  const names = listing.chosenNames();
  const prompt = `${background ? '&' : '!'} on ${describe(names)}: `;
  const { askAndRunShellCommand } = await import('../shell');
  await askAndRunShellCommand(context, {
    directory,
    background,
    prompt,
    expand: (answer) => commandFor(answer, names),
  });
  await listing.refreshIfThere();
}
