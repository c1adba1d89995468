export * from './coding';
export * from './following';
export * from './leaving';
export * from './recovering';
export * from './saving';
export * from './visiting';
