import t from 'tap';
import { completer } from '../../../src/api';
import { project, served, shown, until } from '../../support/servers';
import { edits, marked, start } from '../../support/sessions';

t.test('words come from the buffers, nearest first', async (t) => {
  await edits(t, 'faraway farmer far▮', 'M-TAB TAB', 'faraway farmer farmer▮');
  await edits(t, 'faraway farmer far▮', 'M-TAB a RET', 'faraway farmer faraway▮');
  await edits(t, 'far▮', 'C-x b other RET fartlek C-x b RET M-TAB TAB', 'fartlek▮');
  await edits(t, '--main-tone: --ma▮', 'M-TAB TAB', '--main-tone: --main-tone▮', { name: 'a.css' });
  t.equal((await edits(t, 'zz▮', 'M-TAB', 'zz▮')).message, 'No completions');
});

t.test('a path is completed folder by folder', async (t) => {
  const { session } = await project(t, { 'a.txt': '', 'docs/guide.md': '' });
  await session.keys('./do M-TAB TAB TAB');
  t.equal(session.text, './docs/guide.md');
});

t.test('the list has kinds, a scroll bar and documentation, and takes the mouse', async (t) => {
  const items = Array.from({ length: 30 }, (_, index) => ({
    label: `item${index + 10}`,
    kind: 'field',
    documentation: () => `About ${index + 10}`,
  }));
  const session = await start(t, {
    name: 'a.txt',
    text: '',
    init: (editor) => void editor.install(completer({ name: 'many', complete: () => ({ items }) })),
  });
  await session.keys('it M-TAB <down>');
  t.match(shown(session), /item10 +field┃ +About 11[^]*item19 +field│/);
  await session.click(4, 3);
  t.equal(marked(session), 'item13▮');
});

t.test("a server's items are filtered by their own ranges", async (t) => {
  const script = `
    Object.assign(offers, { completionProvider: {} });
    const item = (label, from, newText) => ({ label, insertTextFormat: 2, textEdit: { range: range(0, from, 4), newText } });
    on('textDocument/completion', () => [item('a.bad', 2, ''), item('a.bcd', 0, 'call(\${1:x})')]);`;
  const { session } = await served(t, { 'a.txt': '' }, script);
  await session.type('a.bc');
  await until(session, /a\.bcd/);
  t.notMatch(shown(session), 'a.bad');
  await session.keys('TAB y');
  t.equal(marked(session), 'call(y▮)');
});
