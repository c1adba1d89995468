// The package's `quire` entry: the extension API. Every name here keeps working in later releases.
export * from './core';
export * from './editing';
export * from './display';
export * from './widgets';
export * from './syntax';
export * from './indent';
export * from './files';
export * from './config';
export * from './search';
export * from './processes';
export * from './modal';
