// Edits from a server are made in the very text that it saw, or not at all.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { inTurn, served, textOf } from '../../support/servers';

/** Renames `old`. Of b.txt, unless that is open, it has a reading that is out of date. */
const RENAMER = `
  offers.renameProvider = true;
  const editsIn = (text, newText) =>
    text.split('\\n').flatMap((line, row) => [...line.matchAll(/old/g)].map(({ index }) => ({ range: range(row, index, index + 3), newText })));
  on('textDocument/rename', ({ newName }) => ({
    changes: Object.fromEntries(['a.txt', 'b.txt'].map(uri).map((each) => [each, editsIn(texts[each] ?? 'old', newName)])),
  }));`;

const CLOSED_FILES = {
  'other text': 'const limit = 123; old\n',
  'a byte-order mark': '\xef\xbb\xbfx old\n',
  'a legacy encoding': 'd\xe9j\xe0 \xe9t\xe9 l\xe0 old\n',
  'a stray CR': 'x\ry old\nold\n',
  CRLF: 'x\r\nold\r\n',
};
for (const [what, bytes] of Object.entries(CLOSED_FILES)) {
  t.test(`a rename changes only the name in a closed file with ${what}`, async (t) => {
    const { session, cwd } = await served(
      t,
      { 'a.txt': 'old\n', 'b.txt': Buffer.from(bytes, 'latin1') },
      RENAMER,
    );
    await session.keys('C-c l r fresh RET');
    t.equal(session.message, 'Renamed old to fresh in 2 files (a.txt, b.txt), unsaved until C-x s');
    await session.keys('C-x s !');
    t.equal(readFileSync(join(cwd, 'b.txt'), 'latin1'), bytes.replaceAll('old', 'fresh'));
  });
}

t.test('a name that the server will not prepare is not renamed', async (t) => {
  const { session } = await served(
    t,
    { 'a.txt': 'old\n', 'b.txt': '' },
    `${RENAMER} offers.renameProvider = { prepareProvider: true };`,
  );
  await session.keys('C-c l r fresh RET');
  t.strictSame([session.message, session.text], ["old can't be renamed", 'old\n']);
});

const offering = (...actions: string[]) => `
  offers.codeActionProvider = true;
  const insert = (name, newText) => ({ textDocument: { uri: uri(name), version: null }, edits: [{ range: range(0, 0, 0), newText }] });
  on('textDocument/codeAction', () => [${actions.join()}]);`;
const changing = (...steps: string[]) =>
  offering(`{ title: 'Do it', edit: { documentChanges: [${steps.join()}] } }`);

t.test('files are created, renamed and deleted, and a deletion asks first', async (t) => {
  const script = changing(
    "{ kind: 'create', uri: uri('new/c.txt') }",
    "insert('new/c.txt', 'made')",
    "{ kind: 'rename', oldUri: uri('a.txt'), newUri: uri('z.txt') }",
    "insert('z.txt', '> ')",
    "{ kind: 'delete', uri: uri('b.txt') }",
  );
  const { session, cwd } = await served(t, { 'a.txt': 'a', 'b.txt': 'b' }, script);
  const present = () =>
    ['a.txt', 'b.txt', 'new/c.txt', 'z.txt'].filter((name) => existsSync(join(cwd, name)));
  await inTurn(session, 'C-c l a', 'RET');
  t.match(session.message, 'would delete b.txt');
  await session.keys('n');
  t.strictSame(present(), ['a.txt', 'b.txt']);
  await inTurn(session, 'C-c l a', 'RET');
  await session.keys('y');
  t.strictSame(present(), ['new/c.txt', 'z.txt']);
  t.strictSame([textOf(session, 'z.txt'), textOf(session, 'c.txt')], ['> a', 'made']);
  t.match(session.message, 'created new/c.txt; renamed a.txt to z.txt; deleted b.txt');
});

t.test('an edit with one impossible step does nothing', async (t) => {
  const script = changing("insert('a.txt', '> ')", "{ kind: 'create', uri: uri('b.txt') }");
  const { session } = await served(t, { 'a.txt': 'a', 'b.txt': 'b' }, script);
  await inTurn(session, 'C-c l a', 'RET');
  t.match(session.message, 'b.txt exists; nothing was edited');
  t.equal(session.text, 'a');
});

t.test('an action that did not run is not reported as done', async (t) => {
  const { session } = await served(t, { 'a.txt': 'a' }, offering("{ title: 'Do it', command: 'unknown' }"));
  await inTurn(session, 'C-c l a', 'RET');
  t.match(session.message, 'Nothing was done');
});

t.test('actions with one title can be told apart', async (t) => {
  const action = (text) => `{ title: 'Do it', edit: { documentChanges: [insert('a.txt', '${text}')] } }`;
  const { session } = await served(t, { 'a.txt': '' }, offering(action('first'), action('second')));
  await inTurn(session, 'C-c l a', '<down> RET');
  t.equal(session.text, 'second');
});

t.test('an edit that comes unasked is refused for a file that the server may have misread', async (t) => {
  const script = `${offering("{ title: 'Do it', command: 'do' }")}
    offers.executeCommandProvider = { commands: ['do'] };
    on('workspace/executeCommand', () => ask('workspace/applyEdit', { edit: { documentChanges: [insert('b.txt', '> ')] } }));`;
  const { session, cwd } = await served(t, { 'a.txt': 'a', 'b.txt': 'b' }, script);
  writeFileSync(join(cwd, 'b.txt'), '\ufeffchanged');
  await inTurn(session, 'C-c l a', 'RET');
  t.match(session.message, 'may have misread b.txt');
  t.equal(textOf(session, 'b.txt'), 'changed');
  await inTurn(session, 'C-c l a', 'RET');
  t.equal(textOf(session, 'b.txt'), '> changed');
});

t.test('a formatter that replaces everything leaves invalid bytes, CRs and point alone', async (t) => {
  const bytes = 'x=1\n\xc3\xa9 \xe6\x97\xa5\xe6\x9c\xac \xc3\xbc \xff "a\rb"\nx=1 end\n';
  const script = `
    offers.documentFormattingProvider = true;
    on('textDocument/formatting', ({ textDocument }) => [
      { range: { ...range(0, 0, 0), end: { line: 99, character: 0 } }, newText: texts[textDocument.uri].replaceAll('x=', 'x = ') },
    ]);`;
  const { session, cwd } = await served(t, { 'a.txt': Buffer.from(bytes, 'latin1') }, script);
  await session.keys('C-SPC C-n C-c l f');
  t.match(
    session.text,
    /^x = 1\n[^]*x=1 end/,
    'a region is formatted alone, by a server that takes no ranges too',
  );
  await inTurn(session, 'C-g M-> M-b C-c l f', 'C-x C-s');
  t.equal(readFileSync(join(cwd, 'a.txt'), 'latin1'), bytes.replaceAll('=', ' = '));
  t.equal(session.text.slice(session.point), 'end\n');
});
