import fc from 'fast-check';
import t from 'tap';
import { InputDecoder } from '../../src/terminal/input-decoder';
import { readTerminfo } from '../../src/terminal/terminfo';

function decode(...reads) {
  const events = [];
  const decoder = new InputDecoder({ event: (event) => events.push(event), reply() {} });
  for (const read of reads) decoder.write(read);
  decoder.flush();
  return events;
}

const KEYS = {
  a: 'a',
  '😀': '😀',
  ' ': 'SPC',
  '\r': 'RET',
  '\x7f': 'DEL',
  '\0': 'C-SPC',
  '\x18': 'C-x',
  '\x1bx': 'M-x',
  '\x1b<': 'M-<',
  '\x1b\x18': 'C-M-x',
  '\x1b[A': '<up>',
  '\x1bOP': '<f1>',
  '\x1b[15~': '<f5>',
  '\x1b[1;6C': 'C-S-<right>',
  '\x1b[Z': 'S-TAB',
  '\x1b[[A': '<f1>',
  '\x1b\x1b[D': 'M-<left>',
  '\x1b[27;5;47~': 'C-/',
  '\x1b[27;6;127~': 'C-S-<backspace>',
  '\x1b[97;5u': 'C-a',
  '\x1b[46:62;4u': 'M->',
  '\x1b[27u': 'ESC',
  '\x1b[27;2;32~': 'SPC',
  '\x1b[32;2u': 'SPC',
  '\x1b[32;6u': 'C-S-SPC',
  '\x1b[27;5;90~': 'C-z',
  '\x1b[27;3;70~': 'M-f',
  '\x1b[27;6;90~': 'C-S-z',
  '\x1b[122;69u': 'C-z',
  '\x1b[1095::120;5u': 'C-x',
  '\x1b[1102:1070:46;4u': 'M->',
  '\x1b[97::113;5u': 'C-a',
  '\x1b[57376u': '<f13>',
  '\x1b[57363u': '<menu>',
};
const OTHERS = {
  '\x1b[<0;5;3M': { key: '<down-mouse-1>', row: 2, column: 4 },
  '\x1b[<32;6;3M': { key: '<drag-mouse-1>', row: 2, column: 5 },
  '\x1b[<0;6;3m': { key: '<mouse-1>', row: 2, column: 5 },
  '\x1b[<65;4;2M': { key: '<wheel-down>', row: 1, column: 3 },
  '\x1b[200~a\r\x1b[Ab\x1b[201~': { key: '<paste>', text: 'a\n\x1b[Ab' },
};
const UNKNOWN = [
  '\x1b[?62;22c',
  '\x1b[999~',
  '\x1b[I',
  '\x1b]11;rgb:00/00/00\x07',
  '\x1bP>|term\x1b\\',
  '\x1b[97;5:3u',
];
const expected = new Map<string, unknown[]>([
  ...Object.entries(KEYS).map(([bytes, key]) => [bytes, [{ key }]] as const),
  ...Object.entries(OTHERS).map(([bytes, event]) => [bytes, [event]] as const),
  ...UNKNOWN.map((bytes) => [bytes, []] as const),
]);

for (const [bytes, events] of expected) t.strictSame(decode(bytes), events, JSON.stringify(bytes));
t.strictSame(decode('\x1b'), [{ key: 'ESC' }], 'a lone ESC is a key once nothing follows');
t.strictSame(decode('\x1b[<65;4'), [], 'half a sequence is dropped');

t.test('input decodes the same wherever it is cut', async (t) => {
  const property = fc.property(
    fc.array(fc.constantFrom(...expected.keys())),
    fc.array(fc.nat(200)),
    (parts, cuts) => {
      const characters = Array.from(parts.join(''));
      const edges = [0, ...cuts.sort((a, b) => a - b), Infinity];
      const reads = edges.slice(1).map((edge, index) => characters.slice(edges[index], edge).join(''));
      return JSON.stringify(decode(...reads)) === JSON.stringify(parts.flatMap((part) => expected.get(part)));
    },
  );
  t.doesNotThrow(() => fc.assert(property, { seed: 5, numRuns: 1000 }));
});

t.test('noise never throws, and never becomes a raw control character', async (t) => {
  const noise = fc.string({
    unit: fc.constantFrom(...Array.from('\x1b\x1b[[O;:<01279uM~P]_\x07\x9ba')),
    maxLength: 30,
    size: 'max',
  });
  const property = fc.property(noise, (bytes) =>
    decode(bytes).every(({ key }) => !/[\x00-\x1f\x7f-\x9f]/.test(key)),
  );
  t.doesNotThrow(() => fc.assert(property, { seed: 6, numRuns: 3000 }));
});

t.test('terminfo', async (t) => {
  t.equal(readTerminfo('dumb').addressable, false);
  t.strictSame(readTerminfo('no-such-terminal'), {}, 'an unknown terminal is taken for an xterm');
});
