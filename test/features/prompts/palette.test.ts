import t from 'tap';
import { command } from '../../../src/api';
import { start } from '../../support/sessions';

async function selected(session, keys: string, words: string) {
  await session.keys(keys);
  await session.type(words);
  const { matches, selected: index } = session.editor.minibuffer.active;
  await session.command('keyboard-quit');
  return matches[index]?.text;
}

t.test('everyday titles find their commands in either keymap', async (t) => {
  for (const [keymap, keys] of [
    ['standard', 'C-S-p'],
    ['emacs', 'M-x'],
  ]) {
    const session = await start(t, { keymap, text: '' });
    for (const [words, name] of Object.entries({
      'save as': 'write-file',
      'Save All': 'save-all-buffers',
      'find in files': 'project-find-text',
      'go to symbol': 'imenu',
      'select line': 'select-line',
      'word wrap': 'toggle-truncate-lines',
      grep: 'grep',
      'end-of-buffer': 'end-of-buffer',
    }))
      t.equal(await selected(session, keys, words), name, `${keymap}: ${words}`);
  }
});

t.test('recent commands come first, with or without words', async (t) => {
  const session = await start(t, { keymap: 'standard', name: 'a.txt', text: '' });
  t.not(await selected(session, 'C-e', 'toggle'), 'whitespace-mode');
  await session.keys('C-e whitespace-mode RET');
  t.equal(await selected(session, 'C-e', 'toggle'), 'whitespace-mode');
  t.equal(await selected(session, 'C-e', ''), 'whitespace-mode');
});

t.test('a loose match lists a destructive command, and never selects it', async (t) => {
  const declared = command({ name: 'empty-pot', doc: 'Pour the oolong away.', destructive: true, run() {} });
  const session = await start(t, { text: '', init: (editor) => editor.install(declared) });
  t.equal(await selected(session, 'M-x', 'oolong away'), undefined);
  t.equal(await selected(session, 'M-x', 'empty pot'), 'empty-pot');
  await session.keys('M-x oolong SPC away');
  t.match(session.screen().join('\n'), 'empty-pot');
});

t.test('a declared title comes before names that only hold the word', async (t) => {
  const session = await start(t, { keymap: 'standard', text: '' });
  for (const [words, name] of Object.entries({
    comment: 'toggle-comment',
    split: 'split-window-and-select',
    new: 'new-buffer',
    'close all': 'tab-line-close-all-tabs',
    'tab size': 'choose-indentation',
    explorer: 'file-tree',
  }))
    t.equal(await selected(session, 'C-e', words), name, words);
});
