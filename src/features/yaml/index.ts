// What filling may change in YAML, so that every value stays as it is.
//
// Comments are filled as in any code. In a folded block, and in a scalar that already has several lines, a line break
// between two words stands for one space, so those two may be swapped and nothing else. All other text is left alone.
import {
  awaited,
  type Buffer,
  filler,
  type FillRequest,
  type Paragraph,
  type Range,
  skipBlanks,
  type SyntaxNode,
  syntaxOf,
  UserError,
  type Work,
} from '../../api';

const MARGIN = /^[ \t]*/;
/** Words that some parsers don't take as text at the start of a line. */
const INDICATOR = /^(?:[-?:#%&*!|>'"@`[\]{},]|\.\.\.)/;

/** The comment or scalar that holds the character at a position. */
function valueAt(root: SyntaxNode, pos: number): SyntaxNode | null {
  let node = root.descendantForIndex(pos, pos + 1);
  while (node && !/^(?:comment|(?:block|plain|single_quote|double_quote)_scalar)$/.test(node.type))
    node = node.parent;
  return node;
}

function* linesOf({ text }: Buffer, { from, to }: Range): Generator<Range> {
  for (let start = from; start < to; start = text.lineEnd(start) + 1)
    yield { from: start, to: Math.min(to, text.lineEnd(start)) };
}

/** The runs of lines that fold into one, among those of a scalar. */
function* foldedParagraphs(buffer: Buffer, node: SyntaxNode): Work<Paragraph[]> {
  const { text } = buffer;
  const isBlock = node.type === 'block_scalar';
  const header = text.slice(node.startIndex, Math.min(node.endIndex, node.startIndex + 3));
  // With a number in its header, a block's first line does not show its indentation.
  if (isBlock && !/^>[-+]?(?:\s|$)/.test(header)) return [];
  const body = { from: text.lineEnd(node.startIndex) + 1, to: node.endIndex };
  const indentOf = ({ from }: Range): string => text.slice(from, skipBlanks(buffer, from));
  const isEmpty = (line: Range): boolean => line.from + indentOf(line).length >= line.to;
  const lines = [...linesOf(buffer, isBlock ? body : { ...body, from: node.startIndex })];
  const model = lines.find((line) => line.from >= body.from && !isEmpty(line));
  const prefix = model ? indentOf(model) : '';
  if (!/^ +$/.test(prefix)) return [];
  const gap: Paragraph['gap'] = (from, to) => {
    const escaped = node.type === 'double_quote_scalar' && buffer.charBefore(from) === '\\';
    if (escaped || !/^(?: |\n *)$/.test(text.slice(from, to))) return 'kept';
    const risky = !isBlock && INDICATOR.test(text.slice(to, Math.min(text.length, to + 3)));
    return risky ? 'kept' : 'space';
  };
  const found: Paragraph[] = [];
  let run: Range | null = null;
  for (const line of lines) {
    // In a block, a line that is further in keeps the breaks around it.
    const folds =
      !isEmpty(line) && (!isBlock || indentOf(line) === prefix) && buffer.charBefore(line.to) !== '\r';
    if (run && folds) found.pop();
    run = folds ? { from: (run ?? line).from, to: line.to } : null;
    if (run) found.push({ ...run, prefix, margin: MARGIN, gap });
    yield;
  }
  return found;
}

function* paragraphs({ context: { buffer, signal }, range, bounds, usual }: FillRequest): Work<Paragraph[]> {
  const syntax = syntaxOf(buffer);
  const parsed = syntax && (yield* awaited(syntax.update(range.from, range.to + 1, signal)));
  const root = parsed && syntax.parsers[0].tree?.rootNode;
  if (!root) throw new UserError(`${buffer.name} is not parsed, so filling could change a value`);
  const { text } = buffer;
  const isComment = (line: number): boolean => valueAt(root, skipBlanks(buffer, line))?.type === 'comment';
  const wanted = { from: text.lineStart(range.from), to: text.lineEnd(range.to) };
  const found: Paragraph[] = [];
  for (let pos = wanted.from; pos <= wanted.to; yield) {
    let end = text.lineEnd(pos);
    if (isComment(pos)) {
      // A line of a block scalar can look like a comment, so the usual search must stop short of it.
      let start = pos;
      for (; start > 0 && isComment(text.lineStart(start - 1)); yield) start = text.lineStart(start - 1);
      for (; end < text.length && isComment(end + 1); yield) end = text.lineEnd(end + 1);
      const part = { from: Math.max(pos, range.from), to: Math.min(end, range.to) };
      found.push(
        ...(yield* usual(part, { from: Math.max(start, bounds.from), to: Math.min(end, bounds.to) })),
      );
    } else {
      const node = valueAt(root, skipBlanks(buffer, pos));
      const last = node && node.endIndex > end ? node : (valueAt(root, Math.max(pos, end - 1)) ?? node);
      if (last && last.type !== 'comment' && !root.hasError) {
        const own = yield* foldedParagraphs(buffer, last);
        found.push(...own.filter(({ from, to }) => to >= wanted.from && from <= wanted.to));
        end = Math.max(end, text.lineEnd(last.endIndex - 1));
      }
    }
    pos = end + 1;
  }
  return found;
}

export const yamlFiller = filler({ name: 'yaml', modes: ['yaml-mode'], paragraphs });
