import t from 'tap';
import { edits, marked, start } from '../../support/sessions';

t.test('moving from match to match', async (t) => {
  await edits(t, '▮one two one', 'C-s one C-s RET', 'one two one▮');
  await edits(t, 'one two one▮', 'C-r one C-r RET', '▮one two one');
  await edits(t, '▮one two one', 'C-s two C-r RET', 'one ▮two one');
  await edits(t, 'one ▮two', 'C-s one C-s RET', 'one▮ two');
  await edits(t, '▮a a a a', 'C-s a M-2 C-s RET', 'a a a▮ a');
  await edits(t, 'a ▮a a', 'C-s a M-s M-> RET', 'a a ▮a');
  await edits(t, '▮one\ntwo x', 'C-s two C-a', 'one\n▮two x');
  await edits(t, '▮a\nb\nc', 'C-M-s $ C-s RET', 'a\nb▮\nc');
  await edits(t, '▮xb ab', 'C-M-s ab|b RET', 'xb▮ ab');
  await edits(t, 'foo baa▮', 'C-M-r [ao]+ RET', 'foo ba▮a');
});

t.test('what matches', async (t) => {
  await edits(t, '▮ONE One', 'C-s one RET', 'ONE▮ One');
  await edits(t, '▮ONE One', 'C-s One RET', 'ONE One▮');
  await edits(t, '▮ONE one', 'C-s one M-c RET', 'ONE one▮');
  await edits(t, '▮a \t b a b', 'C-s a SPC b RET', 'a \t b▮ a b');
  await edits(t, '▮a \t b a b', 'C-s a SPC b M-s SPC RET', 'a \t b a b▮');
  await edits(t, '▮abc a.c', 'C-s a.c RET', 'abc a.c▮');
  await edits(t, '▮abc a.c', 'C-M-s a.c M-r RET', 'abc a.c▮');
  await edits(t, '▮cat dog, bobcat; cat,\ndog', 'M-s w cat SPC dog C-s RET', 'cat dog, bobcat; cat,\ndog▮');
  await edits(t, 'i▮d my_id id', 'M-s . C-s RET', 'id my_id id▮');
  await edits(t, '▮a\tb\nc', 'C-s C-q TAB b C-j RET', 'a\tb\n▮c');
});

t.test('taking text from elsewhere', async (t) => {
  await edits(t, '▮One two one two', 'C-s C-w C-w C-s RET', 'One two one two▮');
  await edits(t, 'ab ▮ab', 'C-r C-w C-r RET', '▮ab ab');
  await edits(t, '▮a.b axb a.b', 'C-M-s C-w C-w C-s RET', 'a.b axb a.b▮');
  await edits(t, '▮two one two', 'M-d C-s C-y RET', ' one two▮');
  await edits(t, '▮a b\nb a', 'M-d C-f M-d C-s C-y M-y RET', ' \nb a▮');
  await edits(t, '▮one two one', 'C-s one RET C-s C-s RET', 'one two one▮');
  await edits(t, '▮a b a b', 'C-s a RET C-s b RET C-s M-p M-p RET RET', 'a b a▮ b');
  await edits(t, '▮cat cart', 'C-s cat M-e DEL rt RET RET', 'cat cart▮');
  await edits(t, '▮one two', 'C-s RET two RET', 'one two▮');
});

t.test('going back', async (t) => {
  await edits(t, '▮a a a', 'C-s a C-s C-s DEL RET', 'a a▮ a');
  const session = await edits(t, 'x ▮one', 'C-s onzz C-g', 'x on▮e');
  t.equal(session.message, '1/1 I-search: on');
  await session.keys('C-g');
  t.strictSame([marked(session), session.mark, session.message], ['x ▮one', null, 'Quit']);
});

t.test('the mark', async (t) => {
  t.equal((await edits(t, 'a▮ b c', 'C-s c RET', 'a b c▮')).mark, 1);
  t.equal((await edits(t, '▮a b c', 'C-SPC C-f C-s c RET', 'a b c▮')).mark, 0, 'an active one stays');
});

