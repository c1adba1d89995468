// Searching text, running programs, and listing locations.
export { type ListOptions, type Location, LocationList, showLocations } from '../editor/widgets/locations';
export {
  type Child,
  type Exit,
  type ProcessOptions,
  type RunOptions,
  runProcess,
  startProcess,
} from '../editor/processes/processes';
export { projectRoot } from '../editor/documents/project-root';
export { compile as compilePattern, type Pattern, type Query } from '../text/pattern';
export type { Match as SearchMatch } from '../text/scan';
export { Search, type SearchOptions } from '../text/search';
