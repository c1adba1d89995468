import t from 'tap';
import { vimMotion, vimOperator, vimTextObject } from '../../../src/api';
import { marked } from '../../support/sessions';
import { startVim, table } from './support';

t.test('a missing final line feed stays missing, and an empty buffer gets one', (t) =>
  table(t, [
    ['a\n▮b', 'dd', '▮a'],
    ['a\n▮b', 'yyp', 'a\nb\n▮b'],
    ['▮a\nb', 'ddp', 'b\n▮a'],
    ['a\n▮b', 'x', 'a\n▮\n'],
    ['a\n▮b', 'oc<ESC>', 'a\nb\n▮c'],
    ['▮a', 'o<ESC>', 'a\n▮\n'],
    ['▮a', 'A<RET><ESC>', 'a\n▮\n'],
    ['▮b\na', ':sort<RET>', '▮a\nb'],
    ['▮a\nb', ':m$<RET>', 'b\n▮a'],
    ['▮', 'ihi<ESC>', 'h▮i\n'],
    ['▮', 'i<ESC>xddJ~pu', '▮'],
    ['▮a\nb\n', 'dG', '▮'],
    ['  ▮a', 'v<', '▮a'],
    ['▮a\nb\n', 'yyVGp', '▮a\n'],
  ]),
);

t.test('characters are whole clusters', (t) =>
  table(t, [
    ['▮👨‍👩‍👧b\n', 'x', '▮b\n'],
    ['▮e\u0301a b\n', 'rxw', 'xa ▮b\n'],
    ['a▮e\u0301\n', 'a!<DEL><DEL><ESC>', '▮a\n'],
  ]),
);

t.test('insert mode', (t) =>
  table(t, [
    ['▮a\n', 'Ab<C-o>0c<ESC>', '▮cab\n'],
    ['▮a\n', 'Ab<C-o>zzc<ESC>', 'ab▮c\n'],
    ['▮ab\n', 'i<C-o>$c<ESC>', 'ab▮c\n'],
    ['▮a\n', 'i<C-v>u00e9<C-v><TAB><ESC>', 'é▮\ta\n'],
    ['abc\n▮\n', 'i<C-y><C-y><C-c>', 'abc\na▮b\n'],
    ['▮\n', 'ia<C-g>ub<ESC>u', '▮a\n'],
    ['▮x\n', 'ia<home>b<ESC>$.', 'ba▮bx\n'],
    ['▮\n', '5000iab<ESC>d0', '▮b\n'],
  ]),
);

t.test('surround', (t) =>
  table(t, [
    ['a ▮bc d\n', 'ysiw)', 'a ▮(bc) d\n'],
    ['▮a b\n', 'ysw[W', '[ ▮a ] b\n'],
    ['▮a b\n', 'ysiw"W.', '"a" ▮"b"\n'],
    ['  a ▮b\n', 'yssB', '  ▮{a b}\n'],
    ['"a ▮b"\n', 'cs"<p id=1>', '▮<p id=1>a b</p>\n'],
    ['<p>▮a</p>\n', "cst'", "▮'a'\n"],
    ['f( ▮a )\n', 'ds(', 'f▮a\n'],
    ['((▮a))\n', 'dsb.', '▮a\n'],
    ['▮a b\n', 'vSfg<RET>', '▮g(a) b\n'],
    ['▮a\n', 'VS{', '▮{\n  a\n}\n'],
    ['▮a\n', 'ysiw)u', '▮a\n'],
  ]),
);

t.test('operators and objects that go by the language', async (t) => {
  const code = 'class A {\n  f(a, b) {\n    return ▮g(1, [2, 3]);\n  }\n}\n';
  await table(
    t,
    [
      [code, 'daf', 'class A {\n▮}\n'],
      [code, 'cifx<ESC>', 'class A {\n  f(a, b) {\n    ▮x\n  }\n}\n'],
      [code, 'dic', 'class A {\n▮}\n'],
      [code, 'dac', '▮'],
      ['g(▮1, h(2, 3));\n', 'daa', 'g(▮h(2, 3));\n'],
      ['g(1, ▮h(2, 3));\n', 'daa', 'g(1▮);\n'],
      ['g("a,▮b", 2);\n', 'ciax<ESC>', 'g(▮x, 2);\n'],
      ['▮if (a) {\nb;\n}\n', '=G', '▮if (a) {\n  b;\n}\n'],
      ['▮a;\nb;\n', 'gccj.', '// a;\n▮// b;\n'],
      ['▮// a;\n// b;\n', 'gcip', '▮a;\nb;\n'],
      ['▮\n', 'iif (a) {<RET>b;<RET>}<ESC>', 'if (a) {\n  b;\n▮}\n'],
      ['▮\n', 'iif (a) {<RET>b;<RET>}<ESC>u', '▮\n'],
      ['▮if (a) {\n}\n', 'ob;<ESC>.', 'if (a) {\n  b;\n  b▮;\n}\n'],
      ['▮a;\nfunction f() {}\n', ']]', 'a;\n▮function f() {}\n'],
      ['▮function f() {\n  a;\n}\nb;\n', 'zcj', 'function f() {\n  a;\n}\n▮b;\n'],
      ['▮function f() {\n  a;\n}\nb;\n', 'zcdd', '▮b;\n'],
      ['▮function f() {\n  a;\n}\nb;\n', 'zczoj', 'function f() {\n▮  a;\n}\nb;\n'],
    ],
    { name: 'a.js' },
  );
  await table(t, [
    ['f(a, ▮g(b, c), d)\n', 'daa', 'f(a, ▮d)\n'],
    ['▮aa bb cc\n', ':set tw=5<RET>gqq', 'aa bb\n▮cc\n'],
  ]);
});

