// Telling servers of a file or folder that the user has renamed, so that they mend what refers to it.
//
// The protocol has the editor ask before it renames, but then a key would wait for a server. So the question follows
// the rename, while the server still has the old picture: its documents keep their old names, and no news of changed
// files is sent, until it has answered.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type * as Lsp from 'vscode-languageserver-protocol';
import { isInside } from '../tools';
import { moved } from './file-operations';
import { uriOf } from './positions';
import type { Server } from './server';
import { globTest } from './watched-files';
import { applyAnswer, describeOutcome } from './workspace-edit';

/** `reconnect` runs when the server's documents under the old name have been closed. */
export function tellOfRename(
  server: Server,
  from: string,
  to: string,
  asks: boolean,
  reconnect: () => Promise<void>,
): void {
  const { editor, watched, plan } = server;
  const { willRename, didRename } = server.capabilities.workspace?.fileOperations ?? {};
  const kind = statSync(to, { throwIfNoEntry: false })?.isDirectory() ? 'folder' : 'file';
  const wants = (options?: Lsp.FileOperationRegistrationOptions): boolean =>
    isInside(from, plan.root) &&
    !!options?.filters.some(
      ({ pattern: { glob, matches = kind, options: how } }) =>
        matches === kind && globTest(glob, plan.root, how?.ignoreCase)(from),
    );
  const params = { files: [{ oldUri: uriOf(from), newUri: uriOf(to) }] };
  watched.holds++;
  server.background('the edits for a renamed file', {}, async () => {
    try {
      if (!asks || !wants(willRename)) return;
      const ask = (): Promise<Lsp.WorkspaceEdit | null> =>
        server.request('workspace/willRenameFiles', params);
      const outcome = await applyAnswer(server, ask, { locate: (path) => moved(path, from, to) });
      if (outcome.buffers.length > 0)
        editor.message(describeOutcome(editor, `Mended the uses of ${basename(to)}`, outcome));
    } finally {
      watched.holds--;
      for (const document of server.documents.values())
        if (isInside(document.path, from)) server.close(document);
      for (const path of server.reports.keys()) if (isInside(path, from)) server.reports.delete(path);
      watched.note(from, 3);
      watched.note(to, 1);
      watched.flush();
      if (wants(didRename)) server.notify('workspace/didRenameFiles', params);
      await reconnect();
    }
  });
}
