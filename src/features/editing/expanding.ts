// Completing a word from the words in the buffers.
import {
  type Buffer,
  capitalizeChar,
  type Editor,
  skipWhile,
  slicedCommand,
  upcase,
  UserError,
  type Work,
} from '../../api';
import { symbolTest } from './expressions';

/** A longer run of letters is data, not a word. */
const MAX_WORD_UNITS = 200;

/** A run of expansions of one abbreviation. */
class Expansion {
  abbreviation = '';
  start = 0;
  /** Where the last expansion ended. Point anywhere else, as at another cursor, ends the run. */
  end = 0;
  /** The buffer's version after the last expansion. Any other change ends the run. */
  version = -1;
  /** The words still to offer. */
  candidates: Generator<string | void, void> | null = null;
  offered = new Set<string>();
}

/** The words of a buffer from a position on, nearest first, that start with `prefix`. It yields nothing to offer a pause. */
function* wordsFrom(
  buffer: Buffer,
  origin: () => number,
  direction: 1 | -1,
  prefix: string,
): Generator<string | void, void> {
  const inSymbol = symbolTest(buffer);
  const ignoreCase = prefix === prefix.toLowerCase() || prefix === upcase(prefix) || isCapitalized(prefix);
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  // Positions count from the origin, which moves as each candidate replaces the last.
  for (let distance = 0; buffer.live;) {
    const base = origin();
    const near = yield* skipWhile(buffer, base + distance, direction, (code) => !inSymbol(code)) as Generator<
      void,
      number
    >;
    if (direction > 0 ? near >= buffer.end : near <= buffer.start) return;
    const far = yield* skipWhile(buffer, near, direction, inSymbol) as Generator<void, number>;
    distance = far - base;
    const length = Math.abs(far - near);
    const word =
      length > prefix.length && length <= MAX_WORD_UNITS
        ? buffer.slice(Math.min(near, far), Math.max(near, far))
        : '';
    yield fold(word).startsWith(fold(prefix)) ? word : undefined;
  }
}

function isCapitalized(word: string): boolean {
  const [first = '', ...rest] = word;
  return first !== first.toLowerCase() && rest.join('') === rest.join('').toLowerCase();
}

/** A word in the case that was typed, unless it has capitals of its own inside it, as names in code do. */
function inCaseOf(abbreviation: string, word: string): string {
  const plain = word === word.toLowerCase() || isCapitalized(word);
  if (!plain || word.startsWith(abbreviation)) return word;
  if (abbreviation === abbreviation.toLowerCase()) return word.toLowerCase();
  const [first, ...rest] = word;
  return isCapitalized(abbreviation) ? capitalizeChar(first) + rest.join('') : upcase(word);
}

function* candidatesFor(
  editor: Editor,
  buffer: Buffer,
  { abbreviation, start }: Expansion,
  count: number,
): Generator<string | void, void> {
  if (count >= 0) yield* wordsFrom(buffer, () => start, -1, abbreviation);
  yield* wordsFrom(buffer, () => buffer.point, 1, abbreviation);
  for (const other of editor.buffers.all())
    if (other !== buffer) yield* wordsFrom(other, () => other.start, 1, abbreviation);
}

function* nextCandidate(state: Expansion): Work<string | null> {
  for (;;) {
    const { done, value } = state.candidates!.next();
    if (done) return null;
    const word = value ? inCaseOf(state.abbreviation, value) : null;
    if (word !== null && !state.offered.has(word)) {
      state.offered.add(word);
      return word;
    }
    yield;
  }
}

export const dabbrevExpand = slicedCommand({
  name: 'dabbrev-expand',
  atEachCursor: true,
  doc: 'Complete the word before point from the nearest one that starts the same. Repeat for others, in other buffers too.',
  *work({ editor, buffer, count, lastCommand, command: { name } }) {
    const state = buffer.part(Expansion);
    const continues = lastCommand === name && buffer.version === state.version && buffer.point === state.end;
    if (!continues || !state.candidates) {
      const { point } = buffer;
      const start = yield* skipWhile(
        buffer,
        point,
        -1,
        symbolTest(buffer),
        Math.max(buffer.start, point - MAX_WORD_UNITS),
      );
      if (start === point) throw new UserError('There is no word before point to complete');
      Object.assign(state, { abbreviation: buffer.slice(start, point), start, offered: new Set() });
      state.candidates = candidatesFor(editor, buffer, state, count);
    }
    const first = state.offered.size === 0;
    let word: string | null = null;
    for (let left = Math.max(1, Math.abs(count)); left > 0 && (word = yield* nextCandidate(state)) !== null;)
      left--;
    const text = word ?? state.abbreviation;
    if (text !== buffer.slice(state.start, buffer.point)) buffer.replace(state.start, buffer.point, text);
    [state.version, state.end] = [buffer.version, buffer.point];
    if (word !== null) return;
    state.candidates = null;
    throw new UserError(`No ${first ? '' : 'further '}completion for ${state.abbreviation}`);
  },
});
