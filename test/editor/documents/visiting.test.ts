import { execFileSync } from 'node:child_process';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { saveBuffer } from '../../../src/editor/documents/visit';
import { FileWatcher } from '../../../src/files/watcher';
import { bytesOf, visiting } from '../../support/files';
import { folderWith, marked, start } from '../../support/sessions';

const screenOf = (session) => session.screen().join('\n');

async function answer(session, keys: string, text: string) {
  await session.keys(keys);
  await session.paste(text);
  await session.keys('RET');
}

t.test('typing at the start keeps the mark, the line ends and the missing final newline', async (t) => {
  for (const [before, after, label] of [
    ['\xef\xbb\xbfhi\n', '\xef\xbb\xbfX\nhi\n', 'UTF-8 BOM  LF'],
    ['end', 'X\nend', 'UTF-8  LF'],
    ['caf\xe9\r\n', 'X\r\ncaf\xe9\r\n', 'Windows-1252  CRLF'],
    ['a\r', 'X\ra\r', 'UTF-8  CR'],
    ['a\r\nb\n\0\xff', 'X\na\r\nb\n\0\xff', 'UTF-8  Mixed'],
    ['\xfe\xff\0a', '\xfe\xff\0X\0\n\0a', 'UTF-16BE BOM  LF'],
  ]) {
    const { session, read } = await visiting(t, { a: bytesOf(before) });
    t.notMatch(session.text, '\ufeff');
    await session.keys('X RET C-x C-s');
    t.strictSame([read(), session.buffer.modified], [after, false]);
    t.match(screenOf(session), label);
  }
});

t.test(
  'a character that the encoding lacks stops the save, is pointed at, and UTF-8 is offered',
  async (t) => {
    const { session, read } = await visiting(t, { a: bytesOf('caf\xe9\nb\n') }, { columns: 120 });
    await session.keys('C-n C-e');
    await session.type('€😀');
    await session.keys('M-< C-x C-s');
    t.match(session.message, "Windows-1252 can't hold 😀 (U+1F600), on line 2. Save as UTF-8?");
    await session.keys('n');
    t.strictSame([marked(session), read(), session.buffer.modified], ['café\nb€▮😀\n', 'caf\xe9\nb\n', true]);
    await session.keys('C-x C-s y');
    t.equal(bytesOf(read()).toString(), 'café\nb€😀\n');
  },
);

t.test('saving with another encoding and other line ends', async (t) => {
  for (const [before, coding, after] of [
    ['\xc3\xa9\n', 'latin-1-dos', '\xe9\r\n'],
    ['a\r\n', 'unix', 'a\n'],
    ['a\r\nb\nc\r', 'dos', 'a\r\nb\r\nc\r\n'],
    ['a\n', 'utf-16le-with-signature', '\xff\xfea\0\n\0'],
    ['\xef\xbb\xbfa', 'UTF8', 'a'],
  ]) {
    const { session, read } = await visiting(t, { a: bytesOf(before) });
    await answer(session, 'C-x RET f', coding);
    await session.keys('C-x C-s');
    t.equal(read(), after, coding);
  }
  const { session, read } = await visiting(t, { a: bytesOf('\0\xff\0') });
  await answer(session, 'C-x RET f', 'utf-9');
  t.match(session.message, 'utf-9');
  await answer(session, 'C-x RET f', 'utf-16le');
  await session.keys('C-x C-s n');
  t.match(session.message, "Not saved: UTF-16LE can't hold the raw byte FF");
  t.equal(read(), '\0\xff\0');
});

t.test('reopening in another encoding lasts through outside changes', async (t) => {
  const { session, path } = await visiting(t, { a: bytesOf('caf\xe9\n') });
  await answer(session, 'C-x RET r', 'cp1251');
  t.strictSame([session.text, session.buffer.modified], ['cafй\n', false]);
  writeFileSync(path, bytesOf('th\xe9\n'));
  await session.keys('C-e');
  t.equal(session.text, 'thй\n');
});

