// What a server may ask or tell the editor. The library refuses every other request as unknown.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type * as Lsp from 'vscode-languageserver-protocol';
import { describeError } from '../../api';
import { offsetOf, pathOf } from './positions';
import type { ProgressReport } from './progress';
import { Questions } from './questions';
import type { Server } from './server';
import { applyUnasked, describeOutcome } from './workspace-edit';

const [ERROR, INFO] = [1, 3];

function sectionOf(settings: unknown, section = ''): unknown {
  const keys = section.split('.').filter(Boolean);
  return keys.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], settings) ?? null;
}

async function applyEdit(
  server: Server,
  { label, edit }: Lsp.ApplyWorkspaceEditParams,
): Promise<Lsp.ApplyWorkspaceEditResult> {
  const { editor, plan } = server;
  try {
    editor.message(
      describeOutcome(
        editor,
        server.action ?? label ?? `Edited by ${plan.name}`,
        await applyUnasked(server, edit),
      ),
    );
    return { applied: true };
  } catch (error) {
    editor.message(describeError(error));
    return { applied: false, failureReason: describeError(error) };
  } finally {
    server.editsHeard++;
  }
}

/** Goes to a file only for a user who is waiting for this server. An address is shown, and never opened. */
async function showDocument(
  { editor, plan, attention }: Server,
  { uri, external, selection }: Lsp.ShowDocumentParams,
): Promise<Lsp.ShowDocumentResult> {
  if (external || !uri.startsWith('file:') || attention?.aborted !== false) {
    editor.message(`${plan.name} points to ${uri}`);
    return { success: false };
  }
  const buffer = await editor.visit(pathOf(uri));
  editor.windows.switchTo(buffer);
  if (selection) buffer.point = offsetOf(buffer.text, selection.start);
  return { success: true };
}

export function listen(server: Server, rpc: MessageConnection): void {
  const { editor, plan, watched } = server;
  const on = <T>(method: string, handle: (params: T) => void): void =>
    void rpc.onNotification(method, (params: T) =>
      server.background(method, { quiet: true }, () => handle(params)),
    );
  const show = ({ type, message }: Lsp.ShowMessageParams): null => {
    server.write(`${message}\n`);
    if (type <= INFO) editor.message(`${plan.name}: ${message.trim().split('\n', 1)[0]}`);
    return null;
  };
  on('$/progress', ({ token, value }: { token: Lsp.ProgressToken; value: ProgressReport }) =>
    server.progress.take(token, value),
  );
  on('window/showMessage', show);
  on('window/logMessage', ({ type, message }: Lsp.LogMessageParams) => {
    server.write(`${message}\n`);
    if (type === ERROR) editor.echo.log(`${plan.name}: ${message.trim().slice(0, 2000)}`);
  });
  on('textDocument/publishDiagnostics', ({ uri, version, diagnostics }: Lsp.PublishDiagnosticsParams) =>
    server.report(uri, 'pushed', diagnostics, version),
  );
  rpc.onRequest('window/showMessageRequest', (params: Lsp.ShowMessageRequestParams) =>
    params.actions?.length ? editor.part(Questions).put(server, params) : show(params),
  );
  rpc.onRequest('window/showDocument', (params: Lsp.ShowDocumentParams) => showDocument(server, params));
  rpc.onRequest('window/workDoneProgress/create', () => null);
  rpc.onRequest('client/registerCapability', ({ registrations }: Lsp.RegistrationParams) => {
    for (const { id, method, registerOptions } of registrations)
      if (method === 'workspace/didChangeWatchedFiles')
        watched.register(id, registerOptions as Lsp.DidChangeWatchedFilesRegistrationOptions);
    return null;
  });
  // The protocol itself misspells this member.
  rpc.onRequest('client/unregisterCapability', ({ unregisterations }: Lsp.UnregistrationParams) => {
    for (const { id } of unregisterations) watched.unregister(id);
    return null;
  });
  rpc.onRequest('workspace/workspaceFolders', () => [server.folder]);
  rpc.onRequest('workspace/configuration', ({ items }: Lsp.ConfigurationParams) =>
    items.map(({ section }) => sectionOf(plan.settings, section)),
  );
  rpc.onRequest('workspace/diagnostic/refresh', () => (server.pullDiagnostics(), null));
  for (const what of ['inlayHint', 'semanticTokens', 'codeLens'])
    rpc.onRequest(`workspace/${what}/refresh`, () => {
      server.revision++;
      editor.display.invalidate();
      return null;
    });
  rpc.onRequest('workspace/applyEdit', (params: Lsp.ApplyWorkspaceEditParams) => applyEdit(server, params));
}
