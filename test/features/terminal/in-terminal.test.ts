import { join } from 'node:path';
import t from 'tap';
import { folderWith } from '../../support/sessions';
import { inTerminal } from '../../support/terminal';
import { eventually, isRunning } from './terminals';

async function opened(t, files = {}, env: (cwd: string) => object = () => ({})) {
  const cwd = folderWith(t, { 'a.txt': 'text\n', ...files });
  const terminal = inTerminal(t, ['-q', 'a.txt'], {
    cwd,
    columns: 120,
    env: { SHELL: '/bin/sh', ...env(cwd) },
  });
  await terminal.until('text');
  terminal.send('\x1bxterm\r');
  return terminal;
}

t.test("a program's escape sequences stay inside", async (t) => {
  const sequences = [
    '\x1b]52;c;c2VjcmV0\x07',
    '\x1b]8;;file:///link\x07',
    '\x1bPtmux;hidden\x1b\\',
    '\x1b_Ghidden\x1b\\',
    '\x1b[?5h',
    '\x1b]2;title\x07',
    '\x1b[21t',
    '\x9b5i',
  ];
  const terminal = await opened(t, { out: `${sequences.join('')}done\n` });
  terminal.send('cat out\r');
  await terminal.until('done');
  t.strictSame(
    sequences.filter((each) => terminal.output.includes(each)),
    [],
  );
  t.notMatch(terminal.output, /c2VjcmV0|hidden|link/);
});

for (const how of ['quitting', 'SIGHUP', 'SIGKILL']) {
  t.test(
    `no child outlives ${how}`,
    { skip: process.platform !== 'linux' && 'it needs /proc' },
    async (t) => {
      const terminal = await opened(t);
      terminal.send(`sh -c 'trap "" HUP TERM; echo pids $PPID $$; exec sleep 600' &\r`);
      const pids = () => /pids (\d+) (\d+)/.exec(terminal.screen().join('\n'))?.slice(1).map(Number);
      await terminal.until(() => !!pids());
      const children = pids();
      t.ok(children.every(isRunning));
      if (how === 'quitting') terminal.send('\x18\x03');
      else process.kill(terminal.pid, how);
      await terminal.exited;
      await eventually(() => !children.some(isRunning));
    },
  );
}

t.test('without the optional package, the command says so', async (t) => {
  const without = `const Module = require('node:module'), load = Module._load;
    Module._load = (name, ...rest) => load(name.replace('@lydell/', '@absent/'), ...rest);`;
  const terminal = await opened(t, { 'without.cjs': without }, (cwd) => ({
    NODE_OPTIONS: `--require ${join(cwd, 'without.cjs')}`,
  }));
  await t.resolves(terminal.until('A terminal needs the optional package @lydell/node-pty'));
});
