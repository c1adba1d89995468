// The parts of an ex command: its range, and what the commands share.
import { awaited, Quit, UserError, type Work } from '../../api';
import type { Act } from './act';
import { Finder, Searching } from './finding';
import { markPosition } from './jumps';
import { splitPattern } from './regexp';
import { nearestMatch } from './search';
import { lastLine, lineOf, startOfLine } from './text';

/** One command of a command line. Lines count from 0, so the address 0 is -1. */
export interface Ex {
  first: number;
  last: number;
  /** How many addresses were given. */
  readonly addresses: number;
  readonly name: string;
  readonly bang: boolean;
  readonly argument: string;
  /** Runs further commands. */
  readonly run: (act: Act, line: string) => Work;
}

export interface ExCommand {
  /** Names, each with the part that may be left out in brackets. */
  readonly names: string;
  /** With no range it takes the whole buffer. */
  readonly whole?: boolean;
  /** It may have the address 0. */
  readonly zero?: boolean;
  /** A `|` is part of its argument. It may give back the commands that follow. */
  readonly takesBar?: boolean;
  readonly completes?: 'file' | 'buffer' | 'option';
  readonly run: (act: Act, ex: Ex) => Work<string | void>;
}

/** Text that is read from its start. */
export class Reader {
  constructor(public rest: string) {}

  /** Passes over blanks and a match of a pattern that starts with `^`. */
  take(pattern: RegExp): RegExpExecArray | null {
    const text = this.rest.trimStart();
    const match = pattern.exec(text);
    if (match) this.rest = text.slice(match[0].length);
    return match;
  }
}

function* lineOfMatch(act: Act, text: string, line: number, forward: boolean): Work<number> {
  const { buffer, editor } = act;
  const searching = editor.part(Searching);
  const finder = new Finder(editor, buffer, searching.use(text), act.signal);
  const start = startOfLine(buffer, line);
  const pos = forward && line >= 0 ? buffer.lineEnd(start) : start;
  const direction = (searching.direction = forward ? 1 : -1);
  const match = yield* awaited(
    nearestMatch(act, finder, pos, direction, ({ from }) => line < 0 || (from - pos) * direction > 0),
  );
  return lineOf(buffer, match.from);
}

/** Reads an address, if there is one. */
export function* readAddress(act: Act, reader: Reader, current: number): Work<number | null> {
  const { buffer } = act;
  const base = reader.take(/^(?:\d+|[.$]|'.)/)?.[0];
  let line: number | null = null;
  if (base === '.' || base === '$') line = base === '.' ? current : lastLine(buffer);
  else if (base) line = base[0] === "'" ? lineOf(buffer, markPosition(act, base[1])) : Number(base) - 1;
  for (let step; (step = reader.take(/^(?:[/?]|\\[/?&]|[+-]\d*|\d+)/)?.[0]);) {
    line ??= current;
    if (/[\d+-]/.test(step)) line += Number(/\d/.test(step) ? step : `${step}1`);
    else {
      const [text, rest] = step.length === 1 ? splitPattern(reader.rest, step) : ['', reader.rest];
      reader.rest = rest ?? '';
      line = yield* lineOfMatch(act, text, line, !step.endsWith('?'));
    }
  }
  return line;
}

export function* readRange(act: Act, reader: Reader): Work<Pick<Ex, 'first' | 'last' | 'addresses'>> {
  const { buffer } = act;
  let current = lineOf(buffer, buffer.point);
  if (reader.take(/^%/)) return { first: lineOf(buffer, buffer.start), last: lastLine(buffer), addresses: 2 };
  if (reader.take(/^\*/)) reader.rest = `'<,'>${reader.rest}`;
  const lines: number[] = [];
  for (;;) {
    const line = yield* readAddress(act, reader, current);
    const separator = reader.take(/^[,;]/)?.[0];
    if (line !== null || separator || lines.length > 0) lines.push(line ?? current);
    if (!separator) break;
    if (separator === ';')
      act.vim.moveToColumn(buffer, startOfLine(buffer, (current = line ?? current)), act.vim.goal(buffer));
  }
  const pair = lines.length > 0 ? lines.slice(-2) : [current];
  if (
    pair[0] > pair[1] &&
    !(yield* awaited(act.editor.minibuffer.confirm('The range is backwards. Swap its ends?')))
  )
    throw new Quit();
  return { first: Math.min(...pair), last: Math.max(...pair), addresses: lines.length };
}

/** Takes a count, as in `:d 3`, which makes the range that many lines from its last. */
export function applyCount({ buffer }: Act, ex: Ex, text: string): void {
  if (text.trim() === '') return;
  if (!/^\s*0*[1-9]\d*\s*$/.test(text)) throw new UserError(`:${ex.name} does not take ${text.trim()}`);
  [ex.first, ex.last] = [ex.last, Math.min(lastLine(buffer), ex.last + Number(text) - 1)];
}

/** Declares an ex command that takes no time, or awaits what does. */
export function simple(
  names: string,
  run: (act: Act, ex: Ex) => unknown,
  traits: Omit<ExCommand, 'names' | 'run'> = {},
): ExCommand {
  return {
    names,
    ...traits,
    *run(act, ex) {
      const result = run(act, ex);
      if (result instanceof Promise) yield result;
    },
  };
}
