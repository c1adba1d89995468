export * from '../../editor/documents/options';
export * from './coding';
export * from './format-segment';
export * from './leaving';
export * from './recovering';
export * from './saving';
export * from '../../editor/documents/lifecycle-hooks';
export * from './visiting';
