import t from 'tap';
import { edits, marked, start } from '../../support/sessions';

const TS = { name: 'a.ts' };
const SOURCE = `import a from 'a';

export function one() {
  return 1;
}

class Two {
  first() {
    go();
  }
  second = () => 2;
}
const three = () => 3;
`;
const at = (token: string, source = SOURCE) => source.replace(token, `▮${token}`);
const selected = ({ buffer }) =>
  buffer.markActive ? buffer.slice(buffer.region.from, buffer.region.to) : null;
const body = (session) =>
  session
    .screen()
    .slice(0, -2)
    .map((row) => row.replace(/^\D*\d+ ?/, ''))
    .join('\n')
    .trimEnd();

t.test('definitions', async (t) => {
  await edits(t, at('return'), 'C-M-a', at('export'), TS);
  await edits(t, at('return'), 'C-M-e', at('\nclass'), TS);
  await edits(t, at('go()'), 'C-M-a', at('  first'), TS);
  await edits(t, at('go()'), 'C-M-a C-M-a', at('class'), TS);
  await edits(t, at('go()'), 'C-M-e C-M-e', at('}\nconst'), TS);
  await edits(t, `${SOURCE}▮`, 'C-u 3 C-M-a', at('export'), TS);
  await edits(t, at('import'), 'M-- C-M-a', at('export'), TS);
  await edits(t, at('export'), 'C-M-a', at('import'), TS);
  const init = ({ options }) => void options.set('treesit-defun-tactic', 'top-level');
  await edits(t, at('go()'), 'C-M-a', at('class'), { ...TS, init });
  const far = `function a() {}\n${'go();\n'.repeat(9000)}function b() {}\n`;
  const session = await start(t, { ...TS, text: at('function b', far) });
  await session.keys('C-M-a');
  t.equal(session.point, 0);
  await session.keys('C-M-e C-M-e');
  t.equal(session.point, far.length);
});

t.test('marking and narrowing to a definition', async (t) => {
  const session = await start(t, { ...TS, text: at('go()') });
  await session.keys('C-M-h');
  t.equal(selected(session), '  first() {\n    go();\n  }\n');
  await session.keys('C-M-h');
  t.match(selected(session), /second = \(\) => 2;\n$/);
  await session.keys('C-g M-< C-x n d');
  t.equal(
    session.buffer.slice(session.buffer.start, session.buffer.end),
    'export function one() {\n  return 1;\n}\n',
  );
  const plain = await start(t, { name: 'a.txt', text: 'a' });
  await plain.keys('C-M-h');
  t.match(plain.message, /no syntax tree/);
});

t.test('imenu names the definitions of every language', async (t) => {
  const cases = [
    ['a.ts', SOURCE, 'one Two Two.first Two.second three'],
    ['a.js', 'function a() {}\nfunction a() {}\nx.y = function () {};\nlet z = 1;', 'a a<2> x.y'],
    [
      'a.html',
      '<div id="top"><p></p><script>function f() {}</script></div>',
      'div#top div#top.script div#top.script.f',
    ],
    ['a.css', 'a { top: 0 }', 'a'],
    ['a.json', '{"a": {"b": 1, "c": []}, "d": 1}', 'a a.c d'],
    ['a.md', '# A\n## B\ntext\n# C\n', 'A A.B C'],
    ['a.py', 'class A:\n  @x\n  def b(self): pass\n', 'A A.b'],
    ['a.sh', 'a() { :; }\nfunction b { :; }\n', 'a b'],
    ['a.yml', 'a:\n  b:\n    c: 1\nd: 1\n', 'a a.b d'],
    ['a.toml', '[a.b]\nc = 1\n[[d]]\n', 'a.b d'],
    [
      'a.c',
      'struct s { int a; };\ntypedef struct { int b; } t;\nchar *f(struct s x) { return 0; }\n',
      's t f',
    ],
    ['a.go', 'package p\ntype T int\nfunc (t *T) M() {}\nfunc F() {}\n', 'T T.M F'],
    ['a.rs', 'struct S;\nimpl S { fn m() {} }\n', 'S S<2> S.m'],
  ];
  for (const [name, text, wanted] of cases) {
    const session = await start(t, { name, text });
    await session.keys('M-g i');
    t.equal(session.editor.minibuffer.active?.matches.map((match) => match.text).join(' '), wanted, name);
  }
  await edits(t, at('import'), 'M-g i second RET', at('second'), TS);
});

t.test('expression motion goes by the tree', async (t) => {
  await edits(t, 'f▮(/[)]/, ")", `)${a}` /* ) */) + 1', 'C-M-f', 'f(/[)]/, ")", `)${a}` /* ) */)▮ + 1', TS);
  await edits(t, 'f(/[(]/, // (\n "(")▮', 'C-M-b', 'f▮(/[(]/, // (\n "(")', TS);
  await edits(t, 'a▮ /* b */ + `c ${d}`;', 'C-M-f', 'a /* b */ + `c ${d}`▮;', TS);
  await edits(t, "x = ▮<a>it's <b/></a>;", 'C-M-f', "x = <a>it's <b/></a>▮;", { name: 'a.tsx' });
  await edits(t, '<ul><li>a</li></ul>▮', 'C-M-b', '▮<ul><li>a</li></ul>', { name: 'a.html' });
  await edits(t, '<script>▮[a, "]"];</script>', 'C-M-f', '<script>[a, "]"]▮;</script>', { name: 'a.html' });
  await edits(t, 'for ▮(;;) {}', 'C-M-f', 'for (;;)▮ {}', TS);
  await edits(t, '"▮a b"', 'C-M-f', '"a▮ b"', TS);
  await edits(t, '(a▮) b', 'C-M-f', '(a▮) b', TS);
});

