// Lenses, links, folds, selections, formatting as one types, and prompts that wait for no server.
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import {
  inTurn,
  ownPath,
  pointAt,
  program,
  project,
  scriptedServer,
  served,
  shown,
  textOf,
  until,
} from '../../support/servers';
import { marked } from '../../support/sessions';

const LENSES = `
  offers.codeLensProvider = { resolveProvider: true };
  offers.executeCommandProvider = { commands: ['greet'] };
  const lens = (line, title, command, ...args) => ({ range: range(line, 0, 1), command: { title, command, arguments: args } });
  on('textDocument/codeLens', () => [
    { range: range(0, 0, 1) },
    lens(0, 'debug', 'unknown'),
    lens(1, 'run test', 'rust-analyzer.runSingle', { kind: 'cargo', args: { cargoArgs: ['test'], executableArgs: ["it's; $HOME"] } }),
  ]);
  on('codeLens/resolve', () => lens(0, 'say hello', 'greet', 'you'));
  on('workspace/executeCommand', ({ arguments: [name] }) => say('hello ' + name));`;

t.test('code lenses are shown on request, and run', async (t) => {
  const { session } = await served(t, { 'a.txt': '😀 one\r\ntwo\r\n' }, LENSES);
  program(ownPath(t), 'cargo', 'printf "<%s>" "$@"');
  await session.advance(500);
  t.notMatch(shown(session), 'say hello');
  await session.keys('C-c l X');
  await until(session, /one {2}say hello \| debug\n.*two {2}run test/);
  await session.keys('C-e !');
  t.match(shown(session), 'one!  say hello');
  await session.keys('DEL C-x C-s C-c l x RET');
  t.equal(session.message, 'server: hello you');
  await session.keys('C-c l x debug RET');
  t.match(session.message, 'Nothing was done: "debug" needs the command unknown');
  await session.keys('C-n C-c l x RET');
  await until(session, /Compilation finished/);
  t.match(textOf(session, '*compilation*'), "<test><--><it's; $HOME>");
  await session.keys('C-c l X');
  t.notMatch(shown(session), 'say hello');
});

t.test("TypeScript's lenses count and list references", async (t) => {
  ownPath(t, 'tsc');
  const files = { 'a.ts': 'export function one() {}\none();\none();\n', 'tsconfig.json': '{}' };
  const { session } = await project(t, files, { 'lsp-code-lens': true });
  await until(session, /\{\} {2}2 references/);
  await session.keys('C-c l x RET');
  t.match(session.text, 'a.ts:3:1: one();');
});

t.test('links', async (t) => {
  const { session } = await served(
    t,
    { 'a.txt': 'see b, gone, run\nnone\n(https://example.com/a_(b)).\n', 'b.txt': 'one\ntwo\n' },
    `offers.documentLinkProvider = { resolveProvider: true };
     on('textDocument/documentLink', () => [
       { range: range(0, 4, 5) }, { range: range(0, 7, 11), target: uri('gone') }, { range: range(0, 13, 16), target: 'command:run' }]);
     on('documentLink/resolve', (link) => ({ ...link, target: uri('b.txt#L2,2') }));`,
  );
  await session.keys('C-c l g');
  t.equal(marked(session), 'one\nt▮wo\n');
  await session.keys('M-,');
  const { BROWSER } = process.env;
  process.env.BROWSER = 'true';
  t.teardown(
    () => void (BROWSER === undefined ? delete process.env.BROWSER : (process.env.BROWSER = BROWSER)),
  );
  for (const [place, message] of [
    ['gone', /^There is no file .*gone$/],
    ['run', /^Only http, https and mailto links are opened/],
    ['none', /^There is no link on this line$/],
    ['example', /^Opening https:\/\/example.com\/a_\(b\)$/],
  ] as const) {
    pointAt(session, place);
    await session.keys('C-c l g');
    t.match(session.message, message);
  }
});

t.test('with no tree, folds and selections come from the server', async (t) => {
  const { session } = await served(
    t,
    { 'a.txt': 'begin\nfirst word\nsecond\nend\nhead\n  deeper\n' },
    `offers.foldingRangeProvider = offers.selectionRangeProvider = true;
     on('textDocument/foldingRange', () => [{ startLine: 1, endLine: 2 }, { startLine: 0, endLine: 2 }]);
     on('textDocument/selectionRange', () => [{ range: range(1, 0, 5), parent: { range: range(1, 0, 5), parent: { range: range(1, 0, 10) } } }]);`,
  );
  await session.advance(500);
  await session.keys('C-c @ C-t');
  t.notMatch(shown(session), 'first');
  t.match(shown(session), /end\n.*head\n.*deeper/);
  await session.keys('C-c @ C-a C-n C-n C-c TAB');
  t.match(shown(session), /first word.*\n.*end/);
  await session.keys('C-c @ C-a');
  pointAt(session, 'irst');
  const selected = () => session.buffer.slice(session.buffer.point, session.buffer.mark!);
  await session.keys('C-c = C-c =');
  t.equal(selected(), 'first word', 'a press that comes before the answer counts');
  await session.keys('C-c -');
  t.equal(selected(), 'first');
  await session.keys('C-c = C-c =');
  t.equal(session.message, 'There is nothing larger to select');
  await session.keys('C-g');
  pointAt(session, 'irst');
  await session.keys('C-c = C-e');
  t.notOk(session.buffer.markActive, 'an answer about a place that point has left is dropped');
  pointAt(session, 'head');
  await session.keys('x C-c TAB');
  t.notMatch(shown(session), 'deeper', 'until the server has seen an edit, indentation decides');
});

