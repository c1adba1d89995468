// Which file an import in an init file or a script means.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

const ENDINGS = ['', '.ts', '.mts', '.cts', '.js', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];

/** The file for a relative or absolute import. As in TypeScript, `./a.js` may mean `./a.ts`. */
export function resolveOwnFile(specifier: string, importer: string): string | undefined {
  const base = resolve(dirname(importer), specifier);
  return [...ENDINGS.map((ending) => base + ending), base.replace(/js$/, 'ts')].find(
    (path) => existsSync(path) && statSync(path).isFile(),
  );
}

function importTarget(entry: unknown): string | undefined {
  if (typeof entry === 'string') return entry;
  const conditions = Object.entries(entry ?? {}).filter(([name]) => /^(node|import|default|\d+)$/.test(name));
  return conditions.map(([, each]) => importTarget(each)).find(Boolean);
}

/** The file for an import of a package, also of one that offers itself only to `import`. Throws if there is none. */
export function resolvePackage(specifier: string, importer: string): string {
  const native = createRequire(importer);
  try {
    return native.resolve(specifier);
  } catch (error) {
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(specifier)!;
    const manifest = native.resolve
      .paths(name)
      ?.map((folder) => join(folder, name, 'package.json'))
      .find(existsSync);
    if (!manifest) throw new Error(`Cannot find the package '${name}'`, { cause: error });
    const { exports } = JSON.parse(readFileSync(manifest, 'utf8')) as { exports?: Record<string, unknown> };
    const target = importTarget(exports?.[`.${subpath}`] ?? (subpath === '' ? exports : undefined));
    if (!target) throw error;
    return join(dirname(manifest), target);
  }
}
