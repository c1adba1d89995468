// The cases were recorded from GNU Emacs 28.2, in text-mode with indent-tabs-mode and sentence-end-double-space off.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import t from 'tap';
import { Session } from '../../../src/app/session';
import { shippedPath } from '../../../src/base/package-root';

const lines = readFileSync(shippedPath('test', 'fixtures', 'keys.jsonl'), 'utf8')
  .trim()
  .split('\n');
const cases = lines.map((line) => JSON.parse(line));

for (const group of new Set<string>(cases.map((each) => each.group))) {
  t.test(`${group} keys end as they do in Emacs`, async (t) => {
    const misses = [];
    for (const { text, point, keys, want } of cases.filter((each) => each.group === group)) {
      const session = await Session.start({ name: 'case.txt', text, point, columns: 120, rows: 40 });
      await session.keys(keys);
      const got = { text: session.text, point: session.point, mark: session.mark };
      if (!isDeepStrictEqual(got, want)) misses.push({ text, point, keys, want, got });
      await session.close();
    }
    t.strictSame(misses, []);
  });
}
