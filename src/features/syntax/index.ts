export * from './comment-commands';
export * from './definitions';
export * from './explorer';
export * from './folding';
export * from './inspecting';
export * from './selection';
export { commentOwnLine } from './comment-options';

// For other features.
export { OutsideStructure } from './outside';
