export { bufferMenu } from './buffer-menu';
export { bufferCommands } from './buffers';
export { windowCommands } from './layout';
export { mouse } from './mouse';
export { scrolling } from './scrolling';

// For other features.
export { scrollWindow } from './scrolling';
