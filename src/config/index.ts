export * from './commands';
export * from './options';
export * from './with-editor';
