import fc from 'fast-check';
import t from 'tap';
import { Quit } from '../../../src/base/errors';
import { language, languageMode } from '../../../src/editor/language-mode';
import { syntaxOf } from '../../../src/syntax/buffer-syntax';
import type { IndentRule } from '../../../src/syntax/indent/rules';
import { indents } from '../../support/indentation';
import { edits, marked, start } from '../../support/sessions';

const ts = { name: 'a.ts' };

/** A session in a mode that parses JavaScript and indents by `rules`. */
async function withRules(t, rules: IndentRule[], text: string) {
  const session = await start(t, { name: 'a.txt', text });
  const toy = language({ name: 'toy', grammar: 'javascript', indent: { rules } });
  languageMode({ name: 'toy-mode', label: 'Toy', doc: 'Toy.', language: toy }).install(session.editor);
  await session.command('toy-mode');
  return session;
}

async function columnBy(t, rules: IndentRule[], text = ' x = [\n   f(a, b,\n▮c)];') {
  const session = await withRules(t, rules, text);
  await session.keys('TAB');
  return session.point - session.buffer.lineStart(session.point);
}

t.test('a rule sees the largest node that starts the line, and its parent', async (t) => {
  const seen = [];
  const text = 'f(\n  a.b + 1,\n \n  `c\n  d`);';
  const session = await withRules(
    t,
    [[(line) => seen.push([line.node?.type, line.parent.type, line.pos]) < 0, 'keep', 0]],
    text,
  );
  await session.keys('TAB C-n TAB C-n TAB C-n C-n TAB');
  t.strictSame(seen, [
    ['expression_statement', 'program', 0],
    ['binary_expression', 'arguments', 5],
    [undefined, 'arguments', 15],
    [undefined, 'string_fragment', 23],
  ]);
});

t.test('anchors', async (t) => {
  for (const [anchor, column] of [
    ['column-0', 0],
    ['margin', 0],
    ['keep', 0],
    ['parent', 4],
    ['parent-bol', 3],
    ['standalone-parent', 3],
    ['grand-parent', 3],
    ['grand-parent-bol', 3],
    ['great-grand-parent', 5],
    ['first-sibling', 4],
    [['nth-sibling', 3], 8],
    ['prev-sibling', 9],
    ['prev-sibling-bol', 3],
    ['prev-line', 3],
    ['bracket-bol', 3],
    ['bracket-content', 5],
    [['ancestor-bol', 'array'], 1],
    [['or', ['ancestor-bol', 'object'], 'parent'], 4],
    [() => ({ column: 7 }), 7],
  ] as const)
    t.equal(await columnBy(t, [['catch-all', anchor, 0]]), column, String(anchor));
  t.equal(await columnBy(t, [['catch-all', 'comment-start', 0]], ' /*  a\n▮b */'), 5);
});

t.test('matchers', async (t) => {
  for (const [matcher, holds] of [
    [['node-is', 'number identifier'], true],
    [['node-is', 'ident'], false],
    [['parent-is', /^arg/], true],
    [['field-is', 'value'], false],
    [['prev-sibling-is', ','], true],
    [['inside', 'array'], true],
    [['n-p-gp', null, 'arguments', 'call_expression'], true],
    [['n-p-gp', null, 'arguments', 'array'], false],
    [['match', { parent: 'arguments', minIndex: 5, maxIndex: 5 }], true],
    [['match', { maxIndex: 4 }], false],
    [['looking-at', /c\)/], true],
    [['query', '(arguments (identifier) @last .)'], true],
    [['query', '(arguments . (identifier) @first)'], false],
    [['and', 'in-brackets', ['not', ['or', 'no-node', 'top-level', 'fresh', 'in-region']]], true],
    [['or', 'closes-bracket', 'after-backslash'], false],
  ] as const)
    t.equal(await columnBy(t, [[matcher, 'column-0', 1]]), holds ? 2 : 0, String(matcher));
  t.equal(await columnBy(t, [[['field-is', 'right'], 'column-0', 1]], 'a =\n▮b'), 2);
});

t.test('offsets, and the order of rules', async (t) => {
  t.equal(await columnBy(t, [['catch-all', 'parent', { steps: 1, columns: 1 }]]), 7);
  t.equal(await columnBy(t, [['catch-all', 'parent', () => -1]]), 2);
  t.equal(await columnBy(t, [['catch-all', 'parent', -9]]), 0);
  t.equal(
    await columnBy(t, [
      ['catch-all', () => null, 1],
      ['catch-all', 'parent', 0],
      ['catch-all', 'margin', 0],
    ]),
    4,
  );
});

