import {
  activeRegion,
  awaited,
  type Buffer,
  Clipboard,
  command,
  type CommandContext,
  edgeOf,
  excerpt,
  type Installable,
  invisibleRangeAt,
  joinKills,
  type Kill,
  KillRing,
  type Mover,
  nextLineStart,
  overLines,
  type Range,
  rangeBetween,
  readCharacter,
  requireRegion,
  skipBlanks,
  skipWhile,
  slicedCommand,
  UserError,
  wholeLines,
  type Work,
} from '../../api';
import { edgeError, scanWords } from '../../api/internal';
import { expressions } from './expressions';
import { scanParagraphs, scanSentences } from './prose';
import {
  deleteRectangle,
  extractRectangle,
  isRectangular,
  rectangleKill,
  requireRectangle,
} from './rectangle';

export { KillRing };

/** What every command that kills is known as afterwards, so that the next kill joins on. */
const KILLED = 'kill-region';

/** Puts text in the kill ring and on the clipboard. Straight after a kill it joins that one. */
function save({ editor, lastCommand }: CommandContext, text: Kill, before = false): void {
  const ring = editor.part(KillRing);
  if (lastCommand === KILLED && !(typeof text !== 'string' && text.rectangle)) ring.extend(text, before);
  else ring.add(text);
  editor.part(Clipboard).offer(ring.entries[0]);
  const whole = typeof text === 'string' ? undefined : text.whole;
  if (whole) editor.scheduler.spawn('keeping killed text', () => whole.keep());
}

/** Kills from `from` to `to`. Kills in a row join into one, in the order that the text had. */
export function kill(context: CommandContext, from: number, to: number): void {
  save(context, excerpt(context.buffer, rangeBetween(from, to)), to < from);
  context.editor.loop.thisCommand = KILLED;
  context.buffer.delete(from, to);
  context.buffer.markActive = false;
}

/** The mark, moved into the accessible text. */
function markOf({ buffer }: CommandContext): number {
  const { from, to } = requireRegion(buffer);
  return from < buffer.point ? from : to;
}

function* copyRegion(context: CommandContext): Work {
  const { buffer } = context;
  if (isRectangular(buffer))
    save(context, rectangleKill(yield* extractRectangle(buffer, requireRectangle(buffer))));
  else save(context, excerpt(buffer, requireRegion(buffer)), buffer.point < markOf(context));
}

function* cutRegion(context: CommandContext): Work {
  const { buffer } = context;
  if (!isRectangular(buffer)) return kill(context, markOf(context), buffer.point);
  yield* copyRegion(context);
  yield* deleteRectangle(buffer, requireRectangle(buffer));
  buffer.markActive = false;
}

export const killRegion = slicedCommand({
  name: KILLED,
  destructive: true,
  atEachCursor: true,
  topic: 'killing and yanking',
  doc: 'Cut the region to the kill ring.',
  work: cutRegion,
});

export const killRingSave = slicedCommand({
  name: 'kill-ring-save',
  topic: 'killing and yanking',
  atEachCursor: true,
  doc: 'Copy the region to the kill ring.',
  *work(context) {
    yield* copyRegion(context);
    context.buffer.markActive = false;
  },
});

/** Saves point's line, to be pasted as a line. */
function copyLine(context: CommandContext): Range {
  const { buffer } = context;
  const range = wholeLines(buffer, rangeBetween(buffer.point, buffer.point));
  const text = excerpt(buffer, range);
  const ended = range.from < range.to && buffer.charBefore(range.to) === '\n';
  const line = ended ? text : joinKills(text, '\n');
  save(context, { ...(typeof line === 'string' ? { text: line, spans: [] } : line), line: true });
  return range;
}

export const clipboardKillRegion = slicedCommand({
  name: 'clipboard-kill-region',
  title: 'Cut',
  destructive: true,
  topic: 'killing and yanking',
  atEachCursor: true,
  doc: 'Cut the selection, or with none, the line.',
  *work(context) {
    const { buffer } = context;
    if (activeRegion(buffer)) yield* cutRegion(context);
    else {
      const { from, to } = copyLine(context);
      buffer.delete(from, to);
    }
    context.editor.loop.thisCommand = context.command.name;
  },
});

export const clipboardKillRingSave = slicedCommand({
  name: 'clipboard-kill-ring-save',
  title: 'Copy',
  topic: 'killing and yanking',
  atEachCursor: true,
  doc: 'Copy the selection and leave it selected, or with none, copy the line.',
  *work(context) {
    const { editor, buffer } = context;
    const selected = activeRegion(buffer);
    if (selected) yield* copyRegion(context);
    else copyLine(context);
    editor.echo.show(selected ? 'Copied' : 'Copied the line');
  },
});

export const appendNextKill = command({
  name: 'append-next-kill',
  topic: 'killing and yanking',
  doc: 'Make the next command, if it kills, add to the last kill.',
  run({ editor }) {
    editor.loop.thisCommand = KILLED;
    editor.echo.show('If the next command kills, it will add to the last kill');
  },
});

