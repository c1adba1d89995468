import { spawnSync } from 'node:child_process';
import t from 'tap';
import { folderWith, marked, placeOf, start } from '../../support/sessions';

// Personal dictionaries go to the home folder.
process.env.HOME = folderWith(t);

async function checking(t, program, text, name = 'a.txt') {
  const session = await start(t, { name, text });
  session.editor.options.set('ispell-program-name', program);
  session.editor.options.set('ispell-dictionary', 'en_US');
  return session;
}

for (const program of ['hunspell', 'aspell']) {
  const skip =
    spawnSync(program, ['-a', '-d', 'en_US'], { input: '' }).status !== 0 && `${program} is missing`;

  t.test(`${program} corrects a word, and learns one`, { skip }, async (t) => {
    const session = await checking(t, program, 'It doesn’t▮ recieve quirely');
    await session.keys('M-$');
    t.equal(session.message, "doesn't is correct");
    await session.keys('M-f M-$ 0 M-f M-$ i');
    t.equal(marked(session), 'It doesn’t receive quirely▮');
    const next = await checking(t, program, 'quirely');
    await next.keys('M-$');
    t.equal(next.message, 'quirely is correct');
  });

  t.test(`${program} goes through a buffer`, { skip }, async (t) => {
    const session = await checking(t, program, 'zzyx wrod zzyx qqq http://exmple.org fooBarr `xzq` end');
    await session.keys('M-x ispell-buffer RET a r C-a C-k word RET SPC');
    t.match(session.text, 'zzyx word zzyx qqq');
    t.match(session.message, '1 word changed');
  });

  t.test(`${program} underlines comments, but not code or a word being typed`, { skip }, async (t) => {
    const session = await checking(t, program, 'let qzx = 1; // good wrod ▮', 'a.ts');
    const underlined = async (text) => {
      session.screen();
      await session.settle();
      return session.cell(...placeOf(session, text)).underline;
    };
    await session.keys('C-c $ spel');
    t.strictSame(
      [await underlined('qzx'), await underlined('good'), await underlined('wrod'), await underlined('spel')],
      [false, false, true, false],
    );
    await session.keys('SPC');
    t.ok(await underlined('spel'));
  });
}

t.test('a missing program is named, and switches the underlines off', async (t) => {
  const session = await checking(t, 'no-such-speller', 'word');
  await session.keys('M-$');
  t.equal(session.message, "Can't run no-such-speller: there is no such program");
  await session.keys('C-c $');
  session.screen();
  await session.settle();
  t.notOk(session.editor.modes.isOn('flyspell-mode'));
});
