// The `quire` command. It loads the bundle through V8's code cache, which saves compiling it at each start.
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import type * as Bundle from './bundle';
import { userFolders } from './folders';

/** The cache is written this long after the start, when it holds the functions that starting and colouring need. */
const CACHE_DELAY_MS = 700;

const filename = join(__dirname, 'quire.js');
const { cache } = userFolders();
const cacheFile = cache && join(cache, 'code-cache');
// V8 checks only its own version and the source's length, so the cache also names the build that it is for.
const stamp = Buffer.from(`${filename} ${statSync(filename).ctimeMs}\n`);

function readCache(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    return stamp.equals(bytes.subarray(0, stamp.length)) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(path: string, script: Script): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(`${path}.${process.pid}`, Buffer.concat([stamp, script.createCachedData()]), {
      flush: true,
    });
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // Without a cache the next start is only a little slower.
  }
}

const args = process.argv.slice(2);
const cachedData = cacheFile ? readCache(cacheFile) : undefined;
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
const bundle = { exports: {} as typeof Bundle, id: filename, filename, loaded: true };
require.cache[filename] = bundle as NodeJS.Module;
(script.runInThisContext() as (...args: unknown[]) => void)(bundle, require, __dirname);

const headless = args.includes('--batch') || args.includes('--script');
let stale = cacheFile && !headless && (!cachedData || script.cachedDataRejected) ? cacheFile : null;
const refreshCache = (): void => {
  if (stale) writeCache(stale, script);
  stale = null;
};
if (stale) setTimeout(refreshCache, CACHE_DELAY_MS).unref();
void bundle.exports.main(args).then((status) => {
  // A run that edited nothing, such as `--help`, has not compiled what starting needs.
  if (status === 0 && !args.some((arg) => arg === '--help' || arg === '--version')) refreshCache();
  process.stdout.write('', () => process.exit(status));
});
