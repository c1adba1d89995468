// Runs the benchmarks named as arguments, or all of them, and prints Markdown tables.
import { cpus, totalmem } from 'node:os';
import { editors } from './editors.mjs';
import { bigFile, growth, load, memory, stalls } from './headless.mjs';
import { race, terminalCosts } from './race.mjs';

// The big file's peak of memory is the process's, so it comes first. Live memory comes before the big parse, since
// WebAssembly never gives its heap back.
const BENCHMARKS = { big: bigFile, race, terminal: terminalCosts, load, memory, stalls, growth };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`Unknown benchmark ${unknown}. There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ${process.platform}.`,
);
console.log(`${editors.map(({ name, version }) => `${name} ${version}`).join(', ')}.`);
for (const name of names) await BENCHMARKS[name]();
