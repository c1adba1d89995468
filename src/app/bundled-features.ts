// Features in the built editor, where each has a bundle of its own that is not read until it is needed.
//
// A feature's `index.ts` declares things by calling the API: `command({...})`, `onHook('find-file', f)`. The build runs
// each feature once, numbers those calls, and writes `dist/features.js`, which makes the same calls with the same
// data, but with a forwarder in place of each function. An editor installs those declarations, so help, `M-x` and the
// checks of a user's files know everything at once. The first call of a forwarder loads the feature's bundle. As the
// bundle runs, its numbered calls return the declarations made already, so a mode is one object however it is reached,
// and their arguments are kept for the forwarders.
//
// Two rules follow. A declaration's data is fixed by the build, so it can't depend on the machine or the environment.
// And whatever is called at every start or key (a `setup`, a hook, a decorator) loads its feature then, unless
// it is marked with `onceLoaded`.
import { readFileSync } from 'node:fs';
import * as api from '../api';
import * as internal from '../api/internal';
import { shippedPath } from '../base/package-root';
import type { Catalogue } from '../base/registry';

type Callable = (...args: unknown[]) => unknown;
type Path = readonly (string | number)[];

/** What `dist/features.js` is given to make a feature's declarations with. */
export interface IndexTools {
  /** Makes the feature's call with that number. */
  call(number: number, declarer: string, ...args: unknown[]): unknown;
  /** Stands for the function at a path in the arguments of a call. */
  forward(number: number, ...path: Path): Callable;
  /** As `forward`, but it does nothing while the feature is not loaded. */
  forwardOnceLoaded(number: number, ...path: Path): Callable;
  /** Loads the feature. */
  load(): object;
  /** Stands for commands, most of which a run never needs. A file beside the bundle has their `[number, data]`. */
  commands(namesBetweenSpaces: string): object;
  /** Stands for the `install` of a declaration that the feature made without the API, by its path in the exports. */
  own(...path: Path): object;
}

interface Index {
  /** The API's functions that make declarations. */
  readonly declarers: readonly string[];
  readonly features: Readonly<Record<string, (tools: IndexTools) => object[]>>;
}

type Bundle = (module: { exports: object }, require: (id: string) => unknown) => void;

// Plain objects are quicker to read than a module's getters.
const modules: Readonly<Record<string, Record<string, unknown>>> = {
  api: { ...api },
  'api/internal': { ...internal },
};
const readBundle = (name: string): unknown => require(['.', `${name}.js`].join('/'));
const index = (readBundle('features') as (given: object) => Index)({ api, internal, declarationsOf });

function callAt(root: unknown, path: Path): Callable {
  const owner = path.slice(0, -1).reduce((value, key) => (value as Record<string, unknown>)[key], root);
  return (owner as Record<string, Callable>)[path[path.length - 1]].bind(owner);
}

class Feature implements IndexTools {
  readonly declarations: object[];
  private readonly results: unknown[] = [];
  private readonly arguments: unknown[][] = [];
  private exports: object | undefined;

  constructor(private readonly folder: string) {
    this.declarations = index.features[folder](this);
  }

  call(number: number, declarer: string, ...args: unknown[]): unknown {
    return (this.results[number] = ((modules.api[declarer] ?? modules['api/internal'][declarer]) as Callable)(
      ...args,
    ));
  }

  forward(number: number, ...path: Path): Callable {
    let real: Callable | undefined;
    return (...args) => {
      if (!real) {
        this.load();
        real = callAt(this.arguments[number], path);
      }
      return real(...args);
    };
  }

  forwardOnceLoaded(number: number, ...path: Path): Callable {
    const forward = this.forward(number, ...path);
    return (...args) => this.exports && forward(...args);
  }

  commands(names: string): object {
    const json = (): string => readFileSync(shippedPath('dist', `${this.folder}.commands.json`), 'utf8');
    let made: Map<string, api.Command> | undefined;
    const table = (): Map<string, api.Command> =>
      (made ??= new Map(
        (JSON.parse(json()) as [number, api.Command][]).map(([number, data]) => [
          data.name,
          Object.assign(data, {
            run: (context: api.CommandContext) => (
              this.load(),
              (this.results[number] as api.Command).run(context)
            ),
          }),
        ]),
      ));
    const catalogue: Catalogue<api.Command> = {
      find: (name) => (made || names.includes(` ${name} `) ? table().get(name) : undefined),
      all: () => table().values(),
    };
    return api.setup((editor) => editor.commands.addCatalogue(catalogue));
  }

  own(...path: Path): object {
    return { install: (editor: unknown) => callAt(this.load(), [...path, 'install'])(editor) };
  }

  load(): object {
    if (this.exports) return this.exports;
    const module = { exports: {} };
    (readBundle(this.folder) as Bundle)(module, (id) => {
      if (!id.startsWith('quire:')) return require(id);
      const name = id.slice('quire:'.length);
      return name in modules ? this.numbering(modules[name]) : loadFeature(name);
    });
    return (this.exports = module.exports);
  }

  /** A module of the API as this feature sees it. */
  private numbering(module: Record<string, unknown>): object {
    const seen = Object.create(module) as Record<string, unknown>;
    for (const name of index.declarers) {
      const declare = module[name] as Callable | undefined;
      if (!declare) continue;
      seen[name] = (...args: unknown[]) =>
        this.exports ? declare(...args) : (this.results[this.arguments.push(args) - 1] ??= declare(...args));
    }
    return seen;
  }
}

const features = new Map<string, Feature>();

function featureIn(folder: string): Feature {
  if (!features.has(folder)) features.set(folder, new Feature(folder));
  return features.get(folder)!;
}

/** What the `index.ts` in a folder of `src/` exports, such as `features/git`. */
export function loadFeature(folder: string): object {
  return featureIn(folder).load();
}

/** What to install for a feature. It does not load the feature. */
export function declarationsOf(folder: string): object {
  return featureIn(folder).declarations;
}
