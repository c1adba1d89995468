// Editing the lines that a search has listed, and carrying the edits into their buffers.
import { once } from 'node:events';
import {
  type Buffer,
  type CommandContext,
  concat,
  counted,
  describeError,
  type Edit,
  isBug,
  keyHint,
  LocationList,
  plainText,
  propertize,
  Quit,
  requireUnchanged,
  type RichText,
  Slicer,
  spansOf,
  splitsPair,
  UserError,
  withProgress,
} from '../../api';
import { EXCERPT_PROPERTY, type LineExcerpt } from './excerpts';
import { type EditableLine, EditableLines, type EditedLine } from './lines';

const BATCH_EDITS = 100;

/** An excerpt, and the number of the list's line that shows it. */
interface Row {
  readonly excerpt: LineExcerpt;
  readonly listLine: number;
}

class EditedList {
  list: LocationList | null = null;
  rows: readonly Row[] = [];
}

/** Text with its faces, but without its buttons. */
function facesOnly(text: RichText): RichText {
  return { text: plainText(text), spans: spansOf(text).filter(({ properties }) => 'face' in properties) };
}

export async function edit({ editor, buffer, signal }: CommandContext): Promise<void> {
  const list = LocationList.of(buffer);
  if (!list) throw new UserError('This buffer does not list locations');
  if (EditableLines.resume(editor, buffer, (each) => each.peek(EditedList)?.list === list)) return;
  // Editing only the matches found so far would silently miss the rest.
  await Promise.race([list.filled, once(signal, 'abort')]);
  if (signal.aborted) throw new Quit();
  const { text, point } = buffer;
  const slicer = new Slicer(signal);
  const rows: Row[] = [];
  const lines: EditableLine[] = [];
  let [labelStart, line, column] = [0, 0, 0];
  for (const { from: end, value } of buffer.properties.runs(0, text.length, EXCERPT_PROPERTY)) {
    const excerpt = value as LineExcerpt;
    const start = end - excerpt.trailing - excerpt.length;
    if (point >= text.lineStart(start)) [line, column] = [rows.length, point - start];
    rows.push({ excerpt, listLine: text.lineAt(end) });
    lines.push({
      text: text.slice(start, start + excerpt.length),
      label: facesOnly(buffer.richSlice(labelStart, start)),
    });
    labelStart = end + 1;
    if (slicer.due) await slicer.pause();
  }
  if (rows.length === 0) throw new UserError('This list has no lines that can be edited');
  const hints = { 'location-list-apply-edits': 'apply', 'location-list-abort-edits': 'cancel' };
  const options = { mode: 'location-edit-mode', lines, line, column, hints, signal };
  const editing = await EditableLines.open(editor, buffer, options);
  Object.assign(editing.buffer.part(EditedList), { list, rows });
}

