import fc from 'fast-check';
import t from 'tap';
import { fuzzyMatch } from '../../src/base/fuzzy';
import { rank, rankInSlices } from '../../src/editor/prompts/completion';

const order = (query, candidates, ranked = false) =>
  rank({ candidates, ranked }, query).map(({ text }) => text);

t.strictSame(
  order('line', ['l-i-n-e', 'inline', 'kill-line', 'lines', 'Line', 'line', 'other']),
  ['line', 'Line', 'lines', 'kill-line', 'inline', 'l-i-n-e'],
  'exact, prefix, word, substring, scattered',
);
t.strictSame(
  order('qr', ['quoted-insert', 'query-replace']),
  ['query-replace', 'quoted-insert'],
  'word starts win',
);
t.strictSame(order('line kill', ['kill-line', 'kill-word']), ['kill-line'], 'words may come in any order');
t.strictSame(order('', ['b', '', 'a']), ['b', '', 'a'], 'no query keeps the order');
t.strictSame(order('a', ['z', 'ab', 'a'], true), ['a', 'z', 'ab'], 'an exact name leads a ranked set too');
t.strictSame(
  fuzzyMatch('bul', 'İstanbul').offsets,
  [5, 6, 7],
  'offsets survive a letter that grows in lower case',
);
t.equal(fuzzyMatch('😀', '😁\u{1f200}'), null, 'halves of different characters make no match');

t.doesNotThrow(() => {
  const word = fc.string({ unit: fc.constantFrom(...'abAB-/ é'), minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(word, fc.array(word), (query, others) => order(query, [...others, query])[0] === query),
    { seed: 1 },
  );
}, 'an exact name always wins');

t.test('ranking a long list lets other work in, and can be stopped', async (t) => {
  const set = {
    candidates: Array.from({ length: 100_000 }, (_, index) => `src/part${index % 97}/file${index}.ts`),
  };
  let turned = false;
  setImmediate(() => (turned = true));
  const matches = await rankInSlices(set, 'p5f99', new AbortController().signal);
  t.ok(turned);
  t.equal(matches.map(({ text }) => text).join(), order('p5f99', set.candidates).join());
  await t.rejects(rankInSlices(set, 'p5f99', AbortSignal.abort()), { name: 'Quit' });
});
