// The ex commands that work on lines.
import { awaited, requireCopyable, UserError, type Work } from '../../api';
import { type Act, refusal } from './act';
import { joinLines } from './changes';
import { applyCount, type Ex, type ExCommand, readAddress, Reader, simple } from './ex-parse';
import { Searching } from './finding';
import { finishTyping } from './insertion';
import { setMark } from './jumps';
import { linesRegion, removeLines, shift } from './operators';
import { insertLines } from './put';
import { startOf } from './regexp';
import { joined, Registers } from './registers';
import { eventsOf } from './repeating';
import { firstNonBlank, lastLine, onCharacter, pastLine, startOfLine } from './text';
import { takeBack } from './undo';

/** No more lines than this are printed. */
const MAX_PRINTED_LINES = 10_000;
/** Lines are sorted in runs of this many, which are then merged. */
const SORT_RUN = 2048;

/** What a command line has printed. */
export class Printed {
  readonly lines: string[] = [];
}

/** Inserts whole lines below a line, or with -1 at the top. Gives where they start. */
export function insertBelow(act: Act, line: number, text: Parameters<typeof insertLines>[2]): number {
  const { buffer } = act;
  const at = line < 0 ? buffer.start : pastLine(buffer, startOfLine(buffer, line));
  return insertLines(act, at, text, line >= 0 && at === buffer.end);
}

