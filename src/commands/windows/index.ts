export * from './buffers';
export * from './mouse';
export * from './scrolling';
export { windowCommands } from './layout';
