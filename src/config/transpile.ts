// TypeScript and ES modules as CommonJS, line for line.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** What `import.meta` becomes. It is as long, so that no column moves. */
export const IMPORT_META = 'import_meta';

/** Changes whenever the same source would be turned into other code. */
const CACHE_FORMAT = 1;

interface Cached {
  readonly format: number;
  readonly source: string;
  readonly code: string;
}

function cacheFile(cache: string, path: string): string {
  let hash = 0;
  for (let index = 0; index < path.length; index++)
    hash = (Math.imul(hash, 31) + path.charCodeAt(index)) >>> 0;
  return join(cache, 'modules', `${basename(path).slice(0, 60)}-${hash.toString(36)}.json`);
}

function readCached(file: string, source: string): string | undefined {
  try {
    const cached = JSON.parse(readFileSync(file, 'utf8')) as Cached;
    return cached.format === CACHE_FORMAT && cached.source === source ? cached.code : undefined;
  } catch {
    return undefined;
  }
}

function writeCached(file: string, cached: Cached): void {
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(cached), { mode: 0o600 });
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Without a cache the next start is only slower.
  }
}

/** The code to run for a file. Loading the compiler takes longer than starting Quire, so its output is kept in `cache`. */
export function transpile(source: string, path: string, cache: string | null): string {
  const typed = /\.[cm]?ts$/.test(path);
  if (!typed && !/\b(import|export)\b/.test(source)) return source;
  const file = cache && cacheFile(cache, path);
  const cached = file ? readCached(file, source) : undefined;
  if (cached !== undefined) return cached;
  const { transform } = require('sucrase') as typeof import('sucrase');
  const transforms = typed ? (['typescript', 'imports'] as const) : (['imports'] as const);
  const code = transform(source, { transforms: [...transforms], disableESTransforms: true }).code.replace(
    /\bimport\.meta(?=\.(url|dirname|filename)\b)/g,
    IMPORT_META,
  );
  if (file) writeCached(file, { format: CACHE_FORMAT, source, code });
  return code;
}
