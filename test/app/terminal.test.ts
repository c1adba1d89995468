import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith } from '../support/sessions';
import { CLI, inTerminal } from '../support/terminal';

function isRestored({ emulator }) {
  const { bracketedPasteMode, mouseTrackingMode, wraparoundMode } = emulator.modes;
  return (
    emulator.buffer.active.type === 'normal' &&
    !bracketedPasteMode &&
    mouseTrackingMode === 'none' &&
    wraparoundMode
  );
}

t.test('opens, colours, edits, saves and quits', async (t) => {
  const cwd = folderWith(t, { 'a.ts': 'const a = 1;\n' });
  const terminal = inTerminal(t, ['a.ts'], { cwd });
  await terminal.until('C-x C-s');
  const column = terminal.screen()[0].indexOf('const');
  await terminal.until(() => terminal.cell(0, column).isFgRGB());
  terminal.send('\x05 // é\x18\x13');
  await terminal.until('Wrote');
  terminal.send('\x18\x03');
  t.equal(await terminal.exited, 0);
  t.equal(readFileSync(join(cwd, 'a.ts'), 'utf8'), 'const a = 1; // é\n');
  t.ok(isRestored(terminal));
});

t.test('a paste is one edit, exactly as pasted', async (t) => {
  const terminal = inTerminal(t, ['a.ts'], { cwd: folderWith(t, { 'a.ts': '' }) });
  await terminal.until('a.ts');
  terminal.send('\x1b[200~f({\r  a,\r})\x1b[201~');
  await terminal.until('})');
  t.strictSame(terminal.screen().slice(0, 3), ['   1 f({', '   2   a,', '   3 })']);
  terminal.send('\x1f');
  await terminal.until('Undo');
  t.strictSame(terminal.screen().slice(0, 2), ['   1', '']);
});

t.test('a resize lays the screen out again and keeps an open prompt', async (t) => {
  const terminal = inTerminal(t, [], { cwd: folderWith(t) });
  await terminal.until('*scratch*');
  terminal.send('\x1bxab');
  await terminal.until('M-x ab');
  const before = terminal.screen().findIndex((row) => row.startsWith('M-x ab'));
  terminal.resize(60, 34);
  await terminal.until(() => terminal.screen()[before + 10].startsWith('M-x ab'));
  t.match(terminal.screen()[before + 9], '*scratch*');
});

t.test('a signal restores the terminal', async (t) => {
  const terminal = inTerminal(t, [], { cwd: folderWith(t) });
  await terminal.until('*scratch*');
  process.kill(terminal.pid, 'SIGTERM');
  t.equal(await terminal.exited, 143);
  t.ok(isRestored(terminal));
});

t.test('C-z stops the whole process group, and fg repaints at the new size', async (t) => {
  const cwd = folderWith(t, { 'note.txt': 'a note\n' });
  const terminal = inTerminal(t, ['--norc', '-i'], {
    cwd,
    program: 'bash',
    env: { PS1: 'ready> ', NODE: process.execPath, CLI },
  });
  await terminal.until('ready>');
  terminal.send(`sh -c '"$NODE" "$CLI" note.txt; echo back'\r`);
  await terminal.until('a note');
  terminal.send('\x1a');
  await terminal.until('Stopped');
  t.equal(terminal.emulator.buffer.active.type, 'normal');
  terminal.resize(70, 30);
  terminal.send('fg\r');
  await terminal.until(() => terminal.screen()[28].includes('note.txt'));
  t.match(terminal.screen()[0], 'a note');
});

t.test('escape sequences in a file or its name stay text', async (t) => {
  const name = 'a\x1b]0;x\x07.txt';
  const terminal = inTerminal(t, [name], { cwd: folderWith(t, { [name]: '\x1b[31mred\x9b1m' }) });
  await terminal.until('^[[31mred');
  t.notOk(['\x1b]0;x', '\x1b[31mred', '\x9b'].some((bytes) => terminal.output.includes(bytes)));
});

t.test('with no terminal, the message points to --batch', async (t) => {
  const cwd = folderWith(t);
  const { status, stderr } = spawnSync(process.execPath, [CLI], {
    encoding: 'utf8',
    cwd,
    env: { HOME: cwd },
  });
  t.equal(status, 2);
  t.match(stderr, '--batch');
});
