// Installs and builds whatever is missing or stale. It needs only Node, so a fresh clone can run it.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

function install() {
  // A global install from git passes its own settings down; they would send this install elsewhere.
  const inherited = /^npm_config_(global|prefix|location|omit|production|dry_run|install_links)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  // The grammars' install scripts would compile native bindings, which Quire does not use.
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  console.error('Installing dependencies...');
  const shell = process.platform === 'win32';
  const { status } = spawnSync('npm', args, { cwd: root, env, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * For `npm install --global GIT_URL`, npm builds a temporary clone with a nested install that is global too. That
 * one moves the folder being installed aside and puts a link to the clone there, which is then deleted.
 */
function undoLinkToClone() {
  const {
    _PACOTE_NO_PREPARE_: nested,
    npm_config_global: global,
    npm_config_global_prefix: prefix,
  } = process.env;
  if (!nested || global !== 'true' || !prefix) return;
  const modules = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const link = join(modules, 'quire');
  if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!existsSync(link) || realpathSync(link) !== realpathSync(root)) return;
  unlinkSync(link);
  const aside = readdirSync(modules).find((name) => /^\.quire-\w{8}$/.test(name));
  if (aside) renameSync(join(modules, aside), link);
  else mkdirSync(link);
}

function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

undoLinkToClone();
if (!existsSync(join(root, 'node_modules/esbuild'))) install();

const sources = Math.max(...['src', 'scripts', 'package.json'].map((name) => changedAt(join(root, name))));
if (process.argv.includes('--force') || sources > changedAt(join(root, 'dist/cli.js'))) {
  const { build } = await import('./build.mjs');
  await build();
}
