// Formatting as the user types, after the characters that a server names.
import type * as Lsp from 'vscode-languageserver-protocol';
import { type CommandContext, type Editor, skipBlanks } from '../../api';
import { indentationOf } from '../formatting';
import { Client } from './client';
import { lspFormatOnType } from './settings';
import { leastChangeOf } from './text-edits';

export function formatTyped(editor: Editor, { buffer, event }: CommandContext): void {
  if (!buffer.get(lspFormatOnType) || editor.buffer !== buffer || !event) return;
  const { modes, loop } = editor;
  // A macro must do the same each time, and these edits come or not by the server's speed.
  if (loop.playing || modes.isOn('defining-kbd-macro') || modes.isOn('multiple-cursors-mode', buffer)) return;
  const { text, point, version } = buffer;
  const typed = event.key === 'RET' ? '\n' : event.key;
  const isIndent = skipBlanks(buffer, buffer.lineStart(point)) >= point;
  const client = editor.part(Client);
  const document = client.documentsOf(buffer, 'documentOnTypeFormattingProvider').find(({ server }) => {
    const { firstTriggerCharacter, moreTriggerCharacter } =
      server.capabilities.documentOnTypeFormattingProvider!;
    return firstTriggerCharacter === typed || moreTriggerCharacter?.includes(typed);
  });
  // A document that is in step has not just been typed in.
  if (!document || document.synced || !(typed === '\n' ? isIndent : buffer.charBefore(point) === typed))
    return;
  const signal = client.untilNextKey();
  document.server.background('formatting', { quiet: true }, async () => {
    const params = { ...document.at(point), ch: typed, options: indentationOf(buffer) };
    const edits = await document.request<Lsp.TextEdit[] | null>('onTypeFormatting', params, signal);
    const change = await leastChangeOf(text, edits ?? [], signal);
    if (signal.aborted || buffer.version !== version || change.length === 0) return;
    buffer.history.boundary();
    buffer.apply(change);
    buffer.history.boundary();
    if (typed === '\n') buffer.point = skipBlanks(buffer, buffer.point);
  });
}
