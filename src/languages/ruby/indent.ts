import type { AnchorPoint, Indentation, IndentLine, SyntaxNode } from '../../api';
import { typeTest } from '../../api/internal';
import { keywordEndings, writersColumn } from '../shared';

/** Nodes that only group statements, and begin with the first of them. */
const isSequence = typeTest('body_statement block_body then do');
const CLAUSES = 'elsif else when in_clause rescue ensure';
const isClause = typeTest(CLAUSES);
const isBlock = typeTest(
  'class singleton_class module method singleton_method if unless case case_match while until for begin do_block block begin_block end_block',
);
const isValued = typeTest('if unless case case_match');
const isChained = typeTest('call binary conditional chained_string');
const isClass = typeTest('class singleton_class module');
const ACCESS = /^(?:private|protected|public)[ \t]*(?:#.*)?$/;
/** How much of a class is searched for a `private` above a line. */
const CLASS_UNITS = 32_768;
const OPENING_WORD = /^(?:class|module|def|case|begin|do|for|if|unless|while|until)$/;

function closers(pieces: readonly SyntaxNode[]): string {
  const open: SyntaxNode[] = [];
  for (const [index, piece] of pieces.entries()) {
    const { type, startPosition } = piece;
    if (piece.isNamed) continue;
    if (type === 'end') open.pop();
    if (!OPENING_WORD.test(type)) continue;
    const before = pieces[index - 1];
    const follows =
      before?.endPosition.row === startPosition.row &&
      (before.isNamed || /^(?:[)\]}"]|end|return|next|break)$/.test(before.type));
    const loop =
      /^(?:while|until|for)$/.test(open.at(-1)?.type ?? '') &&
      open.at(-1)!.startPosition.row === startPosition.row;
    // After a statement, `if` and its like only qualify it. The `do` of a loop is part of that.
    if (!(type === 'do' ? loop : follows && /^(?:if|unless|while|until)$/.test(type))) open.push(piece);
  }
  return '\nend'.repeat(open.length);
}

/** Where the `end` of a block goes. That of a conditional is under its keyword, unless its body says otherwise. */
function blockStart(line: IndentLine, block: SyntaxNode): number {
  if (isValued(block.type) && !line.startsLine(block)) {
    const second = line.bol(line.text.lineEnd(block.startIndex) + 1);
    const column = line.presentColumn(second);
    const said = (second < line.pos || line.cause === 'region') && column > 0;
    return said && column < line.presentColumn(block.startIndex) ? line.bol(block) : block.startIndex;
  }
  const call = /^(?:do_)?block$/.test(block.type) ? block.parent : null;
  return line.bol(call?.childForFieldName('method') ?? call ?? block);
}

/** The block that a node is, or is a part of. */
function blockOf(node: SyntaxNode): SyntaxNode | null {
  let block: SyntaxNode | null = node;
  while (block && (isSequence(block.type) || isClause(block.type))) block = block.parent;
  return block && isBlock(block.type) ? block : null;
}

function blockEnd(line: IndentLine): AnchorPoint {
  const block = blockOf(line.parent);
  return block && blockStart(line, block);
}

/**
 * How many steps further in than usual a line of a class goes. Some styles indent what follows `private`, and others put
 * that word level with `class`. The text shows which: it is never assumed.
 */
function accessSteps(line: IndentLine, block: SyntaxNode): number {
  const { text, pos, style } = line;
  const outer = line.presentColumn(line.bol(block));
  if (ACCESS.test(line.content)) {
    const laidOut = line.presentColumn(line.bol(block.childForFieldName('body') ?? block)) > outer;
    return line.cause === 'region' && laidOut && line.presentColumn(pos) === outer ? -1 : 0;
  }
  if (line.cause === 'region' && line.presentColumn(pos) === outer + style.step) return 0;
  const from = Math.max(block.startIndex, pos - CLASS_UNITS);
  const above = text.slice(from, Math.min(text.length, pos + 1));
  const sections = [...above.matchAll(/\n([ \t]*)(?:private|protected|public)[ \t]*(?:#.*)?\n\s*(?=\S)/g)];
  const own = sections.findLast(
    ({ index, 1: blanks }) => line.presentColumn(from + index + 1 + blanks.length) === outer + style.step,
  );
  return own && line.presentColumn(from + own.index + own[0].length) === outer + 2 * style.step ? 1 : 0;
}

/** What the line is one step inside, if it is among the statements of a block. */
function blockBody(line: IndentLine): AnchorPoint {
  const { parent, node, previous } = line;
  if (node && !node.isExtra && !isSequence(node.type) && !isSequence(parent.type)) return null;
  const block = blockOf(parent);
  if (!block) return null;
  let owner = isSequence(parent.type) ? parent.parent! : parent;
  if (!node || node.isExtra) {
    if (block.type.startsWith('case') && parent.id === block.id && !isClause(previous?.type))
      return { column: line.column(blockStart(line, block)) - line.style.step };
    if (isClause(previous?.type)) owner = previous!;
  }
  const steps = isClass(owner.type) ? accessSteps(line, owner) : 0;
  if (steps !== 0) return { column: line.column(line.bol(owner)) + steps * line.style.step };
  return isClause(owner.type) && line.startsLine(owner) ? owner.startIndex : blockStart(line, block);
}

/** Arguments and elements line up with the first, if that does not start a line. */
function item(line: IndentLine): AnchorPoint {
  const { parent, style } = line;
  const first = parent.namedChildren.find((child) => !child.isExtra);
  const base = line.bol(parent);
  const bracketed = !parent.firstChild!.isNamed;
  const chosen = writersColumn(line, bracketed ? base : line.bol(parent.parent!));
  if (chosen) return chosen;
  if (first && first.startIndex < line.pos && line.bol(first) === base) return first.startIndex;
  return { column: line.column(base) + style.step };
}

/** The link of a chain that last started a line, above this one. */
function linkAbove(line: IndentLine): SyntaxNode | null {
  for (let call = line.parent.firstChild; call?.type === 'call'; call = call.childForFieldName('receiver')) {
    const link = call.childForFieldName(line.node?.isNamed ? 'method' : 'operator');
    if (link && line.startsLine(link)) return link;
  }
  return null;
}

function continued(line: IndentLine): AnchorPoint {
  const { parent, style } = line;
  const whole = isChained(parent.type)
    ? line.closest((_node, outer) => outer?.type !== parent.type)!
    : parent;
  const base = line.bol(whole);
  const chosen = writersColumn(line, base, line.presentColumn(base) > 0);
  if (chosen) return chosen;
  const link = parent.type === 'call' && linkAbove(line);
  if (link) return link.startIndex;
  const around = whole.parent?.type ?? '';
  const aligned =
    /^(?:binary|chained_string)$/.test(parent.type) &&
    /^(?:if|unless|elsif|while|until|(?:operator_)?assignment)$/.test(around);
  return aligned || (parent.type === 'chained_string' && !isSequence(around))
    ? whole.startIndex
    : { column: line.column(base) + style.step };
}

export const indentation: Indentation = {
  verbatim: [
    'or',
    ['inside', 'string heredoc_body regex subshell delimited_symbol uninterpreted comment'],
    ['node-is', 'heredoc_body uninterpreted'],
    ['looking-at', /=begin\b|__END__\s*$/],
  ],
  endings: keywordEndings(closers),
  blockWords: {
    opens:
      /^(?:class|module|def|if|unless|elsif|else|when|in|while|until|for|begin|rescue|ensure)\b(?!.*\bend$)|\bdo(?: \|.*\|)?$/,
    closes: /^(?:end|elsif|else|when|in|rescue|ensure)\b/,
  },
  electric: /^(?:[)\]}.]|&\.|(?:end|else|elsif|when|rescue|ensure)\w?|in |(?:end|else|rescue|ensure)[:?!])$/,
  rules: [
    ['top-level', 'margin', 0],
    [
      [
        'and',
        ['node-is', `end then do } ${CLAUSES}`],
        ['looking-at', /(?:end|then|do|elsif|else|when|in|rescue|ensure)\b|\}/],
      ],
      blockEnd,
      0,
    ],
    [['looking-at', /(?:rescue|ensure|end)\b(?![:?!])/], blockEnd, 0],
    [['node-is', ') ] }'], (line) => writersColumn(line, line.bol(line.parent)) ?? line.bol(line.parent), 0],
    ['catch-all', blockBody, 1],
    [
      [
        'parent-is',
        /^(?:argument_list|array|hash|\w+_parameters|(?:string|symbol)_array|exceptions|right_assignment_list|parenthesized_statements)$/,
      ],
      item,
      0,
    ],
    [['parent-is', 'when'], ['nth-sibling', 1], 0],
    ['catch-all', continued, 0],
  ],
};
