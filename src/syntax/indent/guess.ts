// Indentation without a tree, for a file that is too big to parse or is not parsed yet.
import type { Text } from '../../text/text';
import { type Columns, LINE_UNITS, textAbove } from './columns';
import type { Verdict } from './rule-set';

/** Follows the line above: one step more after an opening bracket, and one less for a closing one. */
export function guessColumn(
  text: Text,
  pos: number,
  columns: Columns,
  fresh: boolean,
  significant: boolean,
): Verdict {
  const above = textAbove(text, pos);
  if (above === null || (significant && !fresh)) return 'keep';
  const end = text.lineEnd(above);
  const last =
    text
      .slice(Math.max(above, end - LINE_UNITS), end)
      .trimEnd()
      .at(-1) ?? ' ';
  const opens = (significant ? '([{:' : '([{').includes(last);
  const closes = /[)\]}]/.test(text.slice(pos, pos + 1));
  return Math.max(0, columns.planned(text, above) + columns.style.step * (Number(opens) - Number(closes)));
}
