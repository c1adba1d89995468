// Key sequences recorded from Vim 9 and Neovim 0.12, which agree on them. VIM_CASES names another file of cases, such as
// scripts/record-vim-cases.mjs makes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { Session } from '../../../src/app/session';

const cases = readFileSync(process.env.VIM_CASES ?? join(__dirname, 'cases.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  // The space bar is the leader.
  .filter(({ keys }) => keys !== 'SPC');

t.setTimeout(0);
for (const group of new Set(cases.map((each) => each.group)))
  t.test(group, { timeout: 0 }, async (t) => {
    const misses = [];
    for (const { text, point, keys, want } of cases.filter((each) => each.group === group)) {
      const session = await Session.start({
        name: 'case.txt',
        text,
        point,
        keymap: 'vim',
        columns: 120,
        rows: 40,
      });
      await session.keys(keys);
      const got = { text: session.text, point: session.point };
      if (got.text !== want.text || got.point !== want.point) misses.push({ text, point, keys, want, got });
      await session.close();
    }
    t.strictSame(misses, []);
  });
