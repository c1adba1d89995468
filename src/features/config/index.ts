export * from './commands';
export * from '../../config/options';
export * from './with-editor';
