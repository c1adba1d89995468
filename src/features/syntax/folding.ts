import {
  addToInvisibilitySpec,
  type Buffer,
  command,
  decorator,
  face,
  type FringeMark,
  minorMode,
  type Overlay,
  type Range,
  requireUnchanged,
  Slicer,
  syntaxOf,
  UserError,
} from '../../api';
import { foldAt, indentedBlockAt, loadLate, startsIndentedBlock, onceLoaded } from '../../api/internal';
import { OutsideStructure } from './outside';
import { parsedSyntax, syntaxToDraw } from './parsed';

const FOLD = 'hs';
const CLICKABLE = { keymap: 'hs-indicator-map', priority: -1 } as const;

export const foldFace = face('hs-indicator-face', 'The fringe mark of a folded block.', {
  inherit: 'font-lock-keyword-face',
});

/** Present in buffers that have had a fold, so that others pay nothing for each frame. */
class Folds {
  constructor(private readonly buffer: Buffer) {
    addToInvisibilitySpec(buffer, FOLD, { ellipsis: true });
  }

  in(from: number, to: number): Overlay[] {
    return this.buffer.overlays
      .having('invisible', from, to)
      .filter((each) => each.get('invisible') === FOLD);
  }

  /** Those that start or end on the line that holds `pos`, or hide it. */
  onLine(pos: number): Overlay[] {
    const { text } = this.buffer;
    return this.in(Math.max(0, text.lineStart(pos) - 1), text.lineEnd(pos) + 1).filter(
      (fold) => fold.end! > text.lineStart(pos) || fold.end === pos,
    );
  }

  hide({ from, to }: Range): void {
    const { buffer } = this;
    if (this.in(from, from + 1).some((fold) => fold.start === from)) return;
    buffer
      .makeOverlay(from, to, { frontAdvance: true })
      .put('invisible', FOLD)
      .put('evaporate', true)
      .put('isearch-open-invisible', (fold: Overlay) => fold.delete());
    if (from < buffer.point && buffer.point < to) buffer.point = from;
  }
}

/** Text with no tree folds as its language server says, or else by its indentation. */
function lacksTree(buffer: Buffer): boolean {
  return syntaxOf(buffer)?.obstacle !== null;
}

async function indentedBlock(buffer: Buffer, pos: number, slicer: Slicer): Promise<Range | null> {
  const { version } = buffer;
  const steps = indentedBlockAt(buffer.text, pos);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (slicer.due) await slicer.pause();
    requireUnchanged(buffer, version);
  }
}

/** The largest of the folds that start on a line, else the innermost around it. */
function outsideBlock(buffer: Buffer, pos: number): Range | undefined {
  const folds = buffer.peek(OutsideStructure)?.folds;
  const end = buffer.text.lineEnd(pos);
  return (
    folds?.find(({ from }) => from === end) ?? folds?.findLast(({ from, to }) => from < end && end <= to)
  );
}

async function hideBlocksWithoutTree(buffer: Buffer, slicer: Slicer): Promise<void> {
  const folds = buffer.peek(OutsideStructure)?.folds;
  let reached = buffer.start;
  for (const fold of folds ?? []) {
    if (fold.from < reached || fold.to > buffer.end) continue;
    buffer.part(Folds).hide(fold);
    reached = fold.to;
  }
  if (folds) return;
  for (let pos = buffer.start; pos < buffer.end; pos = buffer.lineEnd(pos) + 1) {
    const hidden = startsIndentedBlock(buffer.text, pos) && (await indentedBlock(buffer, pos, slicer));
    if (hidden) {
      buffer.part(Folds).hide(hidden);
      pos = hidden.to;
    }
    if (slicer.due) await slicer.pause();
  }
}

async function hideBlock(buffer: Buffer, pos: number, signal: AbortSignal): Promise<void> {
  const end = Math.min(buffer.lineEnd(pos), pos + 4096) + 1;
  const hidden = lacksTree(buffer)
    ? (outsideBlock(buffer, pos) ?? (await indentedBlock(buffer, pos, new Slicer(signal))))
    : foldAt(await parsedSyntax(buffer, signal, pos, end), pos, true);
  if (!hidden) throw new UserError('There is no block to fold here');
  buffer.part(Folds).hide(hidden);
}

