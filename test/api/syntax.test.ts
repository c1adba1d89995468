import t from 'tap';
import * as api from '../../src/api';
import { start } from '../support/sessions';
import { warnings } from '../support/warnings';

const toyMode = (...highlights) =>
  api.languageMode({
    name: 'toy-mode',
    label: 'Toy',
    doc: 'Edit toys.',
    files: ['.toy'],
    language: api.language({ name: 'toy', grammar: 'json', rules: { highlights } }),
  });
const open = (t, name, text, ...declarations) =>
  start(t, { name, text, init: (editor) => editor.install(...declarations) });
const faceOf = async (session, word) => (await session.facesAt(session.text.indexOf(word)))[0];

t.test('a query gives nodes or ranges, and its errors can be caught', async (t) => {
  const { editor, buffer } = await open(t, 'a.json', '[1, [22, "a"], 333]');
  const parser = api.syntaxOf(buffer).primary;
  t.throws(() => api.queryCaptures(api.addParser(editor, buffer, 'css'), '(_) @a'), /no tree yet/);
  await parser.update();
  const texts = (range?) => api.queryCaptures(parser, '(number) @n', range).map(({ node }) => node.text);
  t.strictSame(texts(), ['1', '22', '333']);
  t.strictSame(texts({ from: 4, to: 13 }), ['22']);
  t.strictSame(api.queryRanges(parser, '(array) @a (number) @_b'), [{ from: 0, to: 19 }]);
  t.throws(() => api.queryCaptures(parser, '(nonesuch) @a'), { name: 'QueryError', offset: 1 });
  t.throws(
    () => api.queryCaptures(parser, '((number) @a (#lua-match? @a "x"))'),
    /Unknown predicate `#lua-match\?`/,
  );
});

t.test('any buffer can be given parsers', async (t) => {
  const session = await open(t, 'a.txt', 'return 1;\nconst a = 2;\n[true]\n');
  const { editor, buffer } = session;
  const script = api.addParser(editor, buffer, 'js', [{ from: 10, to: 22 }]);
  const data = api.addParser(editor, buffer, 'json', [{ from: 23, to: 29 }]);
  t.equal(await faceOf(session, 'const'), 'font-lock-keyword-face');
  t.equal(await faceOf(session, 'return'), undefined);
  await session.keys('M-< x');
  t.equal(await faceOf(session, 'const'), 'font-lock-keyword-face', 'the ranges follow edits');
  api.syntaxOf(buffer).removeParser(script);
  t.equal(await faceOf(session, 'const'), undefined);
  t.ok(await faceOf(session, 'true'), 'the other parser stays');
  api.syntaxOf(buffer).removeParser(data);
  t.equal(api.syntaxOf(buffer), null);
  t.equal(await faceOf(session, 'true'), undefined);
});

t.test("an added parser does not change the mode's comments", async (t) => {
  const session = await open(t, 'a.ini', '▮a=1\n');
  await session.command('comment-line');
  const commented = session.text;
  await session.keys('C-/ M-<');
  api.addParser(session.editor, session.buffer, 'css');
  await session.command('comment-line');
  t.equal(session.text, commented);
});

t.test('keywords colour any mode, anchored ones too', async (t) => {
  const rule = api.keywordRule({
    mode: 'text-mode',
    pattern: /^(needs):/,
    groups: { 1: 'bold' },
    anchored: [{ pattern: /\w+/, face: 'italic' }],
    until: ';',
  });
  const session = await open(t, 'a.txt', 'needs: eggs, milk; later\nother', rule);
  const faces = [];
  for (const word of ['needs', 'eggs', 'milk', 'later', 'other']) faces.push(await faceOf(session, word));
  t.strictSame(faces, ['bold', 'italic', 'italic', undefined, undefined]);
  const remove = api.addKeywords(session.buffer, [{ pattern: 'other', face: 'warning' }]);
  await session.settle();
  t.match(session.snapshot(), '{warning:other}');
  remove();
  t.equal(await faceOf(session, 'other'), undefined);
  t.throws(() => api.keywordRule({ pattern: /a/, groups: { 2: 'bold' } }), /no group `2`/);
});

t.test('usual capture names have faces, and unknown predicates are reported', async (t) => {
  const mode = toyMode(
    { feature: 'string', query: '(string) @string.special' },
    { feature: 'number', query: '((number) @number (#odd? @number))' },
  );
  const session = await open(t, 'a.toy', '["a", 1]', mode);
  t.equal(await faceOf(session, 'a'), 'font-lock-string-face');
  t.match(await warnings(session), 'Unknown predicate `#odd?`');
});

t.test('a rule may use an alias, and a face that is declared later', async (t) => {
  const rule = api.highlightRule({
    language: 'js',
    feature: 'attention',
    override: 'yes',
    query: '"debugger" @loud',
  });
  const session = await open(t, 'a.js', 'debugger;', rule);
  t.equal(await faceOf(session, 'debugger'), 'font-lock-keyword-face');
  session.editor.install(api.face('loud', 'Loud.', { bold: true }));
  t.equal(await faceOf(session, 'debugger'), 'loud');
});

t.test('syntaxReady takes several languages', async (t) => {
  const { editor, buffer } = await open(t, 'a.html', '');
  t.ok(api.syntaxReady(editor, buffer, ['html', 'css'], 'silent'));
  t.notOk(api.syntaxReady(editor, buffer, ['html', 'absent'], 'silent'));
});
