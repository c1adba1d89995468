// Whether the terminal is dark or light. Asking takes a round trip, so each start uses the last answer.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder } from '../base/make-folder';
import type { Host } from '../editor/host';
import type { Appearance } from './theme-file';

/** The file whose existence says that this kind of terminal was light. */
function lightMarker({ folders }: Host, env: NodeJS.ProcessEnv): string | null {
  const kind = `${env.TERM ?? ''}-${env.TERM_PROGRAM ?? ''}`.replace(/[^\w-]/g, '_').slice(0, 80);
  return folders.cache && join(folders.cache, `light-${kind}`);
}

/** The best guess that needs no reply. */
export function guessAppearance(host: Host, env: NodeJS.ProcessEnv): Appearance {
  const marker = lightMarker(host, env);
  return (marker && existsSync(marker)) || /;(7|15)$/.test(env.COLORFGBG ?? '') ? 'light' : 'dark';
}

/** Asks the terminal, and remembers an answer that differs from `guess`. Null if it does not answer. */
export async function askAppearance(
  host: Host,
  env: NodeJS.ProcessEnv,
  guess: Appearance,
): Promise<Appearance | null> {
  const background = await host.askBackground?.();
  if (!background) return null;
  const [red, green, blue] = background;
  const appearance = 0.299 * red + 0.587 * green + 0.114 * blue > 255 / 2 ? 'light' : 'dark';
  const marker = lightMarker(host, env);
  try {
    if (marker && appearance !== guess) {
      makeFolder(dirname(marker), 0o700);
      if (appearance === 'light') writeFileSync(marker, '');
      else rmSync(marker, { force: true });
    }
  } catch {
    // The next start will only begin in the wrong colours.
  }
  return appearance;
}
