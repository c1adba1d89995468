// TypeScript and ES modules as CommonJS, line for line.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { makeFolder } from '../base/make-folder';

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
    makeFolder(dirname(file), 0o700);
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(cached), { mode: 0o600 });
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Without a cache the next start is only slower.
  }
}

/** The part of sucrase's parser that backs out of a guess. */
interface ParserState {
  error: (Error & { pos: number }) | null;
  restoreFromSnapshot: (this: ParserState, snapshot: unknown) => void;
}

/**
 * Sucrase takes a mistake in an arrow function's body to mean that it was no arrow function, and blames its
 * first line. Of all the errors that it backs out of, the one furthest on is the true one.
 */
function furthestError(source: string, attempt: () => unknown): Error | null {
  const { prototype } = (
    require('sucrase/dist/parser/tokenizer/state') as { default: { prototype: ParserState } }
  ).default;
  const restore = prototype.restoreFromSnapshot;
  const errors: ParserState['error'][] = [];
  prototype.restoreFromSnapshot = function (snapshot) {
    errors.push(this.error);
    restore.call(this, snapshot);
  };
  try {
    attempt();
  } catch (error) {
    errors.push(error as ParserState['error']);
  } finally {
    prototype.restoreFromSnapshot = restore;
  }
  const error = errors.reduceRight(
    (best, each) => ((each?.pos ?? -1) > (best?.pos ?? -1) ? each : best),
    null,
  );
  const lines = source.slice(0, error?.pos).split('\n');
  return error && Object.assign(error, { loc: { line: lines.length, column: lines.at(-1)!.length + 1 } });
}

function compile(source: string, typed: boolean): string {
  const { transform } = require('sucrase') as typeof import('sucrase');
  const attempt = (): string =>
    transform(source, {
      transforms: typed ? ['typescript', 'imports'] : ['imports'],
      disableESTransforms: true,
    }).code;
  try {
    return attempt();
  } catch (error) {
    throw furthestError(source, attempt) ?? error;
  }
}

const TYPED = /\.[cm]?ts$/;

function runsAsItIs(source: string, path: string): boolean {
  return !TYPED.test(path) && !/\b(import|export)\b/.test(source);
}

/** Whether `transpile` would have to load the compiler. */
export function needsCompiling(source: string, path: string, cache: string | null): boolean {
  return !runsAsItIs(source, path) && (!cache || readCached(cacheFile(cache, path), source) === undefined);
}

/** The code to run for a file. Loading the compiler takes longer than starting Quire, so its output is kept in `cache`. */
export function transpile(source: string, path: string, cache: string | null): string {
  if (runsAsItIs(source, path)) return source;
  const file = cache && cacheFile(cache, path);
  const cached = file ? readCached(file, source) : undefined;
  if (cached !== undefined) return cached;
  const code = compile(source, TYPED.test(path)).replace(
    /\bimport\.meta(?=\.(url|dirname|filename)\b)/g,
    IMPORT_META,
  );
  if (file) writeCached(file, { format: CACHE_FORMAT, source, code });
  return code;
}
