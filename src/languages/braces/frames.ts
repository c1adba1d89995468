// What is open at a place in the text, and what the tokens so far say about it.
import type { Dialect } from './dialect';
import type { Token } from './tokens';

/**
 * A `block` holds statements; `class`, `namespace` and `switch` are blocks of those kinds, and the whole file is a
 * namespace. A `list` holds items between braces, and a `group` between other brackets.
 */
export type FrameKind = 'block' | 'class' | 'namespace' | 'switch' | 'list' | 'group';

/** An open bracket. */
export interface Frame {
  kind: FrameKind;
  readonly opener: Token | null;
  /** A position in the line that the closer goes under. */
  readonly base: number;
  /** Its closer ends the statement that it is in. */
  readonly endsStatement: boolean;
  /** The first token inside, if that shares the opener's line. */
  content: Token | null;
  /** The unfinished statement or item. Of brackets that have closed, only the two ends are here. */
  tokens: Token[];
  /** The `if`, `else`, `for` and the like whose bodies that statement is, outermost first. */
  heads: Token[];
  /** Those of the statement before, to one of which an `else` may belong. */
  endedHeads: Token[];
  /** The first token of the last finished statement or item. */
  previous: Token | null;
  /** The last `case` or `default`. */
  label: Token | null;
  /** A position in the last line that started directly in this frame, or else in the opener's line. */
  line: number;
}

export function newFrame(kind: FrameKind, opener: Token | null, base: number, endsStatement = false): Frame {
  const empty = { content: null, tokens: [], heads: [], endedHeads: [], previous: null, label: null };
  return { kind, opener, base, endsStatement, line: opener?.from ?? base, ...empty };
}

export function copyOf(frames: readonly Frame[]): Frame[] {
  return frames.map((frame) => ({ ...frame, tokens: [...frame.tokens], heads: [...frame.heads] }));
}

export function holdsStatements({ kind }: Frame): boolean {
  return kind !== 'list' && kind !== 'group';
}

export const CONTROL = /^(?:if|elseif|for|foreach|while|switch|using|lock|fixed|declare)$/;
export const ACCESS = /^(?:public|protected|private|signals|Q_SIGNALS)$/;
const TYPE_WORD = /^(?:class|struct|union|interface|trait|record|module)$/;
const BEFORE_BLOCK = /^(?:\)|->|=>|try|finally|const|noexcept|override|mutable|static|get|set|delegate)$/;
const MACRO = /^_*[A-Z][A-Z\d_]+$/;

/** Whether the token at an index makes the rest of its statement a value. */
export function startsValue(tokens: readonly Token[], index: number): boolean {
  const { text } = tokens[index];
  return (
    /^(?:[-+*/%&|^.]?=|\?\?=|=>|return|co_return|throw)$/.test(text) && tokens[index - 1]?.text !== 'operator'
  );
}

export function hasValue(tokens: readonly Token[]): boolean {
  return tokens.some((_, index) => startsValue(tokens, index));
}

/** What a brace opens after the tokens of a frame. A list turns out to be a block if a semicolon comes in it. */
export function kindOfBrace(frame: Frame, { macros }: Dialect): FrameKind {
  const words = frame.tokens.slice(-200).map(({ text }) => text);
  const last = words.at(-1);
  if (last === undefined) {
    if (frame.heads.at(-1)?.text === 'switch') return 'switch';
    return holdsStatements(frame) ? 'block' : 'list';
  }
  const before = last === ')' ? words.at(-3) : '';
  if (before === 'switch') return 'switch';
  if (before === 'match' || last === '=' || (words.includes('enum') && last !== ')')) return 'list';
  if (words.includes('namespace') || (words[0] === 'extern' && last.startsWith('"'))) return 'namespace';
  if (words.includes('new') && !words.includes('operator') && !/^(?:->|=>)$/.test(last)) return 'list';
  // A type in parentheses before the brace makes a compound literal.
  if (macros && last === ')' && /^(?:[=&?:]|return)?$/.test(before ?? '')) return 'list';
  if (BEFORE_BLOCK.test(last)) return 'block';
  if (hasValue(frame.tokens) || !holdsStatements(frame)) return 'list';
  if (words.some((word) => TYPE_WORD.test(word))) return 'class';
  // After parameters it is a body, unless it gives a member its value in the list before a constructor's body.
  const initializes = macros && /^[:,]$/.test(words.at(-2) ?? '') && words.includes(':') && /\w$/.test(last);
  return words.includes(')') && !initializes ? 'block' : 'list';
}

/** Whether tokens that end their line are complete in themselves, so that the `next` is level with them. */
export function standsAlone(frame: Frame, next: string, dialect: Dialect): boolean {
  const { tokens } = frame;
  if (tokens.length === 0 || tokens.length > 40) return false;
  const shape = tokens.map(({ kind, text }) => (kind === 'word' ? 'w' : text)).join('');
  if (tokens[0].text === dialect.annotation)
    return (
      /^(?:@w(?:\.w)*(?:\(\))?|#?\[\])+$/.test(shape) &&
      tokens[1].text !== 'interface' &&
      /^[\w@[#(~$?]/.test(next)
    );
  if (!dialect.macros || !holdsStatements(frame) || !/^[\w~[]/.test(next)) return false;
  if (tokens[0].text === 'template') return /^(?:w<>)+$/.test(shape) && next !== 'requires';
  if (shape !== 'w' && shape !== 'w()') return false;
  return MACRO.test(tokens[0].text) ? !/FOR_?EACH/.test(tokens[0].text) : tokens[0].text === '_Pragma';
}
