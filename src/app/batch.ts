// `quire --batch`.
import { describeError, UserError } from '../base/errors';
import { sourceStack } from '../base/source-stack';
import { unknownName } from '../base/suggest';
import type * as Search from '../features/search';
import { loadFeature } from './features';
import { Configuration } from '../config/configuration';
import { isBug } from '../editor/editor';
import { parseKeys } from '../keys/key';
import type { Arguments, BatchStep } from './arguments';
import type { Session } from './session';
import { print, withSession } from './unattended';

function throwIfFailed({ errors }: Session): void {
  if (errors.length === 0) return;
  const { path } = errors[0] as { path?: unknown };
  throw new UserError(`${typeof path === 'string' ? `${path}: ` : ''}${describeError(errors[0])}`);
}

/** Key by key, so that nothing runs after a failure: least of all a save. */
async function perform(session: Session, steps: readonly BatchStep[]): Promise<void> {
  const { commands } = session.editor;
  const { SearchState } = loadFeature('features/search') as typeof Search;
  const actions = steps.flatMap(({ kind, value }) => {
    if (kind === 'keys') return parseKeys(value).map((key) => () => session.send([{ key }]));
    const names = commands.all().map(({ name }) => name);
    if (!names.includes(value)) throw new UserError(unknownName('command', value, names));
    return [() => session.command(value)];
  });
  for (const action of actions) {
    if (session.exitStatus !== null) return;
    const search = session.editor.peek(SearchState)?.active;
    await action();
    throwIfFailed(session);
    // A person sees that a search has failed; keys that go on from there would edit the wrong place.
    if (search?.step.failing && !session.editor.peek(SearchState)?.active)
      throw new UserError(`Search failed: "${search.step.text}"`);
  }
}

/** Work that waits for the top level runs only if no prompt or key sequence is open. */
async function requireFinished(session: Session, lastKeys: string | undefined): Promise<void> {
  const { message } = session;
  let finished = session.exitStatus !== null;
  void session.editor.loop.enqueue(() => (finished = true));
  await session.settle();
  if (finished) return;
  throw new UserError(
    message === ''
      ? `the keys end in an unfinished sequence: ${lastKeys}`
      : `a prompt was left open: ${message}`,
  );
}

/** Resolves with the exit status. After a failure no text is printed, but the screen is, to show what went wrong. */
export function runBatch(parsed: Arguments): Promise<number> {
  return withSession(parsed, {}, async (session) => {
    try {
      throwIfFailed(session);
      if (session.editor.part(Configuration).initFailed) throw new UserError('the init file failed');
      await perform(session, parsed.steps);
      await requireFinished(session, parsed.steps.at(-1)?.value);
    } catch (error) {
      if (parsed.print !== 'text') await print(session, parsed.print);
      throw isBug(error) && error instanceof Error ? new Error(sourceStack(error)) : error;
    }
    await print(session, parsed.print);
  });
}
