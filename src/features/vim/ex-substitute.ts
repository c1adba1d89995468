// `:s` and `:g`.
import {
  awaited,
  type Buffer,
  type Edit,
  firstIndex,
  type SearchMatch,
  UserError,
  type Work,
} from '../../api';
import type { Act } from './act';
import { applyCount, type Ex, type ExCommand } from './ex-parse';
import { Finder, Searching } from './finding';
import { splitPattern, type VimPattern } from './regexp';
import { firstNonBlank, lastPosition, lineStarts, startOfLine } from './text';

class Substituting {
  last: { readonly pattern: string; readonly flags: string } | null = null;
  /** While `:g` runs, how many substitutions its command has made. */
  inGlobal: number | null = null;
}

/** The text that a replacement gives for a match. */
function expand(replacement: string, { groups, named }: SearchMatch): string {
  let [once, lasting] = ['', ''];
  const cased = (text: string, how: string): string =>
    how === '' ? text : /u/i.test(how) ? text.toUpperCase() : text.toLowerCase();
  return replacement.replace(/\\([^])|&|[^\\&]+/gu, (token, escaped?: string) => {
    if (escaped && 'uUlLeE'.includes(escaped)) {
      if ('ul'.includes(escaped)) once = escaped;
      else lasting = 'UL'.includes(escaped) ? escaped : '';
      return '';
    }
    let text = escaped ? ({ r: '\n', n: '\0', t: '\t' }[escaped] ?? escaped) : token.replaceAll('\r', '\n');
    if (token === '&' || escaped === '0') text = groups![0]!;
    else if (escaped && /\d/.test(escaped)) text = named?.[`g${escaped}`] ?? '';
    if (once === '' || text === '') return cased(text, lasting);
    const [head] = text;
    text = cased(head, once) + cased(text.slice(head.length), lasting);
    once = '';
    return text;
  });
}

function* eachBatch(
  batches: AsyncGenerator<SearchMatch[]>,
  take: (batch: SearchMatch[]) => Work<boolean | void>,
): Work {
  try {
    for (let step; !(step = yield* awaited(batches.next())).done; yield) if (yield* take(step.value)) return;
  } finally {
    void batches.return(undefined);
  }
}

/** Makes a test of whether a match is one to replace, to be asked of each in turn. */
function eligibility({ text }: Buffer, everyMatch: boolean): (match: SearchMatch) => boolean {
  let previous: SearchMatch | null = null;
  let lineEnd = -1;
  return (match) => {
    const sameLine = match.from <= lineEnd;
    const empty = match.from === match.to;
    const trailing =
      match.from === lineEnd && previous?.from === previous?.to && previous?.to === lineEnd - 1;
    if (sameLine && (!everyMatch || (empty && (match.from === previous?.to || trailing)))) return false;
    previous = match;
    if (!sameLine) lineEnd = text.lineEnd(match.from);
    return true;
  };
}

async function confirm(act: Act, pattern: VimPattern, edit: Edit): Promise<string> {
  const { editor, buffer, window } = act;
  const searching = editor.part(Searching);
  buffer.point = edit.from;
  searching.preview = { window, pattern, current: { from: edit.from, to: edit.to } };
  try {
    return await editor.minibuffer.readChoice(
      `Replace with ${edit.insert.toString()}? (y, n, a for all, l for the last, q) `,
      'ynalq',
    );
  } finally {
    searching.preview = null;
  }
}

