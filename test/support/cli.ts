import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { shippedPath } from '../../src/base/package-root';

/** Runs the built command with no terminal. `cwd` holds its home folder, `.home`. */
export function quire(args: string[], { cwd, input = '' as string | Uint8Array }) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [shippedPath('dist', 'cli.js'), ...args], {
    cwd,
    input,
    env: { PATH: process.env.PATH, HOME: join(cwd, '.home') },
  });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}