t.test('a faulty rule is an error that names the fault', async (t) => {
  for (const [rule, message] of [
    [
      [['and', ['parnet-is', 'a']], 'parent', 0],
      /unknown indentation matcher `parnet-is`; did you mean `parent-is`/,
    ],
    [['no-node', 'toString', 0], /unknown indentation anchor `toString`/],
    [['node-is', 'parent', 0], /`node-is` needs an argument/],
    [['catch-all', 'parent', 'two'], /offset can't be "two"/],
  ]) {
    const session = await withRules(t, [rule as IndentRule], ' a');
    await session.keys('TAB');
    t.match(session.message, message);
    t.equal(session.text, ' a');
  }
});

t.test('TAB keeps point in its text', async (t) => {
  await edits(t, '{\n▮     ab\n}', 'TAB', '{\n  ▮ab\n}', ts);
  await edits(t, '{\na▮b\n}', 'TAB', '{\n  a▮b\n}', ts);
  const session = await edits(t, '{\n ▮ ab\n}', 'TAB', '{\n  ▮ab\n}', ts);
  t.notOk(session.buffer.modified, 'a line that is right is not edited');
});

t.test('typing reindents only at the start of a line', async (t) => {
  await edits(t, '{\n  {\n    ▮', '}', '{\n  {\n  }▮', ts);
  await edits(t, '{\n   f({▮', '}', '{\n   f({}▮', ts);
  await edits(t, '{\n     ▮\n}', 'a', '{\n     a▮\n}', ts);
});

t.test('a region', async (t) => {
  const flat = `{\n${'f(\na,\n\n);\n'.repeat(400)}}`;
  const session = await start(t, { ...ts, text: flat });
  const { buffer } = session;
  const syntax = syntaxOf(buffer);
  let updates = 0;
  const update = syntax.update.bind(syntax);
  syntax.update = (...args) => (updates++, update(...args));
  const version = buffer.version;
  await session.keys('C-x h C-M-\\');
  t.equal(session.text, `{\n${'  f(\n    a,\n\n  );\n'.repeat(400)}}`);
  t.ok(buffer.version - version < 10 && updates < 10, 'is indented in a few batches, from one tree');
  await session.keys('C-g C-/');
  t.equal(session.text, flat, 'is one undo step');

  const shares = [];
  const quit = new AbortController();
  await buffer.providers.indenter.indentRegion(2, 5, quit.signal, (share) => shares.push(share));
  t.equal(session.text.slice(0, 10), '{\n  f(\na,\n', 'takes only the lines that start in it');
  t.equal(shares.at(-1), 1, 'reports its progress');
  buffer.insert(buffer.length, flat.repeat(20));
  const { text } = session;
  await t.rejects(
    buffer.providers.indenter.indentRegion(0, buffer.length, quit.signal, () => quit.abort()),
    { name: 'Quit' },
  );
  t.equal(session.text, text, 'and can be quit');
});

t.test('narrowed text is indented in its context', async (t) => {
  const session = await start(t, { ...ts, text: '{\na(\nb);\nc;\n}' });
  session.buffer.narrow(3, 8);
  await session.keys('C-x h C-M-\\');
  t.equal(session.text, '{\na(\n  b);\nc;\n}');
});

t.test('a chain of a thousand lines', async (t) => {
  await indents(t, 'a.js', `a =\n${'b +\n'.repeat(1000)}c;`, `a =\n${'  b +\n'.repeat(1000)}  c;`);
});

t.test('broken code changes only in its indentation, and settles', async (t) => {
  const lines = [
    'if (a) {',
    '}',
    'f(',
    ')',
    'b,',
    'c = [',
    '];',
    'class D {',
    'e ?',
    ': g',
    '.h()',
    'case 1:',
    '// i',
    '',
  ];
  const line = fc
    .tuple(fc.constantFrom('', ' ', '      '), fc.constantFrom(...lines))
    .map((parts) => parts.join(''));
  const session = await start(t, ts);
  session.buffer.set('indent-detect', false);
  await fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 1, maxLength: 12 }), async (parts) => {
      const text = `${parts.join('\n')}\n`;
      session.buffer.replace(0, session.buffer.length, text);
      await session.keys('C-x h C-M-\\');
      const once = session.text;
      await session.keys('C-x h C-M-\\');
      return session.text === once && once.replace(/^ +/gm, '') === text.replace(/^ +/gm, '');
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 150) },
  );
  t.pass('for random lines');
});

t.test('without a tree, a line follows the one above', async (t) => {
  const session = await start(t, { ...ts, text: '  f(a,\n    b, {▮' });
  session.buffer.set('treesit-max-buffer-size', 4);
  session.buffer.set('standard-indent', 2);
  await session.keys('RET c RET }');
  t.equal(marked(session), '  f(a,\n    b, {\n      c\n    }▮');
  await session.keys('C-x h C-M-\\');
  t.match(session.message, /Can't indent a\.ts/);
});

t.test('in a big file, RET does not wait for a slow parse', async (t) => {
  const session = await start(t, { name: 'a.json', text: `[\n      1,▮\n"${'a'.repeat(600_000)}"]` });
  session.buffer.set('standard-indent', 2);
  const syntax = syntaxOf(session.buffer);
  const { update } = syntax;
  const asked = new Promise<void>((resolve) => {
    syntax.update = (_from, _to, signal) => {
      if (!signal) return update.call(syntax, _from, _to);
      resolve();
      return new Promise((_resolve, reject) => (signal.onabort = () => reject(new Quit())));
    };
  });
  let done = false;
  const broken = session.buffer.providers.indenter
    .breakLine(new AbortController().signal)
    .then(() => (done = true));
  await asked;
  while (!done) await session.advance(100);
  await broken;
  t.equal(marked(session).slice(0, 19), '[\n      1,\n      ▮\n');
});
