import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { minorMode } from '../../src/editor/modes';
import { configured, problemsOf } from '../support/configured';
import { start } from '../support/sessions';

t.test('options are set globally and per mode, and saving applies them', async (t) => {
  const settings = { 'tab-width': 3, modes: { 'prog-mode': { 'tab-width': 5 } } };
  const { session, save } = await configured(t, { 'settings.json': settings }, { name: 'a.ts' });
  const widths = () => [session.editor.options.get('tab-width'), session.buffer.get('tab-width')];
  t.strictSame(widths(), [3, 5]);
  await save('settings.json', { 'tab-width': 6, theme: 'light', keymap: 'standard' });
  t.strictSame(widths(), [6, 6]);
  t.strictSame([session.cell(0, 20).background, session.editor.keymaps.scheme.name], ['#ffffff', 'standard']);
});

t.test('mistakes are placed, and the rest applies', async (t) => {
  const text = `{
  "tabWidth": 4,
  "tab-width": "4",
  "theme": "ligth",
  "text-mode": {},
  "inhibit-startup-message": true,
  "modes": { "txt-mode": {} }
}`;
  const { session } = await configured(t, { 'settings.json': text });
  t.strictSame(problemsOf(session), [
    'settings.json:2:3: unknown option `tabWidth`; did you mean `tab-width`?',
    'settings.json:3:16: `tab-width` must be an integer, not "4"; did you mean `4`?',
    'settings.json:4:12: unknown theme `ligth`; did you mean `light`?',
    'settings.json:5:3: `text-mode` belongs inside "modes"',
    'settings.json:7:14: unknown mode `txt-mode`; did you mean `text-mode`?',
  ]);
  t.equal(session.editor.options.get('inhibit-startup-message'), true);
  t.equal(session.editor.faces.theme.faces.size > 0, true, 'the default theme stands in');
});

t.test('the command line wins over a setting until that changes', async (t) => {
  const { session, save } = await configured(t, { 'settings.json': { theme: 'ember' } }, { theme: 'light' });
  await save('settings.json', { theme: 'ember', 'tab-width': 2 });
  t.equal(session.editor.faces.theme.name, 'light');
  await save('settings.json', { theme: 'parchment' });
  t.equal(session.editor.faces.theme.name, 'parchment');
});

t.test('a minor mode is set like an option', async (t) => {
  const init = (editor) => editor.install(minorMode({ name: 'my-mode', doc: 'Mine.' }));
  const settings = { modes: { 'prog-mode': { 'my-mode': true } } };
  const { session, save } = await configured(t, { 'settings.json': settings }, { name: 'a.ts', init });
  const { modes, buffers } = session.editor;
  t.strictSame(
    [problemsOf(session), modes.isOn('my-mode'), modes.isOn('my-mode', buffers.create('b'))],
    [[], true, false],
  );
  await save('settings.json', {});
  t.equal(modes.isOn('my-mode'), false);
});

t.test('set-variable checks a value, and customize-save-variable keeps it', async (t) => {
  const { session, folder } = await configured(t, {});
  await session.command('set-variable');
  await session.keys('tab-width RET wide RET');
  t.match(session.message, 'must be an integer');
  await session.command('set-variable');
  await session.keys('tab-width RET 3 RET');
  t.equal(session.buffer.get('tab-width'), 3);
  await session.command('customize-save-variable');
  await session.keys('tab-width RET 5 RET');
  t.equal(session.buffer.get('tab-width'), 5);
  t.strictSame(JSON.parse(readFileSync(join(folder, 'settings.json'), 'utf8')), { 'tab-width': 5 });
  await session.command('set-variable');
  await session.keys('theme RET light RET');
  t.equal(session.cell(0, 20).background, '#ffffff');
});

t.test('each file starts from a template that is sound', async (t) => {
  const { session } = await configured(t, {}, { folders: { config: 'new/quire' } });
  for (const name of ['settings.json', 'keymap.json', 'theme.json', 'init.ts']) {
    await session.command(`edit-${name.split('.')[0]}`);
    await session.command('save-buffer');
    t.equal(session.message, `Applied ${name}`);
  }
  t.ok(session.editor.commands.find('insert-date'));
  const plain = await start(t);
  await plain.command('edit-settings');
  t.match(plain.message, 'no configuration folder');
});
