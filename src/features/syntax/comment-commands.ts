import { activeRegion, command, type CommandContext, keepRegion, type Range, requireRegion } from '../../api';

const load = () => import('./toggle-comments');

function onRegion(action: 'comment' | 'uncomment' | 'toggle'): (context: CommandContext) => Promise<void> {
  return async ({ buffer, signal }) => {
    await (await load()).changeComments(buffer, requireRegion(buffer), action, signal);
  };
}

/** The whole lines of the active region, or else as many lines as the argument says, from point's on or before it. */
function chosenLines({ buffer, count }: CommandContext): Range {
  const { text, point, region } = buffer;
  if (buffer.markActive && region && region.from < region.to)
    return { from: buffer.lineStart(region.from), to: buffer.lineEnd(region.to - 1) };
  const other = text.startOfLine(text.lineAt(point) + count);
  if (count < 0) return { from: Math.max(buffer.start, other), to: buffer.lineStart(point) };
  return { from: buffer.lineStart(point), to: Math.min(buffer.end, other) };
}

export const commentRegion = command({
  name: 'comment-region',
  doc: 'Comment out the region. With a plain prefix argument, uncomment it.',
  run: (context) =>
    onRegion(context.prefix && typeof context.prefix === 'object' ? 'uncomment' : 'comment')(context),
});

export const uncommentRegion = command({
  name: 'uncomment-region',
  doc: 'Uncomment the lines of the region that are comments.',
  run: onRegion('uncomment'),
});

export const commentOrUncommentRegion = command({
  name: 'comment-or-uncomment-region',
  doc: 'Comment out the region, or uncomment it if it has only comments.',
  run: onRegion('toggle'),
});

export const commentDwim = command({
  name: 'comment-dwim',
  atEachCursor: true,
  doc: 'Comment or uncomment the active region. With none, go to the comment at the end of the line, or start one.',
  async run(context) {
    const { buffer, signal } = context;
    if (buffer.markActive && buffer.mark !== buffer.point) await onRegion('toggle')(context);
    else await (await load()).commentAtLineEnd(buffer, signal);
  },
});

export const commentLine = command({
  name: 'comment-line',
  linewise: true,
  doc: 'Comment or uncomment this line and move to the next, or do so to the lines of the active region.',
  async run(context) {
    const { buffer, signal, count } = context;
    const moves = !buffer.markActive || buffer.mark === buffer.point;
    await (await load()).changeComments(buffer, chosenLines(context), 'toggle', signal);
    if (!moves) return;
    const next = buffer.text.startOfLine(buffer.text.lineAt(buffer.point) + count);
    const { trimBlanks } = await import('./comment-edits');
    buffer.point = trimBlanks(buffer.text, { from: next, to: buffer.text.lineEnd(next) }).from;
  },
});

export const toggleComment = command({
  name: 'toggle-comment',
  title: 'Toggle Line Comment',
  linewise: true,
  doc: 'Comment or uncomment this line or the selected lines, leaving the cursor where it is.',
  async run(context) {
    const { buffer, signal } = context;
    const { changeComments, commentAtLineEnd } = await load();
    // A selection of whole lines stays one, whichever end point is at.
    const atLineStart = activeRegion(buffer) !== null && buffer.point === buffer.lineStart(buffer.point);
    if (!(await changeComments(buffer, chosenLines(context), 'toggle', signal)))
      return commentAtLineEnd(buffer, signal);
    if (atLineStart) buffer.point = buffer.lineStart(buffer.point);
    keepRegion(buffer);
  },
});

export const toggleBlockComment = command({
  name: 'toggle-block-comment',
  title: 'Toggle Block Comment',
  atEachCursor: true,
  doc: 'Put one comment around the selection, or take off the one that is here. In a language with no block comments, comment the lines.',
  async run({ editor, buffer, signal }) {
    if (!(await (await load()).toggleBlock(buffer, signal))) await editor.run('toggle-comment');
  },
});
