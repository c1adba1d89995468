import { HtmlRenderer, Parser } from 'commonmark';
import { tests as examples } from 'commonmark-spec';
import fc from 'fast-check';
import t from 'tap';
import { start } from '../../support/sessions';

async function fills(t, before: string, after = before, keys = 'M-q') {
  const session = await start(t, { name: 'a.md', text: before });
  session.editor.buffer.set('fill-column', 20);
  await session.keys(keys);
  t.equal(session.text, after.replace('▮', ''), JSON.stringify(before));
}

t.test('lines hang under the text of their items and quotations', async (t) => {
  await fills(t, '▮one two three four five six\n', 'one two three four\nfive six\n');
  await fills(t, '10. ▮one two three four five\n11. six\n', '10. one two three\n    four five\n11. six\n');
  await fills(t, '> - ▮one two three four\n> - five\n', '> - one two three\n>   four\n> - five\n');
  await fills(t, '* ▮one\n  *two* three four five\n', '* one *two* three\n  four five\n');
  await fills(t, '- a\n\n  ▮one two three four five\n', '- a\n\n  one two three four\n  five\n');
  await fills(t, '- ▮one two three\nfour five\n', '- one two three four\n  five\n');
  await fills(t, 'Pier\n: ▮one two three four five\n', 'Pier\n: one two three four\n  five\n');
  await fills(t, '[^1]: ▮one two three four\n[^2]: a b\n', '[^1]: one two three\n    four\n[^2]: a b\n');
  await fills(t, '> [!NOTE]\n> ▮one\n> two\n', '> [!NOTE]\n> one two\n');
  await fills(t, '[a]: /b\n▮one\ntwo\n', '[a]: /b\none two\n');
  await fills(t, '▮one\ntwo  \nthree\nfour\n', 'one two  \nthree\nfour\n');
  await fills(t, '▮\none\ntwo\n', '\none two\n');
  await fills(t, '▮一二三四五六七八九十一二\n', '一二三四五六七八九十\n一二\n');
});

t.test('a word that would begin a block takes the one before it along', async (t) => {
  await fills(t, '▮one two three fourth - five\n', 'one two three\nfourth - five\n');
  await fills(t, '▮one two three four 1. five\n', 'one two three\nfour 1. five\n');
  await fills(t, '▮one <!-- </b>\n--> two\n');
  await fills(t, '▮one two three `four  five`\n', 'one two three\n`four  five`\n');
});

t.test('what is not a paragraph is left alone', async (t) => {
  const long = 'one two three four five six';
  for (const text of [
    `\`\`\`sh\n▮# ${long}\nmake\n\`\`\`\n\na\nb\n`,
    `---\n▮title: ${long}\nb: c\n---\n`,
    `+++\n▮a = 1\nb = 2\n+++\n`,
    `    ▮${long}\n`,
    `# ▮${long}\n`,
    `▮${long}\n==\n`,
    `▮a | ${long}\n--|--\nb | c\n`,
    `▮[a]: /b "${long}"\n[c]: /d\n`,
    `<div>\n▮${long}\n</div>\n`,
    `$$\n▮${long}\n$$\n`,
  ])
    await fills(t, text);
});

t.test('auto fill hangs items, and never breaks code', async (t) => {
  await fills(t, '1. one two three four▮', '1. one two three\n   four ', 'M-x auto-fill-mode RET SPC');
  const code = '```\none two three four five';
  await fills(t, `${code}▮`, `${code} `, 'M-x auto-fill-mode RET SPC');
});

t.test('an edit far above is taken into account', async (t) => {
  const session = await start(t, { name: 'a.md', text: `${'a\n\n'.repeat(4000)}▮b\nc\n` });
  await session.keys('M-q');
  t.ok(session.text.endsWith('\nb c\n'));
  await session.keys('M-< ~ ~ ~ C-j M-> d M-q');
  t.ok(session.text.endsWith('\nb c\nd'));
});

/** The HTML of a document, with each run of whitespace in a paragraph's own text as one space. */
function rendered(markdown: string): string {
  const tree = new Parser().parse(markdown);
  return new HtmlRenderer({ softbreak: ' ' })
    .render(tree)
    .replace(/<code[ >][^]*?<\/code>|<[^>]*>|([ \t]+)/g, (all, blanks) => (blanks ? ' ' : all));
}

async function filler(t) {
  const session = await start(t, { name: 'a.md', text: '' });
  const { buffer } = session.editor;
  return async (text: string, column: number, point: number, mark: number | null) => {
    buffer.apply([{ from: 0, to: buffer.length, insert: text }]);
    buffer.set('fill-column', column);
    buffer.point = point;
    buffer.mark = mark;
    await session.editor.run(mark === null ? 'fill-paragraph' : 'fill-region');
    return session.text;
  };
}

t.test("filling changes the HTML of none of CommonMark's examples", async (t) => {
  const fill = await filler(t);
  const changed = [];
  for (const example of examples) {
    const text = example.markdown.replaceAll('→', '\t');
    for (const column of [1, 12, 70]) {
      const filled = await fill(text, column, 0, text.length);
      if (rendered(filled) !== rendered(text)) changed.push([text, filled]);
    }
  }
  t.strictSame(changed, []);
});

t.test('filling any part of a document leaves its HTML the same', async (t) => {
  const fill = await filler(t);
  const margin = fc.constantFrom(
    '',
    '',
    '',
    ' ',
    '  ',
    '    ',
    '\t',
    '> ',
    '>',
    '- ',
    '* ',
    '1. ',
    '2) ',
    '-   ',
    ': ',
  );
  const marks =
    '- + * ** *** _ -- --- = # ## > 1. 7) ``` ~~~ ` `` \\ a\\ | [a]: [^n]: [a] [ ] ]( ) "t t" <b> </b> <div> <a b="c d"> <!-- --> ![a <pre> </pre> *a b* &amp;';
  const word = fc.oneof(fc.constantFrom('tea', 'kettle', 'a'), fc.constantFrom(...marks.split(' ')));
  const gap = fc.constantFrom(' ', ' ', ' ', ' ', '', '  ');
  const line = fc
    .tuple(fc.array(margin, { maxLength: 2 }), fc.array(fc.tuple(word, gap), { maxLength: 6 }), fc.boolean())
    .map(
      ([margins, words, trim]) =>
        margins.join('') +
        words
          .flat()
          .slice(0, trim ? -1 : undefined)
          .join(''),
    );
  const document = fc.array(line, { minLength: 1, maxLength: 7 }).map((lines) => `${lines.join('\n')}\n`);
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(
      document,
      fc.integer({ min: 1, max: 40 }),
      fc.nat(),
      fc.nat(),
      fc.nat(2),
      async (text, column, a, b, how) => {
        const [point, mark] = [a, b].map((each) => each % (text.length + 1));
        const filled = await (how === 0
          ? fill(text, column, 0, text.length)
          : fill(text, column, point, how === 1 ? mark : null));
        if (filled !== text) changed++;
        if (rendered(filled) !== rendered(text)) throw new Error(JSON.stringify([text, filled]));
      },
    ),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 2000) },
  );
  t.ok(changed > 300, `${changed} documents were changed`);
});
