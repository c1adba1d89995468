// Draws docs/quire.svg, the README's picture, with the built editor. Arguments: another theme, another file.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Session } from '../dist/headless.js';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const [theme = 'dark', output = join(root, 'docs/quire.svg')] = process.argv.slice(2);

// A repository of its own, so that the tree and git's marks are the same in every clone.
const temporary = mkdtempSync(join(tmpdir(), 'quire-picture-'));
const cwd = join(temporary, 'quire');
for (const path of ['docs', 'examples', 'keymaps', 'src/keys', 'src/text', 'README.md', 'package.json'])
  cpSync(join(root, path), join(cwd, path), { recursive: true });
for (const words of ['init', 'add .', 'commit -m first'])
  execFileSync('git', ['-c', 'user.name=Quire', '-c', 'user.email=quire@example.com', ...words.split(' ')], {
    cwd,
    stdio: 'ignore',
  });
appendFileSync(join(cwd, 'src/keys/keymap.ts'), '\n');
writeFileSync(join(cwd, 'notes.md'), '');

const session = await Session.start({
  cwd,
  files: ['.'],
  keymap: 'standard',
  terminalDefaults: true,
  theme,
  columns: 140,
  rows: 34,
});
await session.keys('C-p README RET C-p keys/keymap.ts RET C-p examples/snippets RET');
await session.keys('C-g 16 RET M-RET');
await session.type('if (buffer.readOnly) return;');
await session.keys('C-f texts TAB bodies');
writeFileSync(output, session.svg());
await session.close();
rmSync(temporary, { recursive: true });
