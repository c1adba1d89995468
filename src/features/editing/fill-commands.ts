// Commands that fill paragraphs and comments.
import {
  activeRegion,
  applyInBatches,
  type Buffer,
  columnAt,
  command,
  type CommandContext,
  type Edit,
  fillColumn,
  isWhitespace,
  minorMode,
  modeLineage,
  nextLineStart,
  type Paragraph,
  progMode,
  type Range,
  readNumber,
  requireRegion,
  skipBlanks,
  skipBlanksBackward,
  skipWhile,
  slicedCommand,
  UserError,
  type Work,
} from '../../api';
import { fillerOf } from '../../api/internal';
import { inCommentOrString } from './expressions';
import { fillEdits, proseBlock } from './line-breaking';
import { commentBlock } from './comment-paragraphs';
import { lineHead, Paragraphs, textEnd } from './prose';

export const autoFillMode = minorMode({
  name: 'auto-fill-mode',
  doc: 'Break the line when a space is typed past `fill-column`. In code, only in comments.',
  lighter: 'Fill',
});

/** Makes the edits of filling. Point inside a gap goes with the word after it. */
function* refill(buffer: Buffer, edits: readonly Edit[]): Work {
  buffer.point = edits.find(({ from, to }) => from < buffer.point && buffer.point < to)?.to ?? buffer.point;
  yield* applyInBatches(buffer, edits);
}

/** In code, the lines around `pos` that lie wholly in a comment or string with no marks of its own. */
function* unmarkedBlock(context: CommandContext, pos: number): Work<Paragraph | null> {
  const { buffer } = context;
  const paragraphs = new Paragraphs(buffer);
  function* qualifies(line: number): Work<boolean> {
    const [text, end] = [skipBlanks(buffer, line), buffer.lineEnd(line)];
    const hasWords = !paragraphs.separates(line) && /\w/.test(lineHead(buffer, line));
    // The line break must be inside too, or breaking the line could end a string.
    return hasWords && (yield* inCommentOrString(context, text)) && (yield* inCommentOrString(context, end));
  }
  let from = buffer.lineStart(pos);
  if (!(yield* qualifies(from))) return null;
  let to = buffer.lineEnd(pos);
  while (from > buffer.start && (yield* qualifies(buffer.lineStart(from - 1))))
    from = buffer.lineStart(from - 1);
  while (to < buffer.end && (yield* qualifies(to + 1))) to = buffer.lineEnd(to + 1);
  return proseBlock(buffer, { from, to });
}

function isCode({ buffer }: CommandContext): boolean {
  return modeLineage(buffer.mode).includes(progMode.name);
}

/** The paragraph that holds the line of `pos`, as far as it lies in `bounds`; null for code and between paragraphs. */
function* blockAt(context: CommandContext, pos: number, bounds: Range): Work<Paragraph | null> {
  const { buffer } = context;
  const paragraphs = new Paragraphs(buffer);
  const line = buffer.lineStart(pos);
  if (paragraphs.separates(line)) return null;
  const block =
    (yield* commentBlock(buffer, pos)) ?? (isCode(context) ? yield* unmarkedBlock(context, pos) : null);
  if (block)
    return { ...block, from: Math.max(block.from, skipMargin(block)), to: Math.min(block.to, bounds.to) };
  if (isCode(context)) return null;
  const to = yield* paragraphs.after(line);
  const start = yield* paragraphs.before(buffer.lineEnd(line));
  const from = buffer.charAfter(start) === '\n' ? start + 1 : start;
  return proseBlock(buffer, { from: Math.max(from, bounds.from), to: Math.min(to, bounds.to) });

  function skipMargin({ margin }: Paragraph): number {
    const first = buffer.lineStart(bounds.from);
    return Math.max(bounds.from, first + (margin.exec(lineHead(buffer, first))?.[0].length ?? 0));
  }
}

