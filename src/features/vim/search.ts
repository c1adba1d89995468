// The motions that search.
import {
  awaited,
  clamp,
  type Range,
  requireCopyable,
  UserError,
  type VimMotion,
  type VimTextObject,
  type Work,
} from '../../api';
import type { Act } from './act';
import { readLine } from './command-line';
import { motion, takeSelection, textObject } from './compose';
import { Finder, Searching } from './finding';
import { wrapScan } from './options';
import { quotePattern, splitPattern, type VimPattern } from './regexp';
import { before, type Direction, lastPosition, lineOf, onCharacter, startOfLine } from './text';
import { isSpacedWordAt, stepOverLineEnd, wordAtCursor } from './words';

const HISTORY = 'vim-search';
const JUMP = { jump: true } as const;

/** The nearest match that `fits`, going round the buffer's end if that is allowed. */
export async function nearestMatch(
  { editor, buffer }: Act,
  finder: Finder,
  pos: number,
  direction: Direction,
  fits: (match: Range) => boolean,
): Promise<Range & { readonly wrapped?: boolean }> {
  const find = (from: number, test: typeof fits): Promise<Range | null> =>
    direction > 0 ? finder.next(from, test) : finder.previous(from, test);
  const match = await find(pos, fits);
  if (match) return match;
  const wraps = editor.options.get(wrapScan);
  const round = wraps ? await find(direction > 0 ? buffer.start : lastPosition(buffer), () => true) : null;
  if (round) return { ...round, wrapped: true };
  const where = wraps ? '' : direction > 0 ? ' below' : ' above';
  throw new UserError(`Pattern not found${where}: ${editor.part(Searching).text}`);
}

function* toMatch(
  act: Act,
  pattern: VimPattern,
  direction: Direction,
  origin = act.buffer.point,
): Work<number> {
  const { buffer, editor } = act;
  const { offset, text } = editor.part(Searching);
  const [, edge, sign, digits] = /^([esb]?)([+-]?)(\d*)$/.exec(offset)!;
  const distance = (sign === '-' ? -1 : 1) * (digits === '' ? Number(sign !== '') : Number(digits));
  const byLines = edge === '' && offset !== '';
  const finder = new Finder(editor, buffer, pattern, act.signal);
  const placeOf = ({ from, to }: Range): number => (edge === 'e' && to > from ? before(buffer, to) : from);
  function* shifted(from: number, by: number): Work<number> {
    let pos = from;
    for (let left = Math.min(Math.abs(by), buffer.length); left > 0; left--, yield)
      pos = Math.min(lastPosition(buffer), stepOverLineEnd(buffer, pos, by > 0 ? 1 : -1));
    return pos;
  }
  let pos = byLines ? origin : yield* shifted(origin, -distance);
  let wrapped = false;
  for (let left = act.count; left > 0; left--, yield) {
    const from = pos;
    const fits = (match: Range): boolean =>
      direction > 0 ? onCharacter(buffer, placeOf(match)) > from : placeOf(match) < from;
    const match = yield* awaited(nearestMatch(act, finder, from, direction, fits));
    pos = placeOf(match);
    wrapped ||= match.wrapped ?? false;
  }
  editor.echo.show(
    wrapped
      ? `The search went on from the ${direction > 0 ? 'top' : 'bottom'}`
      : `${direction > 0 ? '/' : '?'}${text}`,
  );
  act.notable = true;
  act.kind = byLines ? 'lines' : edge === 'e' ? 'inclusive' : 'exclusive';
  if (byLines) return startOfLine(buffer, lineOf(buffer, pos) + distance);
  pos = yield* shifted(pos, distance);
  return act.vim.selection ? pos : onCharacter(buffer, pos);
}