t.test('the prompt', async (t) => {
  const session = await start(t, { text: 'ab ▮ab ab' });
  const after = async (keys) => (await session.keys(keys), session.message);
  t.equal(await after('C-s C-s'), 'I-search:  [No previous search string]');
  t.equal(await after('ab'), '2/3 I-search: ab');
  t.equal(await after('C-s C-s'), '0/3 Failing I-search: ab');
  t.equal(await after('C-s'), '1/3 Wrapped I-search: ab');
  t.equal(await after('C-s'), '2/3 Overwrapped I-search: ab');
  t.equal(
    await after('RET C-M-r [a'),
    'Regexp I-search backward: [a [Invalid regexp: Unterminated character class]',
  );
  t.equal(await after('] <f35>'), '<f35> is undefined');
  t.notOk(session.editor.modes.isOn('isearch-mode'), 'an unbound key ends the search');
});

t.test('highlights show the match and its peers, and go with the search', async (t) => {
  const session = await start(t, { text: 'ab xx ab', name: 'a.txt' });
  const column = session.screen()[0].indexOf('ab');
  const looks = () =>
    [0, 3, 6].map((offset) => JSON.stringify({ ...session.cell(0, column + offset), text: '' }));
  await session.keys('C-s ab');
  t.equal(new Set(looks()).size, 3);
  await session.keys('RET');
  t.equal(new Set(looks()).size, 1);
});

t.test('hidden text opens while the match is in it', async (t) => {
  const session = await start(t, { text: 'a secret b secret' });
  const fold = session.buffer.makeOverlay(2, 8).put('invisible', true);
  fold.put('isearch-open-invisible', () => fold.delete());
  await session.keys('C-s secr');
  t.match(session.screen()[0], 'a secret b');
  await session.keys('C-s');
  t.match(session.screen()[0], 'a  b');
  await session.keys('DEL RET');
  t.equal(fold.buffer, null, 'and for good if the search ends there');
});

t.test('a runaway regexp is stopped by the quit key, and the search goes on', async (t) => {
  const session = await start(t, { text: `${'a'.repeat(60)}!` });
  await session.keys('C-M-s (a+)+');
  const running = session.keys('$');
  session.editor.loop.push({ key: 'C-g' });
  await running;
  t.equal(session.message, '1/1 Regexp I-search: (a+)+ [Quit]');
});

t.test('highlighting and counting that run away hold nothing up', async (t) => {
  const session = await start(t, { text: `ab\n${'a'.repeat(60)}!` });
  const { loop } = session.editor;
  await session.keys('C-M-s (a+)+');
  loop.push({ key: 'b' });
  await loop.queue.idle();
  t.strictSame(
    [session.point, session.editor.scheduler.pending.toSorted()],
    [2, ['counting matches', 'highlighting matches']],
  );
  await session.keys('RET');
  t.strictSame(session.editor.scheduler.pending, []);
});

t.test('the standard keymap', async (t) => {
  const standard = { keymap: 'standard' };
  await edits(t, 'one ▮two', 'C-f one ESC', 'one▮ two', standard);
  await edits(t, '▮a a a', 'C-f a RET <f3> <up> ESC', 'a a▮ a', standard);
  await edits(t, '▮ab ac', 'C-f ab DEL c ESC', 'ab ac▮', standard);
  await edits(t, '▮a b a', 'C-f a ESC S-<f3> ESC', 'a b a▮', standard);
  const session = await edits(t, '▮ab x ab', 'S-<right> S-<right> C-f RET ESC', 'ab x ab▮', standard);
  t.strictSame([session.mark, session.buffer.markActive], [5, true], 'the match is selected');
  await session.keys('<left>');
  t.notOk(session.buffer.markActive, 'until point moves');
});

t.test('a failing search stops a macro', async (t) => {
  const session = await edits(t, '▮a x a y', 'C-x ( C-s a RET ! C-x ) C-u 9 C-x e', 'a! x a!▮ y');
  t.equal(session.message, 'Search failed: "a"');
});
