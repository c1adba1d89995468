// The text objects that go by the text alone.
import {
  type Buffer,
  type Range,
  skipBlanks,
  skipBlanksBackward,
  type VimObjectRange,
  type Work,
} from '../../api';
import type { Act } from './act';
import { textObject } from './compose';
import { bracketsAround, type Pair, quotesAround, stringsNear, tagsAround } from './pairs';
import { moreParagraphs, paragraphsAround, sentencesAround } from './sentences';
import { after, atLineEnd, before, indentEnd, pastLine } from './text';
import { earlierWords, moreWords, stepOverLineEnd, wordsAround } from './words';

type Select = (act: Act, selected: Range | null, around: boolean) => Work<VimObjectRange | null>;

/** Declares the inner and the outer form of a text object. */
export function objectPair(name: string, inner: string, outer: string, select: Select): object[] {
  return [
    textObject(`vim-inner-${name}`, `Select ${inner}.`, (act, selected) => select(act, selected, false)),
    textObject(`vim-around-${name}`, `Select ${outer}.`, (act, selected) => select(act, selected, true)),
  ];
}

/** The selection if it is more than one character, which is when a text object adds to it. */
function grown(buffer: Buffer, selected: Range | null): Range | null {
  return selected && after(buffer, selected.from) < selected.to ? selected : null;
}

function words(big: boolean): Select {
  return function* (act, selected, around) {
    const { buffer, count, vim } = act;
    const old = grown(buffer, selected);
    if (vim.selection?.shape === 'block') act.shape = 'block';
    if (!old) {
      const found = yield* wordsAround(buffer, buffer.point, count, big, around);
      if (found?.exclusive) act.kind = 'exclusive';
      return found && selected ? { from: found.from, to: after(buffer, found.end) } : found;
    }
    act.backward = buffer.point === old.from;
    if (act.backward) {
      const from = yield* earlierWords(buffer, old.from, count, big, around);
      return from === null ? null : { from, to: old.to };
    }
    const found = yield* moreWords(buffer, buffer.point, count, big, around);
    return found && { from: old.from, to: after(buffer, found.end) };
  };
}

const sentences: Select = function* (act, selected, around) {
  const { buffer, count } = act;
  const old = grown(buffer, selected);
  act.kind = 'exclusive';
  act.backward = old?.from === buffer.point;
  const pos = old ? stepOverLineEnd(buffer, buffer.point, act.backward ? -1 : 1) : buffer.point;
  const { from, to } = yield* sentencesAround(buffer, pos, act.backward ? 1 : count, around);
  if (old && act.backward) return { from, to: old.to };
  return { from: old?.from ?? from, to: selected ? after(buffer, stepOverLineEnd(buffer, to, -1)) : to };
};

const paragraphs: Select = function* (act, selected, around) {
  const { buffer, count, vim } = act;
  const line = buffer.lineStart(buffer.point);
  if (!selected || pastLine(buffer, selected.from) >= selected.to) {
    const found = yield* paragraphsAround(buffer, line, count, around);
    const stuck = vim.selection?.shape === 'lines' && found?.from === line && (around || found.to === line);
    if (!stuck) return found && { from: found.from, to: after(buffer, found.to), lines: true };
  }
  const { from, to } = selected!;
  act.shape = vim.selection!.shape;
  act.backward = pastLine(buffer, line) < to;
  const edge = yield* moreParagraphs(buffer, line, count, act.backward ? -1 : 1, around);
  if (edge === null && from >= line && !act.backward) buffer.point = line;
  if (edge === null) return null;
  return act.backward ? { from: edge, to } : { from: Math.min(from, edge), to: after(buffer, edge) };
};

/** The inside of brackets, without the line break after the first and the indentation before the second. */
export function insideBrackets(buffer: Buffer, { from, to }: Range): Range {
  const start = atLineEnd(buffer, from) ? from + 1 : from;
  return { from: start, to: indentEnd(buffer, to) === to ? Math.max(start, buffer.lineStart(to)) : to };
}

