// Bundles src/: one file for the core, one for each feature, and the index of what the features declare.
// src/app/bundled-features.ts explains how they fit together.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import * as esbuild from 'esbuild';
import { featureIndex } from './feature-index.mjs';

/** Makes the API and other features `quire:NAME` modules, which the core hands to a feature when it loads it. */
function takeFromCore(src, folder) {
  return {
    name: 'take-from-core',
    setup(build) {
      build.onResolve({ filter: /^\.\.\// }, ({ path, resolveDir }) => {
        const target = relative(src, resolve(resolveDir, path)).replaceAll(sep, '/');
        const own = target.startsWith('..') || `${target}/`.startsWith(`${folder}/`);
        return own ? undefined : { path: `quire:${target}`, external: true };
      });
    },
  };
}

function bundledFeatures(src) {
  return {
    name: 'bundled-features',
    setup(build) {
      build.onResolve({ filter: /^\.\/features$/ }, ({ resolveDir }) =>
        resolveDir === join(src, 'app') ? { path: join(resolveDir, 'bundled-features.ts') } : undefined,
      );
    },
  };
}

/**
 * As a module the file runs itself. As a script its value is the function, so `cli.js` need not copy it to wrap it.
 */
const WRAPPER = [
  '((run)=>typeof exports=="object"?run(module,require,__dirname):run)(function(module,require,__dirname){"use strict";',
  '})',
];

/** Writes one bundle with its source map, and returns the paths of what went into it. */
async function write(options, name, [before, after], more) {
  const { outputFiles, metafile } = await esbuild.build({
    ...options,
    outfile: `dist/${name}.js`,
    banner: { js: WRAPPER[0] + before },
    footer: { js: after + WRAPPER[1] },
    minify: true,
    legalComments: 'none',
    lineLimit: 200,
    sourcemap: 'linked',
    sourcesContent: false,
    metafile: true,
    write: false,
    ...more,
  });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, asAscii(text));
  }
  return Object.keys(metafile.inputs);
}

/** `cli.js` reads code as Latin-1, which is quickest. esbuild escapes strings, but not regular expressions. */
function asAscii(code) {
  return code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes them all, and returns the paths of all that went into them. */
export async function bundle(options) {
  const root = options.absWorkingDir;
  const src = join(root, 'src');
  const folders = [...readdirSync(join(src, 'features')).map((name) => `features/${name}`), 'languages'];
  const inputs = await Promise.all([
    write(options, 'quire', ['', ''], {
      entryPoints: ['src/app/bundle.ts'],
      plugins: [bundledFeatures(src)],
    }),
    ...folders.map((folder) =>
      write(options, folder, ['module.exports=(function(module,require){', '})'], {
        entryPoints: [`src/${folder}/index.ts`],
        plugins: [takeFromCore(src, folder)],
      }),
    ),
  ]);
  const index = await featureIndex(options, folders);
  writeFileSync(join(root, 'dist/features.js'), asAscii(`${WRAPPER[0]}${index}${WRAPPER[1]}\n`));
  return inputs.flat();
}
