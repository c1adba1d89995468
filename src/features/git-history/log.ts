// Lists of commits.
import { type Buffer, type CommandContext, concat, keyHint, styled, UserError } from '../../api';
import { fillFrom, listingBuffer, refresh, type Row } from '../git-diff';
import { asText, type Repository, rootOf } from '../git-process';

const FIRST_COUNT = 500;
const FORMAT = '--format=%x01%H%x00%h%x00%as%x00%aN%x00%D%x00%s';

/** A row for each of the latest commits: of the branch, or of one file through its renames. A `brief` one has only its subject. */
export async function commitRows(
  repository: Repository,
  count: number,
  { name, brief = false }: { name?: string; brief?: boolean } = {},
): Promise<Row[]> {
  if (!(await repository.commitOf('HEAD'))) return [];
  const args = [
    'log',
    '-z',
    `-${count}`,
    FORMAT,
    '--no-show-signature',
    '--no-color',
    '--no-textconv',
    '--encoding=UTF-8',
  ];
  const file = name === undefined ? ['--'] : ['--follow', '--name-status', '--', name];
  const records = `\0${asText(await repository.read([...args, 'HEAD', ...file]))}`.split(
    /\0\n?\p{Cc}(?=[\da-f]{40,}\0)/u,
  );
  return records.slice(1).map((record) => {
    const [commit, short, date, author, references, subject, , ...names] = record.split('\0');
    const text = brief
      ? concat(styled(short, 'git-hash'), ` ${subject}`)
      : concat(
          styled(short, 'git-hash'),
          ' ',
          styled(date, 'shadow'),
          ' ',
          references === '' ? '' : styled(`(${references}) `, 'git-branch'),
          subject,
          styled(`  ${author}`, 'shadow'),
        );
    return { text, commit, heading: true, names: names.filter((each) => each !== '') };
  });
}

/** How many commits a log shows. */
class LogLength {
  count = FIRST_COUNT;
}

export function showLog(context: CommandContext, name?: string): Promise<void> {
  const { editor } = context;
  const buffer = listingBuffer(editor, '*vc-change-log*', rootOf(context.buffer), 'git-log-mode');
  const length = Object.assign(buffer.part(LogLength), { count: FIRST_COUNT });
  editor.windows.display(buffer, { select: true });
  const more = `${keyHint(editor, 'git-log-more')} shows more`;
  fillFrom(editor, buffer, async (repository) => {
    const rows = await commitRows(repository, length.count + 1, { name });
    if (rows.length > length.count) rows[length.count] = { text: styled(more, 'shadow') };
    return rows.length > 0 ? rows : [{ text: styled('No commits', 'shadow') }];
  });
  return refresh(context, buffer, 'log');
}

export function lengthenLog(buffer: Buffer): void {
  const length = buffer.peek(LogLength);
  if (!length) throw new UserError('This is not a log');
  length.count *= 2;
}