/** The paragraphs with a line in `range`, by the mode's options and comment marks. */
function* usualParagraphs(context: CommandContext, range: Range, bounds: Range): Work<Paragraph[]> {
  const found: Paragraph[] = [];
  let pos = range.from;
  do {
    const block = yield* blockAt(context, pos, { from: pos > range.from ? pos : bounds.from, to: bounds.to });
    if (block) found.push(block);
    pos = nextLineStart(context.buffer, Math.max(pos, (block?.to ?? 0) - 1));
    yield;
  } while (pos < range.to);
  return found;
}

/** The edits that fill the paragraphs with a line in `range`, as far as they lie in `bounds`; null if there are none. */
function* editsIn(context: CommandContext, range: Range, bounds: Range): Work<Edit[] | null> {
  const { editor, buffer } = context;
  const usual = (part: Range, limits: Range): Work<Paragraph[]> => usualParagraphs(context, part, limits);
  const filler = fillerOf(editor, buffer);
  const paragraphs = yield* filler
    ? filler.paragraphs({ context, range, bounds, usual })
    : usual(range, bounds);
  const edits: Edit[] = [];
  for (const paragraph of paragraphs) {
    const [from, to] = [Math.max(paragraph.from, bounds.from), Math.min(paragraph.to, bounds.to)];
    if (from < to) for (const edit of yield* fillEdits(buffer, { ...paragraph, from, to })) edits.push(edit);
  }
  return paragraphs.length > 0 ? edits : null;
}

function* fillRange(context: CommandContext, range: Range): Work {
  const { buffer } = context;
  yield* refill(buffer, (yield* editsIn(context, range, range)) ?? []);
  buffer.markActive = false;
}

/** Breaks point's line before point, where it has grown too long. */
export function* autoFill(context: CommandContext): Work {
  const { buffer } = context;
  const to = skipBlanksBackward(buffer, buffer.point);
  if (columnAt(buffer, to) <= buffer.get(fillColumn)) return;
  const edits = yield* editsIn(context, { from: to, to }, { from: buffer.lineStart(to), to });
  if (edits) buffer.apply(edits.filter(({ insert }) => /^\r?\n/.test(insert.toString())));
}

export const fillParagraph = slicedCommand({
  name: 'fill-paragraph',
  title: 'Rewrap Paragraph',
  doc: 'Break the paragraph or comment at point into lines that fit `fill-column`; with a region, each one in it.',
  *work(context) {
    const { buffer } = context;
    const region = activeRegion(buffer);
    if (region) return yield* fillRange(context, region);
    const whole = { from: buffer.start, to: buffer.end };
    const editsAt = (pos: number): Work<Edit[] | null> => editsIn(context, { from: pos, to: pos }, whole);
    let edits = yield* editsAt(buffer.point);
    if (!edits && isCode(context)) throw new UserError('There is no comment here to fill');
    if (!edits && skipBlanks(buffer, buffer.lineStart(buffer.point)) === textEnd(buffer, buffer.point))
      edits = yield* editsAt(yield* skipWhile(buffer, buffer.point, 1, isWhitespace));
    if (edits) yield* refill(buffer, edits);
    else context.editor.message('There is no paragraph here to fill');
  },
});

export const fillRegion = slicedCommand({
  name: 'fill-region',
  doc: 'Break each paragraph or comment of the region into lines that fit `fill-column`.',
  work: (context) => fillRange(context, requireRegion(context.buffer)),
});

export const setFillColumn = command({
  name: 'set-fill-column',
  doc: "Set `fill-column` in this buffer. With a plain argument, to point's column.",
  async run(context) {
    const { editor, buffer, prefix } = context;
    const here = columnAt(buffer, buffer.point);
    const plain = prefix !== null && typeof prefix === 'object';
    const column = plain ? here : await readNumber(context, `Fill column (default ${here}): `, here);
    buffer.set(fillColumn, column);
    editor.message(`Fill column set to ${column}`);
  },
});
