import t from 'tap';
import { start } from '../../support/sessions';

t.test('eval-expression', async (t) => {
  const session = await start(t, { name: 'a.txt', text: 'abc' });
  for (const [source, shown] of [
    ['buffer.length + editor.windows.all().length', '4'],
    ['{ a: 1 }', '{ a: 1 }'],
    ['const a = 2; a * 3', '6'],
    ['await Promise.resolve("x")', "'x'"],
    ['const b = await 1; return b + 1', '2'],
    ['quire.upcase("a")', "'A'"],
    ['console.log("hi")', 'hi'],
    ['nothing', 'ReferenceError: nothing is not defined'],
    ['1 +', 'SyntaxError: Unexpected end of input'],
  ]) {
    await session.keys('M-:');
    await session.type(source);
    await session.keys('RET');
    t.equal(session.message, shown, source);
  }
  await session.keys('C-u M-: 6*7 RET');
  t.equal(session.text, '42abc');
});

t.test('eval-last-sexp', async (t) => {
  for (const [text, shown] of [
    ['The sum is 1 + 2▮ or so', '3'],
    ['first\nMath.max(\n  1, // (\n  5,\n);\n▮', '5'],
    ['first\n[1, 2]\n  .map((n) => n * 2)▮', '[ 2, 4 ]'],
    ['// 2 ** 3▮', '8'],
    ['f(1, ")".length▮)', '1'],
    ['1 +▮', 'There is no JavaScript expression before point'],
  ]) {
    const session = await start(t, { name: 'a.txt', text });
    await session.keys('C-x C-e');
    t.equal(session.message, shown, text);
  }
  const session = await start(t, { name: 'a.txt', text: 'let a = 1;\na + 1\n' });
  await session.keys('C-x h C-x C-e');
  t.equal(session.message, '2');
});
