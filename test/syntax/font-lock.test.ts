import t from 'tap';
import {
  changeFeatures,
  face,
  highlightRule,
  language,
  languageMode,
  rangeRule,
  syntaxOf,
  syntaxReady,
} from '../../src/api';
import { shippedPath } from '../../src/base/package-root';
import { colours, faceOf, shortName } from '../support/faces';
import { folderWith, start } from '../support/sessions';

const installing = (...declarations: object[]) => ({
  init: (editor) => void editor.install(...declarations),
});
const warnings = ({ editor }) => editor.buffers.find('*Warnings*')?.text.toString() ?? '';

/** The faces that a frame would be drawn with at this moment. */
function drawn({ buffer }, to = buffer.length) {
  return buffer.providers.highlighter
    .spans(0, to)
    .map(({ from, to, face }) => `${buffer.slice(from, to)}:${shortName(face)}`);
}

function toyMode(rules, more = {}) {
  const grammar = shippedPath('dist', 'grammars', 'json.wasm');
  const toy = language({
    name: 'toy',
    label: 'Toy',
    grammar,
    comments: [{ start: ';', end: '' }],
    rules,
    ...more,
  });
  return languageMode({ name: 'toy-mode', label: 'Toy', doc: 'Toy.', files: ['.toy'], language: toy });
}

t.test('a key is drawn from the old faces, with no parse before its frame', async (t) => {
  const session = await start(t, { name: 'a.js', text: 'let abc = "s"; // c' });
  session.buffer.insert(19, ' d');
  session.buffer.insert(12, 't');
  session.buffer.insert(7, 'x');
  t.strictSame(drawn(session), ['let:keyword', 'abcx:variable-name', '"st":string', '// c d:comment']);
  t.ok(syntaxOf(session.buffer).stale);
});

t.test('opening and closing a comment recolours the screen with no further key', async (t) => {
  const session = await start(t, { name: 'a.ts', text: '▮\nlet a;\nlet b; /* c */\n' });
  const colour = (row: number) => session.cell(row, session.screen()[row].indexOf('let')).foreground;
  const code = colour(1);
  await session.type('/*');
  t.not(colour(1), code);
  t.equal(colour(2), colour(1));
  await session.type('*/');
  t.strictSame([colour(1), colour(2)], [code, code]);
});

t.test('a big text has colours before its parse ends', async (t) => {
  const session = await start(t, { name: 'a.txt', text: 'let a = f(1);\n'.repeat(20_000) });
  session.editor.modes.set(session.buffer, 'javascript-mode');
  while (drawn(session, 3).length === 0) await new Promise(setImmediate);
  t.equal(syntaxOf(session.buffer).primary.tree, null);
});

t.test('a node with very many children is highlighted at its far end', async (t) => {
  await colours(t, 'a.js', `[${'a,'.repeat(60_000)}...last] = f("s");`, {
    last: 'variable-name',
    '"s"': 'string',
  });
});

t.test('an error with very many children is highlighted', async (t) => {
  const text = `${'['.repeat(5000)}"a", ${'['.repeat(5000)}1`;
  await colours(t, 'a.json', text, { '"a"': 'string', 1: 'number' });
});

t.test('big minified text has colours, but no whole tree', async (t) => {
  const init = ({ options }) => void options.set('treesit-max-minified-size', 1000);
  const text = `${'f(1,"a;",{b:[2]});'.repeat(5000)}let last="s";`;
  const session = await colours(
    t,
    'a.js',
    text,
    { let: 'keyword', last: 'variable-name', '"s"': 'string' },
    { init },
  );
  await session.keys('M-> / / x');
  t.equal(await faceOf(session, '//x'), 'comment');
  t.equal(syntaxOf(session.buffer).primary.tree, null);
  await session.keys('M-g i');
  t.match(session.message, /minified/);
});

t.test('where every reparse is costly, keys stop causing them', async (t) => {
  const session = await start(t, { name: 'a.json', text: `[▮${'1,\n'.repeat(200_000)}1]` });
  for (const key of '222') await session.type(key);
  await session.type(',"s",');
  t.ok(syntaxOf(session.buffer).stale);
  t.equal(await faceOf(session, '"s"'), 'string');
});

