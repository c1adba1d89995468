import fc from 'fast-check';
import t from 'tap';
import { parseDocument } from 'yaml';
import { start } from '../../support/sessions';

const LONG = 'one two three four five';

async function fills(t, before: string, after = before) {
  const session = await start(t, { name: 'a.yaml', text: before });
  session.editor.buffer.set('fill-column', 20);
  await session.keys('M-q');
  t.equal(session.text, after.replace('▮', ''), JSON.stringify(before));
}

t.test('comments and folded text are filled', async (t) => {
  await fills(t, `# ▮${LONG}\na: b\n`, '# one two three four\n# five\na: b\n');
  await fills(
    t,
    `a: >-\n  ▮${LONG}\n    six\n  seven\n`,
    'a: >-\n  one two three four\n  five\n    six\n  seven\n',
  );
  await fills(t, 'a: "▮one\n  two"\n', 'a: "one two"\n');
  await fills(t, 'a: |\n  # one\n# ▮two\n# three\n', 'a: |\n  # one\n# two three\n');
  await fills(t, 'a: {{ b }} {{\n# ▮one\n# two\n', 'a: {{ b }} {{\n# one two\n');
});

t.test('other values are left alone', async (t) => {
  await fills(t, `a: |\n  ▮${LONG}\n  six\n`);
  await fills(t, `a: |\n  # ▮${LONG}\n  # six\n`);
  await fills(t, `a: ▮${LONG}\nb: c\n`);
});

t.test('filling any part of a document changes no value', async (t) => {
  const session = await start(t, { name: 'a.yaml', text: '' });
  const { buffer } = session.editor;
  const word = fc.constantFrom(...'tea tea kettle pot. a # - b: \\ --- 日本 語'.split(' '));
  const words = fc.array(fc.tuple(word, fc.constantFrom(' ', ' ', ' ', '  ', '\t', '')), { maxLength: 5 });
  const line = fc.tuple(fc.constantFrom('  ', '  ', '  ', '    ', '# '), words, fc.nat(3)).map(
    ([margin, each, keep]) =>
      margin +
      each
        .flat()
        .slice(0, keep ? -1 : undefined)
        .join(''),
  );
  const style = fc.constantFrom(
    ['>', ''],
    ['>-', ''],
    ['>+ # a', ''],
    ['>2', ''],
    ['|', ''],
    ['a', ''],
    ['"a', '"'],
    ["'a", "'"],
  );
  const entry = fc
    .tuple(style, fc.array(line, { maxLength: 4 }))
    .map(([[open, close], lines]) => `${[open, ...lines].join('\n')}${close}\n`);
  const document = fc
    .array(entry, { minLength: 1, maxLength: 2 })
    .map((all) => all.map((each, at) => `k${at}: ${each}`).join(''));
  const valueOf = (text: string) => {
    const parsed = parseDocument(text, { logLevel: 'silent' });
    return parsed.errors.length > 0 ? null : JSON.stringify(parsed.toJS());
  };
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(
      document,
      fc.integer({ min: 1, max: 30 }),
      fc.nat(),
      fc.nat(),
      fc.boolean(),
      async (text, column, a, b, all) => {
        fc.pre(valueOf(text) !== null);
        buffer.apply([{ from: 0, to: buffer.length, insert: text }]);
        buffer.set('fill-column', column);
        buffer.set('sentence-end-double-space', column % 2 === 0);
        [buffer.point, buffer.mark] = all ? [0, text.length] : [a % text.length, b % text.length];
        await session.editor.run('fill-region');
        if (session.text !== text) changed++;
        if (valueOf(session.text) !== valueOf(text)) throw new Error(JSON.stringify([text, session.text]));
      },
    ),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 600) },
  );
  t.ok(changed > 60, `${changed} documents were changed`);
});
