// Builds dist/: the bundle, three thin entry points, the grammars, type declarations and licences.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { bundle } from './bundle.mjs';
import { copyGrammars, GRAMMARS } from './grammars.mjs';
import { signatures } from './signatures.mjs';
import { buildTextMate } from './textmate.mjs';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
const dist = join(root, 'dist');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** What every bundle is compiled with. `import()` becomes a lazy `require`. */
export const compileOptions = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  supported: { 'dynamic-import': false },
  loader: { '.scm': 'text' },
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  logLevel: 'warning',
};

/** An entry point whose names `import` can see without running it. */
function writeEntry(file, key) {
  const names = Object.keys(createRequire(import.meta.url)(join(dist, 'quire.js'))[key]());
  const lines = names.map((name) => `exports.${name} = all.${name};`);
  writeFileSync(
    join(dist, file),
    `'use strict';\nconst all = require('./quire.js').${key}();\n${lines.join('\n')}\n`,
  );
}

function licenceOf(name) {
  const folder = join(root, 'node_modules', name);
  const { version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text = file ? readFileSync(join(folder, file), 'utf8').trim() : `Licence: ${license}`;
  return `${name} ${version}\n\n${text}\n`;
}

function writeLicences(inputs, further) {
  const bundled = inputs
    .map((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1])
    .filter(Boolean);
  const names = new Set([...bundled, ...GRAMMARS.map((grammar) => grammar.package)]);
  // The package that carries these grammars leaves out their own notices.
  const notices = ['tree-sitter-markdown', 'tree-sitter-xml'].map(
    (name) => `${name}\n\n${readFileSync(join(root, `scripts/licences/${name}.txt`), 'utf8')}`,
  );
  const licences = [...[...names].map(licenceOf), ...notices, ...further];
  writeFileSync(join(dist, 'LICENSES.txt'), licences.join(`\n${'-'.repeat(78)}\n\n`));
}

function writeTypes() {
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error('Could not write the type declarations');
}

export async function build() {
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(join(dist, 'grammars'), { recursive: true });
  const inputs = await bundle(compileOptions);
  const textMate = await buildTextMate(compileOptions);
  writeEntry('index.js', 'api');
  writeEntry('headless.js', 'headless');
  copyGrammars(join(root, 'node_modules'), join(dist, 'grammars'));
  writeLicences([...inputs, ...textMate.inputs], textMate.notices);
  writeTypes();
  writeFileSync(join(dist, 'signatures.json'), JSON.stringify(signatures(join(dist, 'types'))));
  // Last, because its time stands for the whole build's.
  await esbuild.build({
    ...compileOptions,
    entryPoints: ['src/app/cli.ts'],
    outfile: 'dist/cli.js',
    banner: { js: '#!/usr/bin/env node' },
  });
  chmodSync(join(dist, 'cli.js'), 0o755);
}
