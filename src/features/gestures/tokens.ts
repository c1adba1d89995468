// Moving and deleting by words as most editors do, where a run of punctuation and the end of a line are stops too.
import {
  type Buffer,
  edgeOf,
  graphemeStart,
  type Installable,
  isBlank,
  nextGrapheme,
  skipWhile,
  slicedCommand,
  wordTest,
  type Work,
} from '../../api';

type Kind = 'word' | 'blank' | 'break' | 'punctuation';

function kindsIn(buffer: Buffer): (code: number) => Kind {
  const inWord = wordTest(buffer, '_');
  return (code) =>
    code === 10
      ? 'break'
      : isBlank(code)
        ? 'blank'
        : inWord(String.fromCodePoint(code))
          ? 'word'
          : 'punctuation';
}

/**
 * The far side of the next token, with any blanks before it. Deleting takes the smaller step where there is a choice:
 * several blanks go by themselves, and so does the one mark that motion passes on its way to a word, as in `a.b`.
 */
function* overToken(buffer: Buffer, pos: number, direction: number, deleting: boolean): Work<number> {
  const kindOf = kindsIn(buffer);
  const kindAt = (at: number): Kind =>
    kindOf((direction > 0 ? buffer.charAfter(at) : buffer.charBefore(at)).codePointAt(0) ?? 10);
  const over = (at: number, kind: Kind): Work<number> =>
    skipWhile(buffer, at, direction, (code) => kindOf(code) === kind);
  if (pos === edgeOf(buffer, direction)) return pos;
  if (kindAt(pos) === 'break') return pos + direction;
  const start = yield* over(pos, 'blank');
  const kind = kindAt(start);
  if (kind === 'break' || (deleting && Math.abs(start - pos) > 1)) return start;
  let end = yield* over(start, kind);
  if (!deleting && kind === 'punctuation' && Math.abs(end - start) === 1) end = yield* over(end, 'word');
  // An emoji can hold characters of both kinds.
  const whole = graphemeStart(buffer.text, end);
  return whole === end || direction < 0 ? whole : nextGrapheme(buffer.text, whole);
}

function* overTokens(buffer: Buffer, count: number, deleting: boolean): Work<number> {
  let pos = buffer.point;
  for (let left = Math.abs(count); left > 0 && pos !== edgeOf(buffer, count); left--, yield)
    pos = yield* overToken(buffer, pos, Math.sign(count), deleting);
  return pos;
}

function moving(name: string, doc: string, sign: number): Installable {
  return slicedCommand({
    name,
    doc,
    motion: true,
    *work({ buffer, count }) {
      buffer.point = yield* overTokens(buffer, sign * count, false);
    },
  });
}

function deleting(name: string, doc: string, sign: number): Installable {
  return slicedCommand({
    name,
    doc: `${doc} The kill ring and the clipboard stay as they are.`,
    replacesSelection: 'instead',
    destructive: true,
    *work({ buffer, count }) {
      buffer.delete(buffer.point, yield* overTokens(buffer, sign * count, true));
    },
  });
}

export const tokenCommands = [
  moving('forward-token', 'Move past the next word or run of punctuation, or to the end of the line.', 1),
  moving('backward-token', 'Move back over a word or run of punctuation, or to the start of the line.', -1),
  deleting('delete-word', 'Delete the next word, run of punctuation or line break.', 1),
  deleting('backward-delete-word', 'Delete the previous word, run of punctuation or line break.', -1),
];
