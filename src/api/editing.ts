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
