export { isearchCommands } from './isearch-commands';
export { isearchMode, SearchState } from './isearch-state';
export * from './location-commands';
export * from './occur-commands';
export { replaceCommands } from './replace-commands';

// For other features.
export { type Ending, QueryReplace } from './query-replace';
export { readArguments } from './replace-prompts';
export { expanderFor } from './replacement';
export { Highlights } from './highlights';
export { MatchCount } from './match-count';
export { MatchWalk } from './match-walk';
export { replaceAll } from './replace-all';
