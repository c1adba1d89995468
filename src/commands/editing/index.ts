export * from './arguments';
export * from './killing';
export * from './mark';
export * from './motion';
export * from './typing';
export * from './undo';
export * from './indenting';
