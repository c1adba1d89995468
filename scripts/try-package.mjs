// Installs the packed tarball into a new project, where the tap test of docs/extending/headless.md must type-check and pass.
// It needs the npm registry, so it is no part of `npm test`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const project = mkdtempSync(join(tmpdir(), 'quire-package-'));
const { devDependencies, name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const [, test] = /```ts\n(import t from 'tap';[^]*?)```/.exec(
  readFileSync(join(root, 'docs/extending/headless.md'), 'utf8'),
);
const run = (program, args, cwd = project) => execFileSync(program, args, { cwd, stdio: 'inherit' });
const write = (file, content) => writeFileSync(join(project, file), content);

try {
  run('npm', ['pack', '--silent', '--pack-destination', project], root);
  write('package.json', '{ "private": true }');
  const tools = ['tap', 'typescript', '@types/node'].map((tool) => `${tool}@${devDependencies[tool]}`);
  run('npm', ['install', '--silent', '--no-audit', '--no-fund', `./${name}-${version}.tgz`, ...tools]);
  // As an ES module and as CommonJS.
  for (const ending of ['mts', 'cts']) write(`editor.test.${ending}`, test);
  const compilerOptions = { strict: true, module: 'nodenext', types: ['node'], skipLibCheck: true };
  write('tsconfig.json', JSON.stringify({ compilerOptions }));
  run('npx', ['tsc']);
  for (const ending of ['mjs', 'cjs']) run(process.execPath, [`editor.test.${ending}`]);
  // The declarations must be sound in themselves too, for projects that check their libraries.
  write('types.mts', "export * from 'quire';\nexport { Session } from 'quire/headless';\n");
  write(
    'types.json',
    JSON.stringify({ compilerOptions: { ...compilerOptions, skipLibCheck: false }, files: ['types.mts'] }),
  );
  run('npx', ['tsc', '--noEmit', '--project', 'types.json']);
  run('npx', [
    'quire',
    '--batch',
    '--init',
    `node_modules/${name}/examples/notes.ts`,
    '--command',
    'list-notes',
  ]);
} finally {
  rmSync(project, { recursive: true, force: true });
}
