// Renaming, code actions and formatting.
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  activeRegion,
  type CommandContext,
  identifierAround,
  type Range,
  readOverOffer,
  UserError,
} from '../../api';
import { editsWithin, formatAndReport, type Formatter, indentationOf } from '../formatting';
import { Client } from './client';
import { CLIENT_COMMANDS, runCommand } from './client-commands';
import { Diagnostics } from './diagnostics';
import { answersOf, type Document } from './document';
import { pick } from './picking';
import { protocolRange } from './positions';
import { leastChangeOf } from './text-edits';
import { applyAnswer, describeOutcome, type Outcome, type Seen, seenNow } from './workspace-edit';

function isEmpty({ buffers, operations }: Outcome): boolean {
  return buffers.length + operations.length === 0;
}

/** A question that names a position may be put again only while the text is the same. */
function requireVersion({ buffer }: Document, version: number): void {
  if (buffer.version !== version)
    throw new UserError(`${buffer.name} has changed since the language server saw it; nothing was edited`);
}

export async function rename(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const { from, to } = identifierAround(buffer, buffer.point);
  if (from === to) throw new UserError('There is no name at point');
  const old = buffer.slice(from, to);
  const { version } = buffer;
  const initial = buffer.get('delete-selection-mode') ? old : '';
  const newName = await readOverOffer(editor, {
    prompt: `Rename ${old} to: `,
    initial,
    default: old,
    history: 'symbol',
  });
  if (newName === old) throw new UserError('That is its name already');
  await editor.part(Client).ask(context, 'renameProvider', async ([document]) => {
    // Some servers say only here that a name is a library's or a keyword. The prompt did not wait for this.
    const { renameProvider } = document.server.capabilities;
    const prepares = typeof renameProvider === 'object' && renameProvider.prepareProvider;
    if (prepares && !(await document.request('prepareRename', document.at(from))))
      throw new UserError(`${old} can't be renamed`);
    const outcome = await applyAnswer(document.server, () => {
      requireVersion(document, version);
      return document.request('rename', { ...document.at(from), newName });
    });
    if (isEmpty(outcome)) throw new UserError(`${old} can't be renamed`);
    editor.message(describeOutcome(editor, `Renamed ${old} to ${newName}`, outcome));
  });
}

/** The first server that can format a buffer. One that takes no ranges formats it all, and only a region's share is kept. */
export function serverFormatter(documents: readonly Document[], region: Range | null): Formatter | undefined {
  const ranged =
    region && documents.find(({ server }) => server.capabilities.documentRangeFormattingProvider);
  const document = ranged ?? documents.find(({ server }) => server.capabilities.documentFormattingProvider);
  if (!document) return undefined;
  const { buffer, server } = document;
  return {
    name: server.plan.name,
    async edits(signal) {
      const { text } = buffer;
      // A range that takes in its last line feed loses that with some servers, and has others format the next line.
      const range = ranged && {
        from: region.from,
        to: region.to - Number(text.slice(region.to - 1, region.to) === '\n'),
      };
      const params = {
        // Unless told, some servers take the last line feed away.
        options: {
          ...indentationOf(buffer),
          insertFinalNewline: !range && text.slice(text.length - 1, text.length) === '\n',
        },
        range: range ? protocolRange(text, range) : undefined,
      };
      const answer = await document.request<Lsp.TextEdit[] | null>(
        ranged ? 'rangeFormatting' : 'formatting',
        params,
        signal,
      );
      const change = await leastChangeOf(text, answer ?? [], signal);
      return region && !ranged ? editsWithin(text, change, region) : change;
    },
  };
}

export function format(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const region = activeRegion(buffer);
  return editor.part(Client).ask(context, null, async (documents) => {
    const formatter = serverFormatter(documents, region);
    if (!formatter) throw new UserError(`${documents[0].server.plan.name} does not offer that`);
    await formatAndReport(editor, buffer, formatter);
  });
}

/** An action on offer, and how to ask its server for the offers again. */
interface Offered {
  readonly document: Document;
  readonly action: Lsp.CodeAction;
  readonly seen: Seen;
  readonly again: () => Promise<Offered[]>;
}

