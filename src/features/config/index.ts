export * from './commands';
export * from './with-editor';
