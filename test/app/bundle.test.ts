import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { shippedPath } from '../../src/base/package-root';
import { folderWith } from '../support/sessions';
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