function brackets(pair: string): Select {
  return function* (act, selected, around) {
    const { buffer } = act;
    const old = grown(buffer, selected);
    let pos = old?.from ?? buffer.point;
    if (!old && pair === '{}') pos = Math.max(pos, indentEnd(buffer, pos));
    if (old && buffer.charAfter(pos) === pair[0] && pos > buffer.start) pos = before(buffer, pos);
    act.kind = around ? undefined : 'exclusive';
    for (let count = act.count; ; count++) {
      const found = yield* bracketsAround(buffer, pos, pair, count);
      if (!found) return null;
      const range = around ? found.outer : insideBrackets(buffer, found.inner);
      if (around || !old || range.from < old.from || range.to > old.to) return range;
    }
  };
}

/** The quotes that a selection grows to: those that the cursor is in, or else the next in the way that it runs. */
function quotesBeyond(buffer: Buffer, quote: string, backward: boolean): Pair | null {
  const { point } = buffer;
  const strings = stringsNear(buffer, point, quote).filter(({ to }) => to !== Infinity);
  const outer = backward
    ? (strings.findLast(({ from }) => from < point) ?? strings.at(0))
    : (strings.find(({ to }) => to > point + 1) ?? strings.find(({ to }) => to > point));
  return outer ? { outer, inner: { from: outer.from + 1, to: outer.to - 1 } } : null;
}

function quotes(quote: string): Select {
  return function* (act, selected, around) {
    const { buffer, count } = act;
    const old = grown(buffer, selected);
    yield;
    if (old && pastLine(buffer, old.from) < old.to) return null;
    act.backward = old?.from === buffer.point;
    const found = old ? quotesBeyond(buffer, quote, act.backward) : quotesAround(buffer, buffer.point, quote);
    if (!found) return null;
    const { outer, inner } = found;
    const end = skipBlanks(buffer, outer.to);
    let range = count > 1 || (old?.from === inner.from && old.to === inner.to) ? outer : inner;
    if (around)
      range = { from: end > outer.to ? outer.from : skipBlanksBackward(buffer, outer.from), to: end };
    if (!old || !buffer.slice(old.from, old.to).includes(quote)) return range;
    return act.backward ? { from: range.from, to: old.to } : { from: old.from, to: range.to };
  };
}

const tags: Select = function* (act, selected, around) {
  const { buffer, count } = act;
  const old = grown(buffer, selected);
  const pos = old?.from ?? Math.max(buffer.point, indentEnd(buffer, buffer.point));
  const elements: Pair[] = (yield* tagsAround(buffer, pos)).slice(count - 1);
  const ranges = elements.flatMap(({ inner, outer }) => (around ? [outer] : old ? [inner, outer] : [inner]));
  const range = ranges.find(({ from, to }) => !old || (to >= old.to && (from < old.from || to > old.to)));

  return range ?? null;
};

function delimited(name: string, what: string, select: Select): object[] {
  return objectPair(name, `the text inside ${what}`, `${what} and the text inside`, select);
}

export const textObjects = [
  objectPair('word', 'a word', 'a word and the blanks beside it', words(false)),
  objectPair('big-word', 'a run of non-blanks', 'a run of non-blanks and the blanks beside it', words(true)),
  objectPair('sentence', 'a sentence', 'a sentence and the blanks beside it', sentences),
  objectPair('paragraph', 'a paragraph', 'a paragraph and the blank lines beside it', paragraphs),
  delimited('parentheses', 'parentheses', brackets('()')),
  delimited('brackets', 'square brackets', brackets('[]')),
  delimited('braces', 'braces', brackets('{}')),
  delimited('angles', 'angle brackets', brackets('<>')),
  delimited('double-quotes', 'double quotes', quotes('"')),
  delimited('single-quotes', 'single quotes', quotes("'")),
  delimited('backquotes', 'backquotes', quotes('`')),
  delimited('tag', 'a pair of tags', tags),
];
