// Where here-documents really end.
//
// The shell ends one at a line that is its word and nothing else. The grammar also takes an indented word, or a longer
// one, and then reads the rest of the document as code, often without an error.
import type { IndentLine, Range, SyntaxTree, Text } from '../../api';

interface HereDocuments {
  /** From the start of each one's first line to the end of its closing word. */
  readonly bodies: Range[];
  /** Where the first that the grammar misreads starts. The tree says nothing sure from there on. */
  misreadFrom: number;
}

const found = new WeakMap<SyntaxTree, HereDocuments>();

const OPERATOR = /(?<!<)<<(-?)[ \t]*((?:'[^']*'|"[^"]*"|[^\s;&|<>()])+)/g;

/** The end of the first line after `pos` that is the word, or of the last line before `limit`. */
function closingLineEnd(text: Text, pos: number, limit: number, [, dash, quoted]: RegExpMatchArray): number {
  const word = quoted.replace(/["'\\]/g, '');
  let end = pos;
  for (let line: string | null = null; line !== word && end < limit;) {
    const start = end + 1;
    end = text.lineEnd(start);
    line = text.slice(start, end).replace(dash ? /^\t*/ : /^/, '');
  }
  return end;
}

function find({ parent: { tree }, text }: IndentLine): HereDocuments {
  const documents: HereDocuments = { bodies: [], misreadFrom: Infinity };
  const { endIndex: limit, startPosition } = tree.rootNode;
  for (const operator of tree.rootNode.descendantsOfType(['<<', '<<-'])) {
    const holder = operator.parent!;
    const shifts = holder.type === 'binary_expression';
    if (shifts || operator.startIndex < (documents.bodies.at(-1)?.to ?? 0)) continue;
    // A line may open several, whose bodies follow one another.
    const from = text.lineEnd(operator.startIndex) + 1;
    let to = from - 1;
    const respelled = text.slice(operator.startIndex, operator.startIndex + 2) !== '<<';
    const start = respelled ? text.lineStart(operator.startIndex) : operator.startIndex;
    for (const match of text.slice(start, from).matchAll(OPERATOR))
      to = closingLineEnd(text, to, limit, match);
    // Embedded code may be indented as a whole, its closing words included.
    const closer = holder.lastChild!;
    if (to >= limit && closer.type === 'heredoc_end' && startPosition.column > 0) to = closer.endIndex;
    documents.bodies.push({ from, to });
    if (closer.endIndex !== to) documents.misreadFrom = Math.min(documents.misreadFrom, from);
  }
  return documents;
}

function documentsOf(line: IndentLine): HereDocuments {
  const { tree } = line.parent;
  if (!found.has(tree)) found.set(tree, find(line));
  return found.get(tree)!;
}

export function inHereDocument(line: IndentLine): boolean {
  return documentsOf(line).bodies.some(({ from, to }) => from <= line.pos && line.pos <= to);
}

export function afterMisreadDocument(line: IndentLine): boolean {
  return line.pos >= documentsOf(line).misreadFrom;
}
