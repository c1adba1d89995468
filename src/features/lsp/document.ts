import type * as Lsp from 'vscode-languageserver-protocol';
import type { Buffer, Change, ChangeEvent, Disposer, Text } from '../../api';
import { withStandIns } from '../formatting';
import { languageIdOf } from '../tools';
import { Busy } from './connection';
import { Diagnostics, type Snapshot } from './diagnostics';
import { positionOf, protocolRange, uriOf } from './positions';
import type { Server } from './server';

/** Changes are sent once typing pauses for this long, or before a request. */
const SYNC_DELAY_MS = 200;
/** Past this many unsent edits, the whole text is cheaper to send. */
const MAX_UNSENT_EDITS = 500;
/** A bigger buffer is not sent to a server. */
export const MAX_DOCUMENT_UNITS = 2 << 20;
/** How many of the versions sent are remembered, for reports that come late. */
const MAX_SNAPSHOTS = 8;
/** A server that is not ready is asked for diagnostics again after this long, then twice as long, and so on. */
const RETRY_MS = 250;
const MAX_RETRIES = 8;
const INCREMENTAL = 2;

/** A buffer as one server knows it. Its version in the protocol is the buffer's own. */
export class Document {
  readonly uri: string;
  /** The buffer's language when it was opened. */
  readonly languageId: string;
  /** Null once the whole text must be sent. */
  private unsent: Lsp.TextDocumentContentChangeEvent[] | null = [];
  private sentVersion = -1;
  private snapshots: (Snapshot & { readonly since: Change[] })[] = [];
  /** The last report that came unasked, and the text that it was about. */
  private pushed: { readonly text: Text; readonly diagnostics: readonly Lsp.Diagnostic[] } | null = null;
  private resultId: string | undefined;
  private cancelSync: Disposer = () => {};
  private pulling: AbortController | null = null;
  private readonly stopListening: Disposer;

  /** `path` is the server's name for the file. Through a link it may differ from the buffer's. */
  constructor(
    readonly server: Server,
    readonly buffer: Buffer,
    readonly path: string,
  ) {
    this.uri = uriOf(path);
    this.languageId = languageIdOf(buffer);
    const languageId = server.plan.languageId ?? this.languageId;
    server.notify('textDocument/didOpen', {
      textDocument: { uri: this.uri, languageId, version: buffer.version, text: this.wholeText() },
    });
    this.noteSent();
    this.stopListening = buffer.onChange((event) => this.changed(event));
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
    if (buffer.length > MAX_DOCUMENT_UNITS) return server.close(this);
    const mode = server.capabilities.textDocumentSync;
    const kind = typeof mode === 'object' ? mode.change : mode;
    const contentChanges = kind === INCREMENTAL && unsent ? unsent : [{ text: this.wholeText() }];
    if (kind)
      server.notify('textDocument/didChange', {
        textDocument: { uri: this.uri, version: buffer.version },
        contentChanges,
      });
    this.noteSent();
    // Text that was taken out and put back has lost its marks, and a server need not repeat a report that still holds.
    const { pushed } = this;
    if (pushed?.text.length === buffer.length && pushed.text.toString() === buffer.text.toString())
      this.report('pushed', pushed.diagnostics);
  }

  saved(): void {
    this.sync();
    const mode = this.server.capabilities.textDocumentSync;
    const save = typeof mode === 'object' ? mode.save : true;
    const text = typeof save === 'object' && save.includeText ? this.wholeText() : undefined;
    if (save) this.server.notify('textDocument/didSave', { textDocument: { uri: this.uri }, text });
  }

  /** Shows a report on a version that the server has had, by default the last. One on any other is dropped. */
  report(channel: string, diagnostics: readonly Lsp.Diagnostic[], version?: number | null): void {
    const seen = this.snapshots.find((each) => each.version === (version ?? this.sentVersion));
    // A buffer that the server knows by two names would show each problem twice.
    const isAlias = this.path !== this.buffer.file && this.server.documents.has(this.buffer.file ?? '');
    if (!seen || isAlias) return;
    this.buffer.part(Diagnostics).set(this, channel, diagnostics, seen);
    if (channel === 'pushed') this.pushed = diagnostics.length > 0 ? { text: seen.text, diagnostics } : null;
  }

  /** Asks for diagnostics, from a server that offers that. */
  pullDiagnostics(retries = 0): void {
    const { server } = this;
    const provider = server.capabilities.diagnosticProvider;
    if (!provider) return;
    this.pulling?.abort();
    const { signal } = (this.pulling = new AbortController());
    const params = { identifier: provider.identifier, previousResultId: this.resultId };
    server.background('diagnostics', { quiet: true }, async () => {
      try {
        const report = await this.request<Lsp.DocumentDiagnosticReport | null>('diagnostic', params, signal);
        this.resultId = report?.resultId;
        if (report?.kind === 'full') this.report('pulled', report.items);
        for (const [uri, related] of Object.entries(report?.relatedDocuments ?? {}))
          if (related.kind === 'full') server.report(uri, 'pulled', related.items);
      } catch (error) {
        if (!(error instanceof Busy) || retries === MAX_RETRIES) throw error;
        const again = (): void => (signal.aborted ? undefined : this.pullDiagnostics(retries + 1));
        server.editor.scheduler.after(RETRY_MS << retries, 'asking for diagnostics again', again);
      }
    });
  }

  close(): void {
    this.stopListening();
    this.cancelSync();
    this.pulling?.abort();
    this.buffer.peek(Diagnostics)?.forget(this);
    this.buffer.touch();
    this.server.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  private noteSent(): void {
    const { version, text } = this.buffer;
    this.unsent = [];
    this.sentVersion = version;
    this.snapshots = [...this.snapshots.slice(1 - MAX_SNAPSHOTS), { version, text, since: [] }];
  }

  private wholeText(): string {
    return withStandIns(this.buffer.text.toString());
  }

  private changed({ edits, before }: ChangeEvent): void {
    if (
      (this.unsent?.length ?? 0) + edits.length > MAX_UNSENT_EDITS ||
      this.buffer.length > MAX_DOCUMENT_UNITS
    )
      this.unsent = null;
    if (!this.unsent) this.snapshots = [];
    for (const { since } of this.snapshots) since.push(edits);
    // What was said of the old text can't be confirmed as unchanged.
    this.resultId = undefined;
    // A server applies them in turn, so last first keeps the positions of the others true.
    this.unsent?.push(
      ...edits
        .toReversed()
        .map((edit) => ({ range: protocolRange(before, edit), text: withStandIns(edit.insert.toString()) })),
    );
    this.pulling?.abort();
    this.cancelSync();
    this.cancelSync = this.server.editor.scheduler.after(SYNC_DELAY_MS, 'sending changes', () => {
      this.sync();
      this.server.pullDiagnostics();
    });
  }
}

/** Asks each of several servers. One that fails counts for nothing, unless they all do. */
export async function answersOf<T>(
  documents: readonly Document[],
  ask: (document: Document) => Promise<T>,
): Promise<T[]> {
  const results = await Promise.allSettled(documents.map(ask));
  const answers = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  if (answers.length === 0 && results[0]?.status === 'rejected') throw results[0].reason;
  return answers;
}
