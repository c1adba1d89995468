// Choosing among things that a server lists. The prompt opens at once, so what is typed next is a query and not text.
import { type Candidate, type CommandContext, type PromptOptions, Quit, UserError } from '../../api';
import { type Ability, Client } from './client';
import type { Document } from './document';

const WAITING = 'Waiting for the language server…';

export interface Choice {
  readonly name: string;
  readonly annotation?: string;
  readonly preview?: Awaited<ReturnType<NonNullable<PromptOptions['preview']>>>;
  readonly document: Document;
  /** Its signal is aborted by the next key. */
  readonly run: (signal: AbortSignal) => Promise<void>;
}

interface Picker {
  readonly ability: Ability;
  readonly prompt: string;
  readonly history?: string;
  /** What to say of an empty list. Without this, the server is asked anew for each query, and does the matching. */
  readonly none?: string;
  readonly list: (documents: Document[], signal: AbortSignal, query: string) => Promise<Choice[]>;
}

/** Gives each a text of its own: its name, with a number after it if another has that name. */
function byText(choices: readonly Choice[]): Map<string, Choice> {
  const named = new Map<string, Choice>();
  const counts = new Map<string, number>();
  for (const choice of choices) {
    const count = (counts.get(choice.name) ?? 0) + 1;
    counts.set(choice.name, count);
    named.set(count > 1 ? `${choice.name} <${count}>` : choice.name, choice);
  }
  return named;
}

export async function pick(
  { editor, buffer }: CommandContext,
  { ability, prompt, history, none, list }: Picker,
): Promise<void> {
  const client = editor.part(Client);
  const connect = await client.prepare(buffer, ability);
  const closed = new AbortController();
  let connected: Promise<Document[]> | undefined;
  let listed: Promise<Choice[]> | undefined;
  let choices = new Map<string, Choice>();
  let failed = false;
  let best = null as Promise<string | null> | null;

  const fetch = async (query: string, signal: AbortSignal): Promise<Choice[]> => {
    const documents = await (connected ??= connect());
    // A candidate that has been completed into the input is no name that the server knows.
    const found = await list(documents, signal, query.replace(/ <\d+>$/, '')).catch((error: unknown) => {
      throw error instanceof Quit ? error : documents[0].server.explained(error);
    });
    if (none && found.length === 0) throw new UserError(none);
    return found;
  };
  const completion: PromptOptions['completion'] = async (query, signal) => {
    failed = true;
    const found = await (none ? (listed ??= fetch('', closed.signal)) : fetch(query, signal));
    failed = false;
    if (!signal.aborted) choices = byText(found);
    const candidates = [...choices].map(([text, { annotation }]): Candidate => ({ text, annotation }));
    return { candidates, ranked: !none };
  };
  const answer = await editor.minibuffer
    .read({
      prompt,
      history,
      completion,
      requireMatch: true,
      preview: (text) => choices.get(text)?.preview,
      onEarlyAnswer: (promised) => (best = promised),
    })
    .finally(() => void (best ?? closed.abort()));

  const signal = client.untilNextKey();
  editor.scheduler.spawn('waiting for a language server', async () => {
    if (best) editor.echo.show(WAITING);
    const text = best ? await best : answer;
    if (editor.echo.current === WAITING) editor.echo.clear();
    const chosen = choices.get(text ?? '');
    if (best && signal.aborted) return editor.message('Nothing was chosen: a key came before the answer');
    if (!chosen && !failed) throw new UserError('No match');
    if (!chosen) return;
    const { server } = chosen.document;
    server.attention = signal;
    server.background('an answer', {}, () => chosen.run(signal));
  });
}
