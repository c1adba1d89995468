// A recording, written as a script.
import { characterOf, type InputEvent, isMouseKey } from '../keys/key';
import type { SessionOptions } from './session';

/** The first line of every recording. Only a file that starts so is ever overwritten. */
export const HEADER = '// Recorded by quire --record.';

export type Step =
  | { readonly kind: 'event'; readonly event: InputEvent }
  | { readonly kind: 'pause'; readonly ms: number }
  | { readonly kind: 'resize'; readonly columns: number; readonly rows: number }
  | { readonly kind: 'message'; readonly text: string };

/** Keys are joined into one call up to this many characters. */
const CALL_WIDTH = 70;

function callFor(step: Step): string {
  if (step.kind === 'pause') return `await session.advance(${step.ms})`;
  if (step.kind === 'resize') return `await session.resize(${step.columns}, ${step.rows})`;
  if (step.kind === 'message') return `session.editor.echo.show(${JSON.stringify(step.text)})`;
  const { key, text } = step.event;
  return key === '<paste>'
    ? `await session.paste(${JSON.stringify(text)})`
    : `await session.send([${JSON.stringify(step.event)}])`;
}

function callsFor(steps: readonly Step[]): string[] {
  const calls: (string | { method: 'type' | 'keys'; argument: string })[] = [];
  for (const step of steps) {
    if (step.kind !== 'event' || step.event.key === '<paste>' || isMouseKey(step.event.key)) {
      calls.push(callFor(step));
      continue;
    }
    const character = characterOf(step.event.key);
    const method = character === null ? 'keys' : 'type';
    const last = calls.at(-1);
    if (typeof last === 'object' && last.method === method && last.argument.length < CALL_WIDTH)
      last.argument += character ?? ` ${step.event.key}`;
    else calls.push({ method, argument: character ?? step.event.key });
  }
  return calls.map((call) =>
    typeof call === 'string' ? call : `await session.${call.method}(${JSON.stringify(call.argument)})`,
  );
}

/** A script that takes `steps` and asserts that they end on `screen`. */
export function scriptFor(
  options: SessionOptions,
  steps: readonly Step[],
  screen: readonly string[],
  typed: boolean,
): string {
  return [
    `${HEADER} Replay it with quire --script, from the same folder.`,
    'import assert from "node:assert/strict";',
    ...(typed ? ['import type { Session, SessionOptions } from "quire/headless";'] : []),
    '',
    `export const options${typed ? ': SessionOptions' : ''} = ${JSON.stringify(options, null, 2)};`,
    '',
    `export default async (session${typed ? ': Session' : ''}) => {`,
    ...callsFor(steps).map((call) => `  ${call};`),
    '  assert.deepEqual(session.screen(), [',
    ...screen.map((row) => `    ${JSON.stringify(row)},`),
    '  ]);',
    '};\n',
  ].join('\n');
}
