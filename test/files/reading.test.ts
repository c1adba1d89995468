import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import t from 'tap';
import { Slicer } from '../../src/base/scheduler';
import { CODE_PAGE_NAMES } from '../../src/files/code-pages';
import { findCodec } from '../../src/files/codec';
import { decodeText } from '../../src/files/decode-text';
import { editsBetween } from '../../src/files/difference';
import { encodeText } from '../../src/files/encode';
import { describeFormat } from '../../src/files/format';
import { Ingest } from '../../src/files/ingest';
import { readFile, startReading } from '../../src/files/load';
import { splitsPair } from '../../src/text/characters';
import { CHUNK_SIZE } from '../../src/text/chunk';
import { Text } from '../../src/text/text';
import { bytesOf } from '../support/files';
import { folderWith } from '../support/sessions';

const written = (text, format) => Buffer.concat([...encodeText(text, format)]);

/** Reads bytes that arrive in blocks of `step`. */
async function ingest(bytes: Buffer, { codec = null, step = Infinity } = {}) {
  const content = new Ingest({ codec }, bytes.length);
  for (let taken = 0, end = 0, last = false; !last;) {
    end = Math.min(bytes.length, end + step);
    last = end === bytes.length;
    taken += await content.feed(bytes.subarray(taken, end), last, new Slicer());
  }
  return content;
}

const awkward = fc.constantFrom(
  ...[
    '\r',
    '\n',
    '\r\n',
    '\r\0\n\0',
    '\0',
    'a',
    '\xc3\xa9',
    '\xf0\x9f\x98\x80',
    '\xef\xbb\xbf',
    '\xff\xfe',
    '\xfe\xff',
  ],
  ...['\xed\xa0\x80', '\xe2\x82', '\x3d\xd8', '\x00\xde', '\x82\xa0', '\x95\x5c', '\x87\x90'],
);
const noise = fc
  .array(fc.oneof(awkward.map(bytesOf), fc.uint8Array({ maxLength: 3 })), { maxLength: 24 })
  .map((parts) => Buffer.concat(parts));
/** Noise at the start, and noise that straddles the first boundary between chunks. */
const files = fc
  .tuple(noise, fc.constantFrom('', 'x', 'line\r\n', 'line\r', 'x\0'), fc.nat(20), noise)
  .map(([head, filler, short, tail]) =>
    Buffer.concat([
      head,
      filler ? Buffer.alloc(CHUNK_SIZE - head.length - short, filler) : Buffer.alloc(0),
      tail,
    ]),
  );

t.test('bytes that were not edited are written back as they were', async (t) => {
  const names = fc.constantFrom(
    null,
    null,
    null,
    'utf-16le',
    'utf-16be',
    'shift_jis',
    'gbk',
    'euc-jp',
    'windows-1252',
  );
  const edits = fc.array(fc.tuple(fc.nat(60), fc.boolean(), fc.nat(3), fc.constantFrom('', 'X', '\n')), {
    maxLength: 4,
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(files, names, edits, async (file, name, changes) => {
        const codec = name && (await findCodec(name));
        const original = codec?.unit === 2 ? file.subarray(0, file.length & ~1) : file;
        const content = await ingest(original, { codec });
        const { format } = content;
        let { text } = content;
        let expected = original;
        const whole = text.toString();
        if (whole.length !== text.length || whole.split('\n').length !== text.lineCount) return false;
        if (!written(text, format).equals(original) || !written(Text.of(whole), format).equals(original))
          return false;
        for (const [offset, fromEnd, removed, insert] of changes) {
          const from = Math.max(0, Math.min(text.length, fromEnd ? text.length - offset : offset));
          const to = Math.min(text.length, from + removed);
          if (splitsPair(text, from) || splitsPair(text, to)) continue;
          const [before, through] = [from, to].map((pos) => written(text.subtext(0, pos), format).length);
          const added = written(Text.of(insert), { ...format, byteOrderMark: false });
          expected = Buffer.concat([expected.subarray(0, before), added, expected.subarray(through)]);
          text = text.replace(from, to, insert);
        }
        return written(text, format).equals(expected);
      }),
      { seed: 6, numRuns: 300 },
    ),
  );
});

