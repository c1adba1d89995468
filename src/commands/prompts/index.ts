export * from './answering';
export * from './extended-command';
