export * from './arguments';
export * from './casing';
export { newlineContinuesComments } from './comment-lines';
export * from './counting';
export * from './expanding';
export * from './fill-commands';
export * from './indenting';
export * from './killing';
export * from './lines';
export * from './macros';
export * from './mark-commands';
export * from './motion';
export * from './narrowing';
export * from './parentheses';
export * from './rectangle-commands';
export * from './registers';
export { repeat, repeatHook } from './repeat';
export * from './tabs';
export * from './transposing';
export * from './typing';
export * from './undo';
export { backspaceUnindents } from './unindenting';
export * from './whitespace';
export { electricPairMode, toggleElectricPair } from './pairing';
export * from './yanking';

// For other features.
export { Repetition } from './repeat';
export { indentStepStart } from './unindenting';
