import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, marked, start } from '../../support/sessions';

t.test('edits in *grep* reach the buffers, and saving keeps every other byte', async (t) => {
  const long = `${'x'.repeat(500)} old ${'y'.repeat(500)}`;
  const files = {
    a: '  old one\r\nkeep\r\n\told\r\n',
    b: Buffer.from('caf\xe9 old', 'latin1'),
    c: `${long}\n`,
  };
  const cwd = folderWith(t, files);
  const session = await start(t, { cwd, files: ['a'] });
  await session.keys('M-x grep RET old RET');
  const before = session.screen().find((row) => row.includes('a:1:3'));
  await session.keys('e');
  t.ok(session.screen().includes(before), 'the labels stay on screen');
  await session.keys('M-% old RET newer RET ! C-c C-c');
  t.match(session.message, 'Changed 4 lines in 3 buffers');
  t.match(session.text, 'a:1:3: newer one\na:3:2: newer\n');
  t.equal(readFileSync(join(cwd, 'a'), 'utf8'), files.a, 'nothing is saved yet');
  await session.keys('e M-< C-e ! C-c C-c C-x s !');
  t.strictSame(
    ['a', 'b', 'c'].map((name) => readFileSync(join(cwd, name), 'latin1')),
    ['  newer one!\r\nkeep\r\n\tnewer\r\n', 'caf\xe9 newer', `${long.replace('old', 'newer')}\n`],
  );
  await session.keys('RET');
  t.equal(session.buffer.name, 'a', 'an edited line is still a button');
});

t.test('a line that has changed since the search is refused, and the rest are made', async (t) => {
  const cwd = folderWith(t, { a: 'old 1\nold 2\nold\nold\n', b: 'old 3\n' });
  const session = await start(t, { cwd, files: ['a'] });
  const { buffer } = session;
  await session.keys('M-x grep RET old RET e M-% old RET new RET !');
  writeFileSync(join(cwd, 'b'), 'old 4\n');
  buffer.delete(12, 16);
  buffer.replace(10, 11, '9');
  buffer.insert(0, 'above\n');
  await session.keys('C-c C-c');
  t.equal(buffer.text.toString(), 'above\nnew 1\nold 9\nnew\n');
  t.match(session.message, 'Changed 2 lines in 1 buffer; refused 3: line 2 of a has changed');
  t.match(marked(session), '▮new 2', 'the refused edits are still there');
  await session.keys('C-c C-k');
  t.equal(session.buffer.name, '*grep*');
});

t.test('*Occur*, with its context and empty lines, is one step to undo', async (t) => {
  const text = 'a 😀\n\nb\nc\na\n';
  const session = await start(t, { name: 'notes', text });
  const { buffer } = session;
  await session.keys('M-1 M-s o a RET C-x o e');
  t.equal(session.text, 'a 😀\n\nc\na\n');
  await session.keys('C-e DEL 😁 C-n x C-n C-a C-k C-c C-c');
  t.equal(buffer.text.toString(), 'a 😁\nx\nb\n\na\n');
  await session.keys('C-x o C-/');
  t.equal(session.text, text);
});

t.test('a read-only buffer is left alone, and a new search loses no edits', async (t) => {
  const session = await start(t, { name: 'notes', text: 'a\n' });
  const { buffer } = session;
  await session.keys('C-x C-q M-s o a RET C-x o e x C-c C-c');
  t.match(session.message, 'read-only');
  await session.keys('C-x o C-x C-q M-s o a RET C-x b Editing RET C-c C-c');
  t.equal(buffer.text.toString(), 'xa\n');
});

t.test('many lines of one buffer take few changes', async (t) => {
  const session = await start(t, { name: 'notes', text: 'old\n'.repeat(450) });
  const { buffer } = session;
  await session.keys('M-s o old RET C-x o e M-x replace-string RET old RET newer RET C-c C-c');
  t.strictSame([buffer.text.toString(), buffer.version], ['newer\n'.repeat(450), 5]);
});
