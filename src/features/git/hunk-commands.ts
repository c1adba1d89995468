import {
  type CommandContext,
  concat,
  plainText,
  reveal,
  type RichText,
  showTemporaryBuffer,
  spansOf,
  styled,
  UserError,
} from '../../api';
import { type Hunk, markedLine } from './marks';
import { Tracking } from './tracking';

/** A hunk that takes no more of the screen's rows than this shows in the echo area, and goes at the next key. */
const ECHOED_SHARE = 0.25;

async function hunksOf({ editor, buffer }: CommandContext): Promise<readonly Hunk[]> {
  const changes = await editor.part(Tracking).follow(buffer);
  if (!changes?.staged) throw new UserError('Git does not track this file, or it is too big to compare');
  return changes.hunks;
}

async function hunkAtPoint(context: CommandContext): Promise<Hunk> {
  const { buffer } = context;
  const line = buffer.text.lineStart(buffer.point);
  const hunks = await hunksOf(context);
  // Lines deleted from the end are marked after the last line feed, where Vim's cursor can't go.
  const inLastLine = buffer.text.lineEnd(line) === buffer.length - 1;
  const hunk =
    hunks.find((each) => line === markedLine(buffer, each) || (line >= each.from && line < each.to)) ??
    hunks.find((each) => inLastLine && each.from === buffer.length);
  if (!hunk) throw new UserError('This line has not changed');
  return hunk;
}

function prefixed(text: string, sign: string, face: string): RichText {
  return text === '' ? '' : styled(`${sign}${text.replace(/\n$/, '').replaceAll('\n', `\n${sign}`)}\n`, face);
}

export async function goToHunk(context: CommandContext, count: number): Promise<void> {
  const { editor, buffer } = context;
  const line = buffer.text.lineStart(buffer.point);
  const starts = (await hunksOf(context)).map((hunk) => markedLine(buffer, hunk));
  const target =
    count < 0
      ? starts.filter((start) => start < line).at(count)
      : starts.filter((start) => start > line).at(count - 1);
  if (target === undefined) throw new UserError(`No ${count < 0 ? 'earlier' : 'later'} change`);
  reveal(buffer, target);
  buffer.point = target;
  editor.echo.show(`Change ${starts.indexOf(target) + 1} of ${starts.length}`);
}

export async function showHunk(context: CommandContext): Promise<void> {
  const hunk = await hunkAtPoint(context);
  const text = concat(
    prefixed(hunk.old, '-', 'diff-hl-delete'),
    prefixed(context.buffer.slice(hunk.from, hunk.to), '+', 'diff-hl-insert'),
  );
  const lines = plainText(text).split('\n').length - 1;
  if (lines > context.editor.host.rows * ECHOED_SHARE) showTemporaryBuffer(context.editor, '*Hunk*', text);
  else context.editor.echo.show({ text: plainText(text).slice(0, -1), spans: spansOf(text) });
}

export async function revertHunk(context: CommandContext): Promise<void> {
  const { from, to, old } = await hunkAtPoint(context);
  if (from < context.buffer.start || to > context.buffer.end)
    throw new UserError('The change reaches outside the narrowed text: widen first');
  context.buffer.replace(from, to, old);
  context.buffer.point = from;
  context.editor.echo.show('Reverted the change');
}
