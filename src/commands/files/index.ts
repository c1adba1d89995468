export * from './leaving';
export * from './visiting';
