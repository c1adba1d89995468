import { pathToFileURL } from 'node:url';
import type * as Lsp from 'vscode-languageserver-protocol';
import type { Buffer, ChangeEvent, Disposer } from '../../api';
import { Diagnostics } from './diagnostics';
import { languageIdOf } from './discovery';
import { forServer, positionOf, protocolRange } from './positions';
import type { Server } from './server';

/** Changes are sent once typing pauses for this long, or before a request. */
const SYNC_DELAY_MS = 200;
/** Past this many unsent edits, the whole text is cheaper to send. */
const MAX_UNSENT_EDITS = 500;
/** A bigger buffer is not sent to a server. */
export const MAX_DOCUMENT_UNITS = 2 << 20;
const INCREMENTAL = 2;

/** A buffer as one server knows it. Its version in the protocol is the buffer's own. */
export class Document {
  readonly uri: string;
  readonly path: string;
  /** Null once the whole text must be sent. */
  private unsent: Lsp.TextDocumentContentChangeEvent[] | null = [];
  private sentVersion: number;
  private cancelSync: Disposer = () => {};
  private pulling: AbortController | null = null;
  private readonly stopListening: Disposer;

  constructor(
    readonly server: Server,
    readonly buffer: Buffer,
  ) {
    this.path = buffer.file!;
    this.uri = pathToFileURL(this.path).href;
    this.sentVersion = buffer.version;
    const languageId = languageIdOf(buffer, server.plan);
    server.notify('textDocument/didOpen', {
      textDocument: { uri: this.uri, languageId, version: buffer.version, text: this.wholeText() },
    });
    this.stopListening = buffer.onChange((event) => this.changed(event));
    this.pullDiagnostics();
  }

  /** Whether the server has the buffer's present text. */
  get synced(): boolean {
    return this.sentVersion === this.buffer.version;
  }

  /** The parameter that names a position in a request. */
  at(pos: number): { position: Lsp.Position } {
    return { position: positionOf(this.buffer.text, pos) };
  }

  /** Asks about this document. */
  request<T>(method: string, params: object, signal?: AbortSignal): Promise<T> {
    return this.server.request(
      `textDocument/${method}`,
      { textDocument: { uri: this.uri }, ...params },
      signal,
    );
  }

  /** Sends the changes that the server has not had. */
  sync(): void {
    const { server, buffer, unsent } = this;
    if (this.synced) return;
    if (buffer.length > MAX_DOCUMENT_UNITS) return server.close(buffer);
    const mode = server.capabilities.textDocumentSync;
    const kind = typeof mode === 'object' ? mode.change : mode;
    const contentChanges = kind === INCREMENTAL && unsent ? unsent : [{ text: this.wholeText() }];
    if (kind)
      server.notify('textDocument/didChange', {
        textDocument: { uri: this.uri, version: buffer.version },
        contentChanges,
      });
    this.unsent = [];
    this.sentVersion = buffer.version;
  }

  saved(): void {
    this.sync();
    const mode = this.server.capabilities.textDocumentSync;
    const save = typeof mode === 'object' ? mode.save : true;
    const text = typeof save === 'object' && save.includeText ? this.wholeText() : undefined;
    if (save) this.server.notify('textDocument/didSave', { textDocument: { uri: this.uri }, text });
  }

  /** Asks for diagnostics, from a server that does not send them unasked. */
  pullDiagnostics(): void {
    if (!this.server.capabilities.diagnosticProvider) return;
    this.pulling?.abort();
    const { signal } = (this.pulling = new AbortController());
    this.server.background('diagnostics', { quiet: true }, async () => {
      const report = await this.request<Lsp.DocumentDiagnosticReport>('diagnostic', {}, signal);
      if (report.kind === 'full') this.buffer.part(Diagnostics).set(report.items);
    });
  }

  close(): void {
    this.stopListening();
    this.cancelSync();
    this.pulling?.abort();
    this.buffer.peek(Diagnostics)?.set([]);
    this.server.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  private wholeText(): string {
    return forServer(this.buffer.text.toString());
  }

  private changed({ edits, before }: ChangeEvent): void {
    if (
      (this.unsent?.length ?? 0) + edits.length > MAX_UNSENT_EDITS ||
      this.buffer.length > MAX_DOCUMENT_UNITS
    )
      this.unsent = null;
    // A server applies them in turn, so last first keeps the positions of the others true.
    this.unsent?.push(
      ...edits
        .toReversed()
        .map((edit) => ({ range: protocolRange(before, edit), text: forServer(edit.insert.toString()) })),
    );
    this.pulling?.abort();
    this.cancelSync();
    this.cancelSync = this.server.editor.scheduler.after(SYNC_DELAY_MS, 'sending changes', () => {
      this.sync();
      this.server.pullDiagnostics();
    });
  }
}
