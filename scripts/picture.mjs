// Draws docs/quire.svg, the README's picture, with the built editor. Arguments: another theme, another file.
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Session } from '../dist/headless.js';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const [theme = 'dark', output = join(root, 'docs/quire.svg')] = process.argv.slice(2);

const session = await Session.start({
  cwd: root,
  files: ['examples/snippets.ts:17:11'],
  theme,
  columns: 120,
  rows: 32,
});
await session.keys('C-SPC M-f M-x');
await session.type('window');
writeFileSync(output, session.svg());
await session.close();
