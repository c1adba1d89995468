export * from './buffers';
export * from './mouse';
export { scrolling } from './scrolling';
export { windowCommands } from './layout';
