export { charactersAtPoint } from './characters';
export { imageCommands, imageMode } from './image-commands';
export { readOnlyText } from './read-only-text';
export { rulerMode } from './ruler';
export { scrollBars } from './scroll-bars';
export { sidewaysScrolling } from './sideways';
export { toggles } from './toggles';
export { visualModes } from './visual-modes';
