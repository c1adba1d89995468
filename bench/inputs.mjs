// The files that the benchmarks open. They are made once, in the system's temporary folder.
import { execFileSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const TOP = 'QUIRETOP';
export const BOTTOM = 'QUIREEND';
export const folder = join(tmpdir(), 'quire-bench');

/** Real code: a file of the TypeScript 5 compiler, from npm. */
function compiler(name) {
  const path = join(folder, 'compiler/node_modules/typescript/lib', name);
  if (!existsSync(path))
    execFileSync('npm', ['install', '--silent', '--prefix', join(folder, 'compiler'), 'typescript@5.9.2']);
  return readFileSync(path, 'utf8');
}

function* repeated(block, bytes) {
  for (let size = 0; size < bytes; size += block.length) yield block;
}

function log(bytes) {
  const line = (n) =>
    `${new Date(1.8e12 + n * 977).toISOString()} GET /orders/${(n * 7331) % 100_003} 200 ${n % 409}ms\n`;
  return repeated(Array.from({ length: 10_000 }, (_, n) => line(n)).join(''), bytes);
}

const CONTENTS = {
  'small.js': () => [
    compiler('typescript.js')
      .slice(0, 100_000)
      .replace(/\nfunction (?:(?!\nfunction )[^])*$/, '\n'),
  ],
  'big.js': () => [compiler('typescript.js')],
  'types.ts': () => [compiler('typescript.d.ts')],
  'line.js': () =>
    repeated(Array.from({ length: 1000 }, (_, n) => `put("k${n}",{at:[${n},0]});`).join(''), 1e7),
  'tenth.log': () => log(2 ** 30 / 10),
  'huge.log': () => log(2 ** 30),
};

/** The path of an input. It starts with `TOP` and ends with `BOTTOM`. */
export function input(name) {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  const fd = openSync(`${path}.new`, 'w');
  writeSync(fd, `/* ${TOP} */${name === 'line.js' ? '' : '\n'}`);
  for (const part of CONTENTS[name]()) writeSync(fd, part);
  // Twice, because a wrapped row may cut one in two.
  writeSync(fd, `// ${BOTTOM} ${BOTTOM} `);
  closeSync(fd);
  renameSync(`${path}.new`, path);
  return path;
}
