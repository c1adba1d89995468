// Runs init files and scripts. Node's own loaders can't: they read no TypeScript, find `quire` only where it
// is a dependency, and never forget a module.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { describeError, errorCode } from '../base/errors';
import { unknownName } from '../base/suggest';
import { readConfigText } from './json-document';
import { resolveOwnFile, resolvePackage } from './module-resolution';
import { IMPORT_META, needsCompiling, transpile } from './transpile';

type Exports = Record<string, unknown>;

const PARAMETERS = `exports,require,module,__filename,__dirname,${IMPORT_META}`;

/** What `await` and compiled imports ask of any module. */
const PROBED = new Set(['then', '__esModule', 'default']);

/** A mistake that the compiler found, which has no stack frame in the file. */
class SourceError extends Error {
  constructor(
    readonly place: string,
    message: string,
  ) {
    super(message);
  }
}

function readSource(path: string): string {
  return readConfigText(path, Infinity).replace(/^#!.*/, '');
}

/** Loads one file and all that it imports. A new loader reads every file afresh. */
export class ModuleLoader {
  private readonly modules = new Map<string, { exports: Exports }>();
  /** Says which name was last asked of `quire` that it lacks. */
  private missingExport: string | undefined;

  /** `provided` are the modules, such as `quire`, that can be imported from anywhere. */
  constructor(
    private readonly provided: Readonly<Record<string, object>>,
    private readonly cache: string | null,
  ) {}

  /** The paths of the files that it has read, or tried to. */
  get files(): string[] {
    return [...this.modules.keys()];
  }

  /** Whether a file has changed since it was last compiled. */
  hasChanged(path: string): boolean {
    try {
      return needsCompiling(readSource(path), realpathSync(path), this.cache);
    } catch {
      // Running it says what is wrong.
      return true;
    }
  }

  /** Runs a file, which may use `await` at its top level. `main` is its default export. */
  async run<T>(path: string): Promise<{ main: (argument: T) => unknown; exports: Exports }> {
    const module = { exports: {} as Exports };
    await this.evaluate(realpathSync(path), module, 'async ');
    const main: unknown = typeof module.exports === 'function' ? module.exports : module.exports.default;
    if (typeof main !== 'function')
      throw new SourceError(`${path}:1`, 'the default export must be a function');
    return { main: main as (argument: T) => unknown, exports: module.exports };
  }

  /** `FILE:LINE` of the innermost place in this loader's files that an error came through, if any. */
  placeOf(error: unknown): string | undefined {
    if (error instanceof SourceError) return error.place;
    const stack = (error as { stack?: unknown } | null)?.stack;
    for (const frame of typeof stack === 'string' ? stack.split('\n') : []) {
      const file = this.files.find((path) => frame.includes(`${path}:`));
      const line = file && /^\d+/.exec(frame.slice(frame.indexOf(`${file}:`) + file.length + 1));
      if (line) return `${file}:${line[0]}`;
    }
    return undefined;
  }

  /** An error's whole message after its place, or after `fallback` if it has none. */
  explain(error: unknown, fallback: string): string {
    const message = error instanceof Error ? error.message : describeError(error);
    return `${this.placeOf(error) ?? fallback}: ${this.causeOf(error) ?? message}`;
  }

  /** Types are not checked, so a misspelt import shows only as some later use of `undefined`. */
  causeOf(error: unknown): string | undefined {
    return error instanceof TypeError && /undefined|is not a (function|constructor)/.test(error.message)
      ? this.missingExport
      : undefined;
  }

  private watched(exports: object): object {
    return new Proxy(exports, {
      get: (target, name): unknown => {
        if (typeof name === 'string' && !(name in target) && !PROBED.has(name))
          this.missingExport = unknownName('export', name, Object.keys(target));
        return Reflect.get(target, name);
      },
    });
  }

  private evaluate(path: string, module: { exports: Exports }, qualifier: '' | 'async '): unknown {
    this.modules.set(path, module);
    const source = readSource(path);
    if (path.endsWith('.json')) return (module.exports = JSON.parse(source) as Exports);
    let script: Script;
    try {
      // The inner function lets the file declare the outer one's parameters anew, as ES modules often do.
      const code = transpile(source, path, this.cache);
      script = new Script(`(function(${PARAMETERS}){return(${qualifier}()=>{${code}\n})()})`, {
        filename: path,
      });
    } catch (error) {
      const { loc } = error as { loc?: { line: number; column: number } };
      const place = loc ? `${path}:${loc.line}:${loc.column}` : (this.placeOf(error) ?? path);
      throw new SourceError(place, describeError(error).replace(/ \(\d+:\d+\)$/, ''));
    }
    const meta = {
      filename: path,
      dirname: dirname(path),
      get url() {
        return pathToFileURL(path).href;
      },
    };
    const load = (specifier: string): unknown => this.import(specifier, path);
    const body = script.runInThisContext() as (...args: unknown[]) => unknown;
    return body.call(module.exports, module.exports, load, module, path, meta.dirname, meta);
  }

  private load(file: string): unknown {
    const path = realpathSync(file);
    const module = this.modules.get(path) ?? { exports: {} };
    if (!this.modules.has(path)) this.evaluate(path, module, '');
    return module.exports;
  }

  private import(specifier: string, importer: string): unknown {
    if (Object.hasOwn(this.provided, specifier))
      return specifier === 'quire' ? this.watched(this.provided.quire) : this.provided[specifier];
    const own = /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);
    const path = own ? resolveOwnFile(specifier, importer) : resolvePackage(specifier, importer);
    if (path === undefined) throw new Error(`Cannot find the file '${specifier}'`);
    // A package that is an extension itself must get this `quire`, and not a copy of its own.
    const loadHere =
      isAbsolute(path) &&
      !path.endsWith('.node') &&
      (own || /\.[cm]?ts$/.test(path) || /['"]quire['"/]/.test(readFileSync(path, 'utf8')));
    if (loadHere) return this.load(path);
    try {
      return createRequire(importer)(path);
    } catch (error) {
      const needsUs = errorCode(error) === 'ERR_REQUIRE_ESM' || /'quire['/]/.test(describeError(error));
      if (needsUs) return this.load(path);
      throw error;
    }
  }
}
