// Running JavaScript that the user has typed, inside the editor's own process.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { format, inspect } from 'node:util';
import { Script } from 'node:vm';
import { activeRegion, type CommandContext, Quit, showTemporaryBuffer, UserError } from '../../api';
import { Configuration } from '../../api/internal';
import { expressionAtEnd, isExpression } from './expression';

/** How far back from point an expression may start. */
const MAX_EXPRESSION_UNITS = 20_000;
/** A value that takes more than this is shown in a window. */
const MAX_ECHOED_UNITS = 300;

type Runner = (...values: unknown[]) => Promise<unknown>;
const AsyncFunction = (async () => {}).constructor as new (...parts: string[]) => Runner;

/** The body of a function that gives the value of an expression, or of the last of several statements. */
function bodyFor(source: string): string {
  if (isExpression(source)) return `return (${source}\n)`;
  // Only `eval` knows the value of a statement, but it allows no `await` or `return`.
  return /\b(await|return)\b/.test(source) && !compiles(source)
    ? source
    : `return eval(${JSON.stringify(source)})`;
}

function compiles(source: string): boolean {
  try {
    return Boolean(new Script(source));
  } catch {
    return false;
  }
}

async function evaluate(context: CommandContext, source: string): Promise<unknown> {
  const { editor, buffer, window, signal } = context;
  // The real console would write over the screen.
  const log = (...values: unknown[]): void => editor.message(format(...values));
  const scope = {
    editor,
    buffer,
    window,
    quire: editor.part(Configuration).api(),
    require: createRequire(join(buffer.directory, '/')),
    console: { log, info: log, warn: log, error: log, debug: log },
  };
  const quit = new Promise((_, reject) => signal.addEventListener('abort', () => reject(new Quit())));
  try {
    const run = new AsyncFunction(...Object.keys(scope), bodyFor(source));
    const start = (): Promise<unknown> => run(...Object.values(scope));
    // In a terminal, this lets the quit key stop a loop that never ends.
    return await Promise.race([editor.host.loadUserCode?.(start, true) ?? start(), quit]);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      error instanceof Error ? `${error.name}: ${error.message}` : `Thrown: ${inspect(error)}`,
    );
  }
}

/** Shows the value, or with an argument, inserts it. */
async function evaluateAndShow(context: CommandContext, source: string): Promise<void> {
  const { editor, buffer, prefix } = context;
  const value = await evaluate(context, source.trim().replace(/;$/, ''));
  const shown = inspect(value, { depth: 1, breakLength: editor.host.columns - 2 });
  if (prefix !== null) buffer.insert(buffer.point, typeof value === 'string' ? value : shown);
  else if (shown.length > MAX_ECHOED_UNITS) showTemporaryBuffer(editor, '*Value*', `${shown}\n`);
  // Code that was run for its message keeps that.
  else if (value !== undefined || editor.echo.current === '') editor.message(shown);
}

export async function evalExpression(context: CommandContext): Promise<void> {
  const source = await context.editor.minibuffer.read({ prompt: 'Eval: ', history: 'expression' });
  if (source.trim() === '') throw new UserError('There is nothing to evaluate');
  await evaluateAndShow(context, source);
}

export async function evalAtPoint(context: CommandContext): Promise<void> {
  const { buffer } = context;
  const region = activeRegion(buffer);
  const source = region
    ? buffer.slice(region.from, region.to)
    : expressionAtEnd(
        buffer.slice(Math.max(buffer.start, buffer.point - MAX_EXPRESSION_UNITS), buffer.point),
      );
  if (source === null) throw new UserError('There is no JavaScript expression before point');
  await evaluateAndShow(context, source);
}
