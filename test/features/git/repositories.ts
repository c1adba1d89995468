import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { folderWith, start } from '../../support/sessions';

/** Keeps the machine's own git settings out of the tests, and out of the editors that they start. */
export const GIT_ENV = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Author',
  GIT_AUTHOR_EMAIL: 'author@example.invalid',
  GIT_AUTHOR_DATE: '2020-02-03T23:30:00-05:00',
  GIT_COMMITTER_NAME: 'Committer',
  GIT_COMMITTER_EMAIL: 'committer@example.invalid',
};
Object.assign(process.env, GIT_ENV);

export const numbered = (count: number) =>
  Array.from({ length: count }, (_, at) => `line ${at + 1}\n`).join('');

/** A repository whose first commit holds `files`. Text goes in and out as one byte to a character. */
export function repository(t, files: Record<string, string> = {}) {
  const cwd = folderWith(t);
  const git = (...args: string[]) => execFileSync('git', args, { cwd, encoding: 'latin1', stdio: 'pipe' });
  const write = (name: string, text: string, mode?: number) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text, { encoding: 'latin1', mode });
  };
  const commit = (message: string, changed: Record<string, string>) => {
    for (const [name, text] of Object.entries(changed)) write(name, text);
    git('add', '-A');
    git('commit', '-qm', message);
  };
  git('init', '-q', '-b', 'trunk');
  if (Object.keys(files).length > 0) commit('First', files);
  return {
    cwd,
    git,
    write,
    commit,
    read: (name: string) => readFileSync(join(cwd, name), 'latin1'),
    staged: (name: string) => git('cat-file', 'blob', `:0:${name}`),
    short: () => git('status', '--short', '-uall'),
    open: (name: string, options = {}) => start(t, { cwd, files: [join(cwd, name)], ...options }),
    async status(options = {}) {
      const session = await start(t, { cwd, ...options });
      await session.command('git-status');
      return session;
    },
  };
}

/** Puts point where `text` first stands after `after`. */
export function goTo(session, text: string, after = '') {
  const pos = session.text.indexOf(text, session.text.indexOf(after));
  if (pos < 0) throw new Error(`No ${text} in:\n${session.text}`);
  session.buffer.point = pos;
}

export const lineAtPoint = ({ buffer, point }) =>
  buffer.slice(buffer.lineStart(point), buffer.lineEnd(point));

export async function press(session, keys: string, on: string, after = '') {
  goTo(session, on, after);
  await session.keys(keys);
}
