export * from './start-message';
