import {
  appendFileSync,
  cpSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { shippedPath } from '../../../src/base/package-root';
import { StateFolder } from '../../../src/files/state/folder';
import { checksum } from '../../../src/files/state/hashes';
import { machineWith } from '../../support/files';
import { folderWith, marked } from '../../support/sessions';

const LONG = 'a line of text\n'.repeat(20_000);

/** Presses keys, lets a second pass, and ends the session as a signal would. */
async function abandon(session, keys: string) {
  await session.keys(keys);
  await session.advance(1000);
  await session.close();
}

t.test('unsaved edits are offered back, as one step of undo', async (t) => {
  for (const text of ['one\n', LONG]) {
    const { open, stored, cwd } = machineWith(t, { a: text });
    await abandon(await open('a'), 'X M-> Y');
    const session = await open('a');
    t.match(session.message, 'Recover unsaved edits to a');
    await session.keys('y');
    t.ok(marked(session) === `X${text}Y▮` && session.buffer.modified);
    t.equal(stored('recovery').length, 1, 'the new journal takes the place of the old');
    await session.keys('C-/');
    await session.advance(1000);
    t.strictSame([session.buffer.modified, stored('recovery'), readdirSync(cwd)], [false, [], ['a']]);
  }
});

t.test('the journal is written within a second, and its size follows the edits', async (t) => {
  for (const text of [LONG, LONG.repeat(20)]) {
    const { open, stored } = machineWith(t, { a: text });
    const session = await open('a');
    await session.type('hello');
    await session.advance(999);
    t.ok(statSync(stored('recovery')[0]).size < 1000);
    await session.close();
    const again = await open('a');
    await again.keys('y');
    t.ok(again.text === `hello${text}`);
  }
});

t.test('saving, killing and quitting on purpose leave no journal', async (t) => {
  for (const keys of ['C-x C-s', 'C-x k RET y', 'C-x C-c n y']) {
    const { open, stored } = machineWith(t, { a: 'a' });
    const session = await open('a');
    await session.keys('X');
    await session.advance(1000);
    await session.keys(`Y ${keys}`);
    t.strictSame(stored('recovery'), [], keys);
  }
});

t.test('edits after a save are journalled against what was saved', async (t) => {
  const { open } = machineWith(t, { a: LONG });
  const first = await open('a');
  await first.keys('X');
  await first.advance(1000);
  await abandon(first, 'C-x C-s Y');
  const session = await open('a');
  await session.keys('y');
  t.ok(session.text === `XY${LONG}` && session.buffer.file !== null);
});

t.test('n keeps a journal for later, d shows it and x discards it', async (t) => {
  const { open, stored } = machineWith(t, { a: 'one\n' });
  await abandon(await open('a'), 'X');
  const session = await open('a');
  await session.keys('d');
  t.match(session.screen().join('\n'), '+Xone');
  await session.keys('n');
  await session.command('recover-this-file');
  await session.keys('x');
  t.strictSame([session.text, stored('recovery')], ['one\n', []]);
});

t.test('a journal torn anywhere gives the changes that are whole', async (t) => {
  const { open, stored } = machineWith(t, { a: '.' });
  await abandon(await open('a'), 'a é c');
  const [path] = stored('recovery');
  const whole = readFileSync(path);
  const seen = new Set();
  for (let size = whole.length; size >= 0; size -= size > whole.length - 140 ? 7 : 90) {
    writeFileSync(path, whole.subarray(0, size));
    const session = await open('a');
    if (session.message.includes('Recover')) await session.keys('y');
    seen.add(session.text);
    await session.keys('C-x k RET y');
    await session.close();
  }
  t.strictSame([...seen], ['aéc.', 'aé.', 'a.', '.']);
});

t.test('a change too big for one line comes back whole or not at all', async (t) => {
  const { open, stored } = machineWith(t, { a: '' });
  const pasted = `x${'😀'.repeat(100_000)}`;
  const first = await open('a');
  await first.keys('A');
  await first.paste(pasted);
  await first.close();
  const second = await open('a');
  await second.keys('y');
  t.ok(second.text === `A${pasted}`);
  await second.paste(pasted);
  await second.close();
  const [path] = stored('recovery');
  truncateSync(path, statSync(path).size - 5);
  const third = await open('a');
  await third.keys('y');
  t.ok(third.text === `A${pasted}`);
  t.match(third.message, 'cut short');
});

t.test('a file that has changed since is never patched', async (t) => {
  for (const [text, recovered] of [
    ['one\n', 'Xone\nY'],
    [LONG, 'X\nY'],
  ]) {
    const { open, cwd } = machineWith(t, { a: text });
    await abandon(await open('a'), 'X M-> Y');
    appendFileSync(join(cwd, 'a'), 'theirs\n');
    const session = await open('a');
    t.match(session.message, 'a has changed since');
    await session.keys('y');
    t.strictSame(
      [session.text, session.buffer.name, session.buffer.file],
      [recovered, 'a (recovered)', null],
    );
    t.notOk(session.editor.buffers.find('a').modified);
  }
});

t.test('once its file changes, a journal holds the whole text', async (t) => {
  const { open, cwd } = machineWith(t, { a: LONG });
  const first = await open('a');
  await first.keys('X');
  await first.advance(1000);
  writeFileSync(join(cwd, 'a'), 'theirs');
  await abandon(first, 'Y');
  const session = await open('a');
  await session.keys('y');
  t.ok(session.text === `XY${LONG}`);
});

t.test('a journal does not grow without bound', async (t) => {
  const { open, stored } = machineWith(t, { a: '' });
  const first = await open('a');
  for (let round = 0; round < 20; round++) {
    first.buffer.replace(0, first.buffer.length, `${round}${LONG}`);
    await first.advance(1000);
  }
  t.ok(stored('recovery').length === 1 && statSync(stored('recovery')[0]).size < 5_000_000);
  await first.close();
  const session = await open('a');
  await session.keys('y');
  t.ok(session.text === `19${LONG}`);
});

t.test('recover-session lists files and buffers with none', async (t) => {
  const { open } = machineWith(t, { 'a.txt': 'one' });
  await abandon(await open('a.txt'), 'X C-x b n o t e s RET h i');
  const session = await open();
  t.match(session.message, 'unsaved work from an earlier session');
  await session.command('recover-session');
  t.match(session.screen().join('\n'), /notes .*no file/);
  await session.keys('n o t e s RET');
  t.strictSame([session.buffer.name, session.text], ['notes', 'hi']);
  await session.command('recover-session');
  await session.keys('RET');
  t.strictSame(
    [session.buffer.name, session.text, session.message],
    ['a.txt', 'Xone', 'Recovered a.txt. It is not saved yet'],
  );
  await session.command('recover-session');
  t.match(session.message, 'no unsaved work');
});

t.test("a second editor is warned, and leaves the first's journal alone", async (t) => {
  const { open } = machineWith(t, { a: 'one' });
  const first = await open('a');
  await first.keys('X');
  await first.advance(1000);
  const second = await open('a');
  t.match(second.message, 'a is already open in another Quire');
  await second.close();
  await first.keys('C-x k RET y');
  t.notMatch((await open('a')).message, 'another Quire');
});

t.test('a backup that outlived its save is offered', async (t) => {
  const { open, state, cwd, stored } = machineWith(t, { a: 'newcontent' });
  linkSync(join(cwd, 'a'), join(cwd, 'b'));
  mkdirSync(join(state, 'backups'), { recursive: true });
  writeFileSync(join(state, 'backups', `${checksum(join(cwd, 'a'))}.1-gone.x`), 'oldcontent');
  const session = await open('a');
  t.match(session.message, 'A save of a was cut short');
  await session.keys('y');
  t.strictSame(
    [session.text, readFileSync(join(cwd, 'b'), 'utf8'), stored('backups')],
    ['oldcontent', 'oldcontent', []],
  );
});

t.test('undo, places, recent files and answers survive a restart', async (t) => {
  const { open, state } = machineWith(t, { a: 'one\ntwo\n' });
  await abandon(await open('a'), 'C-k C-n X C-x C-s M-x f o r w a r d - c h a r RET');
  t.equal((await open('+1', 'a')).point, 0, 'a place that is asked for wins');
  const session = await open();
  await session.keys('C-c r RET');
  t.equal(marked(session), '\nXt▮wo\n');
  await session.keys('C-/ C-/');
  t.strictSame([session.text, session.buffer.modified], ['one\ntwo\n', true]);
  await session.keys('M-x M-p');
  t.equal(session.message, 'M-x forward-char');
  await session.advance(1000);
  const exposed = ['', ...readdirSync(state, { recursive: true, encoding: 'utf8' })].filter(
    (name) => statSync(join(state, name)).mode & 0o077,
  );
  t.strictSame(exposed, [], 'only the owner can read any of it');
});

t.test('undo history is dropped when the content differs', async (t) => {
  const { open, cwd, stored } = machineWith(t, { a: 'one' });
  await abandon(await open('a'), 'X C-x C-s');
  writeFileSync(join(cwd, 'a'), 'Yone');
  const session = await open('a');
  await session.keys('C-/');
  t.strictSame([session.text, stored('undo')], ['Yone', []]);
});

t.test('nothing is remembered of a commit message', async (t) => {
  const { open, stored } = machineWith(t, { '.git/COMMIT_EDITMSG': '' });
  await abandon(await open('.git/COMMIT_EDITMSG'), 'X C-x C-s');
  t.strictSame([(await open('.git/COMMIT_EDITMSG')).point, stored('undo')], [0, []]);
});

t.test("damaged state is ignored, and a later release's is left alone", async (t) => {
  const { open, state, stored } = machineWith(t, { a: 'one' });
  await abandon(await open('a'), 'X C-x C-s');
  const [undo] = stored('undo');
  writeFileSync(undo, readFileSync(undo, 'utf8').replace('[0,1,""]', '[0,99,""]'));
  writeFileSync(join(state, 'history.json'), '{"version":1,"histories":');
  writeFileSync(join(state, 'places.json'), '{"version":2}');
  const session = await open('a');
  await session.keys('C-/');
  t.equal(marked(session), '▮Xone');
  await session.close();
  t.equal(readFileSync(join(state, 'places.json'), 'utf8'), '{"version":2}');
});

t.test('a folder of state is pruned to its bounds', async (t) => {
  const root = folderWith(
    t,
    Object.fromEntries([1, 2, 3, 4, 5].map((number) => [`undo/${number}`, '0123456789'])),
  );
  const folder = new StateFolder(root, t.error);
  folder.prune('undo', { files: 4, bytes: 100, days: 1 });
  t.equal(folder.list('undo').length, 4);
  folder.prune('undo', { files: 4, bytes: 25, days: 1 });
  t.equal(folder.list('undo').length, 2);
});

t.test('version 1 of every format is still read', async (t) => {
  const { open, state, cwd, stored } = machineWith(t, {
    'saved.txt': 'Hello, world\n',
    'unsaved.txt': 'one\n',
    '.unsaved.txt.x.quire': '',
  });
  const fixtures = shippedPath('test/files/fixtures/state-1');
  cpSync(fixtures, state, { recursive: true });
  // The fixtures are about /project. Names and checksums follow from the path, so they move with it.
  const moved = (text: string) => text.replaceAll('/project', cwd);
  const renamed = (name: string) =>
    ['saved.txt', 'unsaved.txt'].reduce(
      (sofar, file) => sofar.replace(checksum(`/project/${file}`), checksum(join(cwd, file))),
      name,
    );
  for (const name of readdirSync(fixtures, { recursive: true, encoding: 'utf8' })) {
    if (!statSync(join(fixtures, name)).isFile()) continue;
    const text = readFileSync(join(fixtures, name), 'utf8').replace(/^(\w{8}) (.*)$/gm, (_, sum, json) => {
      t.equal(sum, checksum(json));
      return `${checksum(moved(json))} ${json}`;
    });
    writeFileSync(join(state, renamed(name)), moved(text));
  }
  const session = await open('saved.txt');
  t.equal(marked(session), 'Hello, world▮\n');
  await session.keys('C-/');
  t.equal(session.text, 'Hello\n');
  await session.keys('C-x C-f M-p');
  t.match(session.message, 'unsaved.txt');
  await session.keys('RET y');
  t.equal(session.text, 'one\ntwo');
  t.strictSame([stored('running').length, readdirSync(cwd)], [1, ['saved.txt', 'unsaved.txt']]);
});
