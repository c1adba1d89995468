// Draws an undo tree with a node on each row. The newest branch goes straight down, and older ones hang to its right.
import { concat, type RichText, styled } from '../../api';
import type { UndoNode } from './tree';

/** Branches deeper than this are drawn no further to the right. */
const MAX_DEPTH = 8;

export interface Row {
  readonly node: UndoNode;
  /** The lines to the left of the node. */
  readonly lines: string;
}

export function rowsOf(root: UndoNode): Row[] {
  const rows: Row[] = [];
  const waiting = [{ node: root, depth: 0, forks: false }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, depth, forks } = next;
    const shown = Math.min(depth, MAX_DEPTH);
    rows.push({ node, lines: forks ? `${'│ '.repeat(shown - 1)}├─` : '│ '.repeat(shown) });
    for (const [age, child] of node.children.toReversed().entries())
      waiting.push({ node: child, depth: depth + Math.sign(age), forks: age > 0 });
  }
  return rows;
}

function quoted(sign: string, text: string, face: string): RichText {
  return text === '' ? '' : styled(` ${sign}${text.replaceAll('\n', '⏎').replaceAll('\t', '→')}`, face);
}

export function drawRow({ node, lines }: Row): RichText {
  const { parent, added, removed, saved } = node;
  return concat(
    styled(lines, 'shadow'),
    'o',
    saved ? styled(' (saved)', 'bold') : '',
    parent
      ? concat(quoted('-', removed.slice(0, added ? 12 : undefined), 'error'), quoted('+', added, 'success'))
      : ' oldest text',
    '\n',
  );
}
