import type { AnchorPoint, Indentation, IndentLine, SyntaxNode } from '../../api';
import { keywordEndings, writersColumn } from '../shared';

const BLOCKS = /^(?:(?:if|elseif|else|for|while|repeat|do)_statement|function_(?:declaration|definition))$/;
const EXPRESSIONS = /^(?:binary_expression|expression_list|(?:dot|method)_index_expression)$/;

/** What each word leaves to be written, and the words that are that. */
const OWED: Readonly<Record<string, string>> = {
  function: 'end',
  if: 'then',
  elseif: 'then',
  for: 'do',
  while: 'do',
  then: 'end',
  do: 'end',
  repeat: 'until',
};

function closers(pieces: readonly SyntaxNode[]): string {
  const owed: string[] = [];
  for (const { type } of pieces) {
    if (type === owed.at(-1) || type === 'elseif') owed.pop();
    if (Object.hasOwn(OWED, type)) owed.push(OWED[type]);
  }
  return owed
    .map((word) => `\n${word}${word === 'until' ? ' x' : word === 'end' ? '' : ' end'}`)
    .reverse()
    .join('');
}

/** The statement or function whose body, or closing word, the line is. Null in its heading. */
function ownerOf(line: IndentLine): SyntaxNode | null {
  const { parent, node, nodeType } = line;
  if (parent.type === 'block') return parent.parent;
  const inBody = !node || node.isExtra || nodeType === 'block';
  return inBody && BLOCKS.test(parent.type) ? parent : null;
}

function continued(line: IndentLine): AnchorPoint {
  const whole = line.closest((_node, outer) => !EXPRESSIONS.test(outer?.type ?? '')) ?? line.parent;
  const start = EXPRESSIONS.test(line.parentType) ? whole : line.parent;
  const base = line.bol(start);
  const condition =
    line.startsLine(start) &&
    /^(?:(?:if|elseif|while)_statement|parenthesized_expression)$/.test(start.parent?.type ?? '');
  const level = condition && line.parentType === 'binary_expression';
  return (
    writersColumn(line, base, line.presentColumn(base) > 0) ?? {
      column: line.column(base) + (level ? 0 : line.style.step),
    }
  );
}

function inBrackets(line: IndentLine): AnchorPoint {
  const { opener } = line;
  if (opener?.parent?.id !== line.parent.id) return null;
  const base = line.bol(opener);
  const hangs = /^\s*(?:--|$)/.test(line.text.slice(opener.endIndex, line.text.lineEnd(opener.endIndex)));
  return (
    (hangs && opener.type === '{' ? null : writersColumn(line, base)) ?? {
      column: line.column(base) + line.style.step,
    }
  );
}

export const indentation: Indentation = {
  verbatim: ['inside', 'string'],
  blockComment: ['--[[', ']]'],
  endings: keywordEndings(closers),
  blockWords: {
    opens: /(?:\b(?:then|do|else|repeat)|\bfunction\b.*\))$/,
    closes: /^(?:end|else|elseif|until)\b/,
  },
  electric: /^(?:[)\]}]|(?:end|else|elseif|until|then|do)\w?)$/,
  opensPair: (before, after) =>
    /^(?:\(\)|\[]|\{})$/.test(before.slice(-1) + after.slice(0, 1)) ||
    (/(?:\bthen|\bdo|\bfunction\b.*\))$/.test(before) && /^end\b/.test(after)),
  rules: [
    [['and', ['inside', 'comment'], 'fresh'], 'prev-line', 0],
    [['inside', 'comment'], 'keep', 0],
    ['top-level', 'margin', 0],
    [['node-is', 'end until then do elseif_statement else_statement'], 'parent-bol', 0],
    ['closes-bracket', 'bracket-bol', 0],
    [
      ['node-is', 'comment'],
      (line) =>
        line.parentType === 'if_statement'
          ? writersColumn(line, line.bol(line.parent), line.presentColumn(line.pos) > 0)
          : null,
      0,
    ],
    [(line) => ownerOf(line) !== null, (line) => line.bol(ownerOf(line)!), 1],
    ['catch-all', inBrackets, 0],
    ['catch-all', continued, 0],
  ],
};
