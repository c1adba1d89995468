export * from './commands';
export * from './desktop-commands';
export * from './with-editor';

// For other features.
export { adoptKeymap } from './choosing';
export { hasDesktop } from './desktop';
