// Indentation without a tree, for a file that is too big to parse or is not parsed yet.
import type { Text } from '../../text/text';
import { type Columns, LINE_UNITS, textAbove } from './columns';
import type { Verdict } from './rule-set';

/** Follows the line above: one step more after one of `openers`, and one less for a closing bracket. */
export function guessColumn(text: Text, pos: number, columns: Columns, openers: string): Verdict {
  const above = textAbove(text, pos);
  if (above === null) return 'keep';
  const end = text.lineEnd(above);
  const last =
    text
      .slice(Math.max(above, end - LINE_UNITS), end)
      .trimEnd()
      .at(-1) ?? ' ';
  const opens = openers.includes(last);
  const closes = /[)\]}]/.test(text.slice(pos, pos + 1));
  return Math.max(0, columns.planned(text, above) + columns.style.step * (Number(opens) - Number(closes)));
}