t.test('odd names, and a folder that does not exist yet', async (t) => {
  for (const name of ['a b', 'a\nb', 'a:1', '-a', '$(x)`y`', 'new/folder/a']) {
    const { session, read } = await visiting(t, {}, { name: undefined, files: ['other'] });
    session.editor.windows.switchTo(await session.editor.visit(name));
    await session.keys('X C-x C-s');
    t.equal(read(name), 'X', JSON.stringify(name));
  }
});

t.test('what is no readable file gets a quick message', async (t) => {
  const cwd = folderWith(t, { huge: '', plain: '' });
  execFileSync('mkfifo', [join(cwd, 'fifo')]);
  symlinkSync('loop', join(cwd, 'loop'));
  truncateSync(join(cwd, 'huge'), 2 ** 31);
  for (const [name, cause] of [
    ['fifo', 'named pipe'],
    ['/dev/zero', 'is a device'],
    ['loop', 'too many symbolic links'],
    ['huge', 'the limit is 2 GiB'],
    ['plain/a', 'not a directory'],
  ]) {
    const session = await start(t, { cwd });
    await answer(session, 'C-x C-f', name);
    t.match(session.message, cause);
    t.equal(session.buffer.file, null);
  }
  const session = await start(t, { cwd, name: 'text', text: 'a' });
  await answer(session, 'C-x C-w', 'fifo');
  await session.keys('y');
  t.match(session.message, 'named pipe');
});

t.test('a file and a link to it share a buffer', async (t) => {
  const { session, cwd } = await visiting(t, { a: 'a' });
  symlinkSync('a', join(cwd, 'b'));
  t.equal(await session.editor.visit('b'), session.buffer);
});

t.test('quitting stops a load, and the part that was read is not the file', async (t) => {
  const cwd = folderWith(t, { big: 'a line\n'.repeat(3_000_000) });
  const session = await start(t, { cwd });
  session.editor.windows.switchTo(await session.editor.visit('big'));
  const saving = t.rejects(saveBuffer(session.editor, session.buffer, session.buffer.file), /only part/);
  await session.keys('C-g');
  await saving;
  t.match(session.message, 'Stopped reading');
  t.has(session.buffer, { file: null, readOnly: true, loading: null, name: 'big (partial)' });
  t.ok(session.buffer.length < 21_000_000);
});

t.test('.editorconfig', async (t) => {
  const config = {
    '.editorconfig':
      'root = true\n[*]\nindent_style = tab\nindent_size = 3\nmax_line_length = off\n[*.bat]\nend_of_line = crlf\ncharset = latin1\n',
    'sub/.editorconfig': Buffer.from(
      '\ufeff[*.txt]\r\nindent_style = unset\r\ntab_width = 500\r\ntrim_trailing_whitespace = true\r\ninsert_final_newline = true\r\n',
      'utf16le',
    ),
  };
  const tidy = await visiting(t, { 'sub/a.txt': 'a \t\n b  ', ...config });
  t.strictSame(
    ['indent-tabs-mode', 'standard-indent', 'tab-width'].map((name) => tidy.session.buffer.get(name)),
    [false, 3, 8],
  );
  await tidy.session.keys('X C-x C-s');
  t.equal(tidy.read(), 'Xa\n b\n');
  const fresh = await visiting(t, config, { files: ['new.bat'] });
  t.strictSame(
    ['indent-tabs-mode', 'tab-width'].map((name) => fresh.session.buffer.get(name)),
    [true, 3],
  );
  await fresh.session.keys('é RET C-x C-s');
  t.equal(fresh.read(), '\xe9\r\n');
  const old = await visiting(t, { 'old.bat': bytesOf('\xcf\xf0\xe8\xe2\xe5\xf2\n'), ...config });
  t.strictSame([old.session.text, old.session.buffer.modified], ['Ïðèâåò\n', false]);
  await old.session.keys('X C-x C-s');
  t.equal(old.read(), 'X\xcf\xf0\xe8\xe2\xe5\xf2\n', 'an existing file keeps its line ends');
});

