import { appendFileSync, existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { writeFile } from '../../../src/files/save';
import { currentStamp } from '../../../src/files/stamp';
import { encoded } from '../../support/encodings';
import { machineWith, visiting } from '../../support/files';
import { folderWith } from '../../support/sessions';
import { inTerminal } from '../../support/terminal';

/** Presses keys, lets a second pass, and ends the session as a signal would. */
async function abandon(session, keys: string) {
  await session.keys(keys);
  await session.advance(1000);
  await session.close();
}

t.test('a change on disk during any question of a save is asked about', async (t) => {
  const { session, path, read } = await visiting(t, { a: encoded('café à la crème\n', 'windows-1252') });
  await session.keys('→ C-x C-s');
  writeFileSync(path, 'theirs\n');
  await session.keys('y');
  t.match(session.message, 'has changed on disk. Save anyway?');
  writeFileSync(path, 'theirs again\n');
  await session.keys('y');
  t.match(session.message, 'has changed on disk again');
  appendFileSync(path, 'more\n');
  await session.keys('y');
  t.match(session.message, 'keeps changing on disk');
  t.equal(read(), 'theirs again\nmore\n');
  appendFileSync(path, 'more\n');
  await session.keys('y');
  t.equal(readFileSync(path, 'utf8'), '→café à la crème\n');
});

t.test('so is a file that appears under a new name meanwhile', async (t) => {
  const { session, cwd, read } = await visiting(t, { a: encoded('café à la crème\n', 'windows-1252') });
  await session.keys('→ C-x C-w b RET');
  writeFileSync(join(cwd, 'b'), 'theirs\n');
  await session.keys('y n');
  t.equal(read('b'), 'theirs\n');
});

t.test('a write that overtakes a save is not written over', async (t) => {
  const cwd = folderWith(t, { renamed: 'old', linked: 'old' });
  linkSync(join(cwd, 'linked'), join(cwd, 'link'));
  for (const path of [join(cwd, 'renamed'), join(cwd, 'linked')]) {
    const overtake = () => writeFileSync(path, 'theirs');
    const backups = () => (overtake(), [join(cwd, 'backup')]);
    const options = { replaces: currentStamp(path), backups, onProgress: overtake };
    await t.rejects(
      writeFile(path, () => [Buffer.from('mine')], options),
      /it has changed on disk/,
    );
    t.strictSame([readFileSync(path, 'utf8'), existsSync(join(cwd, 'backup'))], ['theirs', false]);
  }
});

t.test('closing the last copy of a deleted file asks, and a signal keeps it', async (t) => {
  const { open, cwd } = machineWith(t, { a: 'the only copy\n' });
  const session = await open('a');
  rmSync(join(cwd, 'a'));
  await session.keys('C-x k RET');
  t.match(session.message, 'a is the last copy of a deleted file. Kill it anyway?');
  await session.keys('n C-x C-c');
  t.match(session.message, 'a is the last copy of a deleted file. Quit anyway?');
  await abandon(session, 'n');
  const next = await open('a');
  await next.keys('y');
  t.equal(next.text, 'the only copy\n');
});

t.test('a discarded journal is named, and can be had back', async (t) => {
  const { open, stored } = machineWith(t, { a: 'one\n' });
  await abandon(await open('a'), 'X');
  const session = await open('a');
  await session.keys('x');
  t.strictSame(stored('recovery'), []);
  t.match(session.message, `kept for 14 days as ${stored('discarded')[0]}`);
  await session.keys('C-u M-x recover-session RET a RET');
  t.strictSame([session.text, stored('discarded')], ['Xone\n', []]);
});

t.test('a damaged journal is named and kept', async (t) => {
  for (const word of ['PRECIOUS', 'directory']) {
    const { open, stored } = machineWith(t, { a: 'one\n' });
    const first = await open('a');
    await first.paste('PRECIOUS');
    await first.close();
    const [path] = stored('recovery');
    writeFileSync(path, readFileSync(path, 'utf8').replace(word, `${word}!`));
    const session = await open('a');
    t.match(session.message, /is damaged.*kept for 14 days/);
    t.match(readFileSync(stored('discarded')[0], 'utf8'), 'PRECIOUS');
  }
});

t.test('recovered text keeps its encoding and line ends', async (t) => {
  for (const encoding of ['windows-1252', 'utf-16le']) {
    const { open, cwd } = machineWith(t, { a: encoded('café à la crème\r\n', encoding) });
    await abandon(await open('a'), 'X');
    writeFileSync(join(cwd, 'a'), 'something else\n');
    await (await open('a')).keys('y C-x C-w b RET');
    t.strictSame(readFileSync(join(cwd, 'b')), encoded('Xcafé à la crème\r\n', encoding));
  }
});

t.test('and those that were chosen before the crash', async (t) => {
  const { open, cwd } = machineWith(t, { a: 'one\r\ntwo\n' });
  await abandon(await open('a'), 'C-x RET f dos RET');
  await (await open('a')).keys('y C-x C-s');
  t.equal(readFileSync(join(cwd, 'a'), 'utf8'), 'one\r\ntwo\r\n');
});

t.test('undoing the recovery takes that choice back too', async (t) => {
  const { open, cwd } = machineWith(t, { a: 'one\r\ntwo\n' });
  await abandon(await open('a'), 'C-x RET f dos RET');
  await (await open('a')).keys('y C-/ M-< X C-x C-s');
  t.equal(readFileSync(join(cwd, 'a'), 'utf8'), 'Xone\r\ntwo\n');
});

t.test('typed-ahead keys do not answer a destructive question', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'hello\n' });
  const terminal = inTerminal(t, ['a.txt'], { cwd, columns: 120 });
  await terminal.until('hello');
  terminal.send('PRECIOUS\x18k\ryes');
  await terminal.until('Wrote');
  t.equal(readFileSync(join(cwd, 'a.txt'), 'utf8'), 'PRECIOUShello\n', 'only the harmless s was an answer');
});
