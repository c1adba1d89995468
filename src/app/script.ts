// `quire --script`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../base/errors';
import { ModuleLoader } from '../config/module-loader';
import { type Arguments, UsageError } from './arguments';
import { checkedApi } from './checked-api';
import * as headless from './headless';
import { print, tell, withSession } from './unattended';

/** Resolves with the exit status. The script may export `options`, which its session starts with. */
export async function runScript(parsed: Arguments): Promise<number> {
  const path = resolve(parsed.script ?? '');
  if (!existsSync(path)) throw new UsageError(`there is no script ${parsed.script}`);
  const loader = new ModuleLoader({ quire: checkedApi(), 'quire/headless': headless }, null);
  try {
    const { main, exports } = await loader.run<headless.Session>(path);
    return await withSession(parsed, (exports.options ?? {}) as headless.SessionOptions, async (session) => {
      try {
        await main(session);
        await session.settle();
      } catch (error) {
        throw new UserError(loader.explain(error, path));
      }
      await print(session, parsed.print);
    });
  } catch (error) {
    tell(`quire: ${loader.explain(error, path)}`);
    return 1;
  }
}
