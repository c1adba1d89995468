// Diagnostics, watched files, and what a server tells or asks of the user.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { served, shown, until } from '../../support/servers';
import { folderWith } from '../../support/sessions';

const FILE = { 'a.txt': 'one two\nthree\n' };
const pushing = (fields: string) =>
  `on('textDocument/didOpen', () => publish('a.txt', [{ range: range(0, 4, 7), ${fields} }]));`;

t.test('pushed and pulled diagnostics, and those of two servers, stand side by side', async (t) => {
  const puller = `${pushing("message: 'pushed'")}
    offers.diagnosticProvider = {};
    let asked = 0;
    on('textDocument/diagnostic', () =>
      ++asked < 3 ? new ResponseError(-32802, 'later') : { kind: 'full', items: [{ range: range(1, 0, 5), message: 'pulled' }] });`;
  const { session } = await served(t, FILE, [puller, pushing("message: 'linted', severity: 2")]);
  await until(session, /2 errors, 1 warning/);
  await session.keys('C-c l e');
  t.match(session.text, /1:5: error: pushed\n.*1:5: warning: linted\n.*2:1: error: pulled/);
});

t.test('a burst of diagnostics for files that are not open is listed', async (t) => {
  const script = `on('initialized', () => {
    for (let file = 0; file < 3000; file++) publish(file + '.txt', [{ range: range(0, 0, 1), message: 'odd' }]);
    publish('../library.txt', [{ range: range(0, 0, 1), message: 'not ours' }]);
    say('all sent');
  });`;
  const { session } = await served(t, FILE, script);
  await until(session, /all sent/);
  await session.keys('C-c l e');
  t.match(session.text, /^3000 problems in 3000 files/);
  await session.keys('q');
  await session.command('flymake-show-buffer-diagnostics');
  t.equal(session.message, 'No problems are known');
});

t.test('a problem that is not reported again still shows after edits', async (t) => {
  const { session } = await served(t, FILE, pushing("message: 'odd'"));
  await until(session, /1 error/);
  await session.keys('C-x h C-w C-y');
  await session.advance(500);
  await session.keys('x M-< C-c l n');
  t.strictSame([session.point, session.message], [4, 'error: odd']);
});

t.test("unused code is dimmed, and a hover names a problem's rule and related places", async (t) => {
  const related = "[{ location: { uri: uri('b.txt'), range: range(2, 0, 1) }, message: 'declared here' }]";
  const script = `offers.hoverProvider = true; ${pushing(`message: 'unused', severity: 4, tags: [1], source: 'lint', code: 7, relatedInformation: ${related}`)}`;
  const { session } = await served(t, FILE, script);
  await until(session, /·one/);
  t.not(session.cell(0, 5).foreground, session.cell(0, 1).foreground);
  t.notOk(session.cell(0, 5).underline);
  await session.keys('C-c l n C-c l h');
  t.match(shown(session), /note: unused \(lint 7\).*\n.*b\.txt:3: declared here/);
});

t.test('a hover is rendered, coloured and scrolled', async (t) => {
  const value = `\`\`\`ts\nconst a = 1;\n\`\`\`\n![badge](x) **Bold** a\\_b &lt; \`c\`\n\n${'- item\n'.repeat(20)}\nThe end`;
  const script = `offers.hoverProvider = true; on('textDocument/hover', () => ({ contents: ${JSON.stringify(value)} }));`;
  const { session } = await served(t, FILE, script);
  await session.keys('C-c l h');
  t.match(shown(session), /\n const a = 1;.*\n.*\n Bold a_b < c.*\n.*\n • item/);
  t.not(session.cell(1, 1).foreground, session.cell(1, 9).foreground);
  t.ok(session.cell(3, 1).bold);
  await session.keys('C-v');
  t.match(shown(session), 'The end');
  await session.keys('C-f');
  t.notMatch(shown(session), 'item');
});

const WATCHER = `
  on('initialized', async () => {
    const registerOptions = { watchers: [{ globPattern: '**/*.txt' }] };
    await ask('client/registerCapability', { registrations: [{ id: '1', method: 'workspace/didChangeWatchedFiles', registerOptions }] });
    say('watching');
  });
  on('workspace/didChangeWatchedFiles', ({ changes }) => say(changes.map((each) => each.uri.slice(root.length + 1) + '=' + each.type).join()));`;

