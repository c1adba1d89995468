// The `quire` command. It loads the bundle's files through V8's code cache, which saves compiling them at each start.
import { closeSync, openSync, readSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { makeFolder } from '../base/make-folder';
import type * as Bundle from './bundle';
import { userFolders } from './folders';

/** A cache is written this long after its file is loaded: with the functions that a start runs, then with the first keys'. */
const CACHE_DELAYS_MS = [500, 2000];
/** More than any of the files that are read. Only the part that is used takes memory. */
const SPACE_BYTES = 8 << 20;

const args = process.argv.slice(2);
// Other uses do not compile what editing needs, and a headless one writes nothing of the user's.
const editing = !args.some((arg) => /^--(batch|script|health|help|version)/.test(arg));
const cacheFolder = userFolders().cache;
const unwritten = new Set<() => void>();
// Touching fresh memory is much of a start's cost, so every file is read into the same.
const space = Buffer.allocUnsafeSlow(SPACE_BYTES);

function read(path: string): Buffer {
  const fd = openSync(path, 'r');
  let length = 0;
  for (let got = 1; got > 0; length += got) got = readSync(fd, space, length, SPACE_BYTES - length, length);
  closeSync(fd);
  return space.subarray(0, length);
}

function readCache(path: string, stamp: string): Buffer | undefined {
  try {
    const bytes = read(path);
    const end = bytes.length - Buffer.byteLength(stamp);
    return end > 0 && bytes.toString('utf8', end) === stamp ? bytes.subarray(0, end) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(path: string, stamp: string, script: Script): void {
  try {
    const temporary = `${path}.${process.pid}`;
    makeFolder(dirname(path), 0o700);
    writeFileSync(temporary, Buffer.concat([script.createCachedData(), Buffer.from(stamp)]), { flush: true });
    renameSync(temporary, path);
  } catch {
    // Without a cache the next start is only a little slower.
  }
}

const requireOwn = Object.assign(
  (id: string): unknown => (id.startsWith('./') ? load(id.slice(2)) : require(id)),
  require,
);

function load(name: string): unknown {
  const filename = `${__dirname}/${name}`;
  const loaded = require.cache[filename];
  if (loaded) return loaded.exports;
  const cacheFile = cacheFolder && `${cacheFolder}/${name.replace('/', '-')}.cache`;
  // V8 checks only its own version and the source's length, so a cache ends with the name of its build.
  const stamp = `\n${filename} ${statSync(filename).ctimeMs}`;
  const source = read(filename).toString('latin1');
  const cachedData = cacheFile ? readCache(cacheFile, stamp) : undefined;
  const script = new Script(source, { filename, cachedData });
  const own = { exports: {}, id: filename, filename, loaded: true };
  require.cache[filename] = own as NodeJS.Module;
  (script.runInThisContext() as (...values: unknown[]) => void)(own, requireOwn, __dirname);
  if (cacheFile && editing && (!cachedData || script.cachedDataRejected)) {
    const write = (): void => {
      unwritten.delete(write);
      writeCache(cacheFile, stamp, script);
    };
    unwritten.add(write);
    for (const delay of CACHE_DELAYS_MS) setTimeout(write, delay).unref();
  }
  return own.exports;
}

void (load('quire.js') as typeof Bundle).main(args).then((status) => {
  if (status === 0) for (const write of unwritten) write();
  process.stdout.write('', () => process.exit(status));
});