async function actionsOf(
  document: Document,
  region: Range,
  only?: string[],
  signal?: AbortSignal,
): Promise<Offered[]> {
  const { buffer, server } = document;
  const { version } = buffer;
  const diagnostics = buffer
    .part(Diagnostics)
    .touching(region.from, region.to)
    .filter(({ owner }) => owner === document)
    .map((each) => ({ ...each.diagnostic, range: protocolRange(buffer.text, each) }));
  const params = {
    range: protocolRange(buffer.text, region),
    context: { diagnostics, only, triggerKind: 1 },
  };
  const seen = seenNow(server);
  const answer = await document.request<(Lsp.CodeAction | Lsp.Command)[] | null>(
    'codeAction',
    params,
    signal,
  );
  const again = (): Promise<Offered[]> => (
    requireVersion(document, version),
    actionsOf(document, region, only)
  );
  return (answer ?? [])
    .map(
      (each) =>
        (typeof each.command === 'string' ? { title: each.title, command: each } : each) as Lsp.CodeAction,
    )
    .flatMap((action) => (action.disabled ? [] : { document, action, seen, again }));
}

/** The actions for a region. With none, point need only be on a problem's line for its fixes to be offered too. */
async function actionsNear(document: Document, region: Range, signal: AbortSignal): Promise<Offered[]> {
  const { buffer } = document;
  const { from, to } = region;
  const distance = (problem: Range): number => Math.max(0, problem.from - from, from - problem.to);
  const nearest = buffer
    .part(Diagnostics)
    .touching(buffer.lineStart(from), buffer.lineEnd(from))
    .filter(({ owner }) => owner === document)
    .sort((a, b) => distance(a) - distance(b))
    .at(0);
  const [here, near] = await Promise.all([
    actionsOf(document, region, undefined, signal),
    from === to && nearest && distance(nearest) > 0 ? actionsOf(document, nearest, undefined, signal) : [],
  ]);
  const isNewFix = ({ action }: Offered): boolean =>
    (action.kind ?? 'quickfix').startsWith('quickfix') &&
    !here.some((each) => each.action.title === action.title);
  return [...here, ...near.filter(isNewFix)];
}

async function perform(chosen: Offered): Promise<void> {
  const { server } = chosen.document;
  const { editor, plan, capabilities } = server;
  const { title } = chosen.action;
  const resolves =
    typeof capabilities.codeActionProvider === 'object' && capabilities.codeActionProvider.resolveProvider;
  let { action } = chosen;
  const outcome = await applyAnswer(
    server,
    async (round) => {
      const found = round === 0 ? chosen : (await chosen.again()).find((each) => each.action.title === title);
      if (!found) throw new UserError(`${plan.name} no longer offers that; nothing was edited`);
      ({ action } = found);
      if (resolves && !action.edit && (!action.command || action.data !== undefined))
        action = await server.request('codeAction/resolve', action);
      const own = action.edit ? undefined : CLIENT_COMMANDS.get(action.command?.command ?? '');
      if (!own) return action.edit;
      const args = action.command?.arguments ?? [];
      action = { title };
      return own(args, found.document);
    },
    { seen: chosen.seen },
  );
  const { command } = action;
  if (!isEmpty(outcome)) editor.message(describeOutcome(editor, title, outcome));
  if (command) await runCommand(chosen.document, { ...command, title }, !isEmpty(outcome));
  else if (isEmpty(outcome)) throw new UserError(`Nothing was done: "${title}" changes nothing here`);
}

export function organizeImports(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const kind = 'source.organizeImports';
  return editor.part(Client).ask(context, 'codeActionProvider', async (documents) => {
    const answers = await answersOf(documents, (document) =>
      actionsOf(document, { from: 0, to: buffer.length }, [kind]),
    );
    const chosen = answers.flat().find(({ action }) => action.kind?.startsWith(kind));
    if (!chosen) throw new UserError(`${documents[0].server.plan.name} has no change to make to the imports`);
    await perform(chosen);
  });
}

export function codeActions(context: CommandContext): Promise<void> {
  const { buffer } = context;
  const region = activeRegion(buffer) ?? { from: buffer.point, to: buffer.point };
  const rank = ({ action }: Offered): number =>
    action.isPreferred ? 0 : action.kind?.startsWith('quickfix') ? 1 : 2;
  return pick(context, {
    ability: 'codeActionProvider',
    prompt: 'Code action: ',
    none: 'No code actions here',
    list: async (documents, signal) =>
      (await answersOf(documents, (document) => actionsNear(document, region, signal)))
        .flat()
        .sort((a, b) => rank(a) - rank(b))
        .map((each) => ({
          name: each.action.title,
          annotation: each.action.kind,
          document: each.document,
          run: () => perform(each),
        })),
  });
}