t.test('blocks that nest too deep for a scanner do no harm', async (t) => {
  const stairs = (line: string, step: string) =>
    Array.from({ length: 300 }, (_, depth) => step.repeat(depth) + line).join('\n');
  for (const text of [`${'>'.repeat(400)} a`, `${'- '.repeat(400)}a`, stairs('- a', '  ')])
    await colours(t, 'a.md', `${text}\n\n# Top\n`, { Top: 'markdown-header' });
  for (const text of [`${'- '.repeat(400)}a`, stairs('a:', ' ')])
    await colours(t, 'a.yml', `# top\n${text}\n`, { top: 'comment' });
});

t.test('overrides', async (t) => {
  const facesWith = async (override) => {
    const highlights = [
      { feature: 'a', query: '(number) @bold' },
      { feature: 'b', query: '(array) @italic', override },
    ];
    const session = await start(t, { name: 'a.toy', text: '[1]', ...installing(toyMode({ highlights })) });
    return `${await session.facesAt(0)} | ${await session.facesAt(1)}`;
  };
  t.equal(await facesWith('no'), ' | bold');
  t.equal(await facesWith('yes'), 'italic | italic');
  t.equal(await facesWith('keep'), 'italic | bold');
  t.equal(await facesWith('append'), 'italic | bold,italic');
  t.equal(await facesWith('prepend'), 'italic | italic,bold');
  t.throws(
    () => highlightRule({ language: 'json', feature: 'a', query: '(x)', override: 'maybe' as 'no' }),
    /`override` must be/,
  );
  t.throws(() => highlightRule({ language: 'json', query: '(x)' } as never), /needs a `feature`/);
});

t.test('a capture names a face, else a function, else nothing', async (t) => {
  const calls = [];
  const rule = highlightRule({
    language: 'json',
    feature: 'mine',
    override: 'yes',
    query: '(number) @mine (null) @half (true) @nobody (false) @toString',
    functions: {
      mine: () => 'italic',
      half(node, override, from, to, paint) {
        calls.push([node.type, override, from, to]);
        paint(node.startIndex + 2, node.endIndex, 'bold');
      },
    },
  });
  const wanted = { 1: 'mine', nu: 'constant', ll: 'bold', true: 'constant', false: 'constant' };
  const options = installing(face('mine', 'Mine.'), rule);
  const session = await start(t, { name: 'a.json', text: '[1,null,true,false]', ...options });
  for (const [token, name] of Object.entries(wanted)) t.equal(await faceOf(session, token), name);
  t.match(await warnings(session), /nobody/);
  t.strictSame(calls[0], ['null', 'yes', 0, 19]);
});

t.test('a faulty rule is reported once, and the others still work', async (t) => {
  const bad = highlightRule({ language: 'json', feature: 'bad', query: '(null) @bold\n  (numbr) @bold' });
  const fail = () => {
    throw new Error('boom');
  };
  const failing = highlightRule({
    language: 'json',
    feature: 'fails',
    query: '(number) @fail',
    functions: { fail },
  });
  const session = await start(t, { name: 'a.json', text: '[1, 2]', ...installing(bad, failing) });
  t.equal(await faceOf(session, '1'), 'number');
  t.match(warnings(session), /`bad` highlighting rule of json: Bad node name 'numbr' at line 2, column 4/);
  t.equal(warnings(session).match(/boom/g).length, 1);
});

