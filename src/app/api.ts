// The package's `quire` entry: the extension API. Every name here is kept working in later releases.
export * from './exports/core';
