export * from './coding';
export * from './format-segment';
export * from './leaving';
export * from './recovering';
export * from './saving';
export * from './visiting';
