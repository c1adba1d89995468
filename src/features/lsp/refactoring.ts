// Renaming, code actions and formatting.
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  type CommandContext,
  type Editor,
  identifierAround,
  indentTabsMode,
  keyHint,
  readOverOffer,
  standardIndent,
  tabWidth,
  UserError,
} from '../../api';
import { Client } from './client';
import { Diagnostics } from './diagnostics';
import type { Document } from './document';
import { protocolRange } from './positions';
import { applyWorkspaceEdit, type Versions, versionsNow } from './workspace-edit';

function report(editor: Editor, what: string, changed: readonly Buffer[]): void {
  editor.message(
    changed.length > 1
      ? `${what} in ${changed.length} files; ${keyHint(editor, 'save-some-buffers')} saves them`
      : what,
  );
}

export async function rename(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const { from, to } = identifierAround(buffer, buffer.point);
  if (from === to) throw new UserError('There is no name at point');
  const old = buffer.slice(from, to);
  const initial = buffer.get('delete-selection-mode') ? old : '';
  const newName = await readOverOffer(editor, {
    prompt: `Rename ${old} to: `,
    initial,
    default: old,
    history: 'symbol',
  });
  if (newName === old) throw new UserError('That is its name already');
  await editor.part(Client).ask(context, 'renameProvider', async (document) => {
    const asked = versionsNow(document.server);
    const edit = await document.request<Lsp.WorkspaceEdit | null>('rename', {
      ...document.at(from),
      newName,
    });
    const changed = await applyWorkspaceEdit(document.server, edit ?? {}, asked);
    if (changed.length === 0) throw new UserError(`${old} can't be renamed`);
    report(editor, `Renamed ${old} to ${newName}`, changed);
  });
}

export function format(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const region = buffer.markActive ? buffer.region : null;
  return editor
    .part(Client)
    .ask(
      context,
      region ? 'documentRangeFormattingProvider' : 'documentFormattingProvider',
      async (document) => {
        const tabs = buffer.get(indentTabsMode);
        const options = { tabSize: buffer.get(tabs ? tabWidth : standardIndent), insertSpaces: !tabs };
        const range = region ? protocolRange(buffer.text, region) : undefined;
        const asked = versionsNow(document.server);
        const edits = await document.request<Lsp.TextEdit[] | null>(
          range ? 'rangeFormatting' : 'formatting',
          { options, range },
        );
        await applyWorkspaceEdit(document.server, { changes: { [document.uri]: edits ?? [] } }, asked);
        editor.message(edits?.length ? 'Formatted' : 'Already formatted');
      },
    );
}

async function perform(
  { server }: Document,
  chosen: Lsp.CodeAction | Lsp.Command,
  asked: Versions,
): Promise<void> {
  let action = (
    typeof chosen.command === 'string' ? { title: chosen.title, command: chosen } : chosen
  ) as Lsp.CodeAction;
  const provider = server.capabilities.codeActionProvider;
  if (!action.edit && !action.command && typeof provider === 'object' && provider.resolveProvider)
    action = await server.request('codeAction/resolve', action);
  const changed = await applyWorkspaceEdit(server, action.edit ?? {}, asked);
  if (
    action.command &&
    server.capabilities.executeCommandProvider?.commands.includes(action.command.command)
  ) {
    await server.request('workspace/executeCommand', {
      command: action.command.command,
      arguments: action.command.arguments,
    });
  }
  report(server.editor, chosen.title, changed);
}

export function codeActions(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  return editor.part(Client).ask(context, 'codeActionProvider', async (document, signal) => {
    const region = (buffer.markActive && buffer.region) || { from: buffer.point, to: buffer.point };
    const diagnostics = buffer
      .part(Diagnostics)
      .touching(region.from, region.to)
      .map((each) => ({ ...each.diagnostic, range: protocolRange(buffer.text, each) }));
    const params = { range: protocolRange(buffer.text, region), context: { diagnostics, triggerKind: 1 } };
    const asked = versionsNow(document.server);
    const offered = await document.request<(Lsp.CodeAction | Lsp.Command)[] | null>(
      'codeAction',
      params,
      signal,
    );
    const actions = (offered ?? []).filter((action) => !('disabled' in action && action.disabled));
    if (actions.length === 0) throw new UserError('No code actions here');
    // The wait for the user is no work of the server's, so it is not awaited.
    const choosing = editor.loop.enqueue(async () => {
      if (signal.aborted) return;
      const title = await editor.minibuffer.read({
        prompt: 'Code action: ',
        completion: actions.map((action) => action.title),
        requireMatch: true,
      });
      const chosen = actions.find((action) => action.title === title);
      if (chosen) document.server.background('a code action', {}, () => perform(document, chosen, asked));
    });
    choosing.catch((error: unknown) => editor.reportError(error));
  });
}
