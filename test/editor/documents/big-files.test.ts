import { appendFileSync, linkSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { FileWatch } from '../../../src/editor/documents/changes-on-disk';
import { PagedFile } from '../../../src/files/paged-file';
import { visiting } from '../../support/files';

const LINE = 'a line of a log.\n';
const BIG = Buffer.alloc(LINE.length * 2_000_000, LINE);
const lastLine = ({ buffer }) => buffer.slice(buffer.lineStart(buffer.length - 1), buffer.length);

t.test('a big file that is only viewed follows a rewrite before the next command', async (t) => {
  const { session, path } = await visiting(t, { 'a.txt': BIG });
  writeFileSync(path, 'short now\n');
  await session.keys('x C-x C-s');
  t.equal(readFileSync(path, 'utf8'), 'xshort now\n');
});

t.test('once edited, it outlives whatever happens to its file', async (t) => {
  const { session, path } = await visiting(t, { 'a.txt': BIG });
  await session.type('x');
  truncateSync(path);
  await session.keys('M->');
  t.equal(lastLine(session), LINE);
  await session.keys('C-x C-s');
  await session.keys('y');
  t.ok(readFileSync(path).equals(Buffer.concat([Buffer.from('x'), BIG])));
});

t.test('it can be saved in place, over the bytes that it was read from', async (t) => {
  const { session, path, cwd } = await visiting(t, { 'a.txt': BIG });
  linkSync(path, join(cwd, 'twin'));
  await session.keys('x C-x C-s');
  t.ok(readFileSync(join(cwd, 'twin')).equals(Buffer.concat([Buffer.from('x'), BIG])));
});

t.test('text that was inserted or saved elsewhere outlives it too', async (t) => {
  for (const keys of ['C-x b o RET C-x i a.txt RET', 'C-x C-w b.txt RET', 'C-x h M-w C-x b o RET']) {
    const { session, path } = await visiting(t, { 'a.txt': BIG });
    await session.keys(keys.replace(/\b\w\.txt/, (name) => [...name].join(' ')));
    truncateSync(path);
    if (keys.includes('M-w')) await session.keys('C-y');
    t.equal(session.buffer.slice(LINE.length * 1_000_000, LINE.length * 1_000_001), LINE, keys);
  }
});

t.test('auto-revert-tail-mode reads only what is appended, and keeps up from the end', async (t) => {
  const { session, path } = await visiting(t, { 'a.txt': BIG });
  await session.command('auto-revert-tail-mode');
  await session.keys('M->');
  const pages = t.capture(PagedFile.prototype, 'page', PagedFile.prototype.page);
  appendFileSync(path, 'news\n');
  await session.keys('C-l');
  t.strictSame(
    [lastLine(session), session.point, session.buffer.modified],
    ['news\n', BIG.length + 5, false],
  );
  t.equal(pages().length, 1);
  t.ok(session.screen().some((row) => row.includes('news')));
  await session.keys('C-p');
  appendFileSync(path, 'later\n');
  await session.keys('C-l');
  t.strictSame([lastLine(session), session.point], ['later\n', BIG.length]);
});

t.test('it follows a log through both kinds of rotation', async (t) => {
  const { session, path } = await visiting(t, { 'a.txt': 'one\n' });
  await session.command('auto-revert-tail-mode');
  await session.keys('M->');
  const steps: [() => void, string][] = [
    [() => appendFileSync(path, 'two\n'), 'one\ntwo\n'],
    [() => renameSync(path, `${path}.1`), 'one\ntwo\n'],
    [() => writeFileSync(path, 'three\n'), 'three\n'],
    [() => writeFileSync(path, 'cut short, and grown again\n'), 'cut short, and grown again\n'],
    [() => truncateSync(path), ''],
    [() => appendFileSync(path, 'four\n'), 'four\n'],
  ];
  for (const [step, text] of steps) {
    step();
    await session.keys('C-l');
    t.strictSame([session.text, session.point], [text, text.length]);
  }
});

t.test('it never touches unsaved changes, and needs a file', async (t) => {
  const { session, path } = await visiting(t, { 'a.txt': 'one\n' });
  await session.command('auto-revert-tail-mode');
  await session.type('x');
  appendFileSync(path, 'two\n');
  await session.keys('C-l');
  t.strictSame([session.text, session.message], ['xone\n', 'a.txt has changed on disk']);
  await session.keys('C-x b o RET');
  await session.command('auto-revert-tail-mode');
  t.strictSame(
    [session.message, session.editor.modes.isOn('auto-revert-tail-mode')],
    ['o is not visiting a file', false],
  );
});

t.test('it says when a rotated log is back', async (t) => {
  const { session, path } = await visiting(t, { 'a.txt': 'one\n' });
  await session.command('auto-revert-tail-mode');
  renameSync(path, `${path}.1`);
  await session.keys('C-l');
  writeFileSync(path, 'two\n');
  await session.keys('C-l');
  t.equal(session.message, 'a.txt is on disk again');
});

t.test('a search goes on when its file is reloaded, so its keys never reach the text', async (t) => {
  for (const tailing of [true, false]) {
    const { session, path } = await visiting(t, { 'a.txt': 'one\ntwo\n' });
    if (tailing) await session.command('auto-revert-tail-mode');
    await session.keys('C-s t');
    const text = tailing ? 'one\ntwo\nthree\n' : 'the top\none\ntwo\n';
    if (tailing) appendFileSync(path, 'three\n');
    else writeFileSync(path, text);
    await session.buffer.part(FileWatch).look(session.editor);
    await session.settle();
    await session.keys(tailing ? 'h RET' : 'w RET');
    t.strictSame([session.text, session.point], [text, text.indexOf(tailing ? 'th' : 'tw') + 2]);
  }
});