t.test('every code page gives back every byte, and every pair of bytes that starts high', async (t) => {
  const bytes = Buffer.from(
    Array.from({ length: 4096 }, (_, index) => [128 + (index % 128), (index * 37) >> 4]).flat(),
  );
  for (const name of CODE_PAGE_NAMES) {
    const codec = await findCodec(name);
    t.ok(bytes.equals(codec.encode(codec.decode(bytes))), name);
  }
});

const SAMPLES = [
  ['windows-1252', 'Windows-1252', 'café'],
  ['windows-1252', 'Windows-1252', 'Señor Müller paid 5 € for “crème brûlée”.'],
  ['windows-1250', 'Windows-1250', 'Příliš žluťoučký kůň úpěl ďábelské ódy'],
  ['windows-1250', 'Windows-1250', 'Zażółć gęślą jaźń'],
  ['windows-1251', 'Windows-1251', 'Привет, мир'],
  ['windows-1253', 'Windows-1253', 'Καλημέρα σας, φίλοι μου'],
  ['windows-1254', 'Windows-1254', 'Bugün hava çok güzel, dışarı çıkalım mı? Değil.'],
  ['windows-1255', 'Windows-1255', 'שלום עולם, מה שלומך היום'],
  ['windows-1256', 'Windows-1256', 'مرحبا بالعالم، كيف الحال اليوم'],
  ['windows-1257', 'Windows-1257', 'Ačiū, šiandien graži diena, eikime į mišką'],
  ['shift_jis', 'Shift JIS', 'こんにちは、世界。表示'],
  ['euc-jp', 'EUC-JP', 'こんにちは、世界。表示'],
  ['gbk', 'GBK', '你好，世界。这是一个文件'],
  ['gbk', 'GBK', 'Jürgen, é'],
  ['big5', 'BIG5', '你好，世界。這是一個檔案'],
  ['euc-kr', 'EUC-KR', '안녕하세요, 세계'],
];

t.test('a legacy encoding is told from one comment', async (t) => {
  for (const [name, label, sample] of SAMPLES) {
    const source = `let a = 1;\n// ${sample}\n`;
    const { text, format } = await ingest(iconv.encode(source, name));
    t.strictSame([text.toString(), format.codec.label], [source, label]);
  }
});

t.test('a guess that does not round-trip is refused', async (t) => {
  // 87 90 is a second code for ≒, which Shift JIS writes as 81 E0.
  const bytes = Buffer.concat([
    iconv.encode('こんにちは世界\n'.repeat(400), 'shift_jis'),
    bytesOf('\x87\x90\n'),
  ]);
  const { text, format } = await ingest(bytes);
  t.not(format.codec.name, 'shift_jis');
  t.strictSame(written(text, format), bytes);
});

t.test('marks, UTF-16, line ends and damage', async (t) => {
  const source = 'Привет 😀\nworld\n';
  const cases: [Buffer, string, string][] = [
    [Buffer.from(`\ufeff${source}`), source, 'UTF-8 BOM  LF'],
    [Buffer.from(`\ufeff${source}`.replaceAll('\n', '\r\n'), 'utf16le'), source, 'UTF-16LE BOM  CRLF'],
    [Buffer.from(`\ufeff${source}`, 'utf16le').swap16(), source, 'UTF-16BE BOM  LF'],
    [Buffer.from(source, 'utf16le'), source, 'UTF-16LE  LF'],
    [Buffer.from('hi\r', 'utf16le').swap16(), 'hi\n', 'UTF-16BE  CR'],
    [bytesOf('a\rb\r'), 'a\nb\n', 'UTF-8  CR'],
    [bytesOf('a\r\nb\n'), 'a\r\nb\n', 'UTF-8  Mixed'],
    [bytesOf('foo\0bar\0'), 'foo\0bar\0', 'UTF-8  LF'],
    [bytesOf('\xff\xfea\0b'), '\udcff\udcfea\0b', 'UTF-8  LF'],
    [bytesOf('caf\xc3\xa9 \xff\n'), 'café \udcff\n', 'UTF-8  LF'],
    [bytesOf(''), '', 'UTF-8  LF'],
  ];
  for (const [bytes, expected, label] of cases) {
    const { text, format } = await ingest(bytes);
    t.strictSame([text.toString(), describeFormat(format)], [expected, label]);
    if (label.includes('BOM') || label.endsWith('CR')) t.equal(await decodeText(bytes), expected);
  }
});

