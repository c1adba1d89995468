// Where here-documents really end.
//
// The shell ends one at a line that is its word and nothing else. The grammar also takes an indented word, or a longer
// one, and then reads the rest of the document as code, often without an error.
import type { IndentLine, Range, SyntaxTree } from '../../api';

interface HereDocuments {
  /** From the start of each one's first line to the end of its closing word. */
  readonly bodies: Range[];
  /** Where the first that the grammar misreads starts. The tree says nothing sure from there on. */
  misreadFrom: number;
}

const found = new WeakMap<SyntaxTree, HereDocuments>();

function find({ parent: { tree }, text }: IndentLine): HereDocuments {
  const documents: HereDocuments = { bodies: [], misreadFrom: Infinity };
  const limit = tree.rootNode.endIndex;
  for (const start of tree.rootNode.descendantsOfType('heredoc_start')) {
    const previous = documents.bodies.at(-1);
    if (previous && start.startIndex >= previous.from && start.startIndex < previous.to) continue;
    const word = /^(?:'[^']*'|"[^"]*"|[^\s;&|<>()])*/.exec(start.text)![0].replace(/["'\\]/g, '');
    const tabs = start.previousSibling?.type === '<<-' ? /^\t*/ : /^/;
    const from = Math.max(text.lineEnd(start.endIndex), previous?.to ?? 0) + 1;
    let to = from - 1;
    for (let line: string | null = null; line !== word && to < limit;) {
      const next = to + 1;
      to = text.lineEnd(next);
      line = text.slice(next, to).replace(tabs, '');
    }
    // Embedded code may be indented as a whole, its closing words included.
    const closer = start.parent?.lastChild;
    if (to >= limit && closer?.type === 'heredoc_end' && tree.rootNode.startPosition.column > 0)
      to = closer.endIndex;
    documents.bodies.push({ from, to });
    if (closer?.endIndex !== to) documents.misreadFrom = Math.min(documents.misreadFrom, from);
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
