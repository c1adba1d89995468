import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { shippedPath } from '../../../src/base/package-root';
import { nextTurn } from '../../../src/base/scheduler';
import { folderWith, start } from '../../support/sessions';

const MOCK = shippedPath('test/fixtures/mock-language-server.cjs');

function serving(command, auto = 'always') {
  return (editor) => {
    editor.options.set('language-servers', { 'text-mode': { command, settings: { mock: { depth: 3 } } } });
    editor.options.set('lsp-auto-start', auto);
  };
}

function withMock(t, manner = 'well', text = 'a bad word\n') {
  const cwd = folderWith(t, { 'a.txt': text, 'b.txt': 'a\n' });
  return start(t, { cwd, files: ['a.txt'], init: serving([process.execPath, MOCK, manner]) });
}

async function seenBy(session) {
  await session.command('lsp-describe-thing-at-point');
  const [line] = session.editor.buffers.find('*Documentation*').text.toString().split('\n');
  await session.command('keyboard-quit');
  return JSON.parse(line);
}

t.test("random edits, sent incrementally, leave the server with the buffer's text", async (t) => {
  const session = await withMock(t, 'well', 'one\ntwo 😀\nthree\n');
  const { buffer } = session;
  const edit = fc.tuple(fc.nat(30), fc.nat(3), fc.constantFrom('', 'x', '\n', '😀\n', '\r', 'a\nb'));
  const whole = (pos) => ((buffer.point = pos), buffer.point);
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 8 }), { seed: 7, numRuns: 25 })) {
    for (const [at, removed, insert] of edits) {
      buffer.apply([
        { from: whole(at), to: whole(at + removed), insert },
        { from: buffer.length, to: buffer.length, insert },
      ]);
    }
    t.has(await seenBy(session), { text: session.text.replaceAll('\r', ' '), fullSyncs: 0 });
  }
});

t.test('a diagnostic is underlined, marked, counted, echoed and listed, and follows edits', async (t) => {
  const session = await withMock(t);
  await seenBy(session);
  t.equal(session.screen()[0], '●a bad word');
  t.strictSame(
    [2, 3, 5, 6].map((column) => session.cell(0, column).underline),
    [false, true, true, false],
  );
  t.match(session.screen()[22], '1 error');
  await session.keys('X');
  await session.advance(1000);
  await seenBy(session);
  await session.keys('C-c l n');
  t.equal(session.point, 3);
  t.equal(session.screen()[23], 'error: a ^[[31m word');
  await session.keys('C-c l e');
  t.match(session.text, 'a.txt:1:4: error: a');
});

t.test('diagnostics for another version are dropped', async (t) => {
  const session = await withMock(t, 'stale');
  await seenBy(session);
  t.equal(session.screen()[0], ' a bad word');
});

t.test('a slow answer holds up no key, and the next key cancels it', async (t) => {
  const session = await withMock(t);
  const asked = session.keys('M-.');
  while (!session.editor.scheduler.pending.some((job) => job.startsWith('an answer'))) await nextTurn();
  await Promise.all([asked, session.type('hi')]);
  t.has(await seenBy(session), { text: 'hia bad word\n', cancelled: 1 });
  session.editor.options.set('lsp-timeout', 0.01);
  await session.keys('M-.');
  t.match(session.message, 'did not answer');
});

t.test("the server's own requests are answered, and its progress is shown", async (t) => {
  const session = await withMock(t);
  await session.keys('M-?');
  t.equal(session.message, 'No references found');
  t.has(await seenBy(session), { settings: [3, null], unknown: -32601 });
  t.match(session.editor.echo.messages.text.toString(), 'Indexing...done');
});

t.test('a rename edits every file or none', async (t) => {
  const session = await withMock(t);
  const other = await session.editor.visit('b.txt');
  await session.settle();
  other.readOnly = true;
  await session.keys('C-c l r z RET');
  t.match(session.message, 'nothing was edited');
  t.equal(session.text, 'a bad word\n');
  other.readOnly = false;
  await session.keys('C-c l r z RET');
  t.strictSame([session.text, other.text.toString()], ['z bad word\n', 'z\n']);
});

const FAULTS = {
  crash: /stopped \(status 3\)/,
  babble: /not the protocol/,
  flood: /more than can be read|did not answer/,
  malformed: /Could not use the answer/,
};
for (const [manner, message] of Object.entries(FAULTS)) {
  t.test(`a server that misbehaves (${manner}) is named, and editing goes on`, async (t) => {
    const session = await withMock(t, manner);
    session.editor.options.set('lsp-timeout', 5);
    await session.keys('X C-c l h');
    t.match(session.message, message);
    await session.keys('Y');
    await session.advance(1000);
    t.equal(session.text, 'XYa bad word\n');
    await session.keys('C-c l s');
    t.match(session.message, 'is serving');
  });
}

t.test('a missing server gets one hint', async (t) => {
  const cwd = folderWith(t, { 'a.txt': '', 'b.txt': '' });
  const session = await start(t, {
    cwd,
    files: ['a.txt', 'b.txt'],
    init: serving(['no-such-language-server']),
  });
  t.equal(session.editor.echo.messages.text.toString().match(/was not found; install it/g).length, 1);
});

t.test('a headless session starts no server unless told to', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'a' });
  const session = await start(t, {
    cwd,
    files: ['a.txt'],
    init: serving([process.execPath, MOCK], 'terminal'),
  });
  await session.keys('M-.');
  t.match(session.message, 'has no language server');
  await session.command('lsp');
  t.has(await seenBy(session), { text: 'a' });
});

t.test("the project's own server runs only once its folder is trusted, which is remembered", async (t) => {
  const cwd = folderWith(t, {
    'a.txt': 'a',
    'node_modules/.bin/own': `#!/bin/sh\n: > ran\nexec "${process.execPath}" "${MOCK}"\n`,
  });
  const state = folderWith(t);
  chmodSync(join(cwd, 'node_modules/.bin/own'), 0o755);
  const open = () => start(t, { cwd, files: ['a.txt'], folders: { state }, init: serving(['own']) });
  const session = await open();
  t.match(session.message, 'once you trust its folder');
  await session.keys('y C-/ M-.');
  t.match(session.message, 'Trust that folder?');
  await session.keys('n');
  t.notOk(existsSync(join(cwd, 'ran')));
  await session.keys('C-c l h y');
  t.ok(existsSync(join(cwd, 'ran')));
  const stored = join(state, 'trusted-folders.json');
  t.equal(statSync(stored).mode & 0o077, 0);
  t.equal(readFileSync(stored, 'utf8'), JSON.stringify({ version: 1, folders: [cwd] }));
  await session.command('lsp-distrust-folder');
  await session.close();
  const distrusting = await open();
  t.match(distrusting.message, 'once you trust its folder');
  await distrusting.close();
  writeFileSync(stored, `{"version":1,"folders":[${JSON.stringify(cwd)}]}`);
  t.has(await seenBy(await open()), { text: 'a' }, 'version 1 of the stored list is read');
});
