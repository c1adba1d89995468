// Where a move by bracketed expressions ends.
import {
  awaited,
  type Buffer,
  type CommandContext,
  edgeOf,
  type Mover,
  skipWhile,
  stringQuotes,
  symbolCharacters,
  UserError,
  wordCharacters,
  type Work,
} from '../../api';
import { APOSTROPHE, isWordCode, repeatedly } from '../../api/internal';

export const OPENERS = '([{';
export const CLOSERS = ')]}';

/** Brackets in text with one of these faces are not the code's. */
const PROSE_FACES = ['font-lock-comment-face', 'font-lock-string-face'];

/** Tells the code points that symbols are made of in a buffer. */
export function symbolTest(buffer: Buffer): (code: number) => boolean {
  const extra = buffer.get(wordCharacters) + buffer.get(symbolCharacters);
  return (code) => isWordCode(code, extra);
}

/** Whether the highlighter takes the character after `pos` for part of a comment or string. */
export function* inCommentOrString({ editor, buffer }: CommandContext, pos: number): Work<boolean> {
  const { highlighter } = buffer.providers;
  if (!highlighter) return false;
  yield highlighter.ready(pos, pos + 1);
  const spans = highlighter.spans(pos, pos + 1).filter(({ from, to }) => from <= pos && pos < to);
  return editor.faces.lineage(spans.map(({ face }) => face)).some((face) => PROSE_FACES.includes(face));
}

/** Walks over symbols, strings and brackets in one direction. */
class Walker {
  private readonly buffer: Buffer;
  private readonly quotes: string;
  /** The brackets that lead into a list, and those that lead out of one. */
  private readonly inward: string;
  private readonly outward: string;

  constructor(
    private readonly context: CommandContext,
    private readonly direction: 1 | -1,
  ) {
    this.buffer = context.buffer;
    this.quotes = this.buffer.get(stringQuotes);
    [this.inward, this.outward] = direction > 0 ? [OPENERS, CLOSERS] : [CLOSERS, OPENERS];
  }

  /** The far side of the next symbol, string or list. */
  *overExpression(pos: number): Work<number> {
    const { buffer, direction, quotes } = this;
    const inSymbol = symbolTest(buffer);
    const marks = OPENERS + CLOSERS + quotes;
    const startsSymbol = (code: number): boolean => inSymbol(code) && (direction < 0 || code !== APOSTROPHE);
    const at = yield* skipWhile(
      buffer,
      pos,
      direction,
      (code) => !startsSymbol(code) && !marks.includes(String.fromCodePoint(code)),
    );
    const next = this.next(at);
    if (next === '') return at;
    if (this.outward.includes(next)) throw this.noMore('expression');
    if (this.inward.includes(next)) return yield* this.out(at + direction, 'Unbalanced brackets');
    if (quotes.includes(next)) return (yield* this.overString(at)) ?? at + direction;
    return yield* skipWhile(buffer, at, direction, inSymbol);
  }

  /** The far side of the next list. */
  *overList(pos: number): Work<number> {
    const at = yield* this.toBracket(pos, yield* this.inProse(pos));
    if (this.next(at) === '') return at;
    if (this.outward.includes(this.next(at))) throw this.noMore('list');
    return yield* this.out(at + this.direction, 'Unbalanced brackets');
  }

  /** Just inside the next list. */
  *into(pos: number): Work<number> {
    const at = yield* this.toBracket(pos, yield* this.inProse(pos));
    if (this.next(at) === '' || this.outward.includes(this.next(at))) throw this.noMore('list');
    return at + this.direction;
  }

  /** Just outside the list that holds `pos`. */
  *out(pos: number, complaint: string): Work<number> {
    const prose = yield* this.inProse(pos);
    let at = pos;
    for (let depth = 1; depth > 0; at += this.direction, yield) {
      at = yield* this.toBracket(at, prose);
      if (this.next(at) === '') throw new UserError(complaint);
      depth += this.inward.includes(this.next(at)) ? 1 : -1;
    }
    return at;
  }

  private next(pos: number): string {
    return this.direction > 0 ? this.buffer.charAfter(pos) : this.buffer.charBefore(pos);
  }

  private noMore(thing: string): UserError {
    return new UserError(`No ${this.direction > 0 ? 'next' : 'previous'} ${thing}`);
  }

  private *inProse(pos: number): Work<boolean> {
    const { context } = this;
    return (
      pos > 0 && (yield* inCommentOrString(context, pos - 1)) && (yield* inCommentOrString(context, pos))
    );
  }

  /** The near side of the next bracket. Those in strings and comments count only for a move that began in one. */
  private *toBracket(pos: number, prose: boolean): Work<number> {
    const { buffer, direction } = this;
    const quotes = buffer.providers.highlighter ? '' : this.quotes;
    const marks = OPENERS + CLOSERS + quotes;
    for (let at = pos; ; yield) {
      at = yield* skipWhile(buffer, at, direction, (code) => !marks.includes(String.fromCodePoint(code)));
      if (at === edgeOf(buffer, direction)) return at;
      if (quotes.includes(this.next(at))) at = (yield* this.overString(at)) ?? at + direction;
      else if (prose || !(yield* inCommentOrString(this.context, direction > 0 ? at : at - 1))) return at;
      else at += direction;
    }
  }

  /** The far side of the string whose quote is next; null if that quote has no partner on its line. */
  private *overString(pos: number): Work<number | null> {
    const { buffer, direction } = this;
    const quote = this.next(pos).charCodeAt(0);
    const limit = direction > 0 ? buffer.lineEnd(pos) : buffer.lineStart(pos);
    for (let at = pos + direction; ; at += direction) {
      at = yield* skipWhile(buffer, at, direction, (code) => code !== quote, limit);
      if (at === limit) return null;
      const before = direction > 0 ? at : at - 1;
      const backslashes = before - (yield* skipWhile(buffer, before, -1, (code) => code === 0x5c));
      if (backslashes % 2 === 0) return at + direction;
    }
  }
}

function walking(context: CommandContext, step: (walker: Walker, pos: number) => Work<number>): Mover {
  return (_, pos, count) =>
    repeatedly(pos, count, (at, direction) => step(new Walker(context, direction), at));
}

/** Moves over expressions: as the mode's parser sees them if it can, else by brackets. */
export function expressions(context: CommandContext): Mover {
  return (buffer, pos, count) =>
    repeatedly(pos, count, function* (at, direction) {
      const { structure } = buffer.providers;
      const parsed = structure
        ? yield* awaited(structure.overExpression(at, direction, context.signal))
        : null;
      if (parsed === null) return yield* new Walker(context, direction).overExpression(at);
      return Math.max(buffer.start, Math.min(parsed, buffer.end));
    });
}

/** Moves over bracketed lists. */
export function lists(context: CommandContext): Mover {
  return walking(context, (walker, pos) => walker.overList(pos));
}

/** Moves into bracketed lists. */
export function innerLists(context: CommandContext): Mover {
  return walking(context, (walker, pos) => walker.into(pos));
}

/** Moves out of bracketed lists. */
export function outerLists(context: CommandContext): Mover {
  return walking(context, (walker, pos) => walker.out(pos, 'Not inside brackets'));
}
