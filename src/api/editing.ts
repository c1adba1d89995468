export {
  capitalize,
  capitalizeChar,
  type CasingOptions,
  downcase,
  downcaseChar,
  upcase,
  upcaseChar,
  upcaseInitials,
  upcaseInitialsChar,
} from '../base/casing';
export { columnAt, indentationAt } from '../buffer/columns';
export { activeRegion, pushMark, requireRegion } from '../editor/editing/mark';
export { splitGraphemes } from '../base/graphemes';
export { stringWidth } from '../base/widths';
export {
  type ColumnPosition,
  positionAtColumn,
  skipBlanks,
  skipBlanksBackward,
  whitespaceBetween,
} from '../buffer/columns';
export { identifierAround, identifierCharacters } from '../buffer/identifiers';
export { bracketDirection, findPartner } from '../editor/editing/brackets';
export { Clipboard } from '../editor/editing/clipboard';
export {
  excerpt,
  type Excerpt,
  insertExcerpt,
  joinKills,
  type Kill,
  KillRing,
  textOfKill,
} from '../editor/editing/kill-ring';
export { repeated, requireCopyable } from '../editor/editing/limits';
export {
  type Filler,
  filler,
  type FillRequest,
  type GapKind,
  type Paragraph,
} from '../editor/editing/fillers';
export { activateMark, jumpTo, keepRegion, selectTemporarily } from '../editor/editing/mark';
export { reveal } from '../editor/editing/reveal';
export {
  applyInBatches,
  awaited,
  performWork,
  requireUnchanged,
  slicedCommand,
  type Work,
} from '../editor/editing/sliced-work';
export {
  edgeOf,
  isBlank,
  isWhitespace,
  type Mover,
  nextLineStart,
  overLines,
  rangeBetween,
  skipWhile,
  wholeLines,
} from '../editor/editing/text-units';
export { graphemeStart, nextGrapheme, previousGrapheme, splitsPair } from '../text/characters';
export {
  type Completer,
  completer,
  completersOf,
  type CompletionItem,
  type CompletionList,
  type CompletionRequest,
} from '../editor/editing/completers';
