import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { Clipboard, clipboardTools } from '../../../src/editor/editing/clipboard';
import { folderWith, start } from '../../support/sessions';

/** A session on a desktop whose only tool is a stand-in `xsel` that keeps the clipboard in a file. */
async function desktop(t, { interactive = true, copies = true } = {}) {
  const folder = folderWith(t, { clipboard: 'old' });
  const file = join(folder, 'clipboard');
  const copy = copies ? `/bin/cat > '${file}'` : 'exit 1';
  writeFileSync(
    join(folder, 'xsel'),
    `#!/bin/sh\nif [ "$2" = --input ]; then ${copy}; else /bin/cat '${file}'; fi\n`,
  );
  chmodSync(join(folder, 'xsel'), 0o755);
  const { env } = process;
  process.env = { PATH: folder, DISPLAY: 'none', SSH_CONNECTION: 'none' };
  t.teardown(() => void (process.env = env));
  const session = await start(t, { name: 'a.txt', text: '▮one two' });
  const sent = [];
  Object.assign(session.editor.host, { interactive, copy: (text) => sent.push(text) });
  return { session, sent, file };
}

t.test('kills reach the terminal and the desktop, and yanks take what is newest', async (t) => {
  const { session, sent, file } = await desktop(t);
  await session.keys('M-d M-d');
  t.strictSame([sent.at(-1), readFileSync(file, 'utf8')], ['one two', 'one two']);
  writeFileSync(file, 'theirs');
  await session.keys('C-y C-y');
  t.equal(session.text, 'theirstheirs');
  await session.keys('M-y');
  t.equal(session.text, 'theirsone two', 'their text was taken once');
});

t.test('after a failed copy, a yank gives the kill and not the stale clipboard', async (t) => {
  const { session } = await desktop(t, { copies: false });
  await session.keys('M-d');
  await session.keys('C-y');
  t.equal(session.text, 'one two');
});

t.test('the clipboard is left alone without a person, and while held', async (t) => {
  for (const interactive of [false, true]) {
    await t.test(`interactive: ${interactive}`, async (t) => {
      const { session, sent, file } = await desktop(t, { interactive });
      if (interactive) session.editor.part(Clipboard).hold();
      await session.keys('M-d C-y');
      t.strictSame([session.text, sent, readFileSync(file, 'utf8')], ['one two', [], 'old']);
    });
  }
});

t.test('the tools fit the platform', async (t) => {
  const programs = (env, platform) => clipboardTools(env, platform).map(({ copy }) => copy[0]);
  t.strictSame(programs({}, 'darwin'), ['pbcopy']);
  t.strictSame(programs({ SSH_CONNECTION: 'x' }, 'darwin'), []);
  t.strictSame(programs({ WAYLAND_DISPLAY: 'w', DISPLAY: ':0' }, 'linux'), ['wl-copy', 'xclip', 'xsel']);
  t.strictSame(programs({}, 'linux'), []);
});