t.test('a clean buffer follows its file unasked, keeping point, markers and undo', async (t) => {
  const { session, path } = await visiting(t, { a: 'one\ntwo\nthree\n' });
  await session.keys('C-n X C-x C-s');
  const marker = session.buffer.makeMarker(11);
  const changed = new Promise((resolve) => session.buffer.onChange(resolve));
  // Nothing that the editor waits on keeps a process alive.
  const alive = setInterval(() => {}, 1000);
  writeFileSync(path, 'zero\none\nXtwo\nthree\nfour\n');
  await changed;
  clearInterval(alive);
  await session.settle();
  t.strictSame(
    [marked(session), marker.position, session.buffer.modified],
    ['zero\none\nX▮two\nthree\nfour\n', 16, false],
  );
  await session.keys('C-/ C-/');
  t.strictSame([session.text, session.buffer.modified], ['one\ntwo\nthree\n', true]);
});

t.test('saving over an outside change asks first, and can show the difference', async (t) => {
  const { session, path, read } = await visiting(t, { a: 'one\n' });
  await session.keys('X');
  utimesSync(path, 1, 1);
  await session.keys('C-x C-s Y');
  t.equal(read(), 'Xone\n', 'a new time alone is no change');
  writeFileSync(path, 'theirs\n');
  await session.keys('C-x C-s d');
  t.match(session.message, 'has changed on disk. Save anyway?');
  t.match(screenOf(session), /Changed on disk[^]*-theirs\n.?\+XYone/);
  await session.keys('n');
  t.strictSame([read(), session.buffer.modified, session.editor.windows.all().length], ['theirs\n', true, 1]);
  await session.keys('C-x C-s y');
  t.equal(read(), 'XYone\n');
  t.notMatch(screenOf(session), 'Changed on disk');
});

t.test('a touched file is unchanged even if its bytes do not show its format', async (t) => {
  const { session, path, read } = await visiting(t, { a: 'one' });
  await answer(session, 'C-x RET f', 'latin-1-dos');
  await session.keys('C-x C-s');
  utimesSync(path, 1, 1);
  await session.keys('é RET C-x C-s');
  t.equal(read(), '\xe9\r\none');
});

t.test('a deleted file keeps its buffer, and saving brings it back', async (t) => {
  const { session, path, read } = await visiting(t, { a: 'one' });
  rmSync(path);
  await session.keys('C-e');
  t.match(screenOf(session), 'Deleted on disk');
  await session.keys('C-x C-s');
  t.equal(read(), 'one');
});

t.test('revert-buffer asks, and undo takes it back', async (t) => {
  const { session } = await visiting(t, { a: 'one' });
  await session.keys('X C-x x g n');
  t.equal(session.text, 'Xone');
  await session.keys('C-x x g y');
  t.strictSame([session.text, session.buffer.modified], ['one', false]);
  await session.keys('C-/');
  t.strictSame([session.text, session.buffer.modified], ['Xone', true]);
});

t.test('insert-file, write-region and write-file', async (t) => {
  const { session, read, cwd } = await visiting(t, { a: 'ab', other: bytesOf('caf\xe9\r\n') });
  mkdirSync(join(cwd, 'sub'));
  await answer(session, 'C-f C-x i', 'other');
  t.strictSame([marked(session), session.mark], ['a▮café\nb', 6]);
  await session.command('write-region');
  await answer(session, 'C-e', 'part');
  t.equal(read('part'), 'caf\xc3\xa9\n');
  await answer(session, 'C-x C-w', 'other');
  await session.keys('n');
  t.equal(read('other'), 'caf\xe9\r\n');
  await answer(session, 'C-x C-w', 'sub/');
  t.strictSame(
    [session.buffer.file, read('sub/a'), read('a')],
    [join(cwd, 'sub/a'), 'acaf\xc3\xa9\nb', 'ab'],
  );
  await answer(session, 'C-x C-w', 'b.ts');
  t.strictSame([session.buffer.name, session.buffer.mode.name], ['b.ts', 'typescript-mode']);
});

