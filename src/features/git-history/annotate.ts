// Each line's commit, in the margin of the file's own buffer. Git is given the buffer's text, so unsaved edits count, and
// is asked again after a pause in editing. Meanwhile the notes move with their lines, as they are overlays.
import {
  type Buffer,
  concat,
  type Disposer,
  type Editor,
  encodeAsFile,
  type Overlay,
  propertize,
  Quit,
  type RichText,
  Slicer,
  splitGraphemes,
  stringWidth,
  styled,
  UserError,
} from '../../api';
import { nameInRepository } from '../git-diff';
import { readQuietly, type Repository, rootOf } from '../git-process';

export const MAX_ANNOTATED_UNITS = 8 << 20;
const AUTHOR_COLUMNS = 10;
/** A narrower screen has no room for authors. */
const WIDE_COLUMNS = 70;
const REFRESH_DELAY_MS = 600;

interface Origin {
  readonly commit: string;
  author: string;
  time: number;
  zone: string;
}

/** The origin of each line, from what `git blame --incremental` prints. */
async function originsOf(output: string, slicer: Slicer): Promise<Origin[]> {
  const commits = new Map<string, Origin>();
  const lines: Origin[] = [];
  let origin: Origin | undefined;
  for (const line of output.split('\n')) {
    const [, commit, first, count] = /^([\da-f]{40,}) \d+ (\d+) (\d+)$/.exec(line) ?? [];
    const [, field, value] = /^(\S+) (.*)/s.exec(line) ?? [];
    if (commit) {
      origin = commits.get(commit) ?? { commit, author: '', time: 0, zone: '+0000' };
      commits.set(commit, origin);
      for (let at = 0; at < Number(count); at++) lines[Number(first) - 1 + at] = origin;
    } else if (origin && field === 'author') origin.author = value;
    else if (origin && field === 'author-time') origin.time = Number(value);
    else if (origin && field === 'author-tz') origin.zone = value;
    if (slicer.due) await slicer.pause();
  }
  return lines;
}

const isCommitted = ({ commit }: Origin): boolean => /[^0]/.test(commit);

function fitted(text: string, columns: number): string {
  let kept = '';
  for (const cluster of splitGraphemes(text.slice(0, 100))) {
    if (stringWidth(kept + cluster) > columns) break;
    kept += cluster;
  }
  return kept + ' '.repeat(columns - stringWidth(kept));
}

function noteOf(origin: Origin, wide: boolean): RichText {
  if (!isCommitted(origin)) return styled('Not committed', 'shadow');
  const zone = Number(origin.zone);
  const date =
    new Date((origin.time + Math.trunc(zone / 100) * 3600 + (zone % 100) * 60) * 1000).toJSON() ?? '';
  const author = wide ? ` ${fitted(origin.author, AUTHOR_COLUMNS)}` : '';
  return concat(
    styled(origin.commit.slice(0, 7), 'git-hash'),
    styled(` ${date.slice(0, 10)}${author}`, 'shadow'),
  );
}

async function blame(
  repository: Repository,
  buffer: Buffer,
  range: readonly string[] = [],
): Promise<Origin[]> {
  if (!(await repository.commitOf('HEAD'))) throw new UserError('Nothing has been committed yet');
  const args = ['blame', '--incremental', '--no-textconv', '--encoding=UTF-8', '--contents', '-', ...range];
  const output = await repository.text([...args, '--', nameInRepository(buffer)], {
    input: encodeAsFile(buffer),
  });
  return originsOf(output, new Slicer(repository.task.signal));
}

/** The commit that last changed a line. */
export async function commitOfLine(repository: Repository, buffer: Buffer, line: number): Promise<string> {
  const origin = (await blame(repository, buffer, [`-L${line + 1},+1`])).at(line);
  if (!origin || !isCommitted(origin)) throw new UserError('This line is not committed yet');
  return origin.commit;
}

/** A buffer's notes. */
export class Annotations {
  private readonly overlays: Overlay[] = [];
  private on = false;
  private readings = 0;

  constructor(private readonly buffer: Buffer) {}

  /** Keeps the notes up to date until the result is called. */
  start(editor: Editor): Disposer {
    const { buffer } = this;
    const margin = buffer.hasLocal('left-margin-width') ? buffer.get('left-margin-width') : undefined;
    let cancel: Disposer = () => {};
    const readSoon = (): void => {
      const controller = new AbortController();
      const read = (): Promise<void> =>
        readQuietly(editor, rootOf(buffer), (repository) => this.read(repository), controller.signal).catch(
          (error: unknown) => {
            if (!(error instanceof Quit || error instanceof UserError)) throw error;
          },
        );
      cancel();
      const stopTimer = editor.scheduler.after(REFRESH_DELAY_MS, 'annotating', read);
      cancel = () => (stopTimer(), controller.abort());
    };
    const stopListening = buffer.onChange(readSoon);
    this.on = true;
    return () => {
      this.on = false;
      stopListening();
      cancel();
      for (const overlay of this.overlays.splice(0)) overlay.delete();
      buffer.set('left-margin-width', margin);
    };
  }

  async read(repository: Repository): Promise<void> {
    const { buffer, overlays } = this;
    const { text } = buffer;
    const { editor, signal } = repository.task;
    const reading = ++this.readings;
    const origins = await blame(repository, buffer);
    const overtaken = (): boolean => !this.on || reading !== this.readings || text !== buffer.text;
    if (overtaken()) return;
    const wide = editor.host.columns >= WIDE_COLUMNS;
    const notes = new Map<Origin, RichText>();
    const slicer = new Slicer(signal);
    const count = Math.min(origins.length, text.lineCount);
    buffer.set('left-margin-width', 19 + (wide ? AUTHOR_COLUMNS + 1 : 0));
    for (const overlay of overlays.splice(count)) overlay.delete();
    for (let line = 0; line < count && !overtaken(); line++) {
      const origin = origins[line];
      if (!notes.has(origin))
        notes.set(origin, propertize(' ', { display: { leftMargin: noteOf(origin, wide) } }));
      const [from, to] = [text.startOfLine(line), text.startOfLine(line + 1)];
      overlays[line] = overlays[line]?.move(from, to) ?? buffer.makeOverlay(from, to, { frontAdvance: true });
      overlays[line].put('before-string', notes.get(origin)).put('evaporate', true);
      if (slicer.due) await slicer.pause();
    }
  }
}
