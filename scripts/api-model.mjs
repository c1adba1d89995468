// Reads the package's exports from the type declarations in dist/types, for the API reference and the checks of arguments.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parsers } from 'prettier/plugins/babel';

/** Declaration files, each parsed when a name is first looked for in it. */
export class Declarations {
  #files = new Map();

  constructor(folder) {
    this.folder = folder;
  }

  /** `{ name, topic, file, nodes }` for each export of an entry point. Its topic is the file that exports it. */
  exportsOf(entry) {
    const file = this.#read(join(this.folder, `${entry}.d.ts`));
    return this.#exports(file).flatMap(({ name, from }) => {
      const found = this.lookUp(from, name);
      return [{ nodes: [], ...found, name, topic: /([^/]+)\.d\.ts$/.exec(from.path)[1] }];
    });
  }

  /** `{ file, nodes }` for what a name means in a file, or null if it comes from another package. */
  lookUp(file, name) {
    if (file.declared.has(name)) return { file, nodes: file.declared.get(name) };
    const imported = file.imported.get(name);
    const source = imported && this.#resolve(file, imported.source);
    return source ? this.lookUp(source, imported.name) : null;
  }

  #exports(file) {
    const own = file.exported.map((name) => ({ name, from: file }));
    return [...own, ...file.starred.flatMap((source) => this.#exports(this.#resolve(file, source)))];
  }

  #resolve(file, specifier) {
    const base = join(dirname(file.path), specifier);
    const path = specifier.startsWith('.') && [`${base}.d.ts`, `${base}/index.d.ts`].find(existsSync);
    return path ? this.#read(path) : null;
  }

  #read(path) {
    if (this.#files.has(path)) return this.#files.get(path);
    const text = readFileSync(path, 'utf8');
    const file = { path, text, declared: new Map(), imported: new Map(), exported: [], starred: [] };
    for (const statement of parsers['babel-ts'].parse(text, { filepath: path }).program.body) {
      const source = statement.source?.value;
      const exports = statement.type === 'ExportNamedDeclaration';
      if (statement.type === 'ExportAllDeclaration') file.starred.push(source);
      for (const { local, imported, exported } of statement.specifiers ?? []) {
        const name = (exported ?? local).name;
        if (source) file.imported.set(name, { source, name: (imported ?? local)?.name });
        if (exports) file.exported.push(name);
      }
      const node = statement.declaration ?? statement;
      const name = (node.id ?? node.declarations?.[0].id)?.name;
      if (!name) continue;
      if (exports && !file.declared.has(name)) file.exported.push(name);
      file.declared.set(name, [...(file.declared.get(name) ?? []), { ...node, outerStart: statement.start }]);
    }
    this.#files.set(path, file);
    return file;
  }
}

/** The documentation comment that ends just before a place in a file, as one line. */
export function commentBefore({ text }, start) {
  const before = text.slice(0, start).trimEnd();
  if (!before.endsWith('*/')) return '';
  return before
    .slice(before.lastIndexOf('/**') + 3, -2)
    .replace(/\s*\n\s*\*? ?/g, ' ')
    .trim();
}
