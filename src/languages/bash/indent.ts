import type { Node } from 'web-tree-sitter';
import type { AnchorPoint, Indentation, IndentLine, OpenLevel } from '../../api';
import { typeTest } from '../../api/internal';
import { afterMisreadDocument, inHereDocument } from './here-documents';

const BRACKETS: Readonly<Record<string, string>> = {
  '(': ')',
  '$(': ')',
  '<(': ')',
  '{': '}',
  '${': '}',
  '[[': ']]',
  if: 'fi',
  do: 'done',
  case: 'esac',
};

const JOINED = 'list pipeline redirected_statement binary_expression';
const isJoined = typeTest(JOINED);
const isWholeCommand = (_node: Node, outer: Node | null): boolean => !isJoined(outer?.type);

function endings(levels: readonly OpenLevel[], blank: boolean): string[] {
  let ending = '';
  for (const { opener, pieces } of levels.toReversed()) {
    const heredoc = pieces.findLast(({ type }) => type === 'heredoc_start' || type === 'heredoc_end');
    if (heredoc?.type === 'heredoc_start') ending += `\n${heredoc.text.replace(/["'\\]/g, '')}`;
    const types = pieces.map(({ type }) => type);
    if (types.filter((type) => type === '"').length % 2 === 1) ending += '"';
    if (opener?.type === 'if' && types.lastIndexOf('then') <= types.lastIndexOf('elif')) ending += '\nthen x';
    if (opener) ending += `\n${BRACKETS[opener.type]}`;
  }
  return (blank ? ['x', '', 'x) x'] : ['', '\nx']).map((filler) => `${filler}${ending}\n`);
}

/** A line continued with a pipe or `&&` is one step in from where the whole command starts. */
function commandStart(line: IndentLine): AnchorPoint {
  return line.bol(line.closest(isWholeCommand) ?? line.parent);
}

/** Whether the line is among the commands of a pattern that has no `;;` yet. */
function inOpenPattern({ previous, node }: IndentLine): boolean {
  return (
    previous?.type === 'case_item' && node?.type !== 'case_item' && !previous.lastChild?.type.startsWith(';')
  );
}

/** Patterns stand one step inside their `case`, unless the first is level with it and has its commands further in. */
function patternSteps(line: IndentLine): number {
  const first = line.parent.namedChildren.find((child) => child.type === 'case_item');
  const level = line.presentColumn(line.bol(line.parent));
  if (!first || !line.startsLine(first) || line.presentColumn(first.startIndex) !== level) return 1;
  const end = line.text.lineEnd(first.startIndex);
  return end < first.endIndex && line.presentColumn(line.bol(end + 1)) > level ? 0 : 1;
}

export const indentation: Indentation = {
  verbatim: [
    'or',
    ['parent-is', 'string string_content raw_string ansi_c_string'],
    inHereDocument,
    ['and', 'in-region', afterMisreadDocument],
    ['inside', 'heredoc_body'],
    ['node-is', 'heredoc_body heredoc_content heredoc_end'],
    ['and', ['parent-is', 'heredoc_redirect'], ['not', ['looking-at', /[|&]/]]],
    // A line continued in the middle of a word would be split in two by indentation.
    (line) =>
      /[^\s\\]\\\n$/.test(line.text.slice(line.text.lineStart(line.pos) - 3, line.text.lineStart(line.pos))),
  ],
  brackets: BRACKETS,
  endings,
  electric: /^(?:[)}]|fi|done|esac|else|elif|then|do|elif |(?:fi|do|done|esac|else|elif|then)\w)$/,
  rules: [
    ['top-level', 'margin', 0],
    [['node-is', 'fi done esac then do_group else_clause elif_clause ) } ]]'], 'parent-bol', 0],
    [['n-p-gp', 'compound_statement subshell', 'function_definition', null], 'parent-bol', 0],
    [['and', ['parent-is', 'case_statement'], inOpenPattern], 'prev-sibling', 1],
    [['parent-is', 'case_statement'], 'parent-bol', patternSteps],
    [['parent-is', 'do_group'], 'grand-parent-bol', 1],
    [['parent-is', JOINED], commandStart, 1],
    ['catch-all', 'parent-bol', 1],
  ],
};
