// A stay in insert or replace mode: what was typed, and what happens when it ends.
import {
  awaited,
  type Buffer,
  columnAt,
  type Editor,
  indentationAt,
  type Marker,
  positionAtColumn,
  repeated,
  skipBlanks,
  whitespaceBetween,
  type Work,
} from '../../api';
import { type Act, type Body, type Keystroke, LastChange, type Repeatable } from './act';
import { Marks } from './marks';
import { autoIndent } from './options';
import { Registers } from './registers';
import { Vim } from './state';
import {
  afterInLine,
  atLineEnd,
  beforeInLine,
  indentEnd,
  lastPosition,
  lineOf,
  onEmptyLine,
  pastLine,
  startOfLine,
} from './text';

/** Only this much typed text is kept in the `.` register. */
const MAX_REMEMBERED_UNITS = 1 << 20;

/** The further lines of a block, which get what is typed in the first. */
export interface BlockTyping {
  readonly lines: number;
  /** Infinity is the end of each line. */
  readonly column: number;
  /** Whether a line that stops short of the column is padded. If not, it is left alone. */
  readonly pads: boolean;
  /** Where the cursor ends up, if not after the text. */
  readonly home?: number;
}

export interface InsertionOptions {
  readonly replace?: boolean;
  /** How many times the text goes in. */
  readonly count?: number;
  /** Comes before each further copy of the text. */
  readonly between?: Body;
  readonly block?: BlockTyping;
}

export class Insertion {
  typed: Keystroke[] = [];
  /** Where the typing began. */
  readonly start: Marker;
  /** What each character typed in replace mode took the place of. */
  readonly overwritten: string[] = [];
  /** Whether the line holds only indentation that the user did not type, which goes if nothing is added. */
  onlyIndented = false;
  /** Set when the cursor has moved, so that further typing is a change of its own. */
  restarted = false;
  readonly wasEmpty: boolean;

  constructor(
    readonly buffer: Buffer,
    public options: InsertionOptions,
    public record: Repeatable | null,
  ) {
    this.start = buffer.makeMarker(buffer.point);
    this.wasEmpty = buffer.length === 0;
    if (record) record.typed = this.typed;
  }
}

export class Typing {
  insertion: Insertion | null = null;
  /** Whether the buffer's final line feed is only there to make an empty last line, and goes once that has text. */
  borrowedFeed = false;

  constructor(private readonly editor: Editor) {}

  /** Adds to what the dot and a count will type again. */
  log(keystroke: Keystroke): void {
    const { insertion } = this;
    if (!insertion) return;
    if (insertion.restarted) {
      const { replace } = insertion.options;
      const body: Body = (act) => startTyping(act, { replace, count: act.count });
      insertion.typed = [];
      insertion.record = { body, count: 0, register: null, answers: [], typed: insertion.typed };
      insertion.restarted = false;
      this.editor.part(LastChange).change = insertion.record;
    }
    const { typed } = insertion;
    const last = typed.at(-1);
    if (typeof keystroke === 'string' && typeof last === 'string') typed[typed.length - 1] = last + keystroke;
    else typed.push(keystroke);
  }

  /** Starts afresh after the cursor has moved. */
  restart(): void {
    const { insertion } = this;
    if (!insertion) return;
    Object.assign(insertion, {
      restarted: true,
      onlyIndented: false,
      options: { replace: insertion.options.replace },
    });
    insertion.overwritten.length = 0;
    insertion.start.position = insertion.buffer.point;
    this.editor.part(Vim).endSteps();
  }

  /** Leaves the mode where the cursor is. */
  stop(): void {
    const { insertion, editor } = this;
    this.insertion = editor.part(Vim).typing = null;
    if (!insertion) return;
    const { buffer, start } = insertion;
    const from = Math.min(start.position, buffer.point);
    start.delete();
    this.borrowedFeed = false;
    if (!buffer.live) return;
    buffer.part(Marks).set('^', buffer.point);
    if (insertion.restarted) return;
    buffer.part(Marks).bracket(from, buffer.point);
    editor.part(Registers).note('.', buffer.slice(from, Math.min(buffer.point, from + MAX_REMEMBERED_UNITS)));
  }
}

/** Enters insert or replace mode at point. */
export function beginTyping(editor: Editor, options: InsertionOptions, record: Repeatable | null): Insertion {
  editor.part(Typing).stop();
  Object.assign(editor.part(Vim), { typing: options.replace ? 'replace' : 'insert', suspended: null });
  return (editor.part(Typing).insertion = new Insertion(editor.buffer, options, record));
}

export function* startTyping(act: Act, options: InsertionOptions = {}, onlyIndented = false): Work {
  // This throws if the buffer can't be edited.
  act.buffer.apply([]);
  beginTyping(act.editor, options, act.record).onlyIndented = onlyIndented;
  yield;
}

/** Point can't be after the buffer's last line feed, so a line that starts there gets one of its own. */
export function endLastLine(act: Act): void {
  const { buffer } = act;
  const { point } = buffer;
  if (point <= lastPosition(buffer) || buffer.readOnly) return;
  act.replace(point, point, '\n');
  buffer.point = point;
  act.editor.part(Typing).borrowedFeed = true;
}

