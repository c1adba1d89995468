// The commands that some servers name in a code action but leave for the editor to carry out.
import type * as Lsp from 'vscode-languageserver-protocol';
import { indentationOf } from '../formatting';
import type { Document } from './document';

type ToEdit = (
  args: readonly unknown[],
  document: Document,
) => Lsp.WorkspaceEdit | Promise<Lsp.WorkspaceEdit>;

const firstArgument: ToEdit = ([edit]) => edit as Lsp.WorkspaceEdit;

/** The edit that each stands for. */
export const CLIENT_COMMANDS: ReadonlyMap<string, ToEdit> = new Map<string, ToEdit>([
  ['java.apply.workspaceEdit', firstArgument],
  ['_typescript.applyWorkspaceEdit', firstArgument],
  ['_css.applyCodeAction', ([uri, , edits]) => ({ changes: { [uri as string]: edits as Lsp.TextEdit[] } })],
  [
    'json.sort',
    async (_, { server, uri, buffer }) => ({
      changes: {
        [uri]: await server.request<Lsp.TextEdit[]>('json/sort', { uri, options: indentationOf(buffer) }),
      },
    }),
  ],
]);