/** The least edit that makes an edited line of the old one, which is at `at`. Markers in the rest keep their places. */
function leastEdit(buffer: Buffer, at: number, { old, text }: EditedLine): Edit {
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  if (splitsPair(buffer.text, at + head)) head--;
  while (tail < most - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (splitsPair(buffer.text, at + old.length - tail)) tail--;
  return { from: at + head, to: at + old.length - tail, insert: text.slice(head, text.length - tail) };
}

/** The edit that a line's buffer needs; null if the line there is no longer what was listed. */
async function editFor(list: LocationList, excerpt: LineExcerpt, line: EditedLine): Promise<Edit | null> {
  const { source, column, lineLength } = excerpt;
  const { position: next } = await list.find({ source, line: excerpt.line + 1, column: 0 });
  const { buffer, position } = await list.find({ source, line: excerpt.line, column: 0 });
  const { text } = buffer;
  const [start, end] = [text.lineStart(position), text.lineEnd(position)];
  // A line that was deleted leads to the next, which may well look the same.
  const deleted = next === position && position < end;
  const at = start + column;
  const same = !deleted && end - start === lineLength && text.slice(at, at + line.old.length) === line.old;
  return same ? leastEdit(buffer, at, line) : null;
}

/** Shows an edit in the list too. */
function updateRow({ buffer }: LocationList, { excerpt, listLine }: Row, { old, text }: EditedLine): void {
  const lineStart = buffer.text.startOfLine(listLine);
  const end = buffer.text.lineEnd(lineStart) - excerpt.trailing;
  const shown = propertize(text, { ...buffer.properties.at(lineStart), face: undefined });
  buffer.withoutReadOnly(() => buffer.replace(end - old.length, end, shown));
  buffer.modified = false;
  excerpt.lineLength += text.length - old.length;
  excerpt.length = text.length;
}

function requireEditing(buffer: Buffer): {
  editing: EditableLines;
  list: LocationList;
  rows: readonly Row[];
} {
  const { list, rows = [] } = buffer.peek(EditedList) ?? {};
  if (!list) throw new UserError('No list of locations is being edited here');
  return { editing: buffer.part(EditableLines), list, rows };
}

/** One run of carrying edits into their buffers. */
class Transfer {
  readonly changed = new Set<Buffer>();
  /** Why each refused line was, by its index. */
  readonly refused = new Map<number, string>();

  constructor(
    private readonly editing: EditableLines,
    private readonly list: LocationList,
    private readonly rows: readonly Row[],
    private readonly slicer: Slicer,
  ) {}

  /** Carries over the lines of one file or buffer. */
  async run(lines: readonly EditedLine[]): Promise<void> {
    const { list, rows, slicer, refused } = this;
    const planned: { line: EditedLine; edit: Edit }[] = [];
    const done = new Set<EditedLine>();
    try {
      const { buffer } = await list.find(rows[lines[0].index].excerpt);
      let { version } = buffer;
      for (const line of lines) {
        const { excerpt } = rows[line.index];
        const edit = await editFor(list, excerpt, line);
        if (edit && edit.from >= (planned.at(-1)?.edit.to ?? 0)) planned.push({ line, edit });
        else
          refused.set(line.index, `line ${excerpt.line + 1} of ${buffer.name} has changed since the search`);
        if (slicer.due) await slicer.pause();
      }
      buffer.history.boundary();
      // From the end, so that the positions of the rest stay true.
      while (planned.length > 0) {
        requireUnchanged(buffer, version);
        const batch = planned.splice(-BATCH_EDITS);
        buffer.apply(batch.map(({ edit }) => edit));
        ({ version } = buffer);
        this.changed.add(buffer);
        for (const { line } of batch) {
          done.add(line);
          this.editing.accept(line);
          if (!list.signal.aborted) updateRow(list, rows[line.index], line);
        }
        if (slicer.due) await slicer.pause();
      }
    } catch (error) {
      if (error instanceof Quit || isBug(error)) throw error;
      for (const line of lines) if (!done.has(line)) refused.set(line.index, describeError(error));
    }
  }
}

export async function apply({ editor, buffer, signal }: CommandContext): Promise<void> {
  const { editing, list, rows } = requireEditing(buffer);
  const edited = await editing.edited(signal);
  const bySource = new Map<string | Buffer, EditedLine[]>();
  for (const line of edited) {
    const { source } = rows[line.index].excerpt;
    (bySource.get(source) ?? bySource.set(source, []).get(source)!).push(line);
  }
  const transfer = new Transfer(editing, list, rows, new Slicer(signal));
  const { changed, refused } = transfer;
  await withProgress(editor, 'Applying', { max: bySource.size + 1, quiet: true }, async (progress) => {
    for (const [index, lines] of [...bySource.values()].entries()) {
      await transfer.run(lines);
      progress.update(index);
    }
  });
  const summary = `Changed ${counted(edited.length - refused.size, 'line')} in ${counted(changed.size, 'buffer')}`;
  if (refused.size > 0) {
    editing.refuse([...refused.keys()]);
    const [first, ...others] = new Set(refused.values());
    for (const reason of others) editor.echo.log(`Refused: ${reason}`);
    throw new UserError(`${summary}; refused ${refused.size}: ${first}${others.length > 0 ? ', …' : ''}`);
  }
  const { listLine } = rows[editing.index];
  editing.close(editor);
  if (!list.signal.aborted) list.buffer.point = list.buffer.text.startOfLine(listLine);
  const saving = [...changed].some(({ file }) => file)
    ? `; ${keyHint(editor, 'save-some-buffers')} saves`
    : '';
  editor.message(edited.length === 0 ? 'No line was edited' : concat(summary, saving));
}

export function abort({ editor, buffer }: CommandContext): void {
  requireEditing(buffer).editing.close(editor);
  editor.message('The edits were dropped');
}
