import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, start } from '../support/sessions';
import { CLI } from '../support/terminal';

t.test('a working folder that has been deleted breaks nothing', async (t) => {
  const cwd = folderWith(t, {
    'a.ts': `// ${'word '.repeat(3000)}\nlet key = 1;\n`,
    'script.ts': 'export default (session): void => console.log(session.buffer.name);',
  });
  const fromNowhere = (...args: string[]) => {
    mkdirSync(join(cwd, 'gone'));
    const command = [
      '-c',
      'rmdir "$PWD"; exec "$@"',
      'sh',
      process.execPath,
      CLI,
      ...args,
      join(cwd, 'a.ts'),
    ];
    const { status, stdout, stderr } = spawnSync('sh', command, { cwd: join(cwd, 'gone'), encoding: 'utf8' });
    t.equal(status, 0, stderr);
    return stdout + stderr;
  };
  t.match(
    fromNowhere('--batch', '--keys', 'M-x how-many RET .*= RET'),
    /^1 /m,
    'a slow search needs a thread',
  );
  t.match(fromNowhere('--batch', '--keys', 'x C-x C-s C-x p g key RET'), /Wrote[^]*1 line in 1 file/);
  t.match(fromNowhere('--script', join(cwd, 'script.ts')), 'a.ts');
});

t.test('escape sequences in names stay text', async (t) => {
  const { stderr } = spawnSync(process.execPath, [CLI, '--\x1b]2;title\x07'], { encoding: 'utf8' });
  t.match(stderr, '--^[]2;title^G');
  const session = await start(t, { name: 'a\x1b\x9b</title>', text: '' });
  t.match(session.svg(), '<title>a??&#60;/title&#62;');
});
