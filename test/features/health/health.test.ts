import t from 'tap';
import { quire } from '../../support/cli';
import { ownPath, program, project } from '../../support/servers';
import { folderWith } from '../../support/sessions';

t.test('--health lists every language, and the terminal', async (t) => {
  program(ownPath(t), 'gopls', '');
  const { status, stdout } = quire(['--health'], { cwd: folderWith(t) });
  t.equal(status, 0);
  t.match(
    stdout,
    /\n {2}go +gopls +\/.*\/gopls\n[^]*python +pyright-langserver +missing: npm install -g pyright\n[^]*\nTerminal\n/,
  );
});

t.test('--health says what serves a file, and keeps its name text', async (t) => {
  program(ownPath(t), 'rust-analyzer', '');
  const { stdout } = quire(['--health', 'src/\x1b[1m.rs'], { cwd: folderWith(t, { 'Cargo.toml': '' }) });
  t.match(
    stdout,
    /\^\[\[1m\.rs\n {2}language +rust .*\n.*\n.*rust-analyzer \(waits until you trust .*\n.*rustfmt is missing/,
  );
});

t.test('--health does not go with --batch', async (t) => {
  t.equal(quire(['--health', '--batch'], { cwd: folderWith(t) }).status, 2);
});

t.test('describe-health shows the same in a buffer', async (t) => {
  ownPath(t);
  const { session } = await project(t, { 'a.c': '' });
  await session.command('describe-health');
  t.match(session.text, /a\.c\n[^]*clangd is missing[^]*\nLanguage servers\n/);
});
