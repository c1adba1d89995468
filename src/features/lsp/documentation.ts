// Hover and signature help.
import { basename } from 'node:path';
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  concat,
  type Disposer,
  type Editor,
  identifierAround,
  isMouseKey,
  plainText,
  Popup,
  type RichText,
  styled,
} from '../../api';
import { Diagnostics, LEVELS, messageOf, type Placed } from './diagnostics';
import { answersOf, type Document } from './document';
import { renderMarkup } from './markdown';
import { pathOf } from './positions';

const HOVER_MODE = 'lsp-hover-mode';
const DOCUMENTATION_BUFFER = '*Documentation*';
const HOVER_ROWS = 15;
const MAX_RELATED = 10;

/** The pop-up of documentation. It goes at the next command that does not scroll it. */
export class Hover {
  private popup: Popup | null = null;
  private stop: Disposer | null = null;
  private scrolled = false;

  constructor(private readonly editor: Editor) {}

  get open(): boolean {
    return this.popup !== null;
  }

  /** The text is kept in a buffer too, where it can be searched and copied. */
  show(content: RichText): void {
    const { editor } = this;
    const { buffer } = editor;
    const { point } = buffer;
    this.close();
    editor.buffers.fill(DOCUMENTATION_BUFFER, content);
    const at = identifierAround(buffer, point).from;
    this.popup = new Popup(editor, { at, content, maxWidth: 90, maxHeight: HOVER_ROWS });
    editor.modes.toggle(HOVER_MODE, true, buffer);
    const unhook = editor.hooks.add('post-command', (_, { event }) => {
      const stays =
        this.scrolled || (isMouseKey(event?.key ?? '') && editor.buffer === buffer && buffer.point === point);
      this.scrolled = false;
      if (!stays) this.close();
    });
    this.stop = () => (unhook(), editor.modes.toggle(HOVER_MODE, false, buffer));
  }

  scroll(pages: number): void {
    this.scrolled = true;
    this.popup?.scroll(pages * Math.max(1, (this.popup.bounds?.height ?? 0) - 1));
  }

  toWindow(): void {
    const buffer = this.editor.buffers.find(DOCUMENTATION_BUFFER);
    this.close();
    if (buffer) this.editor.windows.display(buffer, { select: true });
  }

  close(): void {
    this.popup?.close();
    this.stop?.();
    this.popup = this.stop = null;
  }
}

/** A problem's whole message, who found it by which rule, and the other places that have a part in it. */
function describeProblem({ diagnostic, level }: Placed): RichText {
  const { source, code, relatedInformation } = diagnostic;
  const origin = [source, code].filter(Boolean).join(' ');
  return concat(
    styled(`${LEVELS[level].name}: `, LEVELS[level].face),
    messageOf(diagnostic).trim(),
    origin && styled(` (${origin})`, 'shadow'),
    ...(relatedInformation ?? [])
      .slice(0, MAX_RELATED)
      .flatMap(({ location: { uri, range }, message }) => [
        styled(
          `\n${uri.startsWith('file:') ? basename(pathOf(uri)) : uri}:${range.start.line + 1}: `,
          'shadow',
        ),
        message.trim(),
      ]),
  );
}

/** Shows the whole of each problem at point, and what every server says of it. */
export async function showHover(documents: readonly Document[], signal: AbortSignal): Promise<void> {
  const [{ buffer, languageId, server }] = documents;
  const { editor } = server;
  const { point } = buffer;
  const hovers = await answersOf(documents, (document) =>
    document.request<Lsp.Hover | null>('hover', document.at(point), signal),
  );
  const told = await renderMarkup(
    editor,
    hovers.flatMap((hover) => hover?.contents ?? []),
    languageId,
  );
  const problems = (buffer.peek(Diagnostics)?.touching(point, point) ?? []).map(describeProblem);
  const parts = [told, ...problems].filter((part) => plainText(part).trim() !== '');
  if (signal.aborted || editor.buffer !== buffer) return;
  if (parts.length === 0) editor.echo.show('Nothing is known about this');
  else
    editor.part(Hover).show(concat(...parts.flatMap((part, index) => (index > 0 ? ['\n\n', part] : [part]))));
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
    signatures.length > 1
      ? styled(`  (${(activeSignature ?? 0) + 1} of ${signatures.length})`, 'shadow')
      : '',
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
