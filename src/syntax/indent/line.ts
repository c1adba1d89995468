import type { Node, Query, Tree } from 'web-tree-sitter';
import type { Text } from '../../text/text';
import { type Climbs, lineage } from './ancestry';
import type { Brackets } from './brackets';
import { type Columns, endsLine, type IndentStyle, restOfLine, textAbove, textStart } from './columns';

/** A text with its tree in one language. */
export interface Reading {
  readonly text: Text;
  readonly tree: Tree;
  readonly brackets: Brackets;
  readonly climbs: Climbs;
  readonly query: (source: string) => Query;
}

/** What asks for a line to be indented. `typing` covers RET. */
export type IndentCause = 'tab' | 'typing' | 'region';

/** Why and where a line is being indented. */
export interface Occasion {
  readonly columns: Columns;
  readonly margin: number;
  readonly fresh: boolean;
  readonly cause: IndentCause;
}

/**
 * The line being indented, as matchers, anchors and offsets see it. In unfinished code its text and tree are
 * those of a finished copy, which agrees with the buffer up to this line. Keep none of it past the call.
 */
export class IndentLine {
  /** The largest node that starts the line; null on a blank line and inside a token such as a string. */
  readonly node: Node | null;
  /** The parent of `node`, or with no node, the smallest node around the line's start. */
  readonly parent: Node;
  /** The type of `node`; empty if there is none. */
  readonly nodeType: string;
  readonly parentType: string;
  readonly text: Text;
  readonly style: IndentStyle;
  /** The column of the language's outermost lines: 0 unless it is embedded. */
  readonly margin: number;
  /** The line's present indentation says nothing: it is blank, or RET has just cut it from another. */
  readonly fresh: boolean;
  readonly cause: IndentCause;
  private bracket: Node | null | undefined;

  /** @internal */
  constructor(
    /** @internal */ readonly reading: Reading,
    /** Where the line's text starts, after its indentation. */
    readonly pos: number,
    private readonly occasion: Occasion,
  ) {
    const root = reading.tree.rootNode;
    const blank = endsLine(reading.text, pos);
    let node: Node | null = null;
    let parent = root;
    const start = reading.text.lineStart(pos);
    for (parent of lineage(root.descendantForIndex(pos, pos + 1) ?? root)) {
      // A node may start before the indentation, with a token that the parser made up.
      if (parent.startIndex < start || parent.id === root.id) break;
      node = parent;
    }
    this.node = blank ? null : node;
    this.parent = parent;
    this.nodeType = this.node?.type ?? '';
    this.parentType = parent.type;
    this.text = reading.text;
    this.style = occasion.columns.style;
    this.margin = occasion.margin;
    this.fresh = occasion.fresh;
    this.cause = occasion.cause;
  }

  /** The line's text after its indentation, up to 1,000 units. */
  get content(): string {
    return restOfLine(this.text, this.pos);
  }

  /** The innermost bracket that is open where the line starts. */
  get opener(): Node | null {
    if (this.bracket === undefined) this.bracket = this.openerAt(this.pos, this.parent);
    return this.bracket;
  }

  /** Whether the line starts by closing `opener`. */
  get closesBracket(): boolean {
    if (!this.node || !this.opener) return false;
    for (let node: Node | null = this.node; node; node = node.firstChild)
      if (this.reading.brackets.closes(this.opener, node.type)) return true;
    return false;
  }

  /** The child of `parent` that comes last before the line, comments aside. */
  get previous(): Node | null {
    const next = this.node ?? this.parent.firstChildForIndex(this.pos);
    let node = next ? next.previousSibling : this.parent.lastChild;
    while (node && (node.isExtra || node.startIndex >= this.pos)) node = node.previousSibling;
    return node;
  }

  /** Where the text starts in the nearest line above that has any. */
  get above(): number | null {
    return textAbove(this.text, this.pos);
  }

  /** The innermost bracket that is open at a position. */
  openerAt(pos: number, around: Node = this.nodeAround(pos)): Node | null {
    return this.reading.brackets.openAt(around, pos);
  }

  /** The start of the nearest line, from that of `pos` back, that starts outside all brackets. */
  statementAt(pos: number): number {
    let first = this.bol(pos);
    for (let opener = this.openerAt(first); opener; opener = this.openerAt(first)) first = this.bol(opener);
    return first;
  }

  /** The smallest node that starts before `pos` and goes on after it; else the root. */
  nodeAround(pos: number): Node {
    const root = this.reading.tree.rootNode;
    return (pos > 0 && root.descendantForIndex(pos - 1, pos + 1)) || root;
  }

  /** The nearest of `parent` and its ancestors that passes a test. The same function each time is quickest. */
  closest(test: (node: Node, outer: Node | null) => boolean): Node | null {
    return this.reading.climbs.from(this.parent, test);
  }

  /** Where the text starts in the line that holds a position or the start of a node. */
  bol(at: number | Node): number {
    return textStart(this.text, typeof at === 'number' ? at : at.startIndex);
  }

  /** Whether only indentation comes before a node in its line. */
  startsLine(node: Node): boolean {
    return this.bol(node) === node.startIndex;
  }

  /** Whether the line that holds `pos` continues one that ends in a backslash outside a comment. */
  followsBackslash(pos: number): boolean {
    const start = this.text.lineStart(pos);
    if (start < 2 || this.text.charCodeAt(start - 2) !== 92) return false;
    return !this.reading.tree.rootNode.descendantForIndex(start - 2, start - 1)?.type.endsWith('comment');
  }

  /** The column of a position, once the lines above have their new indentation. */
  column(pos: number): number {
    return this.occasion.columns.planned(this.text, pos);
  }

  /** The column of a position as the text stands. */
  presentColumn(pos: number): number {
    return this.occasion.columns.present(this.text, pos);
  }
}
