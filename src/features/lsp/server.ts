import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Buffer, describeError, type Editor, Quit, startProcess, UserError } from '../../api';
import { CLIENT_CAPABILITIES } from './capabilities';
import { Connection } from './connection';
import type { ServerPlan } from './discovery';
import { Document } from './document';
import { listen } from './incoming';
import { lspTimeout } from './settings';

/** How long a server has to end by itself. */
const SHUTDOWN_MS = 200;

/** One language server, from its start to its end, and the documents that it has open. */
export class Server {
  capabilities: Lsp.ServerCapabilities = {};
  readonly documents = new Map<Buffer, Document>();
  readonly folder: Lsp.WorkspaceFolder;
  /** What ends with the server. */
  readonly cleanups: (() => void)[] = [];
  private connection: Connection | null = null;

  constructor(
    readonly editor: Editor,
    readonly plan: ServerPlan,
  ) {
    this.folder = { uri: pathToFileURL(plan.root).href, name: basename(plan.root) };
  }

  get running(): boolean {
    return this.connection?.open ?? false;
  }

  /** Resolves once the server takes documents. `onCrash` hears why it ended, if that was not asked for. */
  async start(onCrash: (reason: string) => void): Promise<void> {
    const { editor, plan, folder } = this;
    const library = await import('vscode-jsonrpc/node');
    const child = await startProcess(editor, plan.command, { cwd: plan.root });
    this.cleanups.push(() => child.kill());
    const connection = new Connection(library, plan.name, child, (reason, errorOutput) => {
      if (errorOutput.trim() && !editor.closed) editor.echo.log(`${plan.name}: ${errorOutput.trim()}`);
      onCrash(reason);
      this.release();
    });
    this.connection = connection;
    listen(this, connection.rpc);
    try {
      const { capabilities } = await this.request<Lsp.InitializeResult>('initialize', {
        processId: process.pid,
        clientInfo: { name: 'Quire' },
        rootUri: folder.uri,
        workspaceFolders: [folder],
        capabilities: CLIENT_CAPABILITIES,
        initializationOptions: plan.initializationOptions,
      });
      const encoding = capabilities.positionEncoding ?? 'utf-16';
      if (encoding !== 'utf-16')
        throw new UserError(`${plan.name} counts positions in ${encoding}, which it was not offered`);
      this.capabilities = capabilities;
    } catch (error) {
      this.release();
      throw this.explained(error);
    }
    this.notify('initialized', {});
    if (plan.settings) this.notify('workspace/didChangeConfiguration', { settings: plan.settings });
  }

  open(buffer: Buffer): Document {
    return this.documents.get(buffer) ?? this.documents.set(buffer, new Document(this, buffer)).get(buffer)!;
  }

  close(buffer: Buffer): void {
    this.documents.get(buffer)?.close();
    this.documents.delete(buffer);
  }

  notify(method: string, params: object): void {
    this.connection?.notify(method, params);
  }

  /** Sends every unsent change, then the request. */
  request<T>(method: string, params: object, signal?: AbortSignal): Promise<T> {
    for (const document of this.documents.values()) document.sync();
    return this.connection!.request(method, params, this.editor.options.get(lspTimeout) * 1000, signal);
  }

  /** A change in one file may bring errors in any other, so all those on screen are asked about. */
  pullDiagnostics(): void {
    for (const [buffer, document] of this.documents)
      if (this.editor.windows.showing(buffer)) document.pullDiagnostics();
  }

  /** Runs work that waits for the server, without holding up keys. If `quiet`, its failure is only logged. */
  background(label: string, { quiet = false }: { quiet?: boolean }, work: () => void | Promise<void>): void {
    this.editor.scheduler.spawn(`${label} from ${this.plan.name}`, async () => {
      try {
        await work();
      } catch (error) {
        if (error instanceof Quit || this.editor.closed) return;
        if (!quiet) throw this.explained(error);
        this.editor.echo.log(this.explained(error).message);
      }
    });
  }

  async stop(): Promise<void> {
    await this.connection?.request('shutdown', null, SHUTDOWN_MS).catch(() => {});
    if (this.running)
      await Promise.race([
        this.connection?.rpc.sendNotification('exit'),
        new Promise((resolve) => setTimeout(resolve, SHUTDOWN_MS).unref()),
      ]);
    this.release();
  }

  /** Answers are used as they come, so one of the wrong shape shows as a `TypeError`. */
  private explained(error: unknown): UserError {
    return error instanceof UserError
      ? error
      : new UserError(`Could not use the answer from ${this.plan.name}: ${describeError(error)}`);
  }

  private release(): void {
    this.connection?.close();
    for (const buffer of this.documents.keys()) this.close(buffer);
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }
}
