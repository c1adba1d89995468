import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, placeOf, start } from '../../support/sessions';
import { inTerminal } from '../../support/terminal';

const screenOf = (session) => session.screen().join('\n');

t.test('the start screen offers recent files, and gives way to typing', async (t) => {
  const options = {
    cwd: folderWith(t, { 'a.txt': 'first' }),
    folders: { state: '.state' },
    terminalDefaults: true,
  };
  const named = await start(t, { ...options, files: ['a.txt'] });
  t.notMatch(screenOf(named), 'Tutorial');
  await named.close();
  const session = await start(t, options);
  t.match(screenOf(session), /a\.txt[^]*Tutorial[^]*standard[^]*emacs[^]*vim/);
  await session.keys('<down> RET');
  t.equal(session.text, 'first');
  const typed = await start(t, options);
  await typed.keys('RET hi');
  t.equal(typed.text, '\nhi');
  t.notMatch(screenOf(typed), 'Tutorial');
});

t.test('a keymap is chosen there, and kept', async (t) => {
  const cwd = folderWith(t);
  const session = await start(t, {
    cwd,
    folders: { config: 'config', state: 'state' },
    terminalDefaults: true,
  });
  await session.click(...placeOf(session, 'standard'));
  await session.keys('y');
  t.match(screenOf(session), /Quit +Ctrl\+Q[^]*● standard/);
  t.notMatch(screenOf(session), 'settings.json', 'which is no recent file');
  t.match(readFileSync(join(cwd, 'config/settings.json'), 'utf8'), '"keymap": "standard"');
});

for (const keymap of ['emacs', 'standard'])
  t.test(
    `${keymap}: the tutorial has a key for all that it teaches, and ticks off what is done`,
    async (t) => {
      const session = await start(t, { keymap, terminalDefaults: true });
      await session.command('help-with-tutorial');
      t.notMatch(session.text, /[{}]|(M-x|Ctrl\+E) [a-z]+-[a-z]/);
      t.match(session.text, keymap === 'emacs' ? /C-x C-s\ssaves/ : /Ctrl\+S\ssaves/);
      session.buffer.point = session.text.indexOf('Put water');
      await session.keys('<end> kettle');
      t.match(screenOf(session), 'Move and type  ✓ done');
      await session.keys(keymap === 'emacs' ? 'C-s sugra RET M-DEL sugar' : 'C-f sugra ESC sugar');
      t.match(screenOf(session), /Find {2}✓ done[^]*"sugra"/, 'a search passes the instructions');
      await session.command('save-buffers-kill-terminal');
      t.equal(session.exitStatus, 0);
    },
  );

t.test('vim: the tutorial teaches its keys', async (t) => {
  const session = await start(t, { keymap: 'vim', terminalDefaults: true });
  await session.command('help-with-tutorial');
  t.notMatch(session.text, /[{}]|SPC SPC [a-z]+-[a-z]/);
  session.buffer.point = session.text.indexOf('Put water');
  await session.keys('A kettle ESC');
  t.match(screenOf(session), 'Move and type  ✓ done');
  await session.keys('/ sugra RET cw sugar ESC');
  t.match(screenOf(session), 'Find  ✓ done');
  await session.keys(':q RET');
  t.equal(session.exitStatus, 0);
});

t.test('in a terminal, the screen leads to the tutorial', async (t) => {
  const terminal = inTerminal(t, [], { cwd: folderWith(t) });
  await terminal.until('Tutorial');
  terminal.send('\x1b[B\r');
  await terminal.until('Quire in ten minutes');
  terminal.send('\x18\x03');
  t.equal(await terminal.exited, 0);
});
