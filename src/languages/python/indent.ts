// In Python, indentation is the structure. A statement is moved only from a column at which it can't stand.
import type { Node } from 'web-tree-sitter';
import type { AnchorPoint, Indentation, IndentLine, OpenLevel } from '../../api';
import { closersOf, COMMON_BRACKETS, lineage, plainEndings, restOfLine, textAbove } from '../../api/internal';

/** How many statements back the start of a compound statement is looked for. */
const MAX_STATEMENTS = 2000;

const LEAVES_BLOCK = /^(?:return|raise|pass|break|continue)\b/;
/** For each keyword that continues a statement, those that it can follow. */
const FOLLOWS: Readonly<Record<string, RegExp>> = {
  elif: /^(?:if|elif)\b/,
  else: /^(?:if|elif|for|async +for|while|except)\b/,
  except: /^(?:try|except)\b/,
  finally: /^(?:try|except|else)\b/,
};

function stringAround(line: IndentLine, pos: number): Node | null {
  for (const node of lineage(line.nodeAround(pos))) if (node.type === 'string') return node;
  return null;
}

/** The start of the logical line that holds `pos`. */
function logicalStart(line: IndentLine, pos: number): number {
  let first = line.statementAt(pos);
  for (;;) {
    const earlier =
      stringAround(line, first)?.startIndex ??
      (line.followsBackslash(first) ? line.text.lineStart(first) - 1 : null);
    if (earlier === null) return first;
    first = line.statementAt(earlier);
  }
}

/** The last physical line above `pos` that has code. */
function codeAbove(line: IndentLine, pos: number): number | null {
  let above = textAbove(line.text, pos);
  while (above !== null && line.text.charCodeAt(above) === 35 && !stringAround(line, above))
    above = textAbove(line.text, above);
  return above;
}

function opensBlock(line: IndentLine, first: number): boolean {
  const content = restOfLine(line.text, first);
  return [...content.matchAll(/:(?=\s*(?:#|$))/g)].some(
    ({ index }) =>
      line.reading.tree.rootNode.descendantForIndex(first + index, first + index + 1)?.type === ':',
  );
}

/** `else` and its like stay if they line up with a statement that they can continue, or else go to the nearest. */
function continuedStatement(line: IndentLine): AnchorPoint {
  const follows = FOLLOWS[/^\w+/.exec(line.content)![0]];
  const own = line.column(line.pos);
  let nearest: number | null = null;
  let limit = Infinity;
  let above = codeAbove(line, line.pos);
  for (let count = 0; above !== null && limit > line.margin; count++) {
    if (count === MAX_STATEMENTS) return 'keep';
    const first = logicalStart(line, above);
    const column = line.column(first);
    if (column < limit && follows.test(restOfLine(line.text, first))) {
      if (column === own) return 'keep';
      if (nearest === null || (column < own && line.column(nearest) > own)) nearest = first;
    }
    limit = Math.min(limit, column);
    above = codeAbove(line, first);
  }
  return nearest ?? 'keep';
}

function statement(line: IndentLine): AnchorPoint {
  const above = codeAbove(line, line.pos);
  if (above === null) return line.fresh ? { column: line.margin } : 'keep';
  const first = logicalStart(line, above);
  const column = line.column(first);
  const { step } = line.style;
  if (line.followsBackslash(line.pos))
    return line.fresh ? (first === above ? { column: column + step } : above) : 'keep';
  if (line.fresh && line.above !== above) return line.above;
  if (opensBlock(line, above)) {
    const misplaced = line.column(line.pos) <= column && !line.content.startsWith('#');
    return line.fresh || misplaced ? { column: column + step } : 'keep';
  }
  if (!line.fresh) return 'keep';
  const leaves = line.content.trim() === '' && LEAVES_BLOCK.test(restOfLine(line.text, first));
  return leaves ? (enclosing(line, first) ?? first) : first;
}

/** The statement whose block holds the one at `first`. */
function enclosing(line: IndentLine, first: number): number | null {
  let pos = first;
  for (let count = 0; count < MAX_STATEMENTS; count++) {
    const above = codeAbove(line, pos);
    if (above === null) break;
    pos = logicalStart(line, above);
    if (line.column(pos) < line.column(first)) return pos;
  }
  return null;
}

/** A docstring is prose, so a new line in it starts under the last. */
function inDocstring(line: IndentLine): boolean {
  const isNew = line.cause === 'typing' && (line.fresh || line.content === '');
  return isNew && stringAround(line, line.pos)?.parent?.type === 'expression_statement';
}

function endings(levels: readonly OpenLevel[], blank: boolean): string[] {
  const quotes = levels
    .findLast(({ opener }) => opener?.type === 'string_start')
    ?.opener?.text.replace(/^\w+/, '');
  const closers = closersOf(levels, { ...COMMON_BRACKETS, string_start: quotes ?? '' }).join('');
  return closers === '' ? [] : [...plainEndings(closers, blank && !quotes), `\n${closers}: x`];
}

export const indentation: Indentation = {
  significant: true,
  verbatim: ['and', ['inside', 'string'], ['not', inDocstring]],
  brackets: { ...COMMON_BRACKETS, string_start: 'string_end' },
  endings,
  electric: /^(?:[\])}]|(?:else|finally|except) *:|(?:elif|except) )$/,
  rules: [
    [['inside', 'string'], 'prev-line', 0],
    // With an error anywhere, what looks like the inside of brackets may be statements.
    [['and', 'in-region', (line) => line.reading.tree.rootNode.hasError], 'keep', 0],
    // RET before the closer makes room for another argument.
    [['and', 'closes-bracket', 'fresh'], 'bracket-content', 0],
    ['closes-bracket', 'bracket-bol', 0],
    ['in-brackets', 'bracket-content', 0],
    ['in-brackets', 'bracket-bol', 1],
    ['in-region', 'keep', 0],
    [
      ['and', ['looking-at', /(?:elif|else|except|finally)\b/], ['not', 'after-backslash']],
      continuedStatement,
      0,
    ],
    ['catch-all', statement, 0],
  ],
};
