// Where JavaScript's constructs hang from. The layout is Prettier's, which most code follows or is near.
import type { Node } from 'web-tree-sitter';
import type { AnchorPoint, IndentLine } from '../../api';
import { typeTest } from '../../api/internal';

/** A branch of a conditional or a member of a union is indented from past its sign. */
const SIGN = /^[?:|] /;

/** How much of a line before a node is looked at. */
const LEAD_UNITS = 200;

const isDeclaration = typeTest('lexical_declaration variable_declaration');
const isConditional = typeTest('ternary_expression conditional_type');
const isSpanning = typeTest('template_string string_fragment comment');
const isAssignment = typeTest(
  'assignment_expression augmented_assignment_expression variable_declarator pair public_field_definition field_definition',
);
const linesUpOperands = typeTest(
  'parenthesized_expression jsx_expression arrow_function for_statement template_substitution',
);
const indentsConditional = typeTest('return_statement throw_statement arguments');
const continuesOperand = typeTest(
  'non_null_expression member_expression subscript_expression call_expression binary_expression',
);
const holdsStatements = typeTest('program statement_block switch_case switch_default labeled_statement');

/** The start of what the line at `first` is the tail of, if that ends before `node`: a template, say. */
function earlierStart(line: IndentLine, first: number, node: Node): Node | null {
  const lead = line.text.slice(first, Math.min(node.startIndex, first + LEAD_UNITS));
  if (/`|\*\//.test(lead)) {
    const around = line.nodeAround(line.text.lineStart(first));
    if (isSpanning(around.type)) return around.type === 'string_fragment' ? around.parent : around;
  }
  const opener = /^[^)\]}].*[)\]]/.test(lead) ? line.openerAt(first) : null;
  return opener && (line.openerAt(node.startIndex)?.startIndex ?? -1) < opener.startIndex ? opener : null;
}

/** Where the text starts in the line that `node` hangs from. */
function lineOf(line: IndentLine, node: Node): number {
  let first = line.bol(node);
  for (let earlier; (earlier = earlierStart(line, first, node));) first = line.bol(earlier);
  return first;
}

/** Whether `node` is part of the test of a conditional that starts at `pos`. */
function inTestAt(pos: number, node: Node): boolean {
  for (
    let inner = node, outer = node.parent;
    outer && outer.startIndex >= pos;
    inner = outer, outer = outer.parent
  ) {
    if (outer.startIndex === pos && isConditional(outer.type))
      return inner.startIndex < (outer.childForFieldName('consequence')?.startIndex ?? 0);
  }
  return false;
}

function signWidth({ style }: IndentLine): number {
  return style.tabs ? style.step : 2;
}

/** Whether `node` is in the first of several variables declared at `pos`, which is indented like the others. */
function inFirstOfSeveral(line: IndentLine, pos: number, node: Node): boolean {
  if (!/^(?:export )?(?:const|let|var) /.test(line.text.slice(pos, pos + 14))) return false;
  const keyword = line.text.charCodeAt(pos) === 101 ? pos + 'export '.length : pos;
  const declaration = line.nodeAround(keyword + 1).parent;
  if (!isDeclaration(declaration?.type) || node.startIndex <= keyword) return false;
  const next = declaration!.namedChildren.filter(({ type }) => type === 'variable_declarator')[1];
  return next !== undefined && node.startIndex < next.startIndex && line.startsLine(next);
}

/** The column that the first type which an interface extends hangs from, if `node` is in it and its line starts at `pos`. */
function extendedBase(line: IndentLine, pos: number, node: Node): number | null {
  if (!/^(?:> )?extends /.test(line.text.slice(pos, pos + 10))) return null;
  let clause = node.parent;
  while (clause && clause.startIndex >= pos && clause.type !== 'extends_type_clause') clause = clause.parent;
  if (clause?.type !== 'extends_type_clause') return null;
  return line.column(line.bol(clause.parent!)) + line.style.step * (clause.namedChildCount > 1 ? 2 : 1);
}

/** The column from which the lines of `node` are indented. */
export function baseOf(line: IndentLine, node: Node): AnchorPoint {
  const first = lineOf(line, node);
  const column = line.column(first);
  const sign = node.startIndex > first ? SIGN.exec(line.text.slice(first, first + 2))?.[0] : undefined;
  if (sign)
    return { column: column + signWidth(line) * (sign === ': ' && inTestAt(first + 2, node) ? 2 : 1) };
  return {
    column:
      extendedBase(line, first, node) ?? column + (inFirstOfSeveral(line, first, node) ? line.style.step : 0),
  };
}

/** A branch that a comment has pushed off the line of its sign still starts past that sign. */
export function afterSign(line: IndentLine): AnchorPoint {
  const sign = line.previous;
  const leads = sign && (sign.type === '?' || sign.type === ':') && line.startsLine(sign);
  return leads ? { column: line.column(sign.startIndex) + signWidth(line) } : null;
}

/** Type parameters go a step further in when clauses follow them on lines of their own. */
export function typeParameterSteps(line: IndentLine): number {
  const next = line.parent.nextSibling;
  const clauses =
    (next?.type === 'class_heritage' || next?.type === 'extends_type_clause') && line.startsLine(next);
  return Number(clauses) + Number(line.nodeType !== '>');
}

export function parentBase(line: IndentLine): AnchorPoint {
  return baseOf(line, line.parent);
}

export function grandParentBase(line: IndentLine): AnchorPoint {
  return baseOf(line, line.parent.parent ?? line.parent);
}

/** A body hangs from the start of what it belongs to, however many lines the heading took. */
export function ownerBase(line: IndentLine): AnchorPoint {
  const { parent } = line;
  const owner = parent.parent;
  const alone = !owner || owner.isError || holdsStatements(owner.type) || line.startsLine(parent);
  return baseOf(line, alone ? parent : owner);
}

/** Whether nothing but a branch's or member's sign comes before `node` in its line. */
function leadsLine(line: IndentLine, node: Node): boolean {
  const first = line.bol(node);
  return (
    first === node.startIndex ||
    (first + 2 === node.startIndex && SIGN.test(line.text.slice(first, first + 2)))
  );
}

function operatorOf(node: Node): string {
  const operator = node.childForFieldName('operator')?.type ?? '';
  return operator === '-' ? '+' : operator === '/' || operator === '%' ? '*' : operator;
}

function endsChain(inner: Node, outer: Node | null): boolean {
  return (
    outer?.type !== inner.type ||
    outer.startIndex !== inner.startIndex ||
    operatorOf(outer) !== operatorOf(inner)
  );
}

function endsUnion(inner: Node, outer: Node | null): boolean {
  return outer?.type !== inner.type;
}

function operatorChain(line: IndentLine): Node {
  let chain = line.closest(endsChain)!;
  // The grammar reads `a && b!.c` as `(a && b)!.c`.
  if (chain.parent?.type !== 'non_null_expression') return chain;
  while (chain.parent?.startIndex === chain.startIndex && continuesOperand(chain.parent.type))
    chain = chain.parent;
  return chain;
}

/** Operands line up where the first has a line to itself and can't be mistaken for an item of a list. */
export function operandSteps(line: IndentLine): number {
  let chain = operatorChain(line);
  const around = chain.parent;
  if (
    around?.type === 'parenthesized_expression' &&
    around.startIndex === chain.startIndex - 1 &&
    isConditional(around.parent?.type)
  )
    chain = around;
  const holder = chain.parent;
  if (!holder || !leadsLine(line, chain)) return 1;
  if (!isConditional(holder.type)) return linesUpOperands(holder.type) || isAssignment(holder.type) ? 0 : 1;
  let outer = holder.parent;
  while (outer?.type === 'parenthesized_expression') outer = outer.parent;
  return indentsConditional(outer?.type) && outer?.parent?.type !== 'new_expression' ? 1 : 0;
}

/** A conditional in the branch of another is indented by that branch's sign alone. */
export function branchSteps(line: IndentLine): number {
  const { parent } = line;
  const holder = parent.parent;
  return isConditional(holder?.type) && holder!.startIndex < parent.startIndex && leadsLine(line, parent)
    ? 0
    : 1;
}

export function unionSteps(line: IndentLine): number {
  const union = line.closest(endsUnion)!;
  return line.startsLine(union) ? 0 : 1;
}

/** The heads of curried arrows line up, except that the first stands out unless it follows an assignment. */
export function curriedSteps(line: IndentLine): number {
  const holder = line.parent.parent?.type;
  return line.startsLine(line.parent) && (holder === 'arrow_function' || isAssignment(holder)) ? 0 : 1;
}

/** For a line between the cases of a switch: one step if it belongs to the next case, two if to the last. */
export function betweenCasesSteps(line: IndentLine): number {
  const { previous, node } = line;
  if (!previous?.isNamed) return 1;
  const last = previous.lastChild?.type;
  if (last === 'statement_block') return 1;
  if (!node) return 2;
  let next = node.nextSibling;
  while (next?.isExtra) next = next.nextSibling;
  if (!next?.isNamed)
    return /^(?:break|return|throw|continue)_/.test(last ?? '') && line.cause !== 'region' ? 1 : 2;
  return 1;
}
