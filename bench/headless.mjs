// What is measured inside the process, through headless sessions.
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  createReadStream,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Session } from '../dist/headless.js';
import { BOTTOM, folder, input } from './inputs.mjs';
import { figure, median, table } from './report.mjs';

const SIZE = { columns: 160, rows: 50 };
const LINE = 'the quick brown fox jumps over the lazy dog\n';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** The same numbers below `limit` in each run. */
function seeded() {
  let state = 1;
  return (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs `work` on a session that has a state folder, as a terminal's has. */
async function inSession(options, work) {
  mkdirSync(folder, { recursive: true });
  const scratch = mkdtempSync(join(folder, 'scratch-'));
  const session = await Session.start({
    ...SIZE,
    cwd: scratch,
    folders: { state: join(scratch, 'state') },
    timeout: 600_000,
    ...options,
  });
  try {
    return await work(session, scratch);
  } finally {
    await session.close();
    rmSync(scratch, { recursive: true });
    collect();
  }
}

async function visit(session, path) {
  session.editor.windows.switchTo(await session.editor.visit(path));
  await session.settle();
}

export async function load() {
  input('small.js');
  const random = seeded();
  const times = (count, work) => (buffer) => {
    for (let index = 0; index < count; index++) work(buffer, random(buffer.length - 9));
  };
  const loads = {
    'warming up': () => {},
    none: () => {},
    '100,000 overlays': times(1e5, (buffer, at) => buffer.makeOverlay(at, at + 5).put('face', 'bold')),
    '100,000 markers': times(1e5, (buffer, at) => buffer.makeMarker(at)),
    '1,000,000 scattered edits': times(1e6, (buffer, at) =>
      buffer.replace(at, at + 1, buffer.charAfter(at) === '\n' ? '\n' : 'e'),
    ),
  };
  const costs = {};
  for (const [name, prepare] of Object.entries(loads)) {
    costs[name] = await inSession({ name: 'a.txt', text: LINE.repeat(1e5), folders: {} }, async (session) => {
      prepare(session.buffer);
      session.buffer.point = LINE.length * 5e4;
      const keys = [];
      for (let index = 0; index < 3000; index++)
        keys.push(await timed(() => session.keys(index % 40 < 20 ? 'x' : 'DEL')));
      return median(keys);
    });
  }
  const rows = Object.entries(costs).slice(1);
  table(
    'A key under load',
    ['in a buffer of 100,000 lines', 'key and frame, ms', 'ratio to none'],
    rows.map(([name, cost]) => [name, cost, cost / costs.none]),
  );
}

/** The longest time for which `work` keeps the event loop from turning, and its whole time. */
async function longestStall(work) {
  let [last, longest, running] = [performance.now(), 0, true];
  const turn = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    if (running) setImmediate(turn);
  };
  setImmediate(turn);
  const total = await timed(work);
  running = false;
  turn();
  return [longest, total];
}

const searchToEnd = (session) => session.keys(`C-s ${BOTTOM} RET`);
const replaceAll = (session) => session.keys('M-% fox RET wolf RET !');

export async function stalls() {
  const rows = [];
  const measure = async (name, work) => rows.push([name, ...(await longestStall(work))]);
  await inSession({}, async (session, scratch) => {
    copyFileSync(input('huge.log'), join(scratch, 'copy.log'));
    await measure('loading 1 GB', () => visit(session, 'copy.log'));
    await measure('searching 1 GB', () => searchToEnd(session));
    await measure('journalling an edit to 1 GB', () => session.type('x').then(() => session.advance(1000)));
    await measure('saving 1 GB', () => session.keys('C-x C-s'));
  });
  await inSession({ files: [input('small.js')] }, async (session) => {
    await measure('parsing 9 MB', () => visit(session, input('big.js')));
    await measure('opening a comment at the top of 9 MB', () => session.keys('C-n / *'));
    await measure('closing 9 MB, with its tree', async () => {
      session.editor.buffers.kill(session.buffer);
      await session.advance(1000);
    });
  });
  const flat = readFileSync(input('types.ts'), 'utf8').replace(/^ +/gm, '');
  await inSession({ name: 'a.ts', text: flat }, (session) =>
    measure('indenting 0.5 MB', () => session.keys('C-x h C-M-\\')),
  );
  const shuffled = Array.from({ length: 1e6 }, (_, n) => `line ${(n * 7919) % 1_000_003}\n`).join('');
  await inSession({ name: 'a.txt', text: shuffled }, async (session) => {
    await session.keys('C-x h');
    await measure('sorting 1,000,000 lines', () => session.command('sort-lines'));
  });
  await inSession({ name: 'a.txt', text: LINE.repeat(1e6) }, async (session) => {
    await measure('replacing 1,000,000 matches', () => replaceAll(session));
    await measure('journalling that', () => session.advance(1000));
    await measure('undoing that', () => session.keys('C-/'));
  });
  table('Stalls', ['task', 'longest stall, ms', 'whole task, ms'], rows);
}

/** The least that a Node program does to find a string in a file. */
async function bareSearch(path) {
  const pattern = new RegExp(BOTTOM);
  for await (const part of createReadStream(path, { encoding: 'utf8', highWaterMark: 1 << 20 }))
    if (pattern.test(part)) return;
}

/** It must be the first in its process, for the peak of memory to be its own. */
export async function bigFile() {
  const rows = [];
  await inSession({}, async (session, scratch) => {
    const path = join(scratch, 'copy.log');
    copyFileSync(input('huge.log'), path);
    const measure = async (name, work) =>
      rows.push([name, await timed(work), process.resourceUsage().maxRSS / 1024]);
    await measure('opening', () => visit(session, path));
    await measure('searching to the end', () => searchToEnd(session));
    await measure('typing, with the private copy', () => session.type('x'));
    await measure('saving', () => session.keys('C-x C-s'));
    rows.push(['a bare Node loop that reads and matches', await timed(() => bareSearch(path)), '']);
  });
  // The system must finish with those gigabytes before anything else is timed.
  execFileSync('sync');
  await sleep(10_000);
  table('A log of 1 GB', ['task', 'ms', 'peak memory so far, MB'], rows);
}

export async function growth() {
  const search = (name) =>
    inSession({ files: [input(name)] }, (session) => timed(() => searchToEnd(session)));
  const replace = (count) =>
    inSession({ name: 'a.txt', text: LINE.repeat(count) }, (session) => timed(() => replaceAll(session)));
  const paste = (bytes) =>
    inSession({ name: 'a.txt', text: '' }, (session) =>
      timed(() => session.paste(LINE.repeat(bytes / LINE.length))),
    );
  await Promise.all([replace(1e4), paste(1e6)]);
  const rows = [
    ['searching 0.1 and 1 GB', await search('tenth.log'), await search('huge.log')],
    ['replacing 100,000 and 1,000,000 matches', await replace(1e5), await replace(1e6)],
    ['pasting 1 and 10 MB', await paste(1e6), await paste(1e7)],
  ];
  table(
    'Growth',
    ['task', 'smaller, ms', 'ten times larger, ms', 'ratio'],
    rows.map((row) => [...row, row[2] / row[1]]),
  );
}

/** Live memory after each quarter of `count` steps: the JavaScript heap, and what lies outside it, WebAssembly's too. */
async function quarters(count, step) {
  const sizes = [];
  for (let index = 1; index <= count; index++) {
    await step(index);
    if (index % (count / 4) !== 0) continue;
    collect();
    const { heapUsed, external } = process.memoryUsage();
    sizes.push(figure((heapUsed + external) / 2 ** 20));
  }
  return sizes;
}

export async function memory() {
  const code = readFileSync(input('small.js'), 'utf8')
    .slice(0, 4000)
    .replace(/[^\n]*$/, '');
  const edits = await inSession({ name: 'a.js', text: `let a;\n${code}`, point: 5 }, (session) =>
    quarters(1e5, (index) =>
      session.keys(index % 2 ? 'x' : 'DEL').then(() => index % 100 || session.advance(1000)),
    ),
  );
  const files = await inSession({}, (session, scratch) =>
    quarters(1000, async (index) => {
      writeFileSync(join(scratch, `${index}.js`), code.repeat(5));
      await visit(session, join(scratch, `${index}.js`));
      session.editor.buffers.kill(session.buffer);
    }),
  );
  table(
    'Live memory, MB',
    ['task', 'after a quarter', 'half', 'three quarters', 'all'],
    [
      ['100,000 edits, each reparsed', ...edits],
      ['opening and closing 1,000 files', ...files],
    ],
  );
}