t.test("find-file's kin", async (t) => {
  const { session } = await visiting(t, { a: 'a', b: 'b', c: 'c', d: 'd' });
  await answer(session, 'C-x C-r', 'b');
  t.has(session.buffer, { name: 'b', readOnly: true });
  await answer(session, 'C-x 4 f', 'c');
  t.strictSame([session.text, session.editor.windows.all().length], ['c', 2]);
  await answer(session, 'C-x C-v DEL', 'd');
  t.strictSame([session.text, session.editor.buffers.find('c')], ['d', undefined]);
  await session.keys('C-c r RET');
  t.equal(session.text, 'c');
});

t.test('save-some-buffers, killing and quitting ask about unsaved work', async (t) => {
  const { session, read } = await visiting(t, { a: 'a', b: 'b' }, { files: ['a', 'b'] });
  await session.keys('X C-x b b RET Y C-x s n y');
  t.strictSame([read('a'), read('b')], ['Xa', 'b']);
  await session.keys('C-x k RET n');
  t.equal(session.text, 'Yb');
  await session.keys('C-x k RET s');
  t.strictSame([read('b'), session.editor.buffers.find('b')], ['Yb', undefined]);
  await session.command('new-buffer');
  await session.keys('Z C-x C-c');
  t.match(session.message, 'untitled has unsaved changes. Quit anyway?');
  await session.keys('n');
  t.equal(session.exitStatus, null);
  await session.keys('DEL C-x C-c');
  t.equal(session.exitStatus, 0);
});

t.test(
  'closing a file frees its descriptor and its watch',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const names = Array.from({ length: 30 }, (_, index) => `${index}/a`);
    const { session } = await visiting(t, Object.fromEntries(names.map((name) => [name, 'a'])));
    const { editor } = session;
    const counts = () => [readdirSync('/proc/self/fd').length, editor.part(FileWatcher)['folders'].size];
    const before = counts();
    for (const name of names.slice(1)) editor.buffers.kill(await editor.visit(`../${name}`));
    t.strictSame(counts(), before);
  },
);

t.test('writing to a new folder, named with a slash, makes the file in it', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'a' });
  const session = await start(t, { cwd, files: ['a.txt'] });
  await session.keys('C-x C-w new/ RET y');
  t.strictSame(readdirSync(join(cwd, 'new')), ['a.txt']);
});

t.test('undoing a choice of line ends makes them mixed again', async (t) => {
  for (const [keys, saved] of [
    ['C-/', 'a\r\nb\nc\r\n'],
    ['x C-u 2 C-/', 'a\r\nb\nc\r\n'],
    ['C-/ C-f C-/', 'a\r\nb\r\nc\r\n'],
  ]) {
    const { session, path } = await visiting(t, { 'a.txt': 'a\r\nb\nc\r\n' });
    await session.keys(`C-x RET f dos RET ${keys} C-x C-s`);
    t.equal(readFileSync(path, 'utf8'), saved, keys);
  }
});

t.test('undoing a reload brings back the encoding and the line ends with the text', async (t) => {
  const bytes = Buffer.from('\ufeffé\r\nb\r\n', 'utf16le');
  const { session, path } = await visiting(t, { 'a.txt': bytes });
  truncateSync(path);
  await session.keys('C-l C-/ C-x C-s');
  t.strictSame(readFileSync(path), bytes);
  await session.keys('C-x RET r koi8-r RET C-/ C-x C-s');
  t.strictSame(readFileSync(path), bytes, 'also after reopening in another encoding');
});
