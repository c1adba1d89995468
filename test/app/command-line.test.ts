import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { parseArguments } from '../../src/app/arguments';
import { quire } from '../support/cli';
import { folderWith } from '../support/sessions';
import { CLI } from '../support/terminal';

t.test('wrong usage is named', async (t) => {
  const cases = {
    '--them x': /did you mean `--theme`/,
    '--theme': /needs a value/,
    '--batch --size 80': /COLUMNSxROWS/,
    '--batch --size 0x5': /COLUMNSxROWS/,
    '--batch --print all': /text, screen/,
    '--keys a': /needs --batch/,
    '--batch --script a.ts': /can't be used/,
    '--batch --record a.ts': /needs a terminal/,
    '--read-only=yes': /takes no value/,
  };
  for (const [line, cause] of Object.entries(cases))
    t.throws(() => parseArguments(line.split(' ')), cause, line);
  t.has(parseArguments(['--theme=light', '-', '--', '--help', '+1']), {
    theme: 'light',
    files: ['-', '--help', './+1'],
  });
  const cwd = folderWith(t);
  t.has(quire(['--nope'], { cwd }), { status: 2, stdout: '' });
  t.has(quire(['--batch', '--theme', 'nope'], { cwd }), { status: 2 });
  t.match(quire([], { cwd }).stderr, '--batch');
});

t.test('--help fits a screen', async (t) => {
  const { status, stdout } = quire(['--help'], { cwd: folderWith(t) });
  const lines = stdout.split('\n');
  t.strictSame([status, lines.length <= 24, lines.filter((line) => line.length > 80)], [0, true, []]);
});

t.test('--batch reads no configuration, and writes only when told to', async (t) => {
  const cwd = folderWith(t, {
    'a.ts': 'if (a) {\nb();\n}\n',
    '.home/.config/quire/init.js': 'process.exit(9)',
  });
  t.has(quire(['--batch', '--keys', 'C-x h C-M-\\', '--print', 'text', 'a.ts'], { cwd }), {
    status: 0,
    stdout: 'if (a) {\n  b();\n}\n',
  });
  const saved = quire(['--batch', '--command', 'kill-line', '--keys', 'C-x C-s C-x C-c', 'a.ts'], { cwd });
  t.match(saved, { status: 0, stdout: /^$/, stderr: /^Wrote / });
  t.equal(readFileSync(join(cwd, 'a.ts'), 'utf8'), '\nb();\n}\n');
  t.strictSame([readdirSync(cwd), readdirSync(join(cwd, '.home'))], [['.home', 'a.ts'], ['.config']]);
});

t.test('as a filter it keeps every byte', async (t) => {
  const input = Buffer.from('\xef\xbb\xbfa\r\n\xff\r\n', 'latin1');
  const { bytes } = quire(['--batch', '--keys', 'X', '--print', 'text', '-'], { cwd: folderWith(t), input });
  t.equal(bytes.toString('latin1'), '\xef\xbb\xbfXa\r\n\xff\r\n');
});

t.test('a failure exits 1 with its cause, once, and nothing runs after it', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'a' });
  const cases = [
    ['--keys', 'x C-nope', 'Unknown key `C-nope`'],
    ['--keys', 'x <f19> C-x C-s', '<f19> is undefined'],
    ['--keys', 'x C-f C-f C-x C-s', 'End of buffer'],
    ['--keys', 'M-x', 'a prompt was left open: M-x '],
    ['--keys', 'C-x', 'the keys end in an unfinished sequence: C-x'],
    ['--command', 'kil-line', 'unknown command `kil-line`; did you mean `kill-line`?'],
  ];
  for (const [flag, value, cause] of cases) {
    const result = quire(['--batch', flag, value, '--print', 'text', 'a.txt'], { cwd });
    t.has(result, { status: 1, stdout: '', stderr: `quire: ${cause}\n` });
  }
  t.equal(readFileSync(join(cwd, 'a.txt'), 'utf8'), 'a');
});

t.test('a closed pipe is quiet', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'line\n'.repeat(200_000) });
  const line = '{ "$0" "$1" --batch --print text a.txt; echo $? >&2; } | head -n 1';
  t.has(spawnSync('sh', ['-c', line, process.execPath, CLI], { cwd, encoding: 'utf8' }), {
    stdout: 'line\n',
    stderr: '0\n',
  });
});

t.test('--script gets a session, and fails with its line', async (t) => {
  const cwd = folderWith(t, {
    'a.txt': 'a',
    'good.ts': `import { Session } from 'quire/headless';
export const options = { columns: 20 };
export default async (s: Session) => {
  await s.type('x');
  console.log(s instanceof Session, s.text, s.editor.host.columns);
};`,
    'bad.js': 'module.exports = async (s) => {\n  await s.command("nope");\n};',
    'stuck.js': 'export default () => new Promise(() => {});',
  });
  t.has(quire(['--script', 'good.ts', 'a.txt'], { cwd }), { status: 0, stdout: 'true xa 20\n' });
  t.match(quire(['--script', 'bad.js'], { cwd }), { status: 1, stderr: /bad\.js:2: Unknown command/ });
  t.match(quire(['--script', 'stuck.js'], { cwd }), { status: 1, stderr: /will ever settle/ });
  t.has(quire(['--script', 'gone.js'], { cwd }), { status: 2 });
});

t.test('no key runs after a search that has failed', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'one' });
  const result = quire(['--batch', '--keys', 'C-s two RET X C-x C-s', 'a.txt'], { cwd });
  t.equal(result.status, 1);
  t.match(String(result.stderr), 'Search failed: "two"');
  t.equal(readFileSync(join(cwd, 'a.txt'), 'utf8'), 'one');
});
