// Parts of indentation rules that several languages share.
import type { AnchorPoint, IndentLine, OpenLevel, SyntaxNode } from '../../api';
import { COMMON_BRACKETS } from '../../api/internal';

/**
 * For a line whose column is a matter of taste: where it goes if its writer has already put it further in than the
 * line at `base`, or with `level`, under it. That is only ever in a region, since TAB asks for the rule's opinion.
 * If the base moves, the line moves with it, provided that its distance is one that somebody might have chosen.
 */
export function writersColumn(line: IndentLine, base: number, level = false): AnchorPoint {
  if (line.cause !== 'region') return null;
  const [present, was, now] = [line.presentColumn(line.pos), line.presentColumn(base), line.column(base)];
  const distance = present - was;
  if (distance < 0 || (distance === 0 && !level)) return null;
  if (now === was) return 'keep';
  return distance === line.style.step || distance === 2 * line.style.step ? { column: now + distance } : null;
}

/**
 * Ways to finish code whose blocks end in a word. `closers` gives what must still follow the pieces that are directly
 * inside one bracket, innermost first.
 */
export function keywordEndings(
  closers: (pieces: readonly SyntaxNode[]) => string,
): (levels: readonly OpenLevel[], blank: boolean) => string[] {
  const pairs: Readonly<Record<string, string>> = { ...COMMON_BRACKETS, '#{': '}' };
  return (levels, blank) => {
    const ending = levels
      .map(({ opener, pieces }) => `${closers(pieces)}${opener ? `\n${pairs[opener.type]}` : ''}`)
      .reverse()
      .join('');
    return (blank ? ['x()', 'x: x', ''] : ['', ' x', ' x()', '()']).map((filler) => `${filler}${ending}\n`);
  };
}
