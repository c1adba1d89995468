import t from 'tap';
import { findServers, languageIdOf, SERVERS } from '../../../src/features/tools';
import { ownPath, program, project, scriptedServer, until } from '../../support/servers';

/** The names and roots of the servers for the first of `files`, when `programs` are installed. */
async function found(t, programs: string[], files: string[]) {
  const folder = ownPath(t);
  for (const name of programs) program(folder, name, '');
  const { session, cwd } = await project(t, Object.fromEntries(files.map((name) => [name, ''])), {
    'lsp-auto-start': 'never',
  });
  return findServers(session.buffer).plans.map(
    ({ name, root, needsTrust }) => `${name} .${root.slice(cwd.length)}${needsTrust ? ' if trusted' : ''}`,
  );
}

const CASES: [title: string, programs: string[], files: string[], wanted: string[]][] = [
  ['the root is the nearest manifest', ['gopls'], ['a/b/c.go', 'a/go.mod', 'go.mod'], ['gopls ./a']],
  [
    "a workspace's crates share a server",
    ['rust-analyzer'],
    ['a/src/b.rs', 'a/Cargo.toml', 'Cargo.lock'],
    ['rust-analyzer . if trusted'],
  ],
  ['the first that is installed serves', ['pylsp', 'pyright-langserver'], ['a.py'], ['pyright-langserver .']],
  [
    'a linter needs its configuration',
    ['typescript-language-server', 'vscode-eslint-language-server'],
    ['a.ts'],
    ['typescript-language-server .'],
  ],
  [
    'and then runs beside the server',
    ['typescript-language-server', 'vscode-eslint-language-server'],
    ['a.ts', 'eslint.config.js'],
    ['typescript-language-server .', 'vscode-eslint-language-server . if trusted'],
  ],
  [
    'a Svelte file is not taken for HTML',
    ['svelteserver', 'vscode-html-language-server'],
    ['a.svelte'],
    ['svelteserver . if trusted'],
  ],
];
for (const [title, programs, files, wanted] of CASES)
  t.test(title, async (t) => t.strictSame(await found(t, programs, files), wanted));

t.test('every language of the table is that of some file', async (t) => {
  const { session } = await project(t, { 'a.txt': '' });
  const endings = `ts tsx js jsx vue svelte json jsonc css scss less html py c cpp m cu go rs sh yml toml md xml cmake tf java kt scala clj cs fs
    php rb lua pl zig swift dart hs ml ex erl gleam elm nix nim d f90 tex bib typ graphql proto vim`;
  const names = ['go.mod', 'Dockerfile', ...endings.split(/\s+/).map((ending) => `a.${ending}`)];
  const ids = names.map((file) =>
    languageIdOf({ file, mode: session.editor.modes.forFile(file), directory: '/', get: null }),
  );
  t.strictSame(
    SERVERS.flatMap(({ languages }) => languages.split(' ')).filter((id) => !ids.includes(id)),
    [],
  );
});

t.test('a server that builds the project waits for trust', async (t) => {
  const script = "on('textDocument/didOpen', () => say('building'));";
  scriptedServer(t, script, 'rust-analyzer', ownPath(t));
  const { session } = await project(t, { 'a.rs': '' });
  t.equal(session.message, 'C-c l s starts rust-analyzer, once you trust its folder');
  await session.keys('C-c l L');
  t.equal(session.message, 'No language server has been started');
  await session.keys('C-c l s');
  await session.keys('y');
  await until(session, / LSP /);
});
