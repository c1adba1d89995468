import {
  type Buffer,
  type CommandContext,
  excerpt,
  type Installable,
  type Mover,
  overLines,
  type Range,
  rangeBetween,
  repeated,
  requireRegion,
  skipWhile,
  slicedCommand,
  UserError,
  type Work,
} from '../../api';
import { edgeError, replacementBy, scanCharacters, scanWords } from '../../api/internal';
import { expressions, symbolTest } from './expressions';
import { scanParagraphs, scanSentences } from './prose';

/** Exchanges two ranges, the first of which comes first. */
function swap(buffer: Buffer, first: Range, second: Range): void {
  if (first.to > second.from) throw new UserError('There are not two things to transpose');
  buffer.apply([
    replacementBy(first, excerpt(buffer, second)),
    replacementBy(second, excerpt(buffer, first)),
  ]);
}

/** Drags the thing before point past `count` others. With zero, exchanges the things at point and at the mark. */
function* transpose(buffer: Buffer, count: number, mover: Mover): Work {
  // Going over things and back again finds both of their ends.
  function* things(pos: number, how: number): Work<[Range, number]> {
    const far = yield* mover(buffer, pos, how);
    const near = yield* mover(buffer, far, -how);
    return [rangeBetween(far, near), near];
  }
  if (count === 0) {
    requireRegion(buffer);
    const [[here], [there]] = [yield* things(buffer.point, 1), yield* things(buffer.mark!, 1)];
    const [first, second] = here.from <= there.from ? [here, there] : [there, here];
    swap(buffer, first, second);
    const starts = [first.from, second.to - (first.to - first.from)];
    [buffer.mark, buffer.point] = first === here ? starts : starts.toReversed();
    return;
  }
  const [dragged, end] = yield* things(buffer.point, -1);
  const [passed] = yield* things(count > 0 ? end : dragged.from, count);
  if (count > 0) swap(buffer, dragged, passed);
  else swap(buffer, passed, dragged);
  buffer.point = count > 0 ? passed.to : passed.from + dragged.to - dragged.from;
}

function* characters(buffer: Buffer, pos: number, count: number): Work<number> {
  const end = yield* scanCharacters(buffer, pos, count);
  if (end === null) throw edgeError(count);
  return end;
}

/** Moves by lines, adding the line breaks that the end of the buffer lacks. */
function* lines(buffer: Buffer, pos: number, count: number): Work<number> {
  const { text } = buffer;
  const missing = text.lineAt(pos) + count - text.lineAt(buffer.end);
  if (missing > 0) buffer.insert(buffer.end, repeated('\n', missing));
  yield;
  return overLines(buffer, pos, count);
}

export const transposeChars = slicedCommand({
  name: 'transpose-chars',
  atEachCursor: true,
  doc: 'Exchange the characters around point and move on; at the end of a line, the two before point.',
  *work({ buffer, prefix, count }) {
    if (prefix === null && buffer.point === buffer.lineEnd(buffer.point))
      buffer.point = yield* characters(buffer, buffer.point, -1);
    yield* transpose(buffer, count, characters);
  },
});

function transposing(
  name: string,
  things: string,
  moverFor: (context: CommandContext) => Mover,
): Installable {
  return slicedCommand({
    name,
    atEachCursor: true,
    doc: `Exchange the ${things}. An argument drags the first past that many; zero exchanges those at point and mark.`,
    work: (context) => transpose(context.buffer, context.count, moverFor(context)),
  });
}

export const transposeCommands = [
  transposing('transpose-words', 'words around point', () => scanWords),
  transposing('transpose-lines', 'line above with this one', () => lines),
  transposing('transpose-sentences', 'sentences around point', () => scanSentences),
  transposing('transpose-paragraphs', 'paragraphs around point', () => scanParagraphs),
  transposing('transpose-sexps', 'expressions around point', (context) => {
    const mover = expressions(context);
    const inSymbol = symbolTest(context.buffer);
    // From inside a symbol, the whole of it counts as the one before point.
    return function* (buffer, pos, count) {
      const inside = [buffer.charBefore(pos), buffer.charAfter(pos)].every(
        (side) => side && inSymbol(side.codePointAt(0)!),
      );
      return yield* mover(
        buffer,
        inside && count < 0 ? yield* skipWhile(buffer, pos, 1, inSymbol) : pos,
        count,
      );
    };
  }),
];