/** Opens the fold that starts on a line, else one that ends there. False if there is none. */
function showBlock(buffer: Buffer, pos: number): boolean {
  const folds = buffer.peek(Folds)?.onLine(pos) ?? [];
  const fold = folds.find(({ start }) => start === buffer.text.lineEnd(pos)) ?? folds.at(0);
  fold?.delete();
  return fold !== undefined;
}

export const hsHideBlock = command({
  name: 'hs-hide-block',
  topic: 'folding',
  doc: 'Fold the block that starts on this line, or else the one around point.',
  run: ({ buffer, signal }) => hideBlock(buffer, buffer.point, signal),
});

export const hsShowBlock = command({
  name: 'hs-show-block',
  topic: 'folding',
  doc: 'Unfold the block on this line.',
  run({ buffer }) {
    if (!showBlock(buffer, buffer.point)) throw new UserError('Nothing is folded on this line');
  },
});

export const hsToggleHiding = command({
  name: 'hs-toggle-hiding',
  title: 'Toggle Fold',
  topic: 'folding',
  doc: 'Fold or unfold the block at point, or at the fringe mark that was clicked.',
  async run({ editor, buffer, event, signal }) {
    const { row, column } = event ?? {};
    const hit = row !== undefined && column !== undefined ? editor.display.hit({ row, column }) : null;
    const [target, pos] = hit ? [hit.window.buffer, hit.position] : [buffer, buffer.point];
    if (!showBlock(target, pos)) await hideBlock(target, pos, signal);
  },
});

export const hsHideAll = command({
  name: 'hs-hide-all',
  title: 'Fold All',
  topic: 'folding',
  doc: 'Fold every outermost definition, or where there is no syntax tree, every outermost block.',
  async run({ buffer, signal }) {
    if (lacksTree(buffer)) return hideBlocksWithoutTree(buffer, new Slicer(signal));
    const { outline } = await loadLate.definitions();
    const syntax = await parsedSyntax(buffer, signal);
    const slicer = new Slicer(signal);
    for (const { start, parent } of await outline(syntax, signal)) {
      if (parent) continue;
      const lineEnd = buffer.lineEnd(start);
      await syntax.update(lineEnd, lineEnd + 1, signal);
      const hidden = foldAt(syntax, start, false);
      if (hidden) buffer.part(Folds).hide(hidden);
      if (slicer.due) await slicer.pause();
    }
  },
});

export const hsShowAll = command({
  name: 'hs-show-all',
  title: 'Unfold All',
  topic: 'folding',
  doc: 'Unfold everything.',
  run({ buffer }) {
    for (const fold of buffer.peek(Folds)?.in(0, buffer.length) ?? []) fold.delete();
  },
});

export const hsMinorMode = minorMode({
  name: 'hs-minor-mode',
  doc: 'Mark in the fringe every line on which a block starts, so that a click folds it.',
  lighter: 'hs',
});

export const foldMarks = onceLoaded(
  decorator({
    name: 'folds',
    fringes({ buffer }, from, to, editor) {
      const marks: FringeMark[] = (buffer.peek(Folds)?.in(from, to + 1) ?? [])
        .filter(({ start }) => start! >= from)
        .map(({ start }) => ({
          ...CLICKABLE,
          pos: buffer.lineStart(start!),
          bitmap: '▸',
          face: foldFace.name,
          priority: 50,
          help: 'Unfold',
        }));
      if (!buffer.minorModes.has(hsMinorMode.name)) return marks;
      const syntax = syntaxToDraw(editor, buffer, from, to);
      const folds = buffer.peek(OutsideStructure)?.folds;
      const outside = folds && new Set(folds.map((fold) => fold.from));
      const starts = (pos: number): boolean =>
        outside?.has(buffer.lineEnd(pos)) ?? startsIndentedBlock(buffer.text, pos);
      for (let pos = from; pos < to; pos = buffer.lineEnd(pos) + 1)
        if (syntax ? foldAt(syntax, pos, false) : starts(pos))
          marks.push({ ...CLICKABLE, pos: buffer.lineStart(pos), bitmap: '▾', help: 'Fold' });
      return marks;
    },
  }),
);