t.test('a paste is text in every mode', async (t) => {
  for (const [keys, after] of [
    ['l', 'abd▮dc\n'],
    ['d', 'ad▮dbc\n'],
    ['i', 'dd▮abc\n'],
    ['vl', 'd▮dc\n'],
  ]) {
    const session = await startVim(t, { text: '▮abc\n' });
    await session.press(keys);
    await session.paste('dd');
    t.equal(marked(session), after, keys);
  }
  const session = await startVim(t, { text: '▮abc\n' });
  await session.press('f');
  await session.paste('dd');
  t.equal(session.text, 'addbc\n', 'while a character is awaited');
});

t.test('macros', async (t) => {
  await table(t, [
    ['▮1\n1\n1\n', 'qa<C-a>j@aq@a', '2\n2\n▮2\n'],
    ['▮ab\nab\n', 'qaA<left>x<ESC>jq@a', 'axb\na▮xb\n'],
    ['▮rz\nab\n', '"ay$j@a', 'rz\n▮zb\n'],
    ['▮a\n', '"+yy"*p', 'a\n▮a\n'],
  ]);
  const session = await startVim(t, { text: '▮a\n' });
  await session.press('qa@aq@a');
  t.match(session.message, 'nested too deeply');
});

t.test("the editor's own commands fit in", async (t) => {
  await table(t, [
    ['▮b\na\nc\n', 'Vj  sort-lines<RET>gg', '▮a\nb\nc\n'],
    ['▮b\na\n0\n', ':1,2sort-lines<RET>gg', '▮a\nb\n0\n'],
    ['▮a b\n', ':mark-word<RET>d', '▮ b\n'],
  ]);
  const session = await startVim(t, { text: '▮one two\n' });
  await session.drag({ row: 0, column: 1 }, { row: 0, column: 5 });
  await session.press('d');
  t.equal(session.text, 'two\n');
});

t.test('keys that depend on the screen', async (t) => {
  const text = Array.from({ length: 100 }, (_, line) => `${line + 1}\n`).join('');
  for (const [keys, line, top] of [
    ['L', 10, 1],
    ['M', 5, 1],
    ['50GztH', 50, 50],
    ['50Gzz', 50, 46],
    ['50Gzb', 50, 41],
    ['<C-d>', 6, 6],
    ['<C-d><C-u>', 1, 1],
    ['<C-f>', 9, 9],
    ['3<C-e>', 4, 4],
    ['Gzb3k<C-d>', 100, 91],
  ] as const) {
    const session = await startVim(t, { text: `▮${text}`, rows: 12 });
    await session.press(keys);
    const { buffer, editor } = session;
    t.strictSame(
      [buffer.point, editor.window.viewport.start].map((pos) => buffer.text.lineAt(pos) + 1),
      [line, top],
      keys,
    );
  }
  const session = await startVim(t, { text: `▮${'x'.repeat(100)}\n`, columns: 40 });
  await session.press('lgj');
  t.equal(session.point, session.editor.window.viewport.geometry.text + 1);
});

t.test('an extension adds a motion, an operator and a text object', async (t) => {
  const session = await startVim(t, { text: '▮ab,cd,ef\n' });
  const { editor } = session;
  editor.install(
    vimMotion({
      name: 'to-comma',
      doc: '.',
      move: ({ buffer }) => buffer.text.toString().indexOf(',', buffer.point),
    }),
    vimTextObject({
      name: 'all',
      doc: '.',
      select: ({ buffer }) => ({ from: 0, to: buffer.length, lines: true }),
    }),
    vimOperator({
      name: 'star',
      doc: '.',
      apply: ({ buffer }, { from, to }) => buffer.replace(from, to, '*'),
    }),
  );
  editor.keymaps.bind('Q', 'to-comma', { mode: 'vim-motion' });
  editor.keymaps.bind('a e', 'all', { mode: 'vim-object' });
  editor.keymaps.bind('g s', 'star', { mode: 'vim-operator' });
  await session.press('gsQ0ll.');
  t.equal(session.text, '*,*,ef\n');
  await session.press('udae');
  t.equal(session.text, '');
});
