// Adding to numbers: decimal, hexadecimal and binary.
import type { Buffer, Edit, Installable, Range, Work } from '../../api';
import { type Act, LastChange, refusal } from './act';
import { changeOrSelection } from './changes';
import type { Region } from './region';
import { seek } from './text';

/** No number is longer than this. */
const MAX_NUMBER_UNITS = 128;
const NUMBER = /0[xX][\da-fA-F]+|0[bB][01]+|-?(?!0[xX][\da-fA-F]|0[bB][01])\d+/g;

function added(number: string, amount: number): string {
  const [, prefix, digits] = /^(0[xXbB](?=.)|-?)(.*)/.exec(number)!;
  if (prefix.length < 2) {
    const sum = BigInt(number) + BigInt(amount);
    return (
      (sum < 0 ? '-' : '') + String(sum < 0 ? -sum : sum).padStart(digits[0] === '0' ? digits.length : 0, '0')
    );
  }
  const sum = BigInt.asUintN(64, BigInt(number) + BigInt(amount));
  const text = sum.toString(/x/i.test(prefix) ? 16 : 2).padStart(digits.length, '0');
  return prefix + (/[A-Z]\d*$/.test(number) ? text.toUpperCase() : text);
}

/** The edit for the first number inside `bounds` that ends after `pos`. */
function* addition(
  buffer: Buffer,
  bounds: Range,
  pos: number,
  amount: number,
): Work<(Edit & { insert: string }) | null> {
  const start = Math.max(bounds.from, pos - MAX_NUMBER_UNITS);
  const digit = (yield* seek(buffer, pos, bounds.to, /\d/g)) ?? pos;
  const near = digit - pos < MAX_NUMBER_UNITS ? start : digit - 1;
  for (const match of buffer.slice(near, Math.min(bounds.to, digit + MAX_NUMBER_UNITS)).matchAll(NUMBER)) {
    const from = near + match.index;
    const to = from + match[0].length;
    if (to > pos) return { from, to, insert: added(match[0], amount) };
  }
  return null;
}

function* addInSelection(act: Act, region: Region, amount: number, growing: boolean): Work {
  const { buffer } = act;
  const edits: Edit[] = [];
  for (const range of region.ranges())
    for (let from = range.from; from < range.to; from = buffer.lineEnd(from) + 1, yield) {
      const bounds = { from, to: Math.min(range.to, buffer.lineEnd(from)) };
      const edit = yield* addition(buffer, bounds, from, growing ? amount * (edits.length + 1) : amount);
      if (edit) edits.push(edit);
    }
  yield* act.apply(edits);
  buffer.point = region.kind === 'lines' ? region.from : region.start;
}

function adding(name: string, doc: string, sign: number, growing: boolean): Installable {
  return changeOrSelection(
    name,
    doc,
    function* (act) {
      const { buffer } = act;
      const { point } = buffer;
      const line = { from: buffer.lineStart(point), to: buffer.lineEnd(point) };
      act.beginChange();
      const edit = yield* addition(buffer, line, point, sign * act.count);
      // The dot repeats it even where it has found no number.
      act.editor.part(LastChange).change = act.record;
      if (line.from === line.to) return;
      if (!edit) throw refusal();
      act.replace(edit.from, edit.to, edit.insert);
      buffer.point = edit.from + edit.insert.length - 1;
      act.marks.bracket(edit.from, buffer.point);
      act.marks.noteChange(line.from);
    },
    (act, region) => addInSelection(act, region, sign * act.count, growing),
  );
}

export const numberCommands = [
  adding('vim-increment', 'Add the count to the next number in the line.', 1, false),
  adding('vim-decrement', 'Subtract the count from the next number in the line.', -1, false),
  adding(
    'vim-increment-in-steps',
    'Add the count to the first selected number, twice that to the next, and so on.',
    1,
    true,
  ),
  adding(
    'vim-decrement-in-steps',
    'Subtract the count from the first selected number, twice that from the next, and so on.',
    -1,
    true,
  ),
];