function* replaceMatches(act: Act, ex: Ex, pattern: VimPattern, replacement: string, flags: string): Work {
  const { buffer, editor, vim } = act;
  const { text, length, point } = buffer;
  const state = editor.part(Substituting);
  const [from, to] = [startOfLine(buffer, ex.first), buffer.lineEnd(startOfLine(buffer, ex.last))];
  const isEligible = eligibility(buffer, flags.split('g').length % 2 === 0);
  const end = lastPosition(buffer);
  let asking = flags.includes('c');
  let [found, count, lines, lineEnd, cursor] = [false, 0, 0, -1, point];
  function* apply(edits: Edit[]): Work {
    const last = edits.at(-1);
    if (!last || flags.includes('n')) return;
    if (!vim.inStep(buffer)) buffer.point = buffer.lineStart(edits[0].from);
    const tail = buffer.length - last.to;
    yield* act.apply(edits.splice(0));
    cursor = buffer.length - tail;
  }
  yield* eachBatch(new Finder(act.editor, buffer, pattern, act.signal).batches(from, to), function* (batch) {
    const edits: Edit[] = [];
    let answer = 'y';
    for (const match of batch.filter(isEligible)) {
      if (!found) vim.noteJump(buffer, point);
      found = true;
      const shift = buffer.length - length;
      // The buffer's last line feed stays.
      const edit = {
        from: match.from + shift,
        to: Math.min(match.to, end) + shift,
        insert: expand(replacement, match),
      };
      answer = asking ? yield* awaited(confirm(act, pattern, edit)) : 'y';
      if (answer === 'q') break;
      if (answer === 'n') continue;
      edits.push(edit);
      count++;
      if (match.from > lineEnd) [lines, lineEnd] = [lines + 1, text.lineEnd(match.from)];
      if (asking) yield* apply(edits);
      if (answer === 'l') break;
      asking &&= answer !== 'a';
    }
    yield* apply(edits);
    return answer === 'q' || answer === 'l';
  });
  if (state.inGlobal !== null) state.inGlobal += count;
  else if (!found && !flags.includes('e'))
    throw new UserError(`Pattern not found: ${editor.part(Searching).text}`);
  const summary = `${count} ${flags.includes('n') ? 'found' : 'replaced'} in ${lines} ${lines === 1 ? 'line' : 'lines'}`;
  if (state.inGlobal === null && (count > 2 || flags.includes('n'))) editor.echo.show(summary);
  if (count === 0 || flags.includes('n')) return;
  if (!asking) buffer.point = firstNonBlank(buffer, cursor);
  act.marks.bracket(from, buffer.lineStart(to + buffer.length - length));
}

