import t from 'tap';
import { detectHabit } from '../../../src/syntax/indent/habit';
import { Text } from '../../../src/text/text';
import { indents } from '../../support/indentation';
import { edits, folderWith, start } from '../../support/sessions';

const block = (blanks) => `if (a) {\n${blanks}b();\n}\n`;

t.test('what counts as a habit', async (t) => {
  for (const [text, habit] of [
    [block('    '), 4],
    [block('\t'), 'tabs'],
    [block('   ').repeat(3), 3],
    [block('   '), null],
    [block(''), null],
    [block('  ').repeat(3) + block('\t'), 2],
    [block('  ') + block('    ') + block('     '), null],
    ['/*\n * Notes:\n *     one\n */\nf(a,\n    b);', null],
    ['\n'.repeat(40_000) + block('    '), null],
  ] as const)
    t.equal(detectHabit(Text.of(text)), habit, JSON.stringify(text.slice(0, 40)));
});

t.test('the habit comes before the default and the convention', async (t) => {
  await edits(t, `${block('    ')}{▮`, 'RET', `${block('    ')}{\n    ▮`, { name: 'a.ts' });
  await edits(t, `${block('\t')}{\n\t{▮`, 'RET', `${block('\t')}{\n\t{\n\t\t▮`, { name: 'a.ts' });
  await edits(t, 'if a:\n  b\nif c:▮', 'RET', 'if a:\n  b\nif c:\n  ▮', { name: 'a.py' });
  await indents(
    t,
    'a.ts',
    `${block('\t')}x = a\n? {\nb,\n}\n: c;\n{\n/**\n*/\n}`,
    `${block('\t')}x = a\n\t? {\n\t\t\tb,\n\t\t}\n\t: c;\n{\n\t/**\n\t */\n}`,
  );
});

t.test('strings, and the line being mended, are no evidence', async (t) => {
  await indents(
    t,
    'a.ts',
    `\`\n${block('    ')}\`;\n${block('')}`,
    `\`\n${block('    ')}\`;\n${block('  ')}`,
  );
  await edits(t, '{\n    ▮a;\n}', 'TAB', '{\n  ▮a;\n}', { name: 'a.ts' });
});

t.test('settings', async (t) => {
  const stepWith = async (text, configure) => {
    const session = await start(t, { name: 'a.ts', text: `${text}{▮` });
    configure(session);
    await session.keys('RET');
    return session.text.split('\n').at(-1).length;
  };
  const globally = ({ editor }) => editor.options.set('standard-indent', 3);
  t.equal(await stepWith('', globally), 3, 'a global step is for files with no habit');
  t.equal(await stepWith(block('    '), globally), 4);
  t.equal(
    await stepWith(block('    '), ({ buffer }) => buffer.set('standard-indent', 3)),
    3,
    "the buffer's own wins",
  );
  t.equal(await stepWith(block('    '), ({ editor }) => editor.options.set('indent-detect', false)), 2);
});

t.test('.editorconfig comes before the habit', async (t) => {
  const cwd = folderWith(t, {
    '.editorconfig':
      'root = true\n[*.ts]\nindent_style = space\nindent_size = 3\n[*.js]\nindent_style = tab\n',
    'a.ts': block('\t'),
    'a.js': block('    '),
  });
  for (const [file, blanks] of [
    ['a.ts', '   '],
    ['a.js', '\t'],
  ]) {
    const session = await start(t, { cwd, files: [file] });
    await session.keys('C-x h C-M-\\');
    t.equal(session.text, block(blanks));
  }
});