t.test('formatting as one types', async (t) => {
  const script = `
    offers.documentOnTypeFormattingProvider = { firstTriggerCharacter: ';', moreTriggerCharacter: ['\\n'] };
    on('textDocument/onTypeFormatting', ({ ch, position: { line } }) =>
      [ch === ';' ? { range: range(line, 3, 4), newText: ' = ' } : { range: range(line, 0, 0), newText: '    ' }]);`;
  const { session } = await served(t, { 'a.txt': '😀a=1' }, script);
  await session.keys('C-e ;');
  t.equal(session.text, '😀a=1;', 'it is off by default');
  session.editor.options.set('lsp-format-on-type', true);
  await inTurn(session, 'DEL ; x', 'DEL');
  t.equal(session.text, '😀a=1;', 'typing on drops the answer');
  await inTurn(session, 'DEL ;', 'RET');
  t.equal(marked(session), '😀a = 1;\n    ▮');
});

/** Answers only once the file is saved. */
const SLOW = `
  offers.codeActionProvider = offers.documentSymbolProvider = true;
  let release = () => {};
  on('textDocument/didSave', () => release());
  const late = (answer) => () => new Promise((resolve) => { release = () => resolve(answer); });
  const fix = (title) => ({ title, edit: { changes: { [uri('a.txt')]: [{ range: range(0, 0, 0), newText: title }] } } });
  on('textDocument/codeAction', () => late([fix('first'), fix('second')])());
  on('textDocument/documentSymbol', late([{ name: 'two', kind: 12, range: range(1, 0, 3), selectionRange: range(1, 0, 3) }]));`;

t.test('no key in a prompt waits for a slow server', async (t) => {
  const { session } = await served(t, { 'a.txt': 'one\ntwo\n' }, SLOW);
  const { editor, buffer } = session;
  Object.assign(editor.host, { interactive: true });
  /** Presses keys, and lets the server answer only after `seen` holds. */
  const whileWaiting = async (keys: string, seen: () => boolean) => {
    const { taken } = editor.loop.queue;
    const done = session.keys(keys).then(() => true);
    while (!(await Promise.race([done, sleep(5)])))
      if (editor.loop.queue.taken >= taken + keys.split(' ').length && seen())
        editor.hooks.run('after-save', buffer);
  };
  const closed = () => !editor.minibuffer.active;
  await whileWaiting('C-c l a s e c <down> TAB RET', closed);
  t.equal(session.text, 'secondone\ntwo\n');
  await whileWaiting('C-c l o t w RET', closed);
  t.equal(marked(session), 'secondone\n▮two\n');
  await whileWaiting('C-c l a RET x', () => session.text.includes('x'));
  t.strictSame(
    [session.text, session.message],
    ['secondone\nxtwo\n', 'Nothing was chosen: a key came before the answer'],
  );
});

t.test('a prompt with nothing to choose closes', async (t) => {
  const { session } = await served(t, { 'a.txt': 'one\n' }, 'offers.codeActionProvider = true;');
  for (const keys of ['C-c l a', 'C-c l a RET']) {
    await session.keys(keys);
    t.strictSame(
      [session.message, session.editor.minibuffer.active, session.text],
      ['No code actions here', undefined, 'one\n'],
    );
  }
});

t.test('a server that was not ready is asked again for what is drawn', async (t) => {
  const script = `
    offers.codeLensProvider = {};
    let asked = 0;
    on('textDocument/codeLens', () =>
      ++asked < 3 ? new ResponseError(-32801, 'content modified') : [{ range: range(0, 0, 1), command: { title: 'ready', command: '' } }]);`;
  const { session } = await served(t, { 'a.txt': 'one\n' }, script, { 'lsp-code-lens': true });
  await until(session, /one {2}ready/);
  await session.keys('C-c l x RET');
  t.equal(session.message, 'Nothing was done: "ready" has no command');
});

t.test("documentation scrolls under Vim's keys too", async (t) => {
  const script = `
    offers.hoverProvider = true;
    on('textDocument/hover', () => ({ contents: { kind: 'plaintext', value: Array.from({ length: 40 }, (_, n) => 'row' + n).join('\\n') } }));`;
  const settings = { 'language-servers': { 'text-mode': { command: [scriptedServer(t, script)] } } };
  const { session } = await project(t, { 'a.txt': 'one\n' }, settings, { keymap: 'vim' });
  for (const key of ['<next>', 'C-f', 'C-d']) {
    await inTurn(session, 'K', key);
    t.match(shown(session), 'row20', key);
    await session.keys('ESC');
    t.notMatch(shown(session), 'row');
  }
});
