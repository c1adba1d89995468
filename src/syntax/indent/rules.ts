// What a language declares about its indentation.
import type { Node } from 'web-tree-sitter';
import type { IndentLine } from './line';

/** Node types or field names: exact names separated by spaces, or a regexp that is searched for. */
export type NodePattern = string | RegExp;

/** Says whether a rule is for a line: a function, or a preset by name with its arguments. */
export type IndentMatcher =
  | ((line: IndentLine) => boolean)
  | 'catch-all'
  | 'no-node'
  | 'top-level'
  | 'fresh'
  | 'in-region'
  | 'in-brackets'
  | 'closes-bracket'
  | 'after-backslash'
  | readonly ['node-is' | 'parent-is' | 'field-is' | 'prev-sibling-is' | 'inside', NodePattern]
  | readonly ['n-p-gp', NodePattern | null, NodePattern | null, NodePattern | null]
  | readonly ['match', NodeMatch]
  | readonly ['looking-at', RegExp]
  | readonly ['query', string]
  | readonly ['not', IndentMatcher]
  | readonly ['and' | 'or', ...IndentMatcher[]];

/** What the `match` preset asks of a line. The indices count the parent's children from 0, and include both ends. */
export interface NodeMatch {
  readonly node?: NodePattern;
  readonly parent?: NodePattern;
  readonly field?: NodePattern;
  readonly minIndex?: number;
  readonly maxIndex?: number;
}

/** A position whose column counts, a column itself, `keep` to leave the line alone, or null to try the next rule. */
export type AnchorPoint = number | { readonly column: number } | 'keep' | null;

/** Finds what a line is indented from: a function, or a preset by name with its arguments. */
export type IndentAnchor =
  | ((line: IndentLine) => AnchorPoint)
  | 'keep'
  | 'column-0'
  | 'margin'
  | 'parent'
  | 'parent-bol'
  | 'standalone-parent'
  | 'grand-parent'
  | 'grand-parent-bol'
  | 'great-grand-parent'
  | 'first-sibling'
  | 'prev-sibling'
  | 'prev-sibling-bol'
  | 'prev-line'
  | 'bracket-bol'
  | 'bracket-content'
  | 'comment-start'
  | readonly ['nth-sibling', number]
  | readonly ['ancestor-bol', NodePattern]
  | readonly ['or', ...IndentAnchor[]];

/** What is added to the anchor's column. A bare number counts steps, and may be negative. */
export type IndentOffset =
  number | { readonly steps?: number; readonly columns?: number } | ((line: IndentLine) => IndentOffset);

/** The first rule whose matcher accepts a line, and whose anchor is found, decides its column. */
export type IndentRule = readonly [matcher: IndentMatcher, anchor: IndentAnchor, offset: IndentOffset];

/** A bracket that unfinished code leaves open, or with no `opener`, the outermost level. */
export interface OpenLevel {
  readonly opener: Node | null;
  /** The whole nodes and single tokens inside it so far. Of a closed bracket only the closer is left. */
  readonly pieces: readonly Node[];
}

/** How a language is indented. */
export interface Indentation {
  readonly rules: readonly IndentRule[];
  /** Lines whose blanks are content, as in strings. Nothing indents or trims them. */
  readonly verbatim?: IndentMatcher;
  /** Where the outermost lines of an embedded language go. One step from the parent's line, unless given. */
  readonly embedded?: readonly [anchor: IndentAnchor, offset: IndentOffset];
  /** The type of each opening node with that of its closer. Round, square and curly brackets, unless given. */
  readonly brackets?: Readonly<Record<string, string>>;
  /** What starts and ends a comment of several lines, so that an unfinished one is known as such. */
  readonly blockComment?: readonly [start: string, end: string];
  /**
   * Texts that might finish code which stops inside `levels`, outermost first. They are tried in order, on a
   * copy. Unless given: the closers of the brackets, after a name and without one.
   */
  readonly endings?: (levels: readonly OpenLevel[], blank: boolean) => readonly string[];
  /** Typing reindents a line once its text up to point matches. Unless given: a lone closing bracket. */
  readonly electric?: RegExp;
  /** Whether RET between these two parts of a line opens a line between them. Unless given: between brackets. */
  readonly opensPair?: (before: string, after: string) => boolean;
  /**
   * The rules read the text and don't need a sound tree. They are then asked about every line as it stands, and no
   * finished copy is made.
   */
  readonly ignoresErrors?: boolean;
  /**
   * For blocks that end in a word: the lines that open one, and those that close one. Where the code makes no sense,
   * a line then follows the one above by these, and not the open bracket.
   */
  readonly blockWords?: { readonly opens: RegExp; readonly closes: RegExp };
  /** Indentation is syntax. Nothing is then guessed from brackets, and TAB cycles on a blank line. */
  readonly significant?: boolean;
  /** The language allows no tabs in indentation, whatever `indent-tabs-mode` says. */
  readonly spacesOnly?: boolean;
  /** Blanks at the end of a line may mean something, so RET leaves them after text. */
  readonly keepsTrailingBlanks?: boolean;
}