function* substitute(act: Act, ex: Ex): Work<string> {
  const searching = act.editor.part(Searching);
  const state = act.editor.part(Substituting);
  const delimiter = /^[^\w\s\\"|&]/.exec(ex.argument)?.[0];
  let [text, rest] = [ex.name === '~' ? '' : state.last?.pattern, ex.argument];
  if (delimiter && ex.name[0] === 's') {
    const [typed, tail] = splitPattern(ex.argument.slice(1), delimiter);
    const pieces: string[] = (tail ?? '').match(/\\[^]|[^]/gu) ?? [];
    const end = pieces.includes(delimiter) ? pieces.indexOf(delimiter) : pieces.length;
    if (pieces[0] === '\\=')
      throw new UserError("Quire has no Vim script, so a replacement can't start with `\\=`");
    [text, rest] = [typed, pieces.slice(end + 1).join('')];
    searching.use(text);
    const previous = searching.lastReplacement ?? '';
    searching.lastReplacement = pieces
      .slice(0, end)
      .map((piece) => (piece === '~' ? previous : piece))
      .join('');
  }
  if (text === undefined || searching.lastReplacement === undefined)
    throw new UserError('Nothing has been substituted yet');
  const [, kept, given, count, next = ''] = /^(&?)([cegiInp#lr]*)([^|]*)(?:\|([^]*))?/.exec(rest)!;
  const flags = (kept && (state.last?.flags ?? '')) + given;
  applyCount(act, ex, count);
  searching.use(flags.includes('r') ? '' : text);
  state.last = { pattern: searching.text!, flags };
  const forced = flags.includes('I') ? '\\C' : flags.includes('i') ? '\\c' : '';
  yield* replaceMatches(
    act,
    ex,
    searching.compile(forced + searching.text!, searching.smart),
    searching.lastReplacement,
    flags,
  );
  return next;
}

/**
 * The starts of the lines that `:g` has yet to visit. There may be millions, so they are plain numbers and not
 * markers. A command mostly edits before them all, which then changes only their common shift.
 */
class Agenda {
  private next = 0;
  private shift = 0;
  private readonly gone = new Set<number>();

  constructor(private readonly starts: number[]) {}

  take(): number | null {
    while (this.gone.delete(this.next)) this.next++;
    return this.next < this.starts.length ? this.starts[this.next++] + this.shift : null;
  }

  follow({ from, to, insert }: Edit, old: Buffer['text']): void {
    const { starts, next, shift } = this;
    const growth = insert.length - (to - from);
    const endsLine =
      insert.length > 0 ? insert.slice(insert.length - 1) === '\n' : old.lineStart(from) === from;
    let index = next + firstIndex(starts.length - next, (at) => starts[next + at] + shift >= from);
    for (; index < starts.length && starts[index] + shift <= to; index++) {
      const pos = starts[index] + shift;
      if (pos === to && endsLine) break;
      if (pos > from || old.lineEnd(pos) < to) this.gone.add(index);
      starts[index] = from - shift;
    }
    if (index - next > starts.length - index) for (; index < starts.length; index++) starts[index] += growth;
    else {
      this.shift += growth;
      for (let at = next; at < index; at++) starts[at] -= growth;
    }
  }
}

function* matchingLines(act: Act, ex: Ex, pattern: VimPattern, wanted: boolean): Work<number[]> {
  const { buffer } = act;
  const last = buffer.lineEnd(startOfLine(buffer, ex.last));
  const starts: number[] = [];
  let unseen = startOfLine(buffer, ex.first);
  function* passTo(end: number): Work {
    if (!wanted && unseen <= end)
      for (const start of lineStarts(buffer, unseen, end)) if (starts.push(start) % 256 === 0) yield;
  }
  yield* eachBatch(
    new Finder(act.editor, buffer, pattern, act.signal).batches(unseen, last),
    function* (batch) {
      for (const { from } of batch) {
        if (from < unseen) continue;
        yield* passTo(buffer.lineStart(from) - 1);
        if (wanted) starts.push(buffer.lineStart(from));
        unseen = buffer.lineEnd(from) + 1;
      }
    },
  );
  yield* passTo(last);
  return starts;
}

function* global(act: Act, ex: Ex): Work {
  const { buffer, editor, vim } = act;
  const state = editor.part(Substituting);
  const searching = editor.part(Searching);
  if (!/^[^\w\s\\"|]/.test(ex.argument))
    throw new UserError(`:${ex.name} takes a pattern between slashes, and a command`);
  const [text, rest] = splitPattern(ex.argument.slice(1), ex.argument[0]);
  const nested = state.inGlobal !== null;
  if (nested) ex.first = ex.last = buffer.text.lineAt(buffer.point);
  const starts = yield* matchingLines(act, ex, searching.use(text), ex.name[0] === 'g' && !ex.bang);
  if (nested) return starts.length > 0 ? yield* ex.run(act, rest || 'p') : undefined;
  if (starts.length === 0) return editor.echo.show(`No line is chosen by ${searching.text}`);
  const agenda = new Agenda(starts);
  const goal = vim.goal(buffer);
  const stop = buffer.onChange(({ edits, before }) =>
    edits.toReversed().forEach((edit) => agenda.follow(edit, before)),
  );
  vim.noteJump(buffer, buffer.point);
  vim.quietJumps++;
  state.inGlobal = 0;
  try {
    for (let pos; (pos = agenda.take()) !== null && editor.buffer === buffer; yield) {
      act.signal.throwIfAborted();
      buffer.point = buffer.lineStart(Math.min(pos, lastPosition(buffer)));
      vim.aim(buffer, goal);
      yield* ex.run(act, rest?.trim() ? rest : 'p');
    }
    if (state.inGlobal > 0) buffer.point = firstNonBlank(buffer, buffer.point);
  } finally {
    state.inGlobal = null;
    vim.quietJumps--;
    stop();
  }
}

export const patternCommands: ExCommand[] = [
  { names: 's[ubstitute] & ~', takesBar: true, run: substitute },
  { names: 'g[lobal] v[global]', takesBar: true, whole: true, run: global },
];
