export * from './commands';
export * from './with-editor';

// For other features.
export { adoptKeymap } from './choosing';
