// Indentation: what a language declares as its `indent`.

/** A language's indentation: its rules, and what the engine needs to know to apply them to unfinished code. */
export type { Indentation } from '../syntax/indent/rules';
/** The parts of a rule. Each is a function of the line, or a preset by name. */
export type {
  AnchorPoint,
  IndentAnchor,
  IndentMatcher,
  IndentOffset,
  IndentRule,
  NodeMatch,
  NodePattern,
  OpenLevel,
} from '../syntax/indent/rules';
/** The line that matchers, anchors and offsets are called with. */
export type { IndentCause, IndentLine } from '../syntax/indent/line';
/** The step, and whether tabs are used. */
export type { IndentStyle } from '../syntax/indent/columns';
/** Ready-made rules: for the inside of block comments, and for languages that brackets alone describe. */
export { BLOCK_COMMENT_RULE, BRACKET_RULES } from '../syntax/indent/common-rules';
/** Ready-made rules for languages with blocks in braces, given the node types of those blocks. */
export { statementRules } from '../syntax/indent/statement-rules';
export { adoptIndentHabit } from '../syntax/indent/habit';
