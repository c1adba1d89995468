import { isAbsolute, join } from 'node:path';
import type { Folders } from '../editor/host';

/** Quire's folders by the XDG base directory rules, which ignore a relative path. */
export function userFolders(env: NodeJS.ProcessEnv = process.env): Folders {
  const home = env.HOME ?? env.USERPROFILE;
  const folder = (variable: string, fallback: string): string | null => {
    const given = env[variable];
    return given && isAbsolute(given) ? join(given, 'quire') : home ? join(home, fallback, 'quire') : null;
  };
  return {
    config: folder('XDG_CONFIG_HOME', '.config'),
    state: folder('XDG_STATE_HOME', '.local/state'),
    cache: folder('XDG_CACHE_HOME', '.cache'),
  };
}
