// Compiles the tests and runs them under tap. Arguments narrow the run to paths that contain one of them.
import { spawn } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { Parser } from 'tap-parser';
import { compileOptions, root } from './build.mjs';

const FILE_TIMEOUT_S = 300;

const filters = process.argv.slice(2);
const files = readdirSync(join(root, 'test'), { recursive: true })
  .filter((file) => file.endsWith('.test.ts'))
  .filter((file) => filters.length === 0 || filters.some((filter) => `test/${file}`.includes(filter)))
  .sort();

rmSync(join(root, '.build'), { recursive: true, force: true });
await esbuild.build({
  ...compileOptions,
  entryPoints: files.map((file) => join('test', file)),
  packages: 'external',
  outbase: 'test',
  outdir: '.build',
  sourcemap: true,
  sourcesContent: false,
});

process.env.TAP_TIMEOUT ??= String(FILE_TIMEOUT_S);
const totals = { passed: 0, failed: 0 };

/** Counts the assertions under `parser`, and describes those that fail. */
function watch(parser, path, result) {
  parser.on('child', (child) => watch(child, [...path, child.name], result));
  parser.on('assert', ({ ok, skip, todo, name, diag, closingTestPoint }) => {
    if (closingTestPoint || skip || todo) return;
    if (ok) result.passed++;
    else {
      const place = diag?.at ? `${diag.at.fileName}:${diag.at.lineNumber}` : '';
      const detail = diag?.diff ?? diag?.stack ?? '';
      result.failures.push(
        `  not ok: ${[...path, name].join(' > ')} ${place}\n${String(detail).replace(/^/gm, '    ')}`,
      );
    }
  });
}

async function run(file) {
  const compiled = join('.build', file.replace(/\.ts$/, '.js'));
  const child = spawn(process.execPath, ['--enable-source-maps', compiled], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: FILE_TIMEOUT_S * 1000,
  });
  const result = { passed: 0, failures: [] };
  const parser = new Parser();
  watch(parser, [], result);
  child.stdout.pipe(parser);
  const status = await new Promise((resolve) => child.on('close', (code, signal) => resolve(signal ?? code)));
  if (result.failures.length === 0 && (status !== 0 || !parser.ok))
    result.failures.push(`  ended badly (${status})`);
  totals.passed += result.passed;
  totals.failed += result.failures.length;
  console.log(
    [
      `${result.failures.length > 0 ? 'FAIL' : 'ok  '} test/${file} (${result.passed})`,
      ...result.failures,
    ].join('\n'),
  );
}

const waiting = [...files];
const worker = async () => {
  while (waiting.length > 0) await run(waiting.shift());
};
await Promise.all(Array.from({ length: availableParallelism() }, worker));
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exit(totals.failed > 0 || totals.passed === 0 ? 1 : 0);
