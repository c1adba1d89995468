// Quire beside the other editors, timed from outside through a pseudo-terminal.
import { setTimeout as sleep } from 'node:timers/promises';
import { editors, Running } from './editors.mjs';
import { BOTTOM, input, TOP } from './inputs.mjs';
import { figure, median, percentile, table } from './report.mjs';

const RUNS = 3;
/** Letters that no editor shows by itself. */
const TYPED = Array.from('αβγδεζηθικλνξπρστυφχψωΓΔΘΛΞΠΣΦΨ');
const FILES = {
  'small.js': '100 KB of JavaScript',
  'big.js': '9 MB of JavaScript',
  'line.js': 'one line of 10 MB',
  'huge.log': 'a log of 1 GB',
};
const MEASURES = {
  first: 'first screen, ms',
  end: 'end shown, ms',
  key: 'key, median ms',
  slowKey: 'key, 95th percentile ms',
  memory: 'peak memory, MB',
};

async function runOnce(editor, file) {
  const running = new Running(editor, file);
  const first = (await running.until(TOP)) - running.startedAt;
  const end = first && (await running.until(BOTTOM, editor.toEnd)) - running.startedAt;
  running.child.write(editor.toInsert ?? '');
  await sleep(300);
  const keys = end ? await running.latencies(TYPED) : [NaN];
  const memory = await running.memory();
  await running.stop();
  return { first, end, key: median(keys), slowKey: percentile(keys, 0.95), memory };
}

export async function race() {
  const rows = [];
  for (const [name, label] of Object.entries(FILES)) {
    const runs = editors.map(() => []);
    for (let run = 0; run < RUNS; run++) {
      // An editor that gave no answer once is not waited for again.
      for (const [index, editor] of editors.entries())
        if (!Number.isNaN(runs[index][0]?.key)) runs[index].push(await runOnce(editor, input(name)));
    }
    for (const [key, measure] of Object.entries(MEASURES)) {
      const figures = runs.map((each) => median(each.map((result) => result[key])));
      const best = Math.min(...figures.slice(1, -1).filter(Number.isFinite));
      rows.push([label, measure, ...figures, figure(figures[0] / best)]);
    }
  }
  table(
    'Beside other editors',
    ['file', 'measure', ...editors.map(({ name }) => name), 'Quire ÷ best peer'],
    rows,
  );
}

/** Colours, paging, output and idleness, each beside Emacs where that has a figure to give. */
export async function terminalCosts() {
  const [quire] = editors;
  const emacs = editors.find(({ name }) => name === 'Emacs');
  const peerRuns = [];
  const colours = [];
  for (let run = 0; run < RUNS; run++) {
    if (emacs) peerRuns.push(await runOnce(emacs, input('small.js')));
    const running = new Running(quire, input('small.js'));
    colours.push(
      (await running.until((output) => /\x1b\[[\d;]*38;[\d;]*mvar\x1b/.test(output))) - running.startedAt,
    );
    await running.stop();
  }
  const ofEmacs = (key) => (emacs ? median(peerRuns.map((result) => result[key])) : NaN);
  const running = new Running(quire, input('types.ts'));
  await running.until(TOP);
  await sleep(2000);
  const page = median(
    await running.latencies(
      Array.from({ length: 60 }, () => '\x16'),
      () => (output) => output.includes('\x1b[?2026l'),
    ),
  );
  const bytesOf = async (keys) => {
    await sleep(300);
    const before = running.bytes;
    await running.latencies(keys, () => (output) => output.length > 0);
    return (running.bytes - before) / keys.length;
  };
  const perKey = await bytesOf(['\x05', ...'abcdefghijklmnopqrs']);
  await bytesOf(Array.from({ length: 50 }, () => '\x0e'));
  const perLine = await bytesOf(Array.from({ length: 20 }, () => '\x0e'));
  await sleep(15_000);
  const before = running.ticks();
  await sleep(5000);
  const idle = running.ticks() - before;
  await running.stop();
  table(
    'In the terminal',
    ['measure', 'Quire', 'compared with', 'ratio'],
    [
      [
        'colours on screen in the 100 KB file, ms',
        median(colours),
        `Emacs's first screen, ${figure(ofEmacs('first'))}`,
        median(colours) / ofEmacs('first'),
      ],
      [
        'a page of highlighted TypeScript, ms',
        page,
        `a key in Emacs, ${figure(ofEmacs('key'))}`,
        page / ofEmacs('key'),
      ],
      ['bytes sent for a typed key', perKey, '', ''],
      ['bytes sent to scroll by a line', perLine, '', ''],
      ['processor ticks in 5 idle seconds', String(idle), '', ''],
    ],
  );
}
