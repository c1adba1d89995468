import t from 'tap';
import { edits, start } from '../../support/sessions';

/** Asserts what commenting all of a text gives, and that doing it again brings the text back. */
async function toggles(t, name: string, text: string, commented: string) {
  const session = await start(t, { name, text });
  await session.keys('C-x h M-;');
  t.equal(session.text, commented);
  await session.keys('C-x h M-;');
  t.equal(session.text, text);
}

t.test('a region', async (t) => {
  await toggles(t, 'a.ts', '  a;\n\n    b;\n', '  // a;\n\n  //   b;\n');
  await toggles(t, 'a.py', '# a\nb', '# # a\n# b');
  await toggles(t, 'a.css', 'a { /* b */ }\nc {}', '/* a { /* b *\\/ } */\n/* c {} */');
  await toggles(t, 'a.html', '<p> <!-- a -->', '<!-- <p> <!-- a -\\-> -->');
  await edits(t, '/* a\n   b */▮', 'C-x h M-;', '▮a\n   b', { name: 'a.ts' });
  await edits(t, '// a\nb\n//c▮', 'C-x h M-x uncomment-region RET', '▮a\nb\nc', { name: 'a.ts' });
  await edits(t, '▮// a', 'C-SPC C-e M-x comment-region RET', '// // a▮', { name: 'a.ts' });
});

t.test('code after the region stays out of the comment', async (t) => {
  await edits(t, 'f(▮a, b)', 'C-SPC C-f C-f M-;', 'f(/* a, */▮ b)', { name: 'a.ts' });
  await edits(t, '▮a; b', 'C-SPC C-f C-f M-;', '# a;\n▮ b', { name: 'a.py' });
});

t.test('lines', async (t) => {
  await edits(t, 'a▮;\n  b;\nc;', 'C-x ;', '// a;\n  ▮b;\nc;', { name: 'a.go' });
  await edits(t, '▮a\nb\nc', 'C-u 2 C-x ;', '# a\n# b\n▮c', { name: 'a.sh' });
  await edits(t, 'a\nb\n▮c', 'M-- C-x ;', 'a\n▮# b\nc', { name: 'a.sh' });
  await edits(t, 'a▮b\nc', 'C-/', '// a▮b\nc', { name: 'a.rs', keymap: 'standard' });
  await edits(t, 'a▮b\nc', 'C-x ; C-/', 'a▮b\nc', { name: 'a.rs' });
});

t.test('the end of a line', async (t) => {
  await edits(t, '▮a = "//";  ', 'M-;', 'a = "//"; // ▮', { name: 'a.ts' });
  await edits(t, '▮a; // b', 'M-;', 'a; // ▮b', { name: 'a.ts' });
  await edits(t, 'a {\n▮\n}', 'M-;', 'a {\n  /* ▮ */\n}', { name: 'a.css' });
});

t.test('comments follow the language at point', async (t) => {
  const html = '<p>\n<script>\na;\n</script>\n<style>\nb {}\n</style>\n';
  const wanted = '<!-- <p> -->\n<script>\n// a;\n</script>\n<style>\n/* b {} */\n▮</style>\n';
  await edits(t, `▮${html}`, 'C-x ; C-n C-x ; C-n C-n C-x ;', wanted, { name: 'a.html' });
  await edits(t, '```py\n▮a\n```', 'C-x ;', '```py\n# a\n▮```', { name: 'a.md' });
  await edits(t, '▮a *b*\n', 'C-x ;', '<!-- a *b* -->\n▮', { name: 'a.md' });
  const jsx = 'x = (\n  <a\n    b="c"\n  >\n    <d />\n    text\n    {e(\n      f,\n    )}\n  </a>\n);';
  for (const [line, commented] of [
    ['<d />', '{/* <d /> */}'],
    ['text', '{/* text */}'],
    ['b="c"', '// b="c"'],
    ['f,', '// f,'],
    ['<a', '// <a'],
  ]) {
    const session = await start(t, { name: 'a.tsx', text: jsx.replace(line, `▮${line}`) });
    await session.command('toggle-comment');
    t.equal(session.text, jsx.replace(line, commented));
    await session.command('toggle-comment');
    t.equal(session.text, jsx);
  }
});

t.test('a mode with no comments says so, until it is given some', async (t) => {
  const session = await edits(t, '▮a', 'M-;', '▮a');
  t.match(session.message, /has no comments/);
  session.buffer.set('comment-start', '; ');
  await session.keys('C-x ;');
  t.equal(session.text, '; a');
});
