import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { edits, folderWith, marked, start } from '../../support/sessions';

const md = (t, before: string, keys: string, after: string, keymap?: string) =>
  edits(t, before, keys, after, { name: 'a.md', keymap });

t.test('long lines wrap between words', async (t) => {
  const session = await start(t, { name: 'a.md', text: 'marmalade '.repeat(12), columns: 57 });
  t.equal(
    session
      .screen()
      .join('\n')
      .match(/marmalade/g).length,
    12,
  );
});

t.test('RET goes on with a list or a quotation', async (t) => {
  for (const keymap of ['emacs', 'standard']) {
    await md(t, '- a▮', 'RET', '- a\n- ▮', keymap);
    await md(t, '- a▮', 'RET RET b', '- a\n\nb▮', keymap);
    await md(t, '1. a▮', 'RET TAB b RET c RET RET', '1. a\n   1. b\n   2. c\n2. ▮', keymap);
    await md(t, '- a▮', 'RET TAB RET', '- a\n- ▮', keymap);
  }
  await md(t, '9)  a▮', 'RET', '9)  a\n10)  ▮');
  await md(t, '1. a\n1. b▮', 'RET', '1. a\n1. b\n1. ▮');
  await md(t, '* [x] a▮', 'RET', '* [x] a\n* [ ] ▮');
  await md(t, '* [x] a▮', 'RET RET', '* [x] a\n\n▮');
  await md(t, '- a ▮b', 'RET', '- a\n- ▮b');
  await md(t, '- a\n  b▮', 'RET', '- a\n  b\n- ▮');
  await md(t, '- a  ▮', 'RET', '- a  \n  ▮');
  await md(t, '> - a▮', 'RET', '> - a\n> - ▮');
  await md(t, '> - a▮', 'RET RET', '> - a\n>\n> ▮');
  await md(t, '> a▮', 'RET', '> a\n> ▮');
  await md(t, '> a▮', 'RET RET', '> a\n\n▮');
});

t.test('elsewhere RET only breaks the line', async (t) => {
  await md(t, '▮- a', 'RET', '\n▮- a');
  await md(t, '```\n- a▮\n```\n', 'RET', '```\n- a\n▮\n```\n');
  await md(t, '---\na:\n- b▮\n---\n', 'RET', '---\na:\n- b\n▮\n---\n');
  await md(t, '* * *▮', 'RET', '* * *\n▮');
  await md(t, 'a\n-▮', 'RET', 'a\n-\n▮');
});

t.test('TAB and S-TAB move an item with all that it holds', async (t) => {
  await md(t, '- a\n- ▮b\n  c\n  - d\n- e\n', 'TAB', '- a\n  - ▮b\n    c\n    - d\n- e\n');
  await md(t, '1. a\n   1. ▮b\n      c\n', 'S-TAB', '1. a\n2. ▮b\n   c\n');
  await md(t, '> - a\n> - ▮b\n', 'TAB', '> - a\n>   - ▮b\n');
  await md(t, '- a\n- ▮b\n', 'TAB TAB', '- a\n- ▮b\n');
  await md(t, '5. ▮a\n', 'TAB', '5. ▮a\n');
  await md(t, 'a▮', 'TAB', 'a ▮', 'standard');
});

t.test('tables', async (t) => {
  const aligned = '| a    |   b |  c  |\n| ---- | --: | :-: |\n| 日本 |   1 |  2  |\n';
  await md(t, '▮a|b|c\n-|-:|:-:\n日本|1|2\n', 'C-c C-t', aligned.replace('a', '▮a'));
  await md(t, aligned.replace('c', 'c▮'), 'TAB', aligned.replace('日', '▮日'));
  await md(t, aligned.replace('日', '▮日'), 'S-TAB', aligned.replace('c', '▮c'));
  await md(t, aligned.replace('a', '▮a'), 'S-TAB', aligned.replace('a', '▮a'));
  await md(t, '| a | b▮', 'TAB x TAB', '| a   | b   |\n| --- | --- |\n| x   | ▮    |');
  await md(
    t,
    '> |a\\|b|`c|d`|\n> |-|-|\n> |▮e|\n',
    'C-c C-t',
    '> | a\\|b | `c|d` |\n> | ---- | ----- |\n> | ▮e    |       |\n',
  );
  await md(t, '```\n|▮a|\n|-|\n```\n', 'C-c C-t', '```\n|▮a|\n|-|\n```\n');
});

t.test('checkboxes', async (t) => {
  await md(t, '- a▮', 'C-c C-x C-x', '- [ ] a▮');
  await md(t, '- [ ] a\n  b▮', 'C-k e x', '- [x] a\n  b▮', 'standard');
  await md(t, '1. [X] a▮', 'C-c C-x C-x', '1. [ ] a▮');
  await md(t, '▮- [x] a\n- [ ] b\n- c\n', 'C-x h C-c C-x C-x', '▮- [x] a\n- [x] b\n- c\n');
  await md(t, '```\n- [ ] a▮', 'C-c C-x C-x', '```\n- [ ] a▮');
});

t.test('links inside a document', async (t) => {
  const follows = (before: string) =>
    md(t, before.replace('◆', ''), 'C-c C-o', before.replace('▮', '').replace('◆', '▮'));
  await follows(
    '[▮a](#the-big-kettle-1)\n# The `big` kettle!\n```\n# The big kettle\n```\n◆## The big kettle\n',
  );
  await follows('[a\nb▮][C]\n\n◆Été\n---\n\n[c]: #%C3%A9t%C3%A9\n');
  await follows('a[^▮1]\n\n◆[^1]: One two.\n');
  const session = await start(t, { name: 'a.md', text: '[▮a][b]' });
  await session.keys('C-c C-o');
  t.match(session.screen().at(-1), '[b] is not defined');
});

t.test('links to files', async (t) => {
  const folder = folderWith(t, {
    'a.md': '[![i](i.png)](d/b%20c.md#two "T")\n[x](gone.md)\n',
    'd/b c.md': '# One\n# Two\n',
  });
  const session = await start(t, { files: [join(folder, 'a.md')] });
  await session.keys('C-n C-c C-o');
  t.match(session.screen().join(''), 'There is no file');
  await session.keys('C-p C-f C-f C-f C-c C-o');
  t.equal(basename(session.editor.buffer.file), 'b c.md');
  t.equal(marked(session), '# One\n▮# Two\n');
});

t.test('links to pages', async (t) => {
  const folder = folderWith(t, { browser: '#!/bin/sh\nprintf %s "$1" >"$0.new" && mv "$0.new" "$0.out"\n' });
  const { BROWSER } = process.env;
  t.teardown(() => (BROWSER ? (process.env.BROWSER = BROWSER) : delete process.env.BROWSER));
  chmodSync((process.env.BROWSER = join(folder, 'browser')), 0o755);
  const session = await start(t, {
    name: 'a.md',
    text: '(See ▮https://example.com/a_(b)?c&d.)\n[e](other:f)\n',
  });
  await session.keys('C-c C-o');
  while (!existsSync(join(folder, 'browser.out'))) await setTimeout(10);
  t.equal(readFileSync(join(folder, 'browser.out'), 'utf8'), 'https://example.com/a_(b)?c&d');
  await session.keys('C-n C-c C-o');
  t.match(session.screen().join(''), 'Only http, https and mailto');
  process.env.BROWSER = join(folder, 'missing');
  await session.keys('C-p C-c C-o M-> C-y');
  t.ok(session.text.endsWith('\nhttps://example.com/a_(b)?c&d'), 'with no browser the address is copied');
});
