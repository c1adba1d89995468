// What goes by a buffer's language: indenting, filling, comments, and text objects from the syntax tree.
import {
  awaited,
  type Buffer,
  type Range,
  type SyntaxNode,
  syntaxOf,
  UserError,
  type VimMotion,
  type VimObjectRange,
  type Work,
} from '../../api';
import type { Act } from './act';
import { motion, type Operator, operator } from './compose';
import { objectPair } from './objects';
import { bracketsAround } from './pairs';
import type { Region } from './region';
import { atLineEnd, firstNonBlank, indentEnd, pastLine, seek, skipUntil } from './text';

/** Grammars name their nodes alike enough for these to serve them all. */
const FUNCTION =
  /^(?:\w*(?:function|method|constructor|func)(?:_(?:definition|declaration|item|expression|literal))?|lambda(?:_expression)?|closure_expression)$/;
const CLASS =
  /^(?:\w*(?:class|struct|interface|enum|trait|impl|record|union)(?:_(?:definition|declaration|item|specifier))?|type_declaration)$/;
const WRAPPER = /^(?:export_statement|decorated_definition|template_declaration)$/;
const LIST = /(?:arguments|parameters|(?:argument|parameter)_list)$|^(?:array|list|tuple|object|dictionary)$/;

/** Declares an operator that runs one of the editor's commands on whole lines. */
function byCommand(name: string, doc: string, command: string, cursor: 'first' | 'last' | 'kept'): Operator {
  return operator(name, doc, {}, function* (act, region: Region) {
    const { buffer } = act;
    const { from, to } = region.asLines();
    const kept = buffer.makeMarker(cursor === 'kept' ? act.origin : cursor === 'first' ? from : to - 1, {
      advance: cursor === 'last',
    });
    const { mark } = buffer;
    act.beginChange();
    Object.assign(buffer, { mark: to, point: from, markActive: true });
    try {
      yield* act.command(command);
      buffer.point = cursor === 'kept' ? kept.position : firstNonBlank(buffer, kept.position);
    } finally {
      Object.assign(buffer, { mark, markActive: false });
      kept.delete();
    }
  });
}

/** The nodes around a position, innermost first. Null if the buffer has no tree. */
function* nodesAround({ buffer, signal }: Act, pos: number): Work<SyntaxNode[] | null> {
  const syntax = syntaxOf(buffer);
  if (!syntax || !(yield* awaited(syntax.update(pos, pos + 1, signal)))) return null;
  const nodes: SyntaxNode[] = [];
  for (let node = syntax.nodeAt(pos); node; node = node.parent) nodes.push(node);
  return nodes;
}

function rangeOf(node: SyntaxNode): Range {
  return { from: node.startIndex, to: node.endIndex };
}

/** A range that has its lines to itself takes them whole. */
function asObject(buffer: Buffer, { from, to }: Range): VimObjectRange {
  const lines = from < to && indentEnd(buffer, from) === from && atLineEnd(buffer, to);
  return lines ? { from: buffer.lineStart(from), to: pastLine(buffer, to), lines } : { from, to };
}

function bodyOf(node: SyntaxNode): Range {
  const body =
    node.childForFieldName('body') ?? node.descendantsOfType('field_declaration_list').at(0) ?? node;
  const { firstChild, lastChild, childCount } = body;
  if (firstChild?.type !== '{' || lastChild?.type !== '}') return rangeOf(body);
  if (childCount === 2) return { from: firstChild.endIndex, to: lastChild.startIndex };
  return { from: body.child(1)!.startIndex, to: body.child(childCount - 2)!.endIndex };
}

function definitions(noun: string, types: RegExp): object[] {
  return objectPair(noun, `the body of a ${noun}`, `a whole ${noun}`, function* (act, selected, around) {
    const { buffer } = act;
    const pos = selected?.from ?? buffer.point;
    const nodes = yield* nodesAround(act, Math.max(pos, indentEnd(buffer, pos)));
    if (!nodes) throw new UserError(`${buffer.name} has no syntax tree to find a ${noun} in`);
    const ranges = nodes.flatMap((each) => {
      const node = WRAPPER.test(each.type) ? each.lastNamedChild : each;
      if (
        !node?.isNamed ||
        !types.test(node.type) ||
        (node !== each && nodes.some(({ id }) => id === node.id))
      )
        return [];
      return asObject(
        buffer,
        !around ? bodyOf(node) : rangeOf(WRAPPER.test(node.parent?.type ?? '') ? node.parent! : node),
      );
    });
    const same = ({ from, to }: Range): boolean =>
      selected !== null &&
      from >= buffer.lineStart(selected.from) &&
      to <= pastLine(buffer, selected.to - 1) &&
      selected.to - selected.from > 1;
    return ranges.filter((range) => !same(range)).at(act.count - 1) ?? null;
  });
}

/** The items between the commas of the parentheses around the cursor, for text with no tree. */
function* itemsByCommas({ buffer, count }: Act): Work<Range[]> {
  const inner = (yield* bracketsAround(buffer, buffer.point, '()', count))?.inner;
  if (!inner) return [];
  const commas = [inner.from - 1];
  let depth = 0;
  yield* seek(buffer, inner.from, inner.to, /[,()[\]{}]/g, (at, character) => {
    if (character !== ',') depth += '([{'.includes(character) ? 1 : -1;
    else if (depth === 0) commas.push(at);
    return false;
  });
  const items: Range[] = [];
  for (const [index, comma] of commas.entries()) {
    const from = yield* skipUntil(buffer, comma + 1, 1, /\S/gu);
    items.push({ from, to: yield* skipUntil(buffer, commas[index + 1] ?? inner.to, -1, /\S/gu) });
  }
  return items.filter(({ from, to }) => from < to);
}

const argumentObjects = objectPair(
  'argument',
  'an argument',
  'an argument and the comma beside it',
  function* (act, _, around) {
    const { point } = act.buffer;
    const list = (yield* nodesAround(act, point))?.filter(({ type }) => LIST.test(type)).at(act.count - 1);
    const items = list
      ? list.namedChildren.flatMap((node) => (node && !node.isExtra ? rangeOf(node) : []))
      : yield* itemsByCommas(act);
    const found = items.findIndex(({ to }) => to > point);
    const index = found < 0 ? items.length - 1 : found;
    if (index < 0 || !around || items.length === 1) return items[index] ?? null;
    const { from, to } = items[index];
    return index + 1 < items.length ? { from, to: items[index + 1].from } : { from: items[index - 1].to, to };
  },
);

function toDefinition(name: string, doc: string, direction: number): VimMotion {
  return motion(name, doc, { jump: true }, function* (act) {
    const { buffer, origin } = act;
    yield* act.command('beginning-of-defun', -direction * act.count);
    const { point } = buffer;
    buffer.point = origin;
    return point;
  });
}

export const codeCommands = [
  toDefinition('vim-next-definition', 'Go to the start of the next definition.', 1),
  toDefinition('vim-previous-definition', 'Go back to the start of a definition.', -1),
  byCommand('vim-reindent', 'Indent lines as their language asks.', 'indent-region', 'first'),
  byCommand('vim-fill', 'Fill lines to `fill-column`.', 'fill-region', 'last'),
  byCommand(
    'vim-fill-in-place',
    'Fill lines to `fill-column`, leaving the cursor where it is.',
    'fill-region',
    'kept',
  ),
  byCommand('vim-comment', 'Comment or uncomment lines.', 'comment-or-uncomment-region', 'first'),
  definitions('function', FUNCTION),
  definitions('class', CLASS),
  argumentObjects,
];