/** The end of the line of `pos` as it is shown, which takes in what is folded into it. */
function shownLineEnd(buffer: Buffer, pos: number): number {
  for (let end = buffer.lineEnd(pos); ;) {
    const hidden = end < buffer.end && invisibleRangeAt(buffer, end);
    if (!hidden || hidden.to <= end) return end;
    end = buffer.lineEnd(hidden.to);
  }
}

/** The start of the line `count` lines on, as lines are shown. */
function overShownLines(buffer: Buffer, pos: number, count: number): number {
  if (count <= 0 || !buffer.mayHaveProperty('invisible')) return overLines(buffer, pos, count);
  let at = pos;
  for (let left = count; left > 0 && at < buffer.end; left--)
    at = nextLineStart(buffer, shownLineEnd(buffer, at));
  return at;
}

export const killLine = command({
  name: 'kill-line',
  destructive: true,
  topic: 'killing and yanking',
  atEachCursor: true,
  doc: 'Kill the rest of the line, and if that is blank, the line break. With an argument, kill that many lines.',
  run(context) {
    const { buffer, prefix, count } = context;
    const { point } = buffer;
    if (prefix !== null) return kill(context, point, overShownLines(buffer, point, count));
    if (point === buffer.end) throw edgeError(1);
    const end = shownLineEnd(buffer, point);
    kill(context, point, skipBlanks(buffer, point) === end ? nextLineStart(buffer, end) : end);
  },
});

export const killWholeLine = command({
  name: 'kill-whole-line',
  destructive: true,
  topic: 'killing and yanking',
  linewise: true,
  doc: 'Kill this line with its line break. A negative argument kills backwards, and zero spares the line break.',
  run(context) {
    const { editor, buffer, count, lastCommand } = context;
    const { point } = buffer;
    const [start, end] = [buffer.lineStart(point), buffer.lineEnd(point)];
    if (count > 0 ? start === buffer.end : count < 0 && end === buffer.start) throw edgeError(count);
    const from = count < 0 ? Math.max(buffer.start, overLines(buffer, point, count + 1) - 1) : start;
    const to = count > 0 ? overShownLines(buffer, point, count) : shownLineEnd(buffer, point);
    // An earlier kill was made at point, so its text belongs between the two parts of the line.
    const ring = editor.part(KillRing);
    if (lastCommand !== KILLED) ring.add('');
    ring.extend(excerpt(buffer, { from, to: point }), true);
    ring.extend(excerpt(buffer, { from: point, to }), false);
    editor.part(Clipboard).offer(ring.entries[0]);
    editor.loop.thisCommand = KILLED;
    buffer.delete(from, to);
  },
});

function killing(
  name: string,
  doc: string,
  sign: number,
  moverFor: (context: CommandContext) => Mover,
): Installable {
  return slicedCommand({
    name,
    topic: 'killing and yanking',
    atEachCursor: true,
    destructive: true,
    doc,
    *work(context) {
      const { buffer, count } = context;
      kill(context, buffer.point, yield* moverFor(context)(buffer, buffer.point, sign * count));
    },
  });
}

export const killCommands = [
  killing('kill-word', 'Kill to the end of the next word.', 1, () => scanWords),
  killing('backward-kill-word', 'Kill back to the start of the previous word.', -1, () => scanWords),
  killing('kill-sentence', 'Kill to the end of the sentence.', 1, () => scanSentences),
  killing('backward-kill-sentence', 'Kill back to the start of the sentence.', -1, () => scanSentences),
  killing('kill-paragraph', 'Kill to the end of the paragraph.', 1, () => scanParagraphs),
  killing('backward-kill-paragraph', 'Kill back to the start of the paragraph.', -1, () => scanParagraphs),
  killing('kill-sexp', 'Kill the next expression.', 1, expressions),
  killing('backward-kill-sexp', 'Kill the previous expression.', -1, expressions),
];

function* zap(context: CommandContext, prompt: string, through: boolean): Work {
  const { editor, buffer, count } = context;
  const target = yield* awaited(readCharacter(editor, prompt));
  const direction = count < 0 ? -1 : 1;
  const folded = target.toLowerCase();
  const differs = (code: number): boolean => String.fromCodePoint(code).toLowerCase() !== folded;
  const step = (pos: number): number =>
    direction > 0 ? pos + buffer.charAfter(pos).length : pos - buffer.charBefore(pos).length;
  // Stopping short of the character next to point would kill nothing.
  let past = through ? buffer.point : step(buffer.point);
  let near = buffer.point;
  for (let left = Math.abs(count); left > 0; left--, yield) {
    near = yield* skipWhile(buffer, past, direction, differs);
    if (near === edgeOf(buffer, direction)) throw new UserError(`Not found: ${JSON.stringify(target)}`);
    past = step(near);
  }
  kill(context, buffer.point, through ? past : near);
}

export const zapToChar = slicedCommand({
  name: 'zap-to-char',
  destructive: true,
  topic: 'killing and yanking',
  doc: 'Kill through the next occurrence of a character.',
  work: (context) => zap(context, 'Zap to character: ', true),
});

export const zapUpToChar = slicedCommand({
  name: 'zap-up-to-char',
  destructive: true,
  topic: 'killing and yanking',
  doc: 'Kill up to the next occurrence of a character, and leave that.',
  work: (context) => zap(context, 'Zap up to character: ', false),
});
