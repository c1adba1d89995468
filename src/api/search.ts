// Searching text, and listing locations.
export { type ListOptions, type Location, LocationList, showLocations } from '../editor/widgets/locations';
export { projectRoot } from '../editor/documents/project-root';
export { compile as compilePattern, type Pattern, type Query } from '../text/pattern';
export type { Match as SearchMatch } from '../text/scan';
export { Search, type SearchOptions } from '../text/search';
export {
  counted,
  ignoresCase,
  patternFor,
  readRegexp,
  searchIn,
  smartRegexp,
  symbolAt,
  wordTest,
} from '../editor/editing/searching';
export { locationListMode } from '../editor/standard-modes';
export { excerptRange, locationLabel, MAX_LOCATIONS } from '../editor/widgets/locations';
export { escapeRegExp } from '../text/pattern';
