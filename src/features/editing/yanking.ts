import {
  awaited,
  type Buffer,
  Clipboard,
  command,
  type CommandContext,
  insertExcerpt,
  inWords,
  type Kill,
  KillRing,
  pushMark,
  requireRegion,
  slicedCommand,
  UserError,
  type Work,
} from '../../api';
import { previewOfKill, Selection } from '../../api/internal';
import { insertRectangle } from './rectangle';

/** How much of each kill is shown to choose from. */
const PREVIEW_UNITS = 200;

/** Inserts a kill at point, as a rectangle if it was one. The mark is left before it, or with `pointFirst`, point is. */
export function* insertKill(buffer: Buffer, kill: Kill, pointFirst = false): Work {
  const start = buffer.point;
  if (typeof kill !== 'string' && kill.rectangle) yield* insertRectangle(buffer, kill.text.split('\n'));
  else insertExcerpt(buffer, start, kill);
  [buffer.point, buffer.mark] = pointFirst ? [start, buffer.point] : [buffer.point, start];
}

function* yankEntry({ editor, buffer }: CommandContext, kill: Kill, pointFirst: boolean): Work {
  // A yank that fails leaves nothing for `yank-pop` to replace.
  editor.loop.thisCommand = null;
  buffer.apply([]);
  // A selection that has just made way for the line says where it is to go.
  if (typeof kill !== 'string' && kill.line && buffer.version === buffer.part(Selection).version)
    return insertExcerpt(buffer, buffer.lineStart(buffer.point), kill);
  pushMark(buffer);
  yield* insertKill(buffer, kill, pointFirst);
  editor.loop.thisCommand = 'yank';
}

export const yank = slicedCommand({
  name: 'yank',
  title: 'Paste',
  topic: 'killing and yanking',
  role: 'yank',
  doc: 'Paste the last text killed or copied. A number picks an earlier kill; a plain argument leaves point before it.',
  replacesSelection: true,
  *work(context) {
    const { editor, prefix, count } = context;
    const steps = typeof prefix === 'object' ? 0 : prefix === '-' ? -2 : count - 1;
    editor.loop.thisCommand = null;
    const fetching = steps === 0 && editor.part(Clipboard).fetch();
    if (fetching) yield fetching;
    yield* yankEntry(
      context,
      editor.part(KillRing).rotate(steps),
      prefix !== null && typeof prefix === 'object',
    );
  },
});

export const yankFromKillRing = slicedCommand({
  name: 'yank-from-kill-ring',
  title: 'Paste from History',
  topic: 'killing and yanking',
  doc: 'Choose an earlier kill and paste it.',
  *work(context) {
    const { editor } = context;
    const ring = editor.part(KillRing);
    editor.loop.thisCommand = null;
    ring.rotate(0);
    const entries = [...ring.entries];
    const labels = entries.map((kill, index) => `${index + 1}: ${previewOfKill(kill, PREVIEW_UNITS)}`);
    const label = yield* awaited(
      editor.minibuffer.read({
        prompt: inWords(editor, 'Yank: ', 'Paste: '),
        completion: labels,
        requireMatch: true,
        history: 'kill-ring',
      }),
    );
    const kill = entries[Math.max(0, labels.indexOf(label))];
    ring.index = Math.max(0, ring.entries.indexOf(kill));
    yield* yankEntry(context, kill, false);
  },
});

export const yankPop = slicedCommand({
  name: 'yank-pop',
  topic: 'killing and yanking',
  atEachCursor: true,
  doc: 'Replace the text just yanked with the kill before it. At other times, choose a kill to insert.',
  *work(context) {
    const { editor, buffer, count, lastCommand } = context;
    if (lastCommand !== 'yank') return yield yankFromKillRing.run(context);
    const ring = editor.part(KillRing);
    const { from, to } = requireRegion(buffer, { unseen: true });
    const pointFirst = buffer.point < to;
    const yanked = ring.rotate(0);
    // The region around a rectangle holds other text too.
    if (typeof yanked !== 'string' && yanked.rectangle)
      throw new UserError(
        `A ${inWords(editor, 'yanked', 'pasted')} rectangle can't be replaced; undo it first`,
      );
    buffer.delete(from, to);
    yield* insertKill(buffer, ring.rotate(count), pointFirst);
    editor.loop.thisCommand = 'yank';
  },
});

export const bracketedPaste = command({
  name: 'bracketed-paste',
  topic: 'killing and yanking',
  role: 'paste',
  doc: 'Insert what the terminal pastes, exactly and as one edit.',
  hidden: true,
  replacesSelection: true,
  run({ buffer, event }) {
    const start = buffer.point;
    buffer.insert(start, event?.text ?? '');
    pushMark(buffer, start);
  },
});
