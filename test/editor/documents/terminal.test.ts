import { existsSync, mkdirSync, readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith } from '../../support/sessions';
import { CLI, inTerminal } from '../../support/terminal';

/** Resolves once a journal in `folder` holds `text`. */
function journalled(folder: string, text: string) {
  return new Promise<void>((resolve) => {
    const watcher = watch(folder, () => {
      if (!readdirSync(folder).some((name) => readFileSync(join(folder, name), 'utf8').includes(text)))
        return;
      watcher.close();
      resolve();
    });
  });
}

for (const signal of ['SIGKILL', 'SIGHUP']) {
  t.test(`after ${signal}, opening the file offers the edits back`, async (t) => {
    const cwd = folderWith(t, { 'a.txt': 'one\n' });
    const journals = join(cwd, '.home/.local/state/quire/recovery');
    mkdirSync(journals, { recursive: true });
    const first = inTerminal(t, ['a.txt'], { cwd });
    await first.until('one');
    const written = journalled(journals, '"Z"');
    first.send('XYZ');
    await (signal === 'SIGKILL' ? written : first.until('XYZone'));
    process.kill(first.pid, signal);
    await Promise.all([first.exited, written]);
    const second = inTerminal(t, ['a.txt'], { cwd });
    await second.until('Recover unsaved edits');
    second.send('y\x18\x13\x18\x03');
    t.equal(await second.exited, 0);
    t.strictSame(
      [readFileSync(join(cwd, 'a.txt'), 'utf8'), readdirSync(journals), readdirSync(cwd)],
      ['XYZone\n', [], ['.home', 'a.txt']],
    );
  });
}

t.test('a pipe is shown as it arrives, and quitting stops one that never ends', async (t) => {
  const script = `(echo first; exec tail -f /dev/null) | "$NODE" "$CLI" -`;
  const terminal = inTerminal(t, ['-c', script], {
    cwd: folderWith(t),
    program: 'sh',
    env: { NODE: process.execPath, CLI },
  });
  await terminal.until('first');
  terminal.send('\x07');
  await terminal.until('Stopped reading standard input');
  terminal.send('X');
  await terminal.until('Xfirst');
  t.match(terminal.screen().join('\n'), '*stdin*');
});

t.test('a write that the system cuts short leaves the old file, and the buffer modified', async (t) => {
  const old = 'a line\n'.repeat(1000);
  const cwd = folderWith(t, { 'a.txt': old });
  const env = { NODE: process.execPath, CLI };
  const terminal = inTerminal(t, ['-c', 'ulimit -f 2; exec "$NODE" "$CLI" a.txt'], {
    cwd,
    program: 'sh',
    env,
    columns: 120,
  });
  await terminal.until('a line');
  terminal.send('X\x18\x13');
  await terminal.until('file too large');
  t.match(terminal.screen().join('\n'), '** a.txt');
  t.strictSame(
    [readFileSync(join(cwd, 'a.txt'), 'utf8') === old, readdirSync(cwd)],
    [true, ['.home', 'a.txt']],
  );
});

t.test('a wheel event that arrives in two parts inserts nothing', async (t) => {
  const lines = Array.from({ length: 100 }, (_, index) => `line ${index}\n`).join('');
  const terminal = inTerminal(t, ['a.txt'], { cwd: folderWith(t, { 'a.txt': lines }) });
  await terminal.until('line 0');
  terminal.send('\x1b[<65;4');
  await new Promise((resolve) => setImmediate(resolve));
  terminal.send(';2M');
  await terminal.until(() => !terminal.screen()[0].includes('line 0'));
  t.match(terminal.screen().join('\n'), '-- a.txt');
});

t.test('escapes in contents, names, messages and output are shown and never obeyed', async (t) => {
  const hostile = '\x1b]0;OWNED\x07\x1b]52;c;AAAA\x07\x9b5n\x1bP$q\x1b\\\u202eevil\u2066';
  const name = `${hostile}.txt`;
  const cwd = folderWith(t, { [name]: `${hostile}\n` });
  const terminal = inTerminal(t, [name], { cwd, columns: 200 });
  const titles = [];
  terminal.emulator.onTitleChange((title) => titles.push(title));
  await terminal.until('^[]0;OWNED^G');
  for (const [keys, sign] of [
    ['X\x18\x13', 'Wrote'],
    ['\x18\x06', 'Find file'],
    ['\x07\x1b!cat ./*.txt ./*.txt; echo done$?\r', 'done0'],
    ['\x18d\r', '.home'],
  ]) {
    terminal.send(keys);
    await terminal.until(sign);
  }
  const leaked = ['\x1b]0;OWNED', '\x1b]52', '\x9b', '\x1bP$q', '\u202e', '\u2066'].filter((bytes) =>
    terminal.output.includes(bytes),
  );
  t.strictSame([leaked, titles.includes('OWNED')], [[], false]);
});

t.test('opening a file or a folder runs no code from it', async (t) => {
  const code = `require('fs').writeFileSync('ran', '')`;
  const cwd = folderWith(t, {
    'a.txt': `-*- eval: (shell-command "touch ran") -*-\nvim: set foldexpr=system('touch\\ ran'):\n`,
    '.editorconfig': '[*]\nindent_size = $(touch ran)\n',
    ...Object.fromEntries(
      ['init.js', 'init.ts', '.quire/init.ts', 'node_modules/editorconfig/index.js'].map((file) => [
        file,
        code,
      ]),
    ),
  });
  const terminal = inTerminal(t, ['a.txt', '.'], { cwd });
  await terminal.until('eval:');
  terminal.send('X\x18\x13\x18\x03');
  t.strictSame([await terminal.exited, existsSync(join(cwd, 'ran'))], [0, false]);
});