t.test('how a pipe splits its bytes makes no difference', async (t) => {
  const source = 'one\r\né😀語\r\n'.repeat(3);
  for (const bytes of [Buffer.from(source), Buffer.from(`\ufeff${source}`, 'utf16le')]) {
    for (let step = 4; step < 12; step++)
      t.equal((await ingest(bytes, { step })).text.toString(), source.replaceAll('\r', ''));
  }
});

t.test('a big file comes in steps, and what is found late counts for all of it', async (t) => {
  const path = join(folderWith(t), 'big');
  const body = 'a line of text\r\n'.repeat(400_000);
  const cases: [Buffer, string, string][] = [
    [bytesOf(`${body}caf\xe9\r\n`), `${body.replaceAll('\r', '')}café\n`, 'Windows-1252  CRLF'],
    [Buffer.from(`${body}é😀\n`), `${body}é😀\n`, 'UTF-8  Mixed'],
  ];
  for (const [bytes, expected, label] of cases) {
    writeFileSync(path, bytes);
    const { content, rest } = await startReading(path);
    t.ok(content.text.length < 200_000, 'little is read before the first frame');
    await rest();
    t.ok(content.text.toString() === expected && content.text.length === expected.length);
    t.equal(describeFormat(content.format), label);
    const edited = content.text.replace(3_000_000, 3_000_001, content.text.slice(3_000_000, 3_000_001));
    const parts = [...encodeText(edited, content.format)];
    t.ok(Buffer.concat(parts).equals(bytes));
    t.ok(
      parts.filter(({ buffer }) => buffer !== parts[0].buffer).length <= 3,
      'only the edited chunk is encoded',
    );
  }
});

t.test(
  'a file that holds more than its size says is read whole',
  { skip: process.platform !== 'linux' },
  async (t) => {
    t.equal((await readFile('/proc/version')).text.toString(), readFileSync('/proc/version', 'utf8'));
  },
);

t.test('the edits between two texts lead from one to the other, and split no pair', async (t) => {
  const text = fc
    .string({ unit: fc.constantFrom('a', 'b', '\n', '😀', '😁', '🈀'), maxLength: 30, size: 'max' })
    .map(Text.of);
  await t.resolves(
    fc.assert(
      fc.asyncProperty(text, text, async (old, fresh) => {
        const edits = await editsBetween(old, fresh);
        const result = edits.reduceRight(
          (sofar, { from, to, insert }) => sofar.replace(from, to, insert),
          old,
        );
        return (
          result.toString() === fresh.toString() &&
          !edits.some(({ from, to }) => splitsPair(old, from) || splitsPair(old, to))
        );
      }),
      { seed: 6, numRuns: 500 },
    ),
  );
});

t.test('thousands of changed lines still leave the lines between them alone', async (t) => {
  const numbered = (mark: string) =>
    Text.of(Array.from({ length: 3000 }, (_, line) => `${line}${line % 2 ? mark : ''}\n`).join(''));
  const edits = await editsBetween(numbered(''), numbered('!'));
  t.equal(edits.length, 1500);
  t.ok(edits.every(({ from, to, insert }) => from === to && insert === '!'));
});
