import t from 'tap';
import { edits, start } from '../../support/sessions';

t.test('RET follows brackets and keywords', async (t) => {
  for (const [name, before, after] of [
    ['a.kt', 'fun a() {▮', 'fun a() {\n    ▮'],
    ['a.kt', 'fun a() {▮}', 'fun a() {\n    ▮\n}'],
    ['a.kt', 'a("{") // {▮', 'a("{") // {\n▮'],
    ['a.kt', 'a(b,\n  c)▮', 'a(b,\n  c)\n▮'],
    ['a.kt', 'fun a(b,\n      c) {▮', 'fun a(b,\n      c) {\n    ▮'],
    ['a.pl', 'if (a) {\n\tif ($#b) {▮', 'if (a) {\n\tif ($#b) {\n\t\t▮'],
    ['a.ex', 'def a do▮', 'def a do\n  ▮'],
    ['a.nim', 'if a:▮', 'if a:\n  ▮'],
    ['a.nim', 'if a:\n  b\n▮c', 'if a:\n  b\n\n▮c'],
    ['a.el', '(defun a ()▮', '(defun a ()\n  ▮'],
    ['a.el', '(let ((a 1)▮', '(let ((a 1)\n      ▮'],
    ['a.el', '(defun a ()\n  (b))▮', '(defun a ()\n  (b))\n▮'],
    ['Makefile', 'all: a▮', 'all: a\n\t▮'],
    ['Makefile', 'A := b▮', 'A := b\n▮'],
    ['a.scss', 'a {\n  b: url(http://c);▮', 'a {\n  b: url(http://c);\n  ▮'],
    ['Dockerfile', 'RUN a \\\n    b \\▮', 'RUN a \\\n    b \\\n    ▮'],
    ['Dockerfile', 'RUN a \\\n    b \\\n    c▮', 'RUN a \\\n    b \\\n    c\n▮'],
    ['a.ini', '  a = (▮', '  a = (\n  ▮'],
  ])
    await edits(t, before, 'RET', after, { name });
});

t.test('typing what closes a block takes the line back out', async (t) => {
  await edits(t, 'a {\n    b\n    ▮', '}', 'a {\n    b\n}▮', { name: 'a.kt' });
  await edits(t, 'def a do\n  b\n  ▮', 'e n d', 'def a do\n  b\nend▮', { name: 'a.ex' });
  await edits(t, 'def a do\n  b\n  ▮', 'e n d s', 'def a do\n  b\n  ends▮', { name: 'a.ex' });
});

t.test('TAB indents, and then goes through the other levels', async (t) => {
  await edits(t, 'a {\n▮b\n}', 'TAB', 'a {\n    ▮b\n}', { name: 'a.kt' });
  await edits(t, 'if a:\n  b\n▮', 'TAB TAB', 'if a:\n  b\n▮', { name: 'a.nim' });
  await edits(t, 'a = b\n  where\n      ▮c = d', 'TAB', 'a = b\n  where\n      ▮c = d', { name: 'a.hs' });
});

t.test('a region is indented without touching strings, alignment or meaning', async (t) => {
  const reindents = async (name, before, after = before) => {
    const session = await start(t, { name, text: before });
    await session.keys('C-x h C-M-\\');
    t.equal(session.text, after, name);
  };
  await reindents(
    'a.kt',
    'a {\nif (b) {\nc\n} else {\nd\n}\n}\n',
    'a {\n    if (b) {\n        c\n    } else {\n        d\n    }\n}\n',
  );
  await reindents('a.kt', 'a {\n    b(c,\n      d)\n        .e()\n    f("""\ng\n""")\n}\n');
  await reindents('a.pl', 'sub a {\n    print <<END;\ntext\n\nEND\n}\n');
  await reindents('a.vim', 'set define=[(/]def\nset ai\n');
  await reindents('a.bat', 'if a (\n  echo b ^\nc\n)\n');
  await reindents('tox.ini', '[a]\nb =\n    c\n');
  await reindents('a.rst', 'a::\n\n    b\n');
  await reindents('a.diff', '@@ -1,2 +1 @@\n a\n-b\n');
  await reindents('a.txt', 'a\n  b\n', 'a\nb\n');
  await reindents('a.hs', 'a = do\n  b\nc = d\n');
  await reindents('Makefile', 'a:\n\tb\nc:\n\td\n');
});

t.test('text with no tree folds by its indentation', async (t) => {
  const session = await start(t, { name: 'a.kt', text: 'a {\n    ▮b\n\n    c\n}\nd {\n    e\n}\n' });
  const shown = () =>
    session
      .screen()
      .slice(0, 8)
      .join('')
      .replace(/[^a-e{}]/g, '');
  await session.command('hs-toggle-hiding');
  t.equal(shown(), 'a{}d{e}');
  await session.command('hs-hide-all');
  t.equal(shown(), 'a{}d{}');
  await session.command('hs-show-all');
  t.equal(shown(), 'a{bc}d{e}');
});
