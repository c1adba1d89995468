// What a server may ask or tell the editor. The library refuses every other request as unknown.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type * as Lsp from 'vscode-languageserver-protocol';
import { describeError, ProgressReporter } from '../../api';
import { Diagnostics } from './diagnostics';
import { pathOf } from './positions';
import type { Server } from './server';
import { applyWorkspaceEdit } from './workspace-edit';

/** Error and warning. Lesser messages only go to the log. */
const MAX_SHOWN_TYPE = 2;
const MAX_REPORTERS = 8;

type Progress = Lsp.WorkDoneProgressBegin | Lsp.WorkDoneProgressReport | Lsp.WorkDoneProgressEnd;

function sectionOf(settings: unknown, section = ''): unknown {
  const keys = section.split('.').filter(Boolean);
  return keys.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], settings) ?? null;
}

function followProgress({
  editor,
  plan,
  cleanups,
}: Server): (params: { token: Lsp.ProgressToken; value: Progress }) => void {
  const reporters = new Map<Lsp.ProgressToken, { reporter: ProgressReporter; measured: boolean }>();
  cleanups.push(() => reporters.forEach(({ reporter }) => reporter.cancel()));
  return ({ token, value }) => {
    const known = reporters.get(token);
    if (value.kind === 'begin' && !known && reporters.size < MAX_REPORTERS) {
      const measured = value.percentage !== undefined;
      const reporter = new ProgressReporter(
        editor,
        `${plan.name}: ${value.title}`,
        measured ? { max: 100 } : {},
      );
      reporters.set(token, { reporter, measured });
    } else if (value.kind === 'report') known?.reporter.update(known.measured ? value.percentage : undefined);
    else if (value.kind === 'end') {
      known?.reporter.done();
      reporters.delete(token);
    }
  };
}

export function listen(server: Server, rpc: MessageConnection): void {
  const { editor, plan } = server;
  const on = <T>(method: string, handle: (params: T) => void): void =>
    void rpc.onNotification(method, (params: T) =>
      server.background(method, { quiet: true }, () => handle(params)),
    );
  const show = ({ type, message }: Lsp.ShowMessageParams): null => {
    const line = `${plan.name}: ${message}`;
    if (type <= MAX_SHOWN_TYPE) editor.message(line);
    else editor.echo.log(line);
    return null;
  };
  on('$/progress', followProgress(server));
  on('window/showMessage', show);
  on('textDocument/publishDiagnostics', ({ uri, version, diagnostics }: Lsp.PublishDiagnosticsParams) => {
    const document = [...server.documents.values()].find(({ path }) => path === pathOf(uri));
    if (document?.synced && (version ?? document.buffer.version) === document.buffer.version)
      document.buffer.part(Diagnostics).set(diagnostics);
  });
  // A question from a server must not take the user's keys, so it is shown and answered with no choice.
  rpc.onRequest('window/showMessageRequest', show);
  for (const method of [
    'window/workDoneProgress/create',
    'client/registerCapability',
    'client/unregisterCapability',
  ])
    rpc.onRequest(method, () => null);
  rpc.onRequest('workspace/workspaceFolders', () => [server.folder]);
  rpc.onRequest('workspace/configuration', ({ items }: Lsp.ConfigurationParams) =>
    items.map(({ section }) => sectionOf(plan.settings, section)),
  );
  rpc.onRequest('workspace/diagnostic/refresh', () => (server.pullDiagnostics(), null));
  rpc.onRequest(
    'workspace/applyEdit',
    async ({ edit }: Lsp.ApplyWorkspaceEditParams): Promise<Lsp.ApplyWorkspaceEditResult> => {
      try {
        await applyWorkspaceEdit(server, edit);
        return { applied: true };
      } catch (error) {
        editor.message(describeError(error));
        return { applied: false, failureReason: describeError(error) };
      }
    },
  );
}
