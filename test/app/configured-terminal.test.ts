import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { quire } from '../support/cli';
import { folderWith } from '../support/sessions';
import { CLI, inTerminal } from '../support/terminal';

const CONFIG = '.home/.config/quire';
const QUIT = '\x18\x03';

t.test('the start message names the keys in use', async (t) => {
  const cwd = folderWith(t, { [`${CONFIG}/settings.json`]: '{"keymap": "standard"}' });
  await inTerminal(t, ['new.txt'], { cwd }).until('Ctrl+S saves, Ctrl+Q quits');
  await inTerminal(t, ['-q'], { cwd }).until('C-x C-s saves, C-x C-c quits');
  t.pass();
});

t.test('a light terminal gets the light theme, and the next start begins in it', async (t) => {
  const cwd = folderWith(t);
  const lightBar = '48;2;221;226;234';
  const first = inTerminal(t, [], { cwd });
  await first.until(() => first.output.includes('\x1b]11;?'));
  t.ok(
    first.output.indexOf('*scratch*') < first.output.indexOf('\x1b]11;?'),
    'the first frame does not wait',
  );
  first.send('\x1b]11;rgb:ffff/fafa/f0f0\x1b\\');
  await first.until(() => first.output.includes(lightBar));
  t.ok(first.cell(2, 10).isBgDefault());
  const second = inTerminal(t, [], { cwd });
  await second.until('quits');
  t.match(second.output, lightBar);
});

t.test("another program's change applies, even in a folder that was not there", async (t) => {
  const cwd = folderWith(t, { '.home/.keep': '' });
  const terminal = inTerminal(t, [], { cwd });
  await terminal.until(() => terminal.output.includes('\x1b]11;?'));
  terminal.send('ready');
  await terminal.until('ready');
  mkdirSync(join(cwd, CONFIG), { recursive: true });
  writeFileSync(join(cwd, CONFIG, 'settings.json'), '{"theme": "ligt"}');
  await terminal.until('settings.json:1:11: unknown theme');
  writeFileSync(join(cwd, CONFIG, 'init.js'), 'export default (e) => e.buffer.insert(0, "init is ");');
  await terminal.until('init is ready');
  t.pass();
});

t.test('stray errors, output and an init file that never ends leave a working editor', async (t) => {
  const init = `export default (editor) => {
  editor.commands.define({ name: 'stray', doc: '', run() {
    console.log('printed');
    setImmediate(() => { throw new Error('escaped'); });
  } });
  editor.keymaps.bind('C-t', 'stray');
  return new Promise(() => {});
};`;
  const cwd = folderWith(t, { [`${CONFIG}/init.js`]: init });
  const terminal = inTerminal(t, ['a.txt'], { cwd });
  await terminal.until('quits');
  terminal.send('work\x14');
  await terminal.until('init.js:4: escaped');
  t.notMatch(terminal.screen().join('\n'), 'printed');
  terminal.send(`\x18\x13${QUIT}`);
  t.strictSame([await terminal.exited, readFileSync(join(cwd, 'a.txt'), 'utf8')], [0, 'work']);
});

t.test('a recording replays to the same screen', async (t) => {
  const cwd = folderWith(t, { 'a.ts': 'let a = 1;\n', 'precious.ts': 'mine' });
  const terminal = inTerminal(t, ['--record', 'bug.ts', 'a.ts'], { cwd });
  await terminal.until('quits');
  terminal.send('\x05 // "é"\x1b[200~\rpasted\x1b[201~\x1b[<0;8;1M\x1b[<0;8;1m\x18\x13');
  await terminal.until('Wrote');
  terminal.resize(60, 10);
  await terminal.until(() => terminal.screen()[8].includes('a.ts'));
  terminal.send(`X${QUIT}`);
  await terminal.until('Save');
  terminal.send('y');
  t.equal(await terminal.exited, 0);
  const script = readFileSync(join(cwd, 'bug.ts'), 'utf8');
  t.has(quire(['--script', 'bug.ts'], { cwd }), { status: 0 }, 'on the file as the recording left it');
  writeFileSync(join(cwd, 'a.ts'), 'newer work');
  t.match(quire(['--script', 'bug.ts'], { cwd }), { status: 1, stderr: /has changed since/ });
  rmSync(join(cwd, 'a.ts'));
  t.has(quire(['--script', 'bug.ts'], { cwd }), { status: 0 }, 'with no such file');
  rmSync(join(cwd, 'a.ts'));
  writeFileSync(join(cwd, 'bug.ts'), script.replace('type("X")', 'type("Y")'));
  t.has(quire(['--script', 'bug.ts'], { cwd }), { status: 1 }, 'it asserts the screen');
  t.equal(
    await inTerminal(t, ['--record', 'precious.ts'], { cwd }).exited,
    2,
    'no other file is overwritten',
  );
});

t.test('as the editor of git', async (t) => {
  const cwd = folderWith(t, { '.home/.gitconfig': '[user]\nname = Test\nemail = test@example.com\n' });
  const env = { HOME: join(cwd, '.home'), PATH: process.env.PATH, EDITOR: `"${process.execPath}" "${CLI}"` };
  const git = (...args) => execFileSync('git', args, { cwd, env, encoding: 'utf8' });
  const edit = async (args, keys) => {
    const terminal = inTerminal(t, args, { cwd, env, program: 'git' });
    await terminal.until('C-c C-k aborts');
    terminal.send(keys);
    return terminal.exited;
  };
  git('init', '--quiet');
  git('commit', '--allow-empty', '-m', 'First');
  t.equal(await edit(['commit', '--allow-empty'], 'Second\x03\x03'), 0);
  t.equal(await edit(['commit', '--allow-empty'], 'Never\x18\x13\x03\x0b'), 1);
  t.equal(await edit(['commit', '--allow-empty'], `Third\x18\x13${QUIT}`), 0);
  t.equal(await edit(['rebase', '-i', 'HEAD~2'], '\x0b\x03\x03'), 0);
  t.equal(git('log', '--format=%s'), 'Third\nFirst\n');
});

t.test('a recording has no language server', async (t) => {
  const terminal = inTerminal(t, ['--record', 'bug.ts', 'a.ts'], { cwd: folderWith(t, { 'a.ts': '' }) });
  await terminal.until('quits');
  terminal.send('\x08vlsp-auto-start\r');
  await terminal.until('*Help*');
  t.match(terminal.screen().join('\n'), /value:? +(is )?"never"/i);
});