t.test('expanding and shrinking the selection', async (t) => {
  const session = await start(t, { ...TS, text: 'let a = f( "b c▮d", 1 );\nlet e;' });
  const steps = [
    'cd',
    'b cd',
    '"b cd"',
    '"b cd", 1',
    '( "b cd", 1 )',
    'f( "b cd", 1 )',
    'a = f( "b cd", 1 )',
  ];
  for (const step of steps) {
    await session.keys('C-c =');
    t.equal(selected(session), step);
  }
  await session.keys('C-c - C-c -');
  t.equal(selected(session), steps[4]);
  await session.keys('C-u 5 C-c -');
  t.strictSame([selected(session), marked(session)], [null, 'let a = f( "b c▮d", 1 );\nlet e;']);
  await session.keys('C-x h C-c =');
  t.match(session.message, /nothing larger/);
  await session.keys('C-c -');
  t.equal(selected(session), 'let a = f( "b cd", 1 );');
  const html = await start(t, { name: 'a.html', text: '<p><script>▮a</script></p>' });
  await html.keys('C-c = C-c =');
  t.equal(selected(html), '<script>a</script>', 'out of an embedded language');
});

t.test('folding', async (t) => {
  const session = await start(t, { ...TS, text: at('go()') });
  const open = body(session);
  await session.keys('C-c TAB');
  t.match(body(session), /first\(\) \{(…|\.\.\.)\}\n {2}second/);
  const row = session.screen().findIndex((each) => each.includes('▸'));
  t.match(session.screen()[row], 'first');
  await session.click(row, session.screen()[row].indexOf('▸'));
  t.equal(body(session), open);
  await session.keys('C-c @ C-t');
  t.notMatch(body(session), /return|first/);
  await session.keys('M-< C-s return RET');
  t.match(body(session), 'return', 'a search opens a fold');
  await session.keys('C-c @ C-a');
  t.strictSame([body(session), session.text], [open, SOURCE]);
  await session.command('hs-minor-mode');
  t.strictSame(
    session.screen().flatMap((each, index) => (each.includes('▾') ? index : [])),
    [2, 6, 7],
  );
  await session.click(2, session.screen()[2].indexOf('▾'));
  t.notMatch(body(session), 'return');
  await session.keys('M-< C-c TAB');
  t.match(session.message, /no block/);

  for (const [name, text, folded] of [
    ['a.py', 'def a():\n  b\n  c\n\nd', 'def a():…\n\nd'],
    ['a.md', '# a\nb\n## c\n# d', '# a…\n# d'],
    ['a.html', '<ul>\n  <li>\n</ul>', '<ul>…</ul>'],
    ['a.yml', 'a:\n  b: 1\nc: 2', 'a:…\nc: 2'],
  ]) {
    const other = await start(t, {
      name,
      text,
      init: ({ options }) => void options.set('display-line-numbers', true),
    });
    await other.keys('C-c TAB');
    t.equal(body(other).replace('...', '…'), folded, name);
  }
});

t.test('syntax errors in the fringe', async (t) => {
  const session = await start(t, { ...TS, text: 'let a = 1;\nf(1▮;\nlet b;\n' });
  const rows = () =>
    session
      .screen()
      .slice(0, 4)
      .flatMap((row, index) => (row.includes('!') ? index : []));
  t.strictSame(rows(), []);
  await session.command('treesit-errors-mode');
  t.strictSame(rows(), [1]);
  await session.type(')');
  t.strictSame(rows(), []);
});

t.test('inspecting', async (t) => {
  const session = await start(t, { ...TS, text: 'let a = ▮f(12);', columns: 140 });
  await session.command('treesit-inspect-mode');
  const line = session.screen()[22];
  t.match(line, 'variable_declarator value: (call_expression function: (identifier))');
  t.strictSame(
    ['variable_', 'call_', 'identifier'].map((word) => session.cell(22, line.indexOf(word)).bold),
    [false, true, false],
  );
  await session.keys('C-f C-f C-f');
  t.match(session.screen()[22], 'arguments (number)');
});

t.test('the explorer shows the live tree', async (t) => {
  const session = await start(t, { name: 'a.html', text: '<script>f(▮)</script>', rows: 60 });
  const source = session.buffer;
  await session.command('treesit-explore-mode');
  t.match(session.screen().join('\n'), /raw_text[^]*javascript program[^]*function: identifier/);
  await session.type('12');
  t.match(session.screen().join('\n'), 'number 1:11');
  await session.keys('C-x o C-p RET');
  t.strictSame([session.buffer === source, session.point], [true, 10]);
  await session.command('treesit-explore-mode');
  t.strictSame(
    [session.editor.windows.all().length, session.editor.buffers.find('*Syntax tree of a.html*')],
    [1, undefined],
  );
  await session.command('treesit-explore-mode');
  session.editor.buffers.kill(session.editor.buffers.find('*Syntax tree of a.html*'));
  t.notOk(source.minorModes.has('treesit-explore-mode'));
  await session.command('treesit-explore-mode');
  session.editor.buffers.kill(source);
  await session.settle();
  t.notOk(session.editor.buffers.find('*Syntax tree of a.html*'));
});

t.test('two buffers of one name each get a tree explorer', async (t) => {
  const { editor } = await start(t, { name: 'a.ts', text: 'let a;' });
  for (let count = 0; count < 2; count++)
    editor.modes.toggle('treesit-explore-mode', true, editor.buffers.create('twin', { hidden: true }));
  t.equal(editor.buffers.all().filter(({ mode }) => mode.name === 'treesit-explorer-mode').length, 2);
});
