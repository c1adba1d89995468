/** What sets one language of braces apart from the others. */
export interface Dialect {
  /** The sources of patterns for its strings, besides the usual ones in single and double quotes. */
  readonly strings?: readonly string[];
  /** Lines that start with `#` are directives. */
  readonly preprocessor?: boolean;
  /** A name in capitals may be a whole statement, and a return type may have a line to itself. */
  readonly macros?: boolean;
  /** A `<` that touches a name may open a list of types. */
  readonly generics?: boolean;
  /** Code is between `<?php` and `?>`, `#` starts a comment, and a block may run from a colon to `endif` or the like. */
  readonly php?: boolean;
  /** The token that starts an annotation. */
  readonly annotation: string;
  /** The tokens that go on with a chain of calls. */
  readonly chain: readonly string[];
  /** Whether items line up with the first, where that shares a line with its bracket. */
  readonly alignsItems: boolean;
  /** Whether the operands of a long expression line up with the first. */
  readonly alignsOperands?: boolean;
  /** Whether cases are a step inside their `switch`, in a file that does not show its own habit. */
  readonly indentsCases: boolean;
  /** Whether the same holds for what is in a namespace. */
  readonly indentsNamespaces: boolean;
  /** How many steps a continued line goes in, given the step. */
  readonly continuation: (step: number) => number;
}
