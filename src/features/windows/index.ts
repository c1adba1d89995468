export { bufferMenu } from './buffer-menu';
export { bufferCommands } from './buffers';
export { windowCommands } from './layout';
export { mouse } from './mouse';
export { scrolling } from './scrolling';
export { viewing } from './viewing';
export { winnerCommands } from './winner';

// For other features.
export { scrollByMouse, scrollWindow, settlePoint } from './scrolling';
export { clickCount } from './mouse';
