import t from 'tap';
import { edits, start } from '../../support/sessions';

t.test('the answers', async (t) => {
  const answers = (keys, after) => edits(t, '▮a a a a', `M-% a RET xy RET ${keys}`, after);
  await answers('y n SPC q', 'xy a xy a▮');
  await answers('DEL .', 'a xy▮ a a');
  await answers(', , n RET', 'xy a▮ a a');
  await answers('n !', 'a xy xy xy▮');
  await answers('n n ^ y q', 'a xy a▮ a');
  await answers('y y u n y q', 'xy a xy a▮');
  await answers('y y y U q', 'a▮ a a a');
  await answers('y e z RET !', 'xy xyz xyz xyz▮');
  await answers('y C-a', '▮xy a a a');
  await answers('C-r C-e ! C-M-c y q', 'xy a▮ a a!');
  await answers('C-w 1 C-M-c y y q', '1 xy a▮ a');
  await answers('y y q C-/', 'xy a▮ a a');
  t.match((await answers('^', 'a▮ a a a')).message, /^Query replacing a with xy: .*\[No previous match\]$/);
  t.equal((await answers('y C-g', 'xy a▮ a a')).message, 'Quit after replacing 1 occurrence');
  t.match((await answers('?', 'a▮ a a a')).screen().join('\n'), /y, SPC +Replace this match, and go on/);
});

t.test('what is replaced', async (t) => {
  await edits(t, 'a ▮a a a', 'C-SPC M-f M-f M-% a RET b RET !', 'a b b▮ a');
  await edits(t, 'a a▮ a', 'M-- M-% a RET b RET !', '▮b b a');
  await edits(t, '▮cat bobcat cat', 'C-u M-% cat RET x RET !', 'x bobcat x▮');
  await edits(t, '▮a a', 'M-% a RET b RET . M-% RET !', 'b b▮');
  await edits(t, '▮x a a', 'C-s a M-% b RET !', 'x b b▮');
  await edits(t, '▮aaa', 'C-M-% ^a RET RET !', '▮aa');
  await edits(t, '▮axb.', 'C-M-% x* RET - RET !', '-a-b-▮.');
  await edits(t, '▮a', 'M-% a RET aa RET !', 'aa▮');
  await edits(t, 'a a▮', 'C-r a RET b RET RET RET', 'b b▮', { keymap: 'standard' });
});

t.test('capitals carry over', async (t) => {
  await edits(t, '▮foo Foo FOO fOO', 'M-% foo RET x SPC yz RET !', 'x yz X Yz X YZ x yz▮');
  await edits(t, '▮foo Foo', 'M-% Foo RET bar RET !', 'foo bar▮');
});

t.test('templates', async (t) => {
  const replaced = async (regexp, template) => {
    const session = await start(t, { text: 'a=1 b=2' });
    await session.command('replace-regexp');
    await session.type(`${regexp}\n${template}\n`);
    return session.text === 'a=1 b=2' ? session.message : session.text;
  };
  t.equal(await replaced('(\\w)=(\\d)', '\\2:$1'), '1:a 2:b');
  t.equal(await replaced('(?<key>\\w)=', '$<key>$$\\&\\#\\\\'), 'a$a=0\\1 b$b=1\\2');
  t.equal(await replaced('(a)|b', '[$1$2$10]\\n'), '[a$2a0]\n=1 [$20]\n=2');
  t.equal(await replaced('a', '\\1'), 'The regexp has no group 1');
  t.match(await replaced('a', '\\q'), 'Invalid `\\q` in the replacement');
});

t.test('bad input changes nothing', async (t) => {
  t.equal((await edits(t, '▮a', 'C-M-% ( RET', '▮a')).message, 'Invalid regexp: Unterminated group');
  t.equal((await edits(t, '▮a', 'M-% RET', '▮a')).message, 'Nothing to replace');
  const session = await start(t, { text: 'a' });
  session.buffer.readOnly = true;
  await session.keys('M-%');
  t.match(session.message, 'read-only');
});

t.test('text that changes under a question is asked about again', async (t) => {
  const session = await start(t, { text: 'a a' });
  await session.keys('M-% a RET b RET');
  session.buffer.replace(0, 1, 'zz');
  await session.keys('y');
  t.equal(session.text, 'zz a');
  await session.keys('y');
  t.equal(session.text, 'zz b');
});

t.test('many matches make few edits, keep what points between them, and are one undo step', async (t) => {
  const text = 'the fox ran\n'.repeat(50_000);
  const session = await start(t, { text, name: 'a.txt' });
  const { buffer } = session;
  const marker = buffer.makeMarker(12 * 30_000 + 8);
  const overlay = buffer.makeOverlay(12 * 40_000 + 4, 12 * 40_000 + 7);
  let count = 0;
  buffer.onChange((event) => (count += event.edits.length));
  await session.keys('M-% fox RET wolf RET !');
  t.equal(session.message, 'Replaced 50000 occurrences');
  t.ok(session.text === text.replaceAll('fox', 'wolf'));
  t.ok(count < 2000, `${count} edits`);
  t.strictSame(
    [marker.position, overlay.start, overlay.end],
    [13 * 30_000 + 9, 13 * 40_000 + 4, 13 * 40_000 + 8],
  );
  await session.keys('C-/');
  t.ok(session.text === text);
  t.notOk(buffer.modified);
});

t.test('the quit key stops a runaway replacement', async (t) => {
  const session = await start(t, { text: `ab ${'a'.repeat(60)}` });
  await session.keys('C-M-% (a+)+b RET x RET');
  const running = session.keys('y');
  session.editor.loop.push({ key: 'C-g' });
  await running;
  t.strictSame([session.text.slice(0, 3), session.message], ['x a', 'Quit after replacing 1 occurrence']);
});

t.test('the list of answers goes when the replacing ends', async (t) => {
  const session = await start(t, { text: '▮a a' });
  await session.keys('M-% a RET b RET ?');
  t.equal(session.editor.windows.all().length, 2);
  await session.keys('!');
  t.equal(session.editor.windows.all().length, 1);
});
