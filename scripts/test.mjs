// Runs tap with the arguments given, and ends with a line that counts the assertions.
import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Parser } from 'tap-parser';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const tap = join(root, 'node_modules/tap/dist/esm/run.mjs');

// A fresh tap has its TypeScript plug-in built in, and would use it once more before it heeded `.taprc`.
const plugins = readFileSync(join(root, 'node_modules/@tapjs/test/test-built/dist/esm/index.js'), 'utf8');
if (plugins.includes('@tapjs/typescript'))
  spawnSync(process.execPath, [tap, 'build'], { cwd: root, stdio: ['ignore', 'ignore', 'inherit'] });

const totals = { passed: 0, failed: 0 };

/** Counts the assertions under `parser`, and describes those that fail. */
function count(parser, path, result) {
  parser.on('child', (child) => count(child, [...path, child.name], result));
  parser.on('assert', ({ ok, skip, todo, name, diag, closingTestPoint }) => {
    if (closingTestPoint || skip || todo) return;
    if (ok) result.passed++;
    else {
      const place = diag?.at ? `${diag.at.fileName}:${diag.at.lineNumber}` : '';
      const detail = String(diag?.diff ?? diag?.stack ?? '').replace(/^/gm, '    ');
      result.failures.push(`  not ok: ${[...path, name].join(' > ')} ${place}\n${detail}`);
    }
  });
}

const parser = new Parser();
let result = { passed: 0, failures: [] };
parser.on('child', (file) => count(file, [], result));
parser.on('assert', ({ ok, name, diag }) => {
  const { passed, failures } = result;
  if (!ok && failures.length === 0) failures.push(`  ended badly (${diag?.signal ?? diag?.exitCode})`);
  console.log([`${failures.length > 0 ? 'FAIL' : 'ok  '} ${name} (${passed})`, ...failures].join('\n'));
  totals.passed += passed;
  totals.failed += failures.length;
  result = { passed: 0, failures: [] };
});

/** tap would look for JavaScript alone in a folder. */
function testsIn(argument) {
  if (!statSync(argument, { throwIfNoEntry: false })?.isDirectory()) return argument;
  const names = readdirSync(argument, { recursive: true }).filter((name) => name.endsWith('.test.ts'));
  return names.map((name) => join(argument, name));
}

const child = spawn(process.execPath, [tap, '--reporter=tap', ...process.argv.slice(2).flatMap(testsIn)], {
  cwd: root,
  stdio: ['ignore', 'pipe', 'inherit'],
});
child.stdout.pipe(parser);
const status = await new Promise((resolve) => child.on('close', resolve));
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exit(status !== 0 || totals.failed > 0 || totals.passed === 0 ? 1 : 0);
