// Hover and signature help.
import type * as Lsp from 'vscode-languageserver-protocol';
import { concat, type RichText, styled } from '../../api';
import type { Document } from './document';

/** Longer documentation gets a window instead of the echo area. */
const MAX_ECHOED_LINES = 6;

export async function showHover(document: Document, signal: AbortSignal): Promise<void> {
  const { editor } = document.server;
  const hover = await document.request<Lsp.Hover | null>('hover', document.at(document.buffer.point), signal);
  const parts = [hover?.contents ?? []].flat().map((part) => (typeof part === 'string' ? part : part.value));
  const text = parts
    .join('\n')
    .replace(/^```.*\n?/gm, '')
    .replace(/\r/g, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  if (text.split('\n').length <= MAX_ECHOED_LINES) editor.echo.show(text || 'Nothing is known about this');
  else editor.windows.display(editor.buffers.fill('*Documentation*', text));
}

function describe({ signatures, activeSignature, activeParameter }: Lsp.SignatureHelp): RichText {
  const { label, parameters = [], activeParameter: own } = signatures[activeSignature ?? 0] ?? signatures[0];
  const name = parameters[own ?? activeParameter ?? 0]?.label ?? '';
  const start = typeof name === 'string' ? Math.max(0, label.indexOf(name, label.indexOf('(') + 1)) : name[0];
  const end = typeof name === 'string' ? start + name.length : name[1];
  return concat(
    label.slice(0, start),
    styled(label.slice(start, end), 'eldoc-highlight-function-argument'),
    label.slice(end),
  );
}

/** Shows the signature of the call around point. False if there is none. */
export async function showSignature(document: Document, signal: AbortSignal): Promise<boolean> {
  const help = await document.request<Lsp.SignatureHelp | null>(
    'signatureHelp',
    document.at(document.buffer.point),
    signal,
  );
  if (!help?.signatures.length) return false;
  document.server.editor.echo.show(describe(help));
  return true;
}