/** Puts in text as if it were typed. In replace mode it takes the place of as many characters. */
export function* typeText(act: Act, text: string): Work {
  const { buffer } = act;
  const { insertion } = act.editor.part(Typing);
  const { point } = buffer;
  let end = point;
  for (const character of insertion?.options.replace ? text : '') {
    if (/\p{M}/u.test(character)) continue;
    const next = character === '\n' ? end : afterInLine(buffer, end);
    if (insertion!.overwritten.push(buffer.slice(end, next)) % 1024 === 0) yield;
    end = next;
  }
  act.replace(point, end, text);
  buffer.point = point + text.length;
  if (insertion) insertion.onlyIndented = false;
  endLastLine(act);
}

/** Gives the line at point the indentation that its language asks for, or else `column`. */
export function* indentNewLine(act: Act, column: number): Work {
  const { buffer } = act;
  const line = buffer.lineStart(buffer.point);
  if (!buffer.get(autoIndent)) return;
  act.replace(line, skipBlanks(buffer, line), whitespaceBetween(buffer, 0, column));
  buffer.point = skipBlanks(buffer, line);
  const { indenter } = buffer.providers;
  if (indenter) yield* awaited(indenter.indentLine(line, act.signal));
}

/** Takes away indentation that nothing was typed after. */
export function dropUnusedIndent(act: Act): void {
  const { buffer } = act;
  const { insertion } = act.editor.part(Typing);
  const { point } = buffer;
  if (insertion?.onlyIndented && atLineEnd(buffer, point) && indentEnd(buffer, point) === point)
    act.replace(buffer.lineStart(point), point, '');
}

/** Opens an indented line below or above point's, and goes there. */
export function* openLine(
  act: Act,
  below: boolean,
  column = indentationAt(act.buffer, act.buffer.point),
): Work {
  const { buffer } = act;
  const at = below ? pastLine(buffer, buffer.point) : buffer.lineStart(buffer.point);
  const unended = below && buffer.lineEnd(buffer.point) === buffer.end;
  act.replace(at, at, '\n');
  buffer.point = unended ? at + 1 : at;
  endLastLine(act);
  yield* indentNewLine(act, column);
}

/** Types again what was typed before. */
export function* retype(act: Act, typed: readonly Keystroke[]): Work {
  for (const keystroke of typed)
    yield* typeof keystroke === 'string' ? typeText(act, keystroke) : keystroke(act);
}

function* typeCopies(act: Act, { typed, options: { count = 1, between } }: Insertion): Work {
  const [first] = typed;
  if (count === 1 || (!between && typed.length === 0)) return;
  if (!between && typed.length === 1 && typeof first === 'string')
    return yield* typeText(act, repeated(first, count - 1));
  for (let left = count - 1; left > 0; left--, yield) {
    if (between) yield* between(act);
    yield* retype(act, typed);
  }
}

/** The edit that puts text at a column of a line, splitting a tab that lies across it. Null if the line is too short. */
export function insertionAtColumn(buffer: Buffer, line: number, column: number, text: string, pads: boolean) {
  const { pos, column: reached } = positionAtColumn(buffer, line, column);
  if (column === Infinity || reached === column) return { from: pos, to: pos, insert: text };
  if (reached < column)
    return pads ? { from: pos, to: pos, insert: ' '.repeat(column - reached) + text } : null;
  const from = beforeInLine(buffer, pos);
  const lead = ' '.repeat(column - columnAt(buffer, from));
  if (buffer.charAfter(from) !== '\t') return { from, to: from, insert: lead + text };
  return { from, to: pos, insert: lead + text + ' '.repeat(reached - column) };
}

function* typeInBlock(act: Act, start: number, { lines, column, pads }: BlockTyping): Work<boolean> {
  const { buffer } = act;
  if (buffer.point <= start || buffer.lineEnd(start) < buffer.point) return false;
  const text = buffer.slice(start, buffer.point);
  const first = lineOf(buffer, start);
  const edits = [];
  for (let line = first + 1; line < first + lines; line++, yield) {
    const edit = insertionAtColumn(buffer, startOfLine(buffer, line), column, text, pads);
    if (edit) edits.push(edit);
  }
  yield* act.apply(edits);
  return true;
}

/** Ends insert or replace mode, as Escape does. */
export function* finishTyping(act: Act): Work {
  const { buffer, editor } = act;
  const { insertion } = editor.part(Typing);
  if (insertion?.buffer !== buffer) return editor.part(Typing).stop();
  const { block } = insertion.options;
  let home: number | undefined;
  try {
    yield* typeCopies(act, insertion);
    dropUnusedIndent(act);
    const { point } = buffer;
    const last = lastPosition(buffer);
    if (insertion.wasEmpty && last > 0 && last === buffer.end) act.replace(last, last, '\n');
    else if (!insertion.wasEmpty && editor.part(Typing).borrowedFeed && !onEmptyLine(buffer, last))
      act.replace(last, buffer.end, '');
    buffer.point = point;
    if (block && (yield* typeInBlock(act, insertion.start.position, block))) home = block.home;
  } finally {
    editor.part(Typing).stop();
    buffer.markActive = false;
    buffer.point = home ?? beforeInLine(buffer, buffer.point);
  }
}
