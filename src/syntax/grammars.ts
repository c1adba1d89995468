import { promises as fs } from 'node:fs';
import type * as TreeSitter from 'web-tree-sitter';
import { shippedPath } from '../base/package-root';

/** A compiled grammar, with the binding that it runs in. */
export interface Grammar {
  readonly binding: typeof TreeSitter;
  readonly language: TreeSitter.Language;
  /** The query of that source, compiled once. */
  query(source: string): TreeSitter.Query;
}

// WebAssembly modules can't be unloaded, so every editor in the process shares them. They hold no editor's state.
const loaded = new Map<string, Promise<Grammar>>();
let binding: Promise<typeof TreeSitter> | undefined;

async function compile(name: string): Promise<Grammar> {
  binding ??= import('web-tree-sitter').then((module) => module.Parser.init().then(() => module));
  const [module, bytes] = await Promise.all([
    binding,
    fs.readFile(shippedPath('dist', 'grammars', `${name}.wasm`)),
  ]);
  const language = await module.Language.load(bytes);
  const queries = new Map<string, TreeSitter.Query>();
  return {
    binding: module,
    language,
    query: (source) =>
      queries.get(source) ?? queries.set(source, new module.Query(language, source)).get(source)!,
  };
}

export function loadGrammar(name: string): Promise<Grammar> {
  return loaded.get(name) ?? loaded.set(name, compile(name)).get(name)!;
}
