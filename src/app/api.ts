// The package's `quire` entry: the extension API. Every name here is kept working in later releases.
export * from './exports/core';
export * from './exports/editing';
export * from './exports/display';
export * from './exports/widgets';
export * from './exports/syntax';
export * from './exports/indent';
export * from './exports/files';
export * from './exports/config';
export * from './exports/search';
