// Editing the lines of a list, such as the names in a listing or the matches of a search.
//
// The editing happens in a buffer of its own, which takes the list's place in its windows. That buffer's text is only
// what may be edited, one item on each line. All else that the list showed, such as headings, sizes and line numbers,
// is drawn around that text by overlays. So replacing, rectangles, cursors and macros work as in any file, and can't
// spoil a label. A line's number is all that ties it to its item, and so a change in the number of lines is refused.
import {
  type Buffer,
  type Change,
  type ChangeEvent,
  concat,
  type Edit,
  type Editor,
  type FaceRef,
  keyHint,
  keymapsAt,
  type Overlay,
  type RichText,
  Slicer,
  styled,
  Text,
  UserError,
} from '../../api';

/** One line to edit. */
export interface EditableLine {
  readonly text: string;
  /** Drawn before the text. It may hold whole lines, such as a heading. */
  readonly label: RichText;
  readonly face?: FaceRef;
}

export interface EditingOptions {
  readonly mode: string;
  readonly lines: readonly EditableLine[];
  /** The line and column at which point starts. */
  readonly line: number;
  readonly column: number;
  /** The commands that the header line names, each with what it does. */
  readonly hints: Readonly<Record<string, string>>;
  readonly signal: AbortSignal;
}

/** A line whose text is no longer what it was. */
export interface EditedLine {
  readonly index: number;
  readonly old: string;
  readonly text: string;
}

function countBreaks(text: string | Text): number {
  return (typeof text === 'string' ? Text.of(text) : text).lineCount - 1;
}

/** Colours the lines as they are drawn. */
class Colouring {
  constructor(editor: Editor) {
    editor.display.decorators.define({
      name: 'editable lines',
      priority: -10,
      spans({ buffer }, from, to) {
        const editing = buffer.peek(EditableLines);
        if (!editing) return [];
        const { text } = buffer;
        const first = text.lineAt(from);
        return Array.from({ length: text.lineAt(to) - first + 1 }, (_, offset) => {
          const start = text.startOfLine(first + offset);
          const end = text.lineEnd(start);
          const face = editing.faceOf(first + offset, start, end);
          return face ? [{ from: start, to: end, face }] : [];
        }).flat();
      },
    });
  }
}

/** The part of a buffer in which a list's lines are edited. */
export class EditableLines {
  /** The indexes of the lines whose edits were refused. */
  readonly refused = new Set<number>();
  private list: Buffer | null = null;
  private lines: EditableLine[] = [];
  private readonly labels: Overlay[] = [];

  constructor(readonly buffer: Buffer) {}

  /** Shows the editing of a list that was begun and not finished. Says whether there is one. */
  static resume(editor: Editor, list: Buffer, isCurrent: (buffer: Buffer) => boolean = () => true): boolean {
    const open = editor.buffers
      .all()
      .find((each) => each.peek(EditableLines)?.list === list && isCurrent(each));
    if (open) editor.windows.switchTo(open);
    return open !== undefined;
  }

  /** Makes the buffer, and shows it in place of the list. */
  static async open(editor: Editor, list: Buffer, options: EditingOptions): Promise<EditableLines> {
    const { mode, lines, line, column, hints, signal } = options;
    const buffer = editor.buffers.create(`*Editing ${list.name.replaceAll('*', '')}*`, {
      mode,
      directory: list.directory,
      text: lines.map(({ text }) => `${text}\n`).join(''),
    });
    const editing = buffer.part(EditableLines);
    try {
      await editing.start(list, lines, new Slicer(signal));
    } catch (error) {
      editor.buffers.kill(buffer);
      throw error;
    }
    const keymaps = keymapsAt(editor, buffer, 0);
    const header = Object.entries(hints).map(([name, word]) =>
      concat(' ', styled(keyHint(editor, name, keymaps), 'help-key-binding'), ` ${word} `),
    );
    buffer.set('header-line-format', concat(...header));
    buffer.set('truncate-lines', list.get('truncate-lines'));
    editor.part(Colouring);
    const start = buffer.text.startOfLine(line);
    buffer.point = Math.min(start + Math.max(0, column), buffer.lineEnd(start));
    editor.windows.switchTo(buffer);
    return editing;
  }

  /** The index of point's line. */
  get index(): number {
    return Math.min(this.buffer.text.lineAt(this.buffer.point), this.lines.length - 1);
  }

  async edited(signal: AbortSignal): Promise<EditedLine[]> {
    const { text } = this.buffer;
    const slicer = new Slicer(signal);
    const edited: EditedLine[] = [];
    let start = 0;
    for (const [index, { text: old }] of this.lines.entries()) {
      const now = text.slice(start, text.lineEnd(start));
      if (now !== old) edited.push({ index, old, text: now });
      start += now.length + 1;
      if (slicer.due) await slicer.pause();
    }
    return edited;
  }

  /** Notes that an edit has been carried out, so that it no longer counts as one. */
  accept({ index, text }: EditedLine): void {
    this.lines[index] = { ...this.lines[index], text };
  }

  /** Marks the lines whose edits can't be carried out, in place of any marked before, and goes to the first. */
  refuse(indexes: readonly number[]): void {
    this.refused.clear();
    for (const index of indexes) this.refused.add(index);
    if (indexes.length > 0) this.buffer.point = this.buffer.text.startOfLine(indexes[0]);
    this.buffer.touch();
  }

  faceOf(index: number, from: number, to: number): FaceRef | undefined {
    if (index >= this.lines.length) return undefined;
    const { text, face } = this.lines[index];
    if (to - from === text.length && this.buffer.slice(from, to) === text) return face;
    return this.refused.has(index) ? 'editable-line-refused' : 'editable-line-changed';
  }

  /** Kills the buffer, and shows the list again. */
  close(editor: Editor): void {
    const { buffer, list } = this;
    if (list?.live)
      for (const window of editor.windows.all()) if (window.buffer === buffer) window.show(list);
    editor.buffers.kill(buffer);
  }

  async start(list: Buffer, lines: readonly EditableLine[], slicer: Slicer): Promise<void> {
    const { buffer } = this;
    this.list = list;
    this.lines = [...lines];
    let start = 0;
    for (const { text, label } of lines) {
      this.labels.push(buffer.makeOverlay(start, start).put('before-string', label));
      start += text.length + 1;
      if (slicer.due) await slicer.pause();
    }
    buffer.beforeChange((change) => this.check(change));
    buffer.onChange((event) => this.putBackLabels(event));
  }

  private check(change: Change): void {
    const { text } = this.buffer;
    const keepsLines = ({ from, to, insert }: Edit): boolean =>
      text.lineAt(to) - text.lineAt(from) === countBreaks(insert) &&
      (to < text.length || insert.charCodeAt(insert.length - 1) === 10);
    if (!change.every(keepsLines))
      throw new UserError('Lines can be changed here, but not added, joined or removed');
  }

  /** An edit that replaces several lines sweeps their labels to its start. */
  private putBackLabels({ edits, before, after }: ChangeEvent): void {
    for (const { from, to } of edits)
      for (
        let line = before.lineAt(from), last = Math.min(before.lineAt(to), this.lines.length - 1);
        line <= last;
        line++
      )
        this.labels[line].move(after.startOfLine(line), after.startOfLine(line));
  }
}
