import t from 'tap';
import { folderWith, placeOf, start } from '../../support/sessions';

const modern = { keymap: 'standard', terminalDefaults: true };

t.test('tabs come with the second file, mark changes, and answer the mouse', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'first', 'b.txt': 'second' });
  const session = await start(t, { ...modern, cwd, files: ['a.txt'] });
  t.equal(session.screen()[0], ' first');
  await session.keys('C-o b.txt RET x');
  t.strictSame(session.screen().slice(0, 2), [' a.txt ×  b.txt ●', ' xsecond']);
  await session.click(0, 2);
  t.equal(session.text, 'first');
  await session.click(...placeOf(session, '●'));
  t.match(session.message, /b.txt is modified/);
  await session.keys('y');
  t.equal(session.screen()[0], ' first');
});

t.test('a session has none unless it asks', async (t) => {
  const cwd = folderWith(t, { a: 'first', b: 'second' });
  const session = await start(t, { keymap: 'standard', cwd, files: ['a', 'b'] });
  t.equal(session.screen()[0], ' first');
  await session.command('tab-line-mode');
  t.equal(session.screen()[0], ' a ×  b ×');
  await session.click(0, 6, { button: 2 });
  t.equal(session.screen()[0], ' a ×');
  await session.command('tab-line-mode');
  t.equal(session.screen()[0], ' first');
});

t.test('the current tab is always in sight', async (t) => {
  const files = Array.from({ length: 12 }, (_, index) => `file-${index + 10}.txt`);
  const cwd = folderWith(t, Object.fromEntries(files.map((name) => [name, ''])));
  const session = await start(t, { ...modern, cwd, files, columns: 50 });
  for (const name of [...files, files[0]]) {
    t.match(session.screen()[0], new RegExp(`^(?=.*${name} ×).*[‹›]`));
    await session.keys('C-<next>');
  }
});