function searching(name: string, doc: string, direction: Direction): VimMotion {
  const prompt = direction > 0 ? '/' : '?';
  return motion(name, doc, JUMP, function* (act) {
    const { buffer, editor } = act;
    const { point } = buffer;
    const locate = (pattern: VimPattern, signal: AbortSignal): Promise<Range> =>
      nearestMatch(
        act,
        new Finder(editor, buffer, pattern, signal),
        point,
        direction,
        ({ from }) => (from - point) * direction > 0,
      );
    const patternIn = (input: string): string => splitPattern(input, prompt)[0];
    const line = yield* awaited(
      act.ask(() => readLine(act, { prompt, history: HISTORY, patternIn, locate })),
    );
    const [text, offset] = splitPattern(line, prompt);
    if (!/^[esb]?[+-]?\d*$/.test(offset ?? ''))
      throw new UserError(`That is no offset for a search: ${offset}`);
    const state = editor.part(Searching);
    const pattern = state.use(text);
    state.direction = direction;
    if (line !== '') state.offset = offset ?? '';
    return yield* toMatch(act, pattern, direction);
  });
}

function searchingAgain(name: string, doc: string, turn: Direction): VimMotion {
  return motion(name, doc, JUMP, (act) => {
    const state = act.editor.part(Searching);
    return toMatch(act, state.use(''), (state.direction * turn) as Direction);
  });
}

function searchingWord(name: string, doc: string, direction: Direction, whole: boolean): VimMotion {
  return motion(name, doc, JUMP, function* (act) {
    const { buffer, editor, vim } = act;
    const selected = vim.selection?.shape === 'characters' ? takeSelection(act) : null;
    const word = selected ?? (yield* wordAtCursor(buffer, buffer.point));
    if (!word) throw new UserError('There is no word at the cursor');
    requireCopyable((word.to - word.from) * 4096);
    const text = buffer.slice(word.from, word.to);
    const bounded = whole && !selected && isSpacedWordAt(buffer, word.from);
    const source = bounded ? `\\<${text}\\>` : quotePattern(text);
    const state = Object.assign(editor.part(Searching), { direction, offset: '' });
    editor.minibuffer.remember(HISTORY, source);
    return yield* toMatch(act, state.use(source, false), direction, word.from);
  });
}

function selectingMatch(name: string, doc: string, direction: Direction): VimTextObject {
  return textObject(name, doc, function* (act, selected) {
    const { buffer, editor } = act;
    const finder = new Finder(editor, buffer, editor.part(Searching).use(''), act.signal);
    let match: Range = { from: buffer.point, to: buffer.point };
    for (let done = 0; done < act.count; done++, yield) {
      const pos = match.from + (done > 0 || selected ? direction : 0);
      const edge = done > 0 ? match.to : pos;
      const fits = ({ from, to }: Range): boolean =>
        direction > 0 ? to > edge || from === edge : from <= pos;
      match = yield* awaited(
        nearestMatch(act, finder, clamp(pos, buffer.start, buffer.end), direction, fits),
      );
    }
    act.backward = direction < 0;
    if (!selected) return match;
    return direction > 0 ? { from: selected.from, to: match.to } : { from: match.from, to: selected.to };
  });
}

export const searchCommands = [
  searching('vim-search', 'Search forward for a pattern.', 1),
  searching('vim-search-backward', 'Search backward for a pattern.', -1),
  searchingAgain('vim-search-again', 'Repeat the last search.', 1),
  searchingAgain('vim-search-reversed', 'Repeat the last search, the other way.', -1),
  searchingWord('vim-search-word', 'Search forward for the word at the cursor, or the selection.', 1, true),
  searchingWord(
    'vim-search-word-backward',
    'Search backward for the word at the cursor, or the selection.',
    -1,
    true,
  ),
  searchingWord(
    'vim-search-part',
    'Search forward for the word at the cursor, inside other words too.',
    1,
    false,
  ),
  searchingWord(
    'vim-search-part-backward',
    'Search backward for the word at the cursor, inside other words too.',
    -1,
    false,
  ),
  selectingMatch('vim-next-match', 'Select the next match of the last search.', 1),
  selectingMatch('vim-previous-match', 'Select the previous match of the last search.', -1),
];
