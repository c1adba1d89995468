// Versions of a file that have only some of its changes. They are built from git's own bytes, held one to a character, so
// no encoding or line end is ever interpreted, and no patch has to apply.
import { bytesOf, type DiffLine, type FileDiff } from '../git-diff';
import { nulSeparated, type Repository } from '../git-process';

/** Lines with their line feeds. */
export function linesOf(bytes: string): string[] {
  return bytes.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Joins lines. One that ended its file without a line end, and is no longer last, gets the kind that its neighbour has. */
export function joinLines(lines: readonly string[]): string {
  const end = lines.find((line) => line.endsWith('\n'))?.endsWith('\r\n') ? '\r\n' : '\n';
  return lines
    .map((line, at) => (line.endsWith('\n') || at === lines.length - 1 ? line : line + end))
    .join('');
}

export async function contentsOf(repository: Repository, object: string): Promise<string> {
  return object === '' ? '' : (await repository.read(['cat-file', 'blob', object])).toString('latin1');
}

/**
 * The lines of a diff's old version, with the changes that `takes` accepts. `spelling` may respell each line, given its
 * number in the new version, or null if that lacks it.
 */
export function withChanges(
  old: string,
  { hunks }: FileDiff,
  takes: (line: DiffLine) => boolean,
  spelling: (bytes: string, line: number | null) => string = (bytes) => bytes,
): string {
  const source = linesOf(old);
  const result: string[] = [];
  let [oldAt, newAt] = [0, 0];
  const copyUpTo = (end: number): void => {
    while (oldAt < end) result.push(spelling(source[oldAt++], newAt++));
  };
  for (const hunk of hunks) {
    copyUpTo(hunk.oldStart);
    for (const line of hunk.lines) {
      if (line.sign === ' ' || takes(line) === (line.sign === '+'))
        result.push(spelling(line.bytes, line.sign === '-' ? null : newAt));
      if (line.sign !== '+') oldAt++;
      if (line.sign !== '-') newAt++;
    }
  }
  copyUpTo(source.length);
  return joinLines(result);
}

/** Makes these bytes a file's version in the index. */
export async function putInIndex(
  repository: Repository,
  name: string,
  mode: string,
  bytes: string,
): Promise<void> {
  const object = await repository.store(bytesOf(bytes));
  await repository.read(['update-index', '--replace', '-z', '--index-info'], {
    input: nulSeparated([`${mode} ${object}\t${name}`]),
  });
}
