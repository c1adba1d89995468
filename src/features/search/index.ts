export { isearchCommands } from './isearch-commands';
export { isearchMode } from './isearch-state';
export * from './location-commands';
export * from './occur-commands';
export * from '../../editor/editing/search-options';
export { replaceCommands } from './replace-commands';
export { shellCommands } from '../shell';
