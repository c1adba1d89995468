import fc from 'fast-check';
import t from 'tap';
import { clusterEnd, splitGraphemes } from '../../src/base/graphemes';
import { stringWidth } from '../../src/base/widths';
import { columnAt, positionAtColumn } from '../../src/buffer/columns';
import { start } from '../support/sessions';

const PIECES = [
  'a',
  'é',
  '\u0301',
  '\t',
  '漢',
  'か',
  '\u3099',
  'ー',
  'я',
  '😀',
  '\u200d',
  '🇫',
  '🏽',
  '\ufe0f',
  '\x01',
];

t.test('the shortcuts for clusters agree with the segmenter', async (t) => {
  const texts = fc.array(fc.constantFrom(...PIECES), { minLength: 1 }).map((pieces) => pieces.join(''));
  t.doesNotThrow(() =>
    fc.assert(
      fc.property(texts, (text) => clusterEnd(text, 0) === splitGraphemes(text)[0].length),
      { seed: 1, numRuns: 3000 },
    ),
  );
});

t.test('columns in a long line stay right as it is edited', async (t) => {
  const { buffer } = await start(t, { text: `x\n${'漢か é\tя😀 '.repeat(3000)}` });
  const edits = fc.sample(fc.tuple(fc.nat(2999), fc.constantFrom('a', '\t', '漢字')), {
    seed: 1,
    numRuns: 12,
  });
  for (const [index, text] of edits) {
    const at = buffer.slice(0, buffer.length).indexOf(' ', 2 + index * 9);
    buffer.insert(at, text);
    const column = stringWidth(buffer.slice(2, at));
    t.strictSame(
      [columnAt(buffer, buffer.end), columnAt(buffer, at), positionAtColumn(buffer, 2, column).pos],
      [stringWidth(buffer.slice(2, buffer.end)), column, at],
    );
  }
});
