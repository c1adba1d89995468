import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import t from 'tap';
import * as api from '../../src/api';
import { shippedPath } from '../../src/base/package-root';
import { folderWith, start } from '../support/sessions';
import { inTerminal } from '../support/terminal';

t.notMatch(
  readFileSync(shippedPath('dist/quire.js'), 'utf8'),
  /[^\0-\x7f]/,
  'the bundle reads the same as Latin-1',
);

t.test('the editor starts with no code cache, with one, and with a damaged one', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'hello' });
  const cache = join(cwd, '.home/.cache/quire/quire.js.cache');
  const run = async () => {
    const terminal = inTerminal(t, ['a.txt'], { cwd });
    await terminal.until('hello');
    terminal.send('\x18\x03');
    return terminal.exited;
  };
  t.equal(await run(), 0);
  t.ok(existsSync(cache));
  t.equal(await run(), 0);
  const bytes = readFileSync(cache);
  writeFileSync(cache, bytes.subarray(0, bytes.length >> 1));
  t.equal(await run(), 0);
  t.ok(readFileSync(cache).length > bytes.length >> 1, 'which is replaced');
});

t.test('the built editor declares all that the source does', async (t) => {
  const built = await require(shippedPath('dist/headless.js')).Session.start({ text: '日本e\u0301' });
  t.teardown(() => built.close());
  const names = ({ editor: { commands, options, faces, modes } }) =>
    [commands, options, faces, modes.major, modes.minor].map((registry) =>
      registry
        .all()
        .map(({ name }) => name)
        .sort(),
    );
  t.strictSame(names(built), names(await start(t)));
  t.strictSame(Object.keys(require(shippedPath('dist/index.js'))).sort(), Object.keys(api).sort());
  await built.keys('C-e');
  t.equal(built.cursor.column, 6, 'and finds the libraries that it loads late');
});

t.test('a picture, a folder and code each open at a start', async (t) => {
  const cwd = folderWith(t, {
    'a.png': PNG.sync.write(new PNG({ width: 4, height: 4, fill: true })),
    'sub/b.ts': 'let b;',
  });
  for (const [name, shown] of [
    ['a.png', 'Image'],
    ['sub', 'b.ts'],
    ['sub/b.ts', 'let b;'],
  ]) {
    const terminal = inTerminal(t, [name], { cwd });
    await terminal.until(shown);
    terminal.send('\x1bxwhich-key');
    await terminal.until('which-key-mode');
    t.notMatch(terminal.output, /Unknown|Error/, name);
  }
});

t.test('a start reads few features, and a key few more', async (t) => {
  const script = `
    const { Session } = require(${JSON.stringify(shippedPath('dist/headless.js'))});
    const loaded = () => Object.keys(require.cache).flatMap((path) => /features.(\\w[\\w-]*)\\.js$/.exec(path)?.[1] ?? []);
    Session.start({ files: ['a.txt'] }).then(async (session) => {
      const atStart = loaded();
      await session.keys('x');
      console.log(JSON.stringify([atStart.sort(), loaded().filter((name) => !atStart.includes(name)).sort()]));
      await session.close();
    });`;
  const cwd = folderWith(t, { 'a.txt': 'hello' });
  const [atStart, atKey] = JSON.parse(
    execFileSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' }),
  );
  t.strictSame(atStart, ['config', 'git', 'lsp-autostart', 'widgets']);
  t.strictSame(atKey, ['editing']);
});

t.test('a bug is logged with the names of source files', async (t) => {
  const built = await require(shippedPath('dist/headless.js')).Session.start();
  t.teardown(() => built.close());
  built.editor.commands.define({ name: 'broken', doc: 'Fail.', run: ({ buffer }) => buffer.apply(null) });
  await t.rejects(built.command('broken'));
  t.match(built.editor.echo.messages.text.toString(), /src\/buffer\/[\w-]+\.ts:\d+/);
});