function registerAndCount(act: Act, ex: Ex): string | null {
  const [, register = null, count] = /^([a-zA-Z"_+*-])?([^]*)/.exec(ex.argument)!;
  applyCount(act, ex, count);
  return register;
}

function* transfer(act: Act, ex: Ex, moving: boolean): Work {
  const { buffer, vim, marks } = act;
  const reader = new Reader(ex.argument);
  const target = yield* readAddress(act, reader, buffer.text.lineAt(buffer.point));
  if (target === null || target < -1 || target > lastLine(buffer) || reader.rest.trim() !== '')
    throw new UserError(`:${ex.name} needs the address of a line`);
  if (moving && target >= ex.first && target < ex.last)
    throw new UserError("Lines can't be moved into themselves");
  const goal = vim.goal(buffer);
  const count = ex.last - ex.first + 1;
  const region = linesRegion(buffer, ex.first, ex.last);
  const end = moving && target >= ex.last ? target : target + count;
  if (!moving || (target !== ex.last && target !== ex.first - 1)) {
    const carried = moving ? marks.within(region) : [];
    insertBelow(act, target, (yield* region.content()).text);
    const pushed = target < ex.first ? count : 0;
    if (moving) removeLines(act, linesRegion(buffer, ex.first + pushed, ex.last + pushed));
    const start = startOfLine(buffer, end - count + 1);
    for (const [name, pos] of carried) marks.set(name, pos - region.from + start);
    marks.bracket(start, startOfLine(buffer, end));
  }
  vim.moveToColumn(buffer, startOfLine(buffer, end), goal);
}

function* mergeSorted<T>(items: T[], compare: (a: T, b: T) => number): Work<T[]> {
  yield;
  if (items.length <= SORT_RUN) return items.sort(compare);
  const left = yield* mergeSorted(items.slice(0, items.length >> 1), compare);
  const right = yield* mergeSorted(items.slice(items.length >> 1), compare);
  const merged: T[] = [];
  for (let [l, r] = [0, 0]; merged.length < items.length;) {
    const takesLeft = r === right.length || (l < left.length && compare(left[l], right[r]) <= 0);
    if (merged.push(takesLeft ? left[l++] : right[r++]) % SORT_RUN === 0) yield;
  }
  return merged;
}

const SORT_NUMBERS: Readonly<Record<string, (text: string) => number>> = {
  n: (text) => Number(/-?\d+/.exec(text)?.[0] ?? -Infinity),
  f: (text) => (text.trim() === '' ? -Infinity : parseFloat(text) || 0),
  x: (text) => parseInt(/-?(?:0x)?[\da-f]+/i.exec(text)?.[0] ?? '', 16),
  o: (text) => parseInt(/-?[0-7]+/.exec(text)?.[0] ?? '', 8),
  b: (text) => parseInt(/(?:0b)?([01]+)/i.exec(text)?.[1] ?? '', 2),
};

function* sort(act: Act, ex: Ex): Work {
  const { buffer, editor } = act;
  const parts = /^([a-z\s]*)(?:([^a-z\s])(.*)\2)?([a-z\s]*)$/.exec(ex.argument);
  const flags = parts ? parts[1] + parts[4] : '?';
  if (/[^binfoxurl\s]/.test(flags)) throw new UserError(`:sort does not take ${ex.argument}`);
  const searching = editor.part(Searching);
  const pattern = parts![2] ? searching.compile(parts![3] || (searching.text ?? '')) : null;
  const regexp = pattern && new RegExp(pattern.source, pattern.flags);
  const toNumber = SORT_NUMBERS[/[nfxob]/.exec(flags)?.[0] ?? ''] as ((text: string) => number) | undefined;
  const folded = (text: string): string => (flags.includes('i') ? text.toLowerCase() : text);
  const keyOf = (line: string): string | number => {
    const match = regexp?.exec(line);
    const end = match ? match.index + match[0].length : line.length;
    const start = match ? startOf({ from: match.index, to: end, named: match.groups }) : end;
    const text = !regexp ? line : flags.includes('r') ? line.slice(start, end) : line.slice(end);
    const key = toNumber ? toNumber(text) : folded(text);
    return Number.isNaN(key) ? -Infinity : key;
  };
  if (ex.first === ex.last) return;
  const region = linesRegion(buffer, ex.first, ex.last);
  requireCopyable(region.to - region.from);
  const items: { line: string; key: string | number }[] = [];
  for (const start of region.lines()) {
    const line = buffer.slice(start, buffer.lineEnd(start));
    items.push({ line, key: keyOf(line) });
    yield;
  }
  const sorted = yield* mergeSorted(items, (a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  const lines = (ex.bang ? sorted.reverse() : sorted).map(({ line }) => line);
  const kept = flags.includes('u')
    ? lines.filter((line, at) => at === 0 || folded(line) !== folded(lines[at - 1]))
    : lines;
  act.vim.noteJump(buffer, buffer.point);
  const [text, end] = [kept.join('\n'), buffer.lineEnd(region.last)];
  if (text === buffer.slice(region.from, end)) act.beginChange();
  else act.replace(region.from, end, text);
  buffer.point = firstNonBlank(buffer, region.from);
}

function* normal(act: Act, ex: Ex): Work {
  const { editor, buffer, vim } = act;
  if (ex.argument === '') throw new UserError(':normal needs keys to run');
  // Escape ends whatever the keys leave unfinished.
  const events = [...eventsOf(ex.argument), { key: 'ESC' }, { key: 'ESC' }];
  for (let line = ex.first; line <= ex.last && editor.buffer === buffer; line++, yield) {
    act.signal.throwIfAborted();
    if (ex.addresses > 0) buffer.point = startOfLine(buffer, line);
    buffer.point = onCharacter(buffer, buffer.point);
    yield* awaited(editor.loop.play(events, { contained: true }));
    if (vim.typing) yield* finishTyping(act);
    vim.deselect();
  }
}

function* print(act: Act, ex: Ex): Work {
  const { buffer, editor, vim } = act;
  const { lines } = editor.part(Printed);
  applyCount(act, ex, ex.argument);
  for (let line = ex.first; line <= ex.last && lines.length < MAX_PRINTED_LINES; line++, yield) {
    const start = startOfLine(buffer, line);
    lines.push(
      (ex.name[0] === 'p' ? '' : `${line + 1} `) +
        buffer.slice(start, Math.min(start + 1024, buffer.lineEnd(start))),
    );
  }
  vim.moveToColumn(buffer, startOfLine(buffer, ex.last), vim.goal(buffer));
}

export const lineCommands: ExCommand[] = [
  {
    names: 'd[elete]',
    *run(act, ex) {
      const { buffer, vim } = act;
      const register = registerAndCount(act, ex);
      const region = linesRegion(buffer, ex.first, ex.last);
      vim.noteJump(buffer, buffer.point);
      vim.moveToColumn(buffer, region.from, vim.goal(buffer));
      act.beginChange();
      act.editor.part(Registers).deleted(register, yield* region.content());
      removeLines(act, region);
      buffer.point = firstNonBlank(buffer, region.from);
    },
  },
  {
    names: 'y[ank]',
    *run(act, ex) {
      const register = registerAndCount(act, ex);
      const region = linesRegion(act.buffer, ex.first, ex.last);
      act.editor.part(Registers).yanked(register, yield* region.content());
      act.marks.bracket(region.from, region.last);
    },
  },
  { names: 'm[ove]', run: (act, ex) => transfer(act, ex, true) },
  { names: 't co[py]', run: (act, ex) => transfer(act, ex, false) },
  {
    names: 'j[oin]',
    *run(act, ex) {
      const { buffer } = act;
      applyCount(act, ex, ex.argument);
      const start = startOfLine(buffer, ex.first);
      act.vim.moveToColumn(buffer, start, act.vim.goal(buffer));
      if ((ex.first === ex.last && ex.addresses > 1) || ex.first === lastLine(buffer)) return;
      yield* joinLines(act, start, Math.max(2, ex.last - ex.first + 1), !ex.bang);
      buffer.point = firstNonBlank(buffer, start);
    },
  },
  {
    names: '> <',
    *run(act, ex) {
      const { buffer, vim } = act;
      const [more] = /^[<>\s]*/.exec(ex.argument)!;
      const goal = vim.goal(buffer);
      applyCount(act, ex, ex.argument.slice(more.length));
      vim.noteJump(buffer, buffer.point);
      vim.moveToColumn(buffer, startOfLine(buffer, ex.first), goal);
      const { version } = buffer;
      yield* shift(
        act,
        linesRegion(buffer, ex.first, ex.last),
        (ex.name === '>' ? 1 : -1) * more.split(ex.name).length,
      );
      if (buffer.version === version) vim.moveToColumn(buffer, startOfLine(buffer, ex.last), goal);
      else buffer.point = firstNonBlank(buffer, startOfLine(buffer, ex.last));
    },
  },
  {
    names: 'pu[t]',
    zero: true,
    takesBar: true,
    *run(act, ex) {
      const { text, kind } = yield* awaited(
        act.editor.part(Registers).require(/^[^|\s]/.exec(ex.argument)?.[0] ?? null),
      );
      const lines = kind === 'lines' ? text : joined(text, '\n');
      const from = insertBelow(act, ex.bang ? Math.max(-1, ex.last - 1) : ex.last, lines);
      act.buffer.point = firstNonBlank(act.buffer, from + lines.length - 1);
      return /\|([^]*)/.exec(ex.argument)?.[1];
    },
  },
  { names: 'sor[t]', whole: true, run: sort },
  { names: 'norm[al]', takesBar: true, run: normal },
  { names: 'p[rint] nu[mber] #', run: print },
  { names: 'u[ndo]', run: (act) => takeBack(act, false) },
  { names: 'red[o]', run: (act) => takeBack(act, true) },
  simple('=', ({ editor }, { last }) => editor.echo.show(String(last + 1)), { whole: true }),
  simple('ma[rk] k', (act, { argument, last }) =>
    setMark(act, argument.trim(), firstNonBlank(act.buffer, startOfLine(act.buffer, last))),
  ),
  simple('delm[arks]', ({ marks, vim }, { argument, bang }) => {
    if (!bang && argument === '') throw refusal();
    for (const name of bang ? 'abcdefghijklmnopqrstuvwxyz' : argument) {
      marks.delete(name);
      vim.fileMarks.delete(name);
    }
  }),
];