t.test('levels and single features', async (t) => {
  const session = await start(t, { name: 'a.js', text: 'let a = 1; // c' });
  const shown = async () => (
    await session.facesAt(0),
    drawn(session)
      .map((each) => each.split(':')[0])
      .join(' ')
  );
  const atLevel = (level: number) => (session.buffer.set('treesit-font-lock-level', level), shown());
  t.equal(await shown(), 'let a 1 // c');
  t.equal(await atLevel(4), 'let a = 1 ; // c');
  t.equal(await atLevel(2), 'let a // c');
  t.equal(await atLevel(1), 'a // c');
  changeFeatures(session.buffer, { add: ['operator'], remove: ['comment'] });
  t.equal(await shown(), 'a =');
  await session.keys('M-x treesit-toggle-feature RET comment RET');
  t.equal(await shown(), 'a = // c');
  t.throws(
    () => changeFeatures(session.buffer, { add: ['x'], remove: ['x'] }),
    /`x` can't be both added and removed/,
  );
  session.buffer.set('treesit-font-lock-remove-features', ['operator']);
  await session.keys('C-f');
  t.match(warnings(session), /`operator` can't be both/);
});

t.test('range rules', async (t) => {
  t.throws(() => rangeRule({ embed: 'css', query: '(a)' } as never), /needs a `host`/);
  t.throws(() => rangeRule({ host: 'json', query: '(a)' } as never), /needs an `embed`/);
  t.throws(() => rangeRule({ host: 'json', embed: 'css' }), /needs either/);
  const rule = { host: 'json', embed: 'javascript', query: '(string_content) @code' };
  const text = '["/* a", "let b; // */"]';
  await colours(t, 'a.json', text, { let: 'comment' }, installing(rangeRule(rule)));
  await colours(t, 'a.json', text, { let: 'keyword' }, installing(rangeRule({ ...rule, separate: true })));
  const byFunction = rangeRule({ host: 'json', embed: 'javascript', ranges: () => [{ from: 2, to: 7 }] });
  await colours(
    t,
    'a.json',
    '["let a", "let b"]',
    { 'let a': 'keyword', 'let b': 'string' },
    installing(byFunction),
  );
  const unknown = await start(t, {
    name: 'a.json',
    text,
    ...installing(rangeRule({ ...rule, embed: 'cobol' })),
  });
  t.match(warnings(unknown), /Unknown language `cobol`/);
  await colours(
    t,
    'a.json',
    '[1]',
    { 1: 'number' },
    installing(rangeRule({ host: 'json', embed: 'json', query: '(array) @all' })),
  );
});

t.test('the language at a position', async (t) => {
  const session = await start(t, { name: 'a.html', text: '<p>\n<style>▮a {}</style>' });
  t.match(session.screen().at(-2), /HTML +\[CSS\]/);
  await session.keys('C-p');
  t.notMatch(session.screen().at(-2), 'CSS');
  const languageAt = (pos: number) => (pos > 3 ? 'python' : null);
  const mode = languageMode({
    name: 'two-mode',
    label: 'Two',
    doc: 'Two.',
    files: ['.two'],
    language: 'json',
    languageAt,
  });
  const two = await start(t, { name: 'a.two', text: '[1,\n2]', ...installing(mode) });
  await two.keys('C-x ; C-x ;');
  t.equal(two.text, '// [1,\n# 2]');
});

t.test('readiness', async (t) => {
  const setting = (values) => ({
    name: 'a.json',
    text: '[1, 2]',
    init: ({ options }) =>
      Object.entries(values).forEach(([name, value]) => options.set(name, value, { mode: 'json-mode' })),
  });
  const off = await start(t, setting({ 'treesit-activate': 'off' }));
  t.strictSame([await faceOf(off, '1'), warnings(off)], ['', '']);
  t.notMatch(off.message, 'parsed');
  const big = await start(t, setting({ 'treesit-max-buffer-size': 5 }));
  t.match(big.message, /a.json is not parsed: it is longer than/);
  await big.keys('M-g i');
  t.match(big.message, /not parsed/);
  await big.keys('C-d C-x ;');
  t.equal(big.text, '// 1, 2]', 'it stays editable');
  await big.keys('C-x h C-w 1');
  t.equal(await faceOf(big, '1'), 'number', 'and is parsed once it fits');
  t.match(
    warnings(await start(t, setting({ 'treesit-max-buffer-size': 5, 'treesit-activate': 'demand' }))),
    /not parsed/,
  );

  const { editor, buffer } = big;
  t.strictSame(
    [syntaxReady(editor, buffer, 'css'), syntaxReady(editor, buffer, 'cobol', 'silent')],
    [true, false],
  );
  syntaxReady(editor, buffer, 'cobol', 'warning');
  await big.settle();
  t.equal(warnings(big).match(/cobol/g).length, 1);
});

t.test('a missing or damaged grammar leaves the file editable', async (t) => {
  const folder = folderWith(t, { 'bad.wasm': 'not a grammar' });
  const missing = await start(t, {
    name: 'a.toy',
    text: '1',
    ...installing(toyMode({}, { grammar: `${folder}/no.wasm` })),
  });
  t.match(missing.message, /there is no grammar at/);
  const damaged = await start(t, {
    name: 'a.toy',
    text: '1',
    ...installing(toyMode({}, { grammar: `${folder}/bad.wasm` })),
  });
  t.match(warnings(damaged), /Can't load the grammar .*bad.wasm/);
  for (const session of [missing, damaged]) {
    await session.keys('2 RET C-x ;');
    t.equal(session.text, '2\n; 1');
  }
});
