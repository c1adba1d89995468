// Adding, changing and deleting what surrounds text: `ys`, `cs` and `ds`.
import {
  awaited,
  type Edit,
  indentationAt,
  skipBlanks,
  skipBlanksBackward,
  UserError,
  whitespaceBetween,
  type Work,
} from '../../api';
import { type Act, action, refusal } from './act';
import { awaitMotion, effectOf, operateOnSelection, operator } from './compose';
import { shift } from './operators';
import { bracketsAround, type Pair, quotesAround, tagsAround } from './pairs';
import { Region } from './region';
import { indentEnd } from './text';

const BRACKETS = ['()b', '{}B', '[]r', '<>a'];

/** The two delimiters that a key stands for. An opening bracket brings a space inside each. */
async function readDelimiters(act: Act): Promise<[string, string]> {
  const key = await act.readCharacter();
  const ask = (prompt: string): Promise<string> =>
    act.ask(() =>
      act.editor.minibuffer.read({
        prompt,
        history: 'vim-surround',
        mode: prompt === '<' ? 'vim-tag-mode' : undefined,
      }),
    );
  if (key === 't' || key === '<') {
    const tag = await ask('<');
    return [`<${tag}>`, `</${tag.split(/\s/)[0]}>`];
  }
  if (key === 'f') return [`${await ask('Function: ')}(`, ')'];
  const pair = BRACKETS.find((each) => each.includes(key));
  if (pair) return key === pair[0] ? [`${pair[0]} `, ` ${pair[1]}`] : [pair[0], pair[1]];
  if (/[\p{L}\p{N}]/u.test(key)) throw new UserError(`Text can't be surrounded with ${key}`);
  return [key, key];
}

/** The delimiters around the cursor that a key stands for. An opening bracket takes the blanks inside too. */
function* findDelimiters(act: Act): Work<Pair> {
  const { buffer, count } = act;
  const key = yield* awaited(act.readCharacter());
  const pair = BRACKETS.find((each) => each.includes(key));
  let found: Pair | null | undefined;
  if (key === 't') found = (yield* tagsAround(buffer, buffer.point)).at(count - 1);
  else if (pair) found = yield* bracketsAround(buffer, buffer.point, pair.slice(0, 2), count);
  else if (key.length === 1) found = quotesAround(buffer, buffer.point, key);
  if (!found) throw refusal();
  if (key !== pair?.[0]) return found;
  const from = skipBlanks(buffer, found.inner.from);
  return {
    outer: found.outer,
    inner: { from, to: Math.max(from, skipBlanksBackward(buffer, found.inner.to)) },
  };
}

function* replaceDelimiters(act: Act, deleting: boolean): Work {
  const { outer, inner } = yield* findDelimiters(act);
  const [open, close] = deleting ? ['', ''] : yield* awaited(readDelimiters(act));
  yield* act.apply([
    { from: outer.from, to: inner.from, insert: open },
    { from: inner.to, to: outer.to, insert: close },
  ]);
  act.buffer.point = outer.from;
}

const surrounding = operator('vim-surround', 'Surround text.', {}, function* (act, region) {
  const { buffer } = act;
  const [open, close] = yield* awaited(readDelimiters(act));
  const lines = region.kind === 'lines';
  const start = lines ? indentEnd(buffer, region.from) : region.start;
  if (lines && (region.visual || region.lineCount > 1)) {
    const indent = whitespaceBetween(buffer, 0, indentationAt(buffer, region.from));
    const head = `${indent}${open.trim()}\n`;
    const end = buffer.lineEnd(region.last);
    act.replace(end, end, `\n${indent}${close.trim()}`);
    act.replace(region.from, region.from, head);
    yield* shift(act, new Region(buffer, 'lines', region.from + head.length, end + head.length), 1);
    buffer.point = region.from + indent.length;
    return;
  }
  const edits: Edit[] = [];
  for (const { from, to } of lines ? [{ from: start, to: buffer.lineEnd(start) }] : region.ranges()) {
    const end = region.visual ? to : Math.max(from, skipBlanksBackward(buffer, to));
    if (from < to || region.kind !== 'block')
      edits.push({ from, to: from, insert: open }, { from: end, to: end, insert: close });
    yield;
  }
  yield* act.apply(edits);
  buffer.point = start;
});

export const surroundCommand = action(
  'vim-surround',
  'Surround the selection. After the operator to copy, change or delete: add, change or delete what surrounds text.',
  function* (act) {
    const effect = effectOf(act.pending?.operator);
    if (act.vim.selection) yield* operateOnSelection(act, surrounding);
    else if (effect === 'delete' || effect === 'change')
      yield* act.repeatably((each) => replaceDelimiters(each, effect === 'delete'));
    else if (effect === 'yank' || !act.pending) awaitMotion(act, surrounding);
    else throw refusal();
  },
);
