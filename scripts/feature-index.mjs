// Runs each feature's bundle once, and writes code that declares what it does without loading it.
// src/app/bundled-features.ts has the model.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as esbuild from 'esbuild';

const quoted = JSON.stringify;
const isObject = (value) => typeof value === 'object' && value !== null;
const isDeclaration = (value) =>
  isObject(value) && (typeof value.install === 'function' || ['option', 'face'].includes(value.kind));

async function loadApi(options, require) {
  const contents = "export * as api from './src/api'; export * as internal from './src/api/internal';";
  const stdin = { contents, resolveDir: options.absWorkingDir };
  const { outputFiles } = await esbuild.build({ ...options, stdin, write: false });
  const module = { exports: {} };
  new Function('module', 'require', '__dirname', outputFiles[0].text)(module, require, options.absWorkingDir);
  return module.exports;
}

/** Runs the bundles. Each feature gets its `exports`, and its `calls` of the API that returned a declaration. */
function runFeatures({ api, internal }, folders, require) {
  const features = new Map();
  const load = (folder) => {
    if (features.has(folder)) return features.get(folder).exports;
    const feature = { folder, exports: {}, calls: [] };
    const watched = (module) =>
      Object.fromEntries(
        Object.entries(module).map(([declarer, value]) => {
          const apply = (target, self, args) => {
            const result = Reflect.apply(target, self, args);
            feature.calls.push({ declarer, args, result });
            return result;
          };
          return [declarer, typeof value === 'function' ? new Proxy(value, { apply }) : value];
        }),
      );
    const modules = { 'quire:api': watched(api), 'quire:api/internal': watched(internal) };
    require(`./${folder}.js`)(
      feature,
      (id) => modules[id] ?? (id.startsWith('quire:') ? load(id.slice('quire:'.length)) : require(id)),
    );
    features.set(folder, feature);
    return feature.exports;
  };
  folders.forEach(load);
  return [...features.values()];
}

/** The declarations among a module's exports, each with its path, in the order in which they are installed. */
function declarationsIn(value, path) {
  if (isDeclaration(value)) return [{ value, path }];
  const entries = path.length === 0 || Array.isArray(value) ? Object.entries(value) : [];
  return entries.flatMap(([key, each]) => declarationsIn(each, [...path, key]));
}

/** In an argument, this stands for a function that only loads the feature. */
const LOAD = () => {};

/** Turning on a minor mode loads its feature, since what is marked with `onceLoaded` may be waiting for it. */
function argumentsOf({ declarer, args }) {
  return declarer === 'minorMode' && !args[0].onByDefault ? [{ setup: LOAD, ...args[0] }] : args;
}

/** The `[number, data]` of a command that has nothing but JSON beside its `run`. */
function plainCommand(value, calls) {
  const number = calls.findIndex(({ result }) => result === value);
  if (!['command', 'slicedCommand'].includes(calls[number]?.declarer)) return undefined;
  const entries = Object.entries(value).filter(
    ([key, each]) => each !== undefined && !['run', 'install'].includes(key),
  );
  const data = Object.fromEntries(entries);
  return isDeepStrictEqual(data, JSON.parse(quoted(data))) ? [number, data] : undefined;
}

/** The code of a function that makes one feature's declarations. `known` has the code for values made elsewhere. */
function featureCode({ folder, exports, calls }, known, dist) {
  const lines = [];
  const made = new Map();

  const literal = (value, path) => {
    if (known.has(value)) return known.get(value);
    if (typeof value === 'function') {
      const how = calls[path[0]].result.onceLoaded ? 'forwardOnceLoaded' : 'forward';
      return value === LOAD ? '()=>void t.load()' : `t.${how}(${quoted(path).slice(1, -1)})`;
    }
    if (value instanceof RegExp || typeof value === 'number' || value === undefined) return String(value);
    if (!isObject(value)) return quoted(value);
    const call = declaration(value);
    if (call) return call;
    if (Array.isArray(value)) return `[${value.map((each, at) => literal(each, [...path, at]))}]`;
    if (Object.getPrototypeOf(value) !== Object.prototype)
      throw new Error(
        `${folder}: a declaration holds a ${value.constructor.name}, but may hold only plain data`,
      );
    return `{${Object.entries(value).map(([key, each]) => `${quoted(key)}:${literal(each, [...path, key])}`)}}`;
  };

  const declaration = (value) => {
    const number = calls.findIndex(({ result }) => result === value);
    if (number >= 0 && !made.has(value)) {
      const args = argumentsOf(calls[number]).map((each, at) => literal(each, [number, at]));
      lines.push(`const d${number}=t.call(${number},${quoted(calls[number].declarer)},${args});`);
      made.set(value, `d${number}`);
    }
    return made.get(value);
  };

  // One that another feature made is that feature's to install.
  const declared = declarationsIn(exports, []).filter(({ value }) => !known.has(value));
  const commands = declared.map(({ value }) => plainCommand(value, calls));
  const own = declared.filter((_, at) => !commands[at]);
  const items = own.map(({ value, path }) => declaration(value) ?? `t.own(${quoted(path).slice(1, -1)})`);
  own.forEach(({ value }, at) => known.set(value, `declarationsOf(${quoted(folder)})[${at}]`));
  const table = commands.filter(Boolean);
  const names = ` ${table.map(([, { name }]) => name).join(' ')} `;
  if (table.length > 0) {
    writeFileSync(join(dist, `${folder}.commands.json`), quoted(table));
    items.push(`t.commands(${quoted(names)})`);
  }
  return `${quoted(folder)}:(t)=>{${lines.join('\n')}\nreturn [${items}]}`;
}

/** The code of the index. Each feature's table of commands is written beside its bundle. */
export async function featureIndex(options, folders) {
  const require = createRequire(join(options.absWorkingDir, 'dist/quire.js'));
  const modules = await loadApi(options, require);
  const features = runFeatures(modules, folders, require);
  const declaring = features
    .flatMap(({ calls }) => calls)
    .filter(({ args, result }) => isDeclaration(result) && result !== args[0]);
  const declarers = new Set(declaring.map(({ declarer }) => declarer));
  const known = new Map();
  for (const [module, values] of Object.entries(modules))
    for (const [name, value] of Object.entries(values))
      if (isObject(value)) known.set(value, `${module}.${name}`);
  const code = features.map((feature) =>
    featureCode(
      { ...feature, calls: feature.calls.filter(({ declarer }) => declarers.has(declarer)) },
      known,
      join(options.absWorkingDir, 'dist'),
    ),
  );
  const body = `({declarers:${quoted([...declarers])},features:{${code.join(',\n')}}})`;
  return (
    await esbuild.transform(`module.exports=({api,internal,declarationsOf})=>${body}`, {
      minify: true,
      lineLimit: 200,
    })
  ).code;
}
