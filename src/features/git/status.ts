// The state in git of every file under a folder.
import { dirname, join } from 'node:path';
import { type Editor, findUpward } from '../../api';
import { gitOutput } from './repository';

/** No more files than this are marked. */
const MAX_FILES = 20_000;

function markFor(code: string): string {
  if (code === '??') return 'U';
  if (code === '!!') return 'I';
  if (code.includes('U') || code === 'AA' || code === 'DD') return '!';
  return code[0] === 'A' ? 'A' : 'M';
}

/**
 * Marks by absolute path: `M` modified, `A` added, `U` untracked, `!` in conflict and `I` ignored. A folder has a mark
 * of what is in it. One that is untracked or ignored as a whole is there with a slash at its end too. Outside a
 * repository, or with no git, there are none.
 */
export async function statusMarks(
  editor: Editor,
  folder: string,
  signal: AbortSignal,
): Promise<Map<string, string>> {
  const marks = new Map<string, string>();
  const top = findUpward(folder, ['.git']);
  if (top === null) return marks;
  // To compare a file, git would run the filters that the repository's configuration names.
  const names = (await gitOutput(editor, top, ['config', '-z', '--name-only', '--list'], signal))?.split(
    '\0',
  );
  const filters = names?.filter((name) => name.startsWith('filter.'));
  if (!filters || filters.some((name) => name.includes('='))) return marks;
  const disarmed = filters.flatMap((name) => ['-c', `${name}=`]);
  const status = [
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '--ignored=matching',
    '--untracked-files=normal',
    '--ignore-submodules=all',
  ];
  const output = await gitOutput(editor, top, [...disarmed, ...status], signal);
  for (const record of output?.split('\0', MAX_FILES).filter(Boolean) ?? []) {
    const [mark, path] = [markFor(record.slice(0, 2)), join(top, record.slice(3))];
    marks.set(path, mark).set(path.replace(/\/$/, ''), mark);
    for (let above = dirname(path); mark !== 'I' && above.length > top.length; above = dirname(above))
      if (marks.get(above) !== '!')
        marks.set(above, marks.has(above) && marks.get(above) !== mark && mark !== '!' ? 'M' : mark);
  }
  return marks;
}
