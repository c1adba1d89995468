import { UserError } from '../../base/errors';
import { concat, type RichText } from '../../buffer/styled-text';
import { command, type CommandContext } from '../../editor/command';
import { pushMark, requireRegion } from './mark';
import { edgeError, overLines, overWords } from './units';

const MAX_KILLS = 120;

/** Killed text, newest first. */
export class KillRing {
  readonly entries: RichText[] = [];

  add(text: RichText): void {
    this.entries.unshift(text);
    this.entries.splice(MAX_KILLS);
  }
}

/** Kills from `from` to `to`. Kills in a row join into one, in the order that the text had. */
function kill({ editor, buffer, lastCommand }: CommandContext, from: number, to: number): void {
  const ring = editor.part(KillRing);
  const text = buffer.richSlice(Math.min(from, to), Math.max(from, to));
  if (lastCommand !== 'kill-region') ring.add(text);
  else ring.entries[0] = to < from ? concat(text, ring.entries[0]) : concat(ring.entries[0], text);
  editor.loop.thisCommand = 'kill-region';
  buffer.delete(from, to);
}

export const killRegion = command({
  name: 'kill-region',
  doc: 'Cut the region to the kill ring.',
  run(context) {
    const { from, to } = requireRegion(context.buffer);
    kill(context, from, to);
  },
});

export const killRingSave = command({
  name: 'kill-ring-save',
  doc: 'Copy the region to the kill ring.',
  run({ editor, buffer }) {
    const { from, to } = requireRegion(buffer);
    editor.part(KillRing).add(buffer.richSlice(from, to));
    buffer.markActive = false;
  },
});

export const killLine = command({
  name: 'kill-line',
  doc: 'Kill the rest of the line, or at its end, the line break. With an argument, kill that many lines.',
  run(context) {
    const { buffer, prefix, count } = context;
    const { point } = buffer;
    if (prefix !== null) return kill(context, point, overLines(buffer, point, count));
    if (point === buffer.end) throw edgeError(1);
    kill(context, point, Math.max(point + 1, buffer.lineEnd(point)));
  },
});

export const killWord = command({
  name: 'kill-word',
  doc: 'Kill to the end of the next word.',
  run: (context) =>
    kill(context, context.buffer.point, overWords(context.buffer, context.buffer.point, context.count)),
});

export const backwardKillWord = command({
  name: 'backward-kill-word',
  doc: 'Kill back to the start of the previous word.',
  run: (context) =>
    kill(context, context.buffer.point, overWords(context.buffer, context.buffer.point, -context.count)),
});

export const yank = command({
  name: 'yank',
  doc: 'Insert the last text killed.',
  replacesSelection: true,
  run({ editor, buffer }) {
    const text = editor.part(KillRing).entries.at(0);
    if (text === undefined) throw new UserError('The kill ring is empty');
    pushMark(buffer);
    buffer.insert(buffer.point, text);
  },
});