t.test('a server hears of the files that it watches, in a bounded number of folders', async (t) => {
  const files = { ...FILE, 'near/b.txt': '', 'near/far/c.txt': '' };
  const { session, cwd } = await served(t, files, WATCHER, { 'lsp-max-watched-folders': 2 });
  await until(session, /watching/);
  await session.settle();
  for (const name of ['near/far/c.txt', 'other.md', 'near/new.txt']) writeFileSync(join(cwd, name), 'x');
  await until(session, /server: near\/new\.txt=/);
  rmSync(join(cwd, 'near/b.txt'));
  await until(session, /b\.txt=3/);
  const log = session.editor.echo.messages.text.toString();
  t.match(log, /Only 2 folders[^]*new\.txt=1/);
  t.notMatch(log, /c\.txt|other\.md/);
});

t.test('it hears of a file that was made before it asked to', async (t) => {
  const late = WATCHER.replace("'initialized'", "'textDocument/didChange'");
  const { session, cwd } = await served(t, FILE, late);
  writeFileSync(join(cwd, 'early.txt'), '');
  await session.type('x');
  await until(session, /server: early\.txt=1/);
  t.notMatch(session.editor.echo.messages.text.toString(), 'a.txt=');
});

t.test("a server's question takes no typed key, and its log can be read", async (t) => {
  const script = `on('initialized', async () => {
    tell('window/logMessage', { type: 4, message: 'warming up' });
    const answer = await ask('window/showMessageRequest', { type: 3, message: 'Reload?', actions: [{ title: 'Yes' }, { title: 'No' }] });
    say('heard ' + answer.title);
  });`;
  const { session } = await served(t, FILE, script);
  await until(session, /LSP asks[^]*Reload\?/);
  await session.keys('N');
  t.match(session.text, /^None/);
  await session.keys('C-c l ? No RET');
  await until(session, /heard No/);
  await session.keys('C-c l L');
  t.match(session.text, 'warming up');
});

t.test('a server that had settled is started again after a crash', async (t) => {
  const { session } = await served(
    t,
    FILE,
    `${pushing("message: 'odd'")} offers.hoverProvider = true; on('textDocument/hover', () => process.exit(3));`,
  );
  await session.advance(60_000);
  await session.keys('C-c l h');
  t.match(session.message, 'is being started again');
  await until(session, /1 error/);
  await session.keys('C-c l h');
  t.match(session.message, 'C-c l s starts it again', 'but not when it fails again at once');
});

t.test("a library's file joins the server that led there", async (t) => {
  const library = folderWith(t, { 'lib.txt': 'x\n' });
  const script = `
    Object.assign(offers, { definitionProvider: true, hoverProvider: true, typeHierarchyProvider: true });
    const item = { uri: 'file://${library}/lib.txt', range: range(0, 0, 1), selectionRange: range(0, 0, 1) };
    on('textDocument/definition', () => item);
    on('textDocument/prepareTypeHierarchy', () => [item]);
    on('typeHierarchy/supertypes', () => [item]);
    on('textDocument/hover', () => ({ contents: Object.keys(texts).length + ' files are open' }));`;
  const { session } = await served(t, FILE, script);
  await session.keys('M-.');
  await session.keys('C-c l h');
  t.match(shown(session), /2 files are open[^]*lib\.txt/);
  await session.command('lsp-find-supertypes');
  t.match(session.text, /^1 supertype\n.*lib\.txt:1:1: x/);
});

t.test('a definition opens in another window', async (t) => {
  const library = folderWith(t, { 'lib.txt': 'a x\n' });
  const script = `
    offers.definitionProvider = true;
    on('textDocument/definition', () => ({ uri: 'file://${library}/lib.txt', range: range(0, 2, 3) }));`;
  const { session } = await served(t, FILE, script);
  const { buffer } = session;
  await session.keys('C-x 4 .');
  t.strictSame([session.buffer.name, session.point], ['lib.txt', 2]);
  t.ok(session.editor.windows.showing(buffer));
});

t.test('a signature shows while arguments are typed, and not after a prompt', async (t) => {
  const script = `
    offers.signatureHelpProvider = { triggerCharacters: ['('] };
    on('textDocument/signatureHelp', () => ({ signatures: [{ label: 'call(x)' }, { label: 'call()' }] }));`;
  const { session } = await served(t, FILE, script);
  await session.type('call(');
  await until(session, /call\(x\) {2}\(1 of 2\)/);
  await session.keys('M-g g 2 RET');
  await session.advance(500);
  t.notMatch(session.message, 'call');
});
