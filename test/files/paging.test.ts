import {
  appendFileSync,
  closeSync,
  openSync,
  renameSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { loopsOver, plainLoops, vectorLoops } from '../../src/files/byte-loops';
import { encodeText } from '../../src/files/encode';
import { describeFormat } from '../../src/files/format';
import { readAppended, wasRewritten } from '../../src/files/growth';
import { readFile } from '../../src/files/load';
import { copyPrivately } from '../../src/files/private-copy';
import { folderWith } from '../support/sessions';

const written = ({ text, format }) => Buffer.concat([...encodeText(text, format)]);
const LINES = Buffer.alloc(5_000_000, 'é😀 a line\r\n語\r\n');

async function paged(t, bytes: Buffer | string = LINES) {
  const path = join(folderWith(t, { file: bytes }), 'file');
  return { path, version: await readFile(path, { paged: true }) };
}

function overwrite(path: string, offset: number, text: string) {
  const fd = openSync(path, 'r+');
  writeSync(fd, text, offset);
  closeSync(fd);
}

t.test('the vector loops agree with the plain ones', async (t) => {
  const both = [vectorLoops(), plainLoops()];
  const byte = fc.oneof(fc.constantFrom(10, 13, 0, 0x80, 0xf0), fc.nat(255));
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 200, size: 'max' }), (values) => {
      const { length } = values;
      const [quick, plain] = both.map((each) => {
        const loops = loopsOver(Uint8Array.from(values), each);
        return [
          loops.count(length, 0xc0, 0x80),
          loops.countPairs(length, 13, 10),
          loops.checksum(length),
        ].join();
      });
      return quick === plain && quick.startsWith(`${values.filter((value) => value >> 6 === 2).length},`);
    }),
    { seed: 19, numRuns: 500 },
  );
  const sums = ['abcdefgh', 'efghabcd', 'abcdefgi'].map((text) => loopsOver(Buffer.from(text)).checksum(8));
  t.equal(new Set(sums).size, 3, 'a checksum depends on each byte and its place');
});

t.test('a paged file reads as one in memory does', async (t) => {
  const { path, version } = await paged(t);
  const { text, format } = await readFile(path);
  t.ok(version.paged);
  t.strictSame(
    [version.text.length, version.text.lineCount, version.format],
    [text.length, text.lineCount, format],
  );
  t.ok(version.text.toString() === LINES.toString().replaceAll('\r\n', '\n'));
  t.ok(written(version).equals(LINES));
});

t.test('appending to it or renaming over it does no harm', async (t) => {
  const { path, version } = await paged(t);
  appendFileSync(path, 'more');
  t.equal(wasRewritten(version.paged), false);
  writeFileSync(`${path}~`, 'other');
  renameSync(`${path}~`, path);
  t.ok(written(version).equals(LINES));
});

t.test('text that is written over is never taken for the old', async (t) => {
  for (const rewrite of [
    (path) => truncateSync(path, 2_000_000),
    (path) => overwrite(path, 3_000_000, 'X'),
  ]) {
    const { path, version } = await paged(t, Buffer.alloc(5_000_000, 'a line.\n'));
    const { text } = version;
    const half = text.subtext(3_000_003, 3_000_100);
    // Other reads push the text of that page out of memory.
    for (let pos = 0; pos < 2_900_000; pos += 60_000) text.charCodeAt(pos);
    rewrite(path);
    t.throws(() => written(version), {
      name: 'UserError',
      message: /missing from line \d+: another program/,
    });
    t.match(text.slice(3_000_000, 3_000_100), /^[\ufffd\n]{100}$/);
    t.strictSame([half.toString().length, half.toString().split('\n').length], [half.length, half.lineCount]);
    t.ok(wasRewritten(version.paged));
  }
});

t.test('a text that is kept needs its file no more', async (t) => {
  const { path, version } = await paged(t);
  await version.text.subtext(10, 20).keep();
  truncateSync(path);
  t.ok(written(version).equals(LINES));
});

t.test('with no room on disk the copy is in memory', async (t) => {
  const folder = folderWith(t, { file: LINES });
  const fd = openSync(join(folder, 'file'), 'r');
  t.teardown(() => closeSync(fd));
  let copy;
  t.ok(await copyPrivately(fd, LINES.length, (each) => (copy = each), [join(folder, 'missing')]));
  truncateSync(join(folder, 'file'));
  const bytes = Buffer.alloc(100);
  copy.read(bytes, 4_000_000);
  t.ok(bytes.equals(LINES.subarray(4_000_000, 4_000_100)));
});

t.test('however a file grows, it reads as it would whole', async (t) => {
  const path = join(folderWith(t), 'log');
  const part = fc.constantFrom('a', 'é', '😀', '\r\n', 'x'.repeat(40_000));
  const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 70_000 })), {
    minLength: 1,
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(fc.array(part, { maxLength: 12 }), cuts, async (parts, sizes) => {
        const bytes = Buffer.from(`log${parts.join('')}`);
        writeFileSync(path, 'log');
        let version = await readFile(path, { paged: true });
        for (let at = 3, turn = 0; at < bytes.length; turn++) {
          const end = turn < 20 ? at + sizes[turn % sizes.length] : bytes.length;
          appendFileSync(path, bytes.subarray(at, (at = end)));
          const { text } = version;
          const grown = await readAppended(path, version.paged);
          version = grown.version;
          if (text.slice(0, grown.kept) !== version.text.slice(0, grown.kept)) return false;
          if (!written(version).equals(bytes.subarray(0, end))) return false;
        }
        const whole = await readFile(path);
        return (
          version.text.toString() === whole.text.toString() &&
          describeFormat(version.format) === describeFormat(whole.format)
        );
      }),
      { seed: 19, numRuns: 60 },
    ),
  );
});
