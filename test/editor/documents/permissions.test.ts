// Permissions mean nothing to root, so as root these run under another user's identity.
import { chmodSync, chownSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
// Loaded now, because the user that the tests become can't write to the compiler's cache.
import '../../../src/editor/documents/saving';
import { Session } from '../../../src/app/session';
import { folderWith } from '../../support/sessions';

const NOBODY = 65534;
const root = process.getuid() === 0;

/** Runs `work` as an ordinary user, on a session in a folder where `file` holds `old`. */
async function asUser(t, { file, folder, ours = true, state = undefined }, work) {
  const cwd = folderWith(t, { file: 'old' });
  const path = join(cwd, 'file');
  if (root) for (const each of ours ? [cwd, path] : [cwd]) chownSync(each, NOBODY, NOBODY);
  chmodSync(path, file);
  chmodSync(cwd, folder);
  const session = await Session.start({ cwd, columns: 200, folders: { state: state && join(cwd, state) } });
  if (root) [process.setegid, process.seteuid].forEach((set) => set(NOBODY));
  try {
    await session.keys('C-x C-f f i l e RET');
    await work(session, path, cwd);
  } finally {
    await session.close();
    if (root) [process.seteuid, process.setegid].forEach((set) => set(0));
    chmodSync(cwd, 0o700);
  }
}

t.test('an unwritable file in an unwritable folder: an error, still modified, and quitting asks', (t) =>
  asUser(t, { file: 0o444, folder: 0o555 }, async (session, path) => {
    t.ok(session.buffer.readOnly);
    await session.keys('C-x C-q X C-x C-s');
    t.match(session.message, /Could not save .*: permission denied/);
    t.strictSame([session.buffer.modified, readFileSync(path, 'utf8')], [true, 'old']);
    await session.keys('C-x C-c n');
    t.match(session.message, 'Quit anyway?');
  }),
);

t.test('a writable file in an unwritable folder is written in place', (t) =>
  asUser(t, { file: 0o644, folder: 0o555 }, async (session, path) => {
    await session.keys('X C-x C-s');
    t.strictSame([session.buffer.modified, readFileSync(path, 'utf8')], [false, 'Xold']);
  }),
);

t.test("someone else's file keeps its owner", { skip: !root && 'only root can make such a file' }, (t) =>
  asUser(t, { file: 0o666, folder: 0o755, ours: false }, async (session, path, cwd) => {
    await session.keys('X C-x C-s');
    t.strictSame([readFileSync(path, 'utf8'), statSync(path).uid, readdirSync(cwd)], ['Xold', 0, ['file']]);
  }),
);

t.test(
  "someone else's protected file is not replaced",
  { skip: !root && 'only root can make such a file' },
  (t) =>
    asUser(t, { file: 0o644, folder: 0o755, ours: false }, async (session, path) => {
      await session.keys('C-x C-q X C-x C-s');
      t.match(session.message, 'permission denied');
      t.equal(readFileSync(path, 'utf8'), 'old');
    }),
);

t.test("one's own protected file is saved after a question, and stays protected", (t) =>
  asUser(t, { file: 0o444, folder: 0o755 }, async (session, path) => {
    await session.keys('C-x C-q X C-x C-s');
    t.match(session.message, 'write-protected. Save anyway?');
    await session.keys('y');
    t.strictSame([readFileSync(path, 'utf8'), statSync(path).mode & 0o777], ['Xold', 0o444]);
  }),
);

t.test('an unreadable file gets a message and no buffer', (t) =>
  asUser(t, { file: 0o000, folder: 0o755 }, async (session) => {
    t.match(session.message, /file: permission denied/);
    t.equal(session.buffer.file, null);
  }),
);

t.test('an unwritable state folder gives one warning, and stops nothing', (t) =>
  asUser(t, { file: 0o644, folder: 0o555, state: 'state' }, async (session, path, cwd) => {
    await session.keys('X');
    await session.advance(1000);
    await session.keys('Y C-x C-s');
    await session.advance(10_000);
    t.equal(
      session.editor.buffers
        .find('*Warnings*')
        .text.toString()
        .match(/Can't write to/g).length,
      1,
    );
    t.strictSame([readFileSync(path, 'utf8'), existsSync(join(cwd, 'state'))], ['XYold', false]);
  }),
);
