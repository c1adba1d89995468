// Bundles src/ into two files. Reading code is most of a start's cost, so `quire.js` has only what every start
// imports, and `more.js` has what lies behind `import()`. The second uses the first's modules and copies none.
import { writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import * as esbuild from 'esbuild';

const ENTRY = 'src/app/bundle.ts';
const quoted = JSON.stringify;

/** The modules that the entry imports statically, and which of them the others need. */
async function survey(options) {
  const { metafile } = await esbuild.build({
    ...options,
    entryPoints: [ENTRY],
    supported: {},
    write: false,
    metafile: true,
  });
  const importsOf = (path) => metafile.inputs[path].imports.filter(({ external }) => !external);
  const early = new Set([ENTRY]);
  for (const path of early)
    for (const each of importsOf(path)) if (each.kind === 'import-statement') early.add(each.path);
  const targets = (from) =>
    Object.keys(metafile.inputs)
      .filter((path) => early.has(path) === from)
      .flatMap(importsOf)
      .map(({ path }) => path);
  const shared = [...new Set(targets(false))].filter((path) => early.has(path));
  const entries = [...new Set(targets(true))].filter((path) => !early.has(path));
  // Only bundling tells what `export *` stands for.
  const alone = {
    ...options,
    logLevel: 'error',
    supported: {},
    splitting: true,
    format: 'esm',
    write: false,
    metafile: true,
    outdir: 'dist',
  };
  const { outputs } = (await esbuild.build({ ...alone, entryPoints: shared })).metafile;
  const exports = new Map(
    Object.values(outputs)
      .filter(({ entryPoint }) => entryPoint)
      .map((output) => [output.entryPoint, output.exports]),
  );
  return { early, shared, entries, exports, inputs: Object.keys(metafile.inputs) };
}

/** Puts generated code in the place of each module for which `codeFor` gives some. */
function standIns(root, codeFor) {
  return {
    name: 'stand-ins',
    setup(build) {
      // A namespace of their own keeps a package's `"type": "module"` from applying to them.
      build.onResolve({ filter: /./ }, async ({ path, pluginData, kind, importer, resolveDir }) => {
        if (pluginData) return undefined;
        const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: true });
        const name = relative(root, found.path).replaceAll(sep, '/');
        return !found.external && codeFor(name) !== undefined
          ? { path: name, namespace: 'stand-in' }
          : undefined;
      });
      build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
        contents: codeFor(path),
        resolveDir: root,
      }));
    },
  };
}

async function write(options, file, contents, codeFor) {
  const root = options.absWorkingDir;
  const { outputFiles } = await esbuild.build({
    ...options,
    stdin: { contents, resolveDir: root },
    external: [...options.external, 'quire:*'],
    plugins: [standIns(root, codeFor)],
    minify: true,
    legalComments: 'none',
    lineLimit: 200,
    write: false,
  });
  const code = outputFiles[0].text
    .replaceAll('quire:bundle:', './')
    // `cli.js` reads it as Latin-1, which is quickest. esbuild escapes strings, but not regular expressions.
    .replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  // As a module it runs itself. As a script its value is the function, so `cli.js` need not copy it to wrap it.
  const wrapped = `((run)=>typeof exports=="object"?run(module,require,__dirname):run)(function(module,require,__dirname){"use strict";${code}})\n`;
  writeFileSync(join(root, 'dist', file), wrapped);
}

/** Writes both files, and returns the paths of all that went into them. */
export async function bundle(options) {
  const { early, shared, entries, exports, inputs } = await survey(options);
  const modules = shared.map((path) => [path, exports.get(path)]);
  const pairs = (names, index, between) => names.map((name) => `${name}${between}${name}$${index}`).join(',');
  const first = [
    `export * from ${quoted(`./${ENTRY}`)};`,
    ...modules.map(
      ([path, names], index) => `import {${pairs(names, index, ' as ')}} from ${quoted(`./${path}`)};`,
    ),
    // No module has mutable exports, so their values can be handed over once.
    `export function shared() { return [${modules.map(([, names], index) => `{${pairs(names, index, ':')}}`).join(',')}]; }`,
  ];
  await write(options, 'quire.js', first.join('\n'), (path) =>
    entries.includes(path)
      ? `module.exports = require('quire:bundle:more.js').entries[${entries.indexOf(path)}]();`
      : undefined,
  );
  const second = `export const entries = [${entries.map((path) => `() => require(${quoted(`./${path}`)})`).join(',')}];`;
  await write(options, 'more.js', second, (path) => {
    if (path === ENTRY) return `export const shared = require('quire:bundle:quire.js').shared();`;
    if (!early.has(path)) return undefined;
    const index = modules.findIndex(([each]) => each === path);
    const values = modules[index][1].map(
      (name) => `export const ${name} = /* @__PURE__ */ (() => shared[${index}].${name})();`,
    );
    return [`import { shared } from ${quoted(join(options.absWorkingDir, ENTRY))};`, ...values].join('\n');
  });
  return inputs;
}
