import fc from 'fast-check';
import t from 'tap';
import { compile, hasCapitals } from '../../src/text/pattern';
import { Search } from '../../src/text/search';
import { Text } from '../../src/text/text';

const regexp = (text, ignoreCase = false) => compile({ text, kind: 'regexp', ignoreCase });

async function all(text, pattern, from = 0, to = text.length, options = {}) {
  const found = [];
  for await (const batch of new Search(Text.of(text), pattern, options).batches(from, to))
    found.push(...batch.map((match) => [match.from, match.to]));
  return found;
}

t.test('windows find what one pass over the whole text finds', async (t) => {
  const sources = ['ab', 'a+', '^b', 'a$', '\\bab\\b', 'a\\nb', '😀', 'b.*a', '(?<=a)b', 'b\\s+a', '^'];
  const piece = fc.constantFrom('a', 'b', 'ab', ' ', '\n', '😀');
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { minLength: 8, maxLength: 40 }),
      fc.constantFrom(...sources),
      fc.integer({ min: 0, max: 30 }),
      fc.constantFrom('.', '.......\n'),
      async (pieces, source, lead, filler) => {
        // The interesting text lies across the edge of a window, counted from either end.
        const padding = filler.repeat(65536).slice(0, 65536 - lead);
        const text = padding + pieces.join('') + padding.slice(0, 4096 - lead);
        const expected = [...text.matchAll(new RegExp(source, 'gmu'))].map((m) => [
          m.index,
          m.index + m[0].length,
        ]);
        if (JSON.stringify(await all(text, regexp(source))) !== JSON.stringify(expected)) return false;
        const starts = [...text.matchAll(new RegExp(`(?=${source})`, 'gmu'))].map((match) => match.index);
        const last = await new Search(Text.of(text), regexp(source)).last(0, text.length);
        return last?.from === starts.at(-1);
      },
    ),
    { seed: 7, numRuns: 150 },
  );
  t.pass('for every text and pattern tried');
});

t.test('a match may be longer than any window', async (t) => {
  const text = `x${'a\n'.repeat(1_600_000)}x`;
  t.strictSame(await all(text, regexp('[a\\n]+')), [[1, text.length - 1]]);
  t.strictSame(await all(`<${'a'.repeat(300_000)}>`, regexp('<.*>')), [[0, 300_002]]);
});

t.test('a limit cuts matches short but hides no context', async (t) => {
  t.strictSame(await all('aaaa', regexp('a+'), 1, 3), [[1, 3]]);
  t.strictSame(await all('aaaa', regexp('^a|a$'), 1, 3), []);
  t.strictSame(await all('aaaa', regexp('^a|a$'), 1, 3, { within: { from: 1, to: 3 } }), [
    [1, 2],
    [2, 3],
  ]);
});

t.test('syntax', async (t) => {
  t.strictSame(await all('a-b {', regexp('\\-|{')), [
    [1, 2],
    [4, 5],
  ]);
  t.strictSame(
    await all('😀-', regexp('.|\\-')),
    [
      [0, 2],
      [2, 3],
    ],
    'the looser syntax splits no surrogate pair',
  );
  t.strictSame(await all('ΟΔΟΣ', compile({ text: 'οδος', kind: 'literal', ignoreCase: true })), [[0, 4]]);
  t.throws(() => regexp('(a'), /^Invalid regexp: Unterminated group$/);
  t.throws(() => regexp('\\p{Nothing}'), /Invalid regexp/);
  t.notOk(hasCapitals('\\S\\p{Lu}\\u00E9(?<Name>a)\\k<Name>', true));
  t.ok(hasCapitals('\\\\S', true));
});

t.test('a slow pattern finishes in a thread, and a runaway one is stopped or given up', async (t) => {
  const pattern = regexp('(a+)+b');
  t.strictSame(await all(`${'a'.repeat(23)} ab`, pattern), [[24, 26]]);
  const lead = '😀'.repeat(200_000);
  t.strictSame(
    await all(`x${lead}${'a'.repeat(23)} ab`, pattern),
    [[400_025, 400_027]],
    'on a long line too',
  );
  const hopeless = 'a'.repeat(80);
  const controller = new AbortController();
  const onProgress = () => setImmediate(() => controller.abort());
  await t.rejects(all(hopeless, pattern, 0, 80, { signal: controller.signal, onProgress }), { name: 'Quit' });
  await t.rejects(all(hopeless, pattern, 0, 80, { patienceMs: 1 }), { name: 'Quit' });
  t.equal(new Search(Text.of(hopeless), pattern).attempt(0, 80), null);
});
