// Ways to finish code that stops inside brackets.
import { COMMON_BRACKETS } from './brackets';
import type { OpenLevel } from './rules';

/** The closers of the open levels, innermost first. */
export function closersOf(
  levels: readonly OpenLevel[],
  pairs: Readonly<Record<string, string>> = COMMON_BRACKETS,
): string[] {
  return levels.flatMap(({ opener }) => (opener ? pairs[opener.type] : [])).reverse();
}

/** The closers, after a name and without one. The name comes first on a blank line, to stand for what will be typed. */
export function plainEndings(closers: string, blank: boolean, name = 'x'): string[] {
  return blank ? [`${name}\n${closers}`, `\n${closers}`] : [`\n${closers}`, ` ${name}\n${closers}`];
}

/** For languages with blocks in braces: the statement in the innermost block may also need a semicolon or a body. */
export function statementEndings(levels: readonly OpenLevel[], blank: boolean, name = 'x'): string[] {
  const [, inner, blocks] = /^([^}]*)(.*)$/.exec(closersOf(levels).join(''))!;
  const [likely, other] = [0, 1].map((index) =>
    [';', '', ' {}'].map((end) => plainEndings(inner + end + blocks, blank, name)[index]),
  );
  return [...likely, ...other];
}
