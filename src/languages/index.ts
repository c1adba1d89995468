export * from './typescript/modes';
