import { basename } from 'node:path';
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  describeError,
  type Disposer,
  type Editor,
  Quit,
  startProcess,
  UserError,
} from '../../api';
import type { ServerPlan } from '../tools';
import { CLIENT_CAPABILITIES } from './capabilities';
import { Connection } from './connection';
import { Document } from './document';
import { listen } from './incoming';
import { pathOf, uriOf } from './positions';
import { Progress } from './progress';
import { lspTimeout } from './settings';
import { WatchedFiles } from './watched-files';

/** How long a server has to end by itself. */
const SHUTDOWN_MS = 200;
const SETTLING_MS = 60_000;
const MAX_LOG_UNITS = 200_000;
/** Reports on more files than this are not kept. */
const MAX_REPORTED_FILES = 20_000;

/** One language server, from its start to its end, and the documents that it has open. */
export class Server {
  capabilities: Lsp.ServerCapabilities = {};
  /** By path. */
  readonly documents = new Map<string, Document>();
  /** The last diagnostics that came unasked or for another file's sake, by path and then by channel. */
  readonly reports = new Map<string, Record<string, readonly Lsp.Diagnostic[]>>();
  readonly folder: Lsp.WorkspaceFolder;
  readonly watched: WatchedFiles = new WatchedFiles(this);
  readonly progress: Progress;
  readonly startedAt = Date.now();
  /** What ends with the server. */
  readonly cleanups: (() => void)[] = [];
  /** The end of what it has logged and written to its error output. */
  log = '';
  /** Goes up when its inlay hints, lenses or colours may have changed though the text has not. */
  revision = 0;
  /** How many edits it has sent of its own accord. The user has been told how each went. */
  editsHeard = 0;
  /** The title of the code action whose command it is running. */
  action: string | null = null;
  /** Whether the renames being announced are its own. */
  renaming = false;
  /** The signal of the user's last command to it, which their next key aborts. */
  attention: AbortSignal | null = null;
  /** Whether it has run for long enough that a crash is no failure to start. */
  settled = false;
  private connection: Connection | null = null;
  private readonly jobs = new Set<{ readonly label: string; release: Disposer | null }>();

  constructor(
    readonly editor: Editor,
    readonly plan: ServerPlan,
  ) {
    this.folder = { uri: uriOf(plan.root), name: basename(plan.root) };
    this.progress = new Progress(editor, plan.name);
  }

  get running(): boolean {
    return this.connection?.open ?? false;
  }

  /** Resolves once the server takes documents. `onCrash` hears why it ended, if that was not asked for. */
  async start(onCrash: (reason: string) => void): Promise<void> {
    const { editor, plan, folder } = this;
    const library = await import('vscode-jsonrpc/node');
    const child = await startProcess(editor, plan.command, { cwd: plan.cwd });
    this.cleanups.push(
      () => child.kill(),
      () => this.watched.stop(),
    );
    let complaint = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      complaint = (complaint + text).slice(-2000);
      this.write(text);
    });
    const connection = new Connection(library, plan.name, child, (reason) => {
      if (complaint.trim() && !editor.closed) editor.echo.log(`${plan.name}: ${complaint.trim()}`);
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
        rootPath: plan.root,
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
    this.cleanups.push(
      editor.scheduler.after(SETTLING_MS, 'letting a server settle', () => void (this.settled = true)),
    );
    this.notify('initialized', {});
    if (plan.settings) this.notify('workspace/didChangeConfiguration', { settings: plan.settings });
  }

  open(buffer: Buffer, path = buffer.file!): Document {
    const known = this.documents.get(path);
    if (known?.buffer === buffer) return known;
    if (known) this.close(known);
    const document = new Document(this, buffer, path);
    this.documents.set(path, document);
    const earlier = buffer.modified ? [] : Object.entries(this.reports.get(path) ?? {});
    this.background('diagnostics', { quiet: true }, () =>
      earlier.forEach(([channel, all]) => document.report(channel, all)),
    );
    if (this.editor.windows.showing(buffer)) document.pullDiagnostics();
    return document;
  }

  close(document: Document): void {
    if (this.documents.get(document.path) !== document) return;
    this.documents.delete(document.path);
    // What was said of unsaved text is not true of the file.
    if (document.buffer.modified) this.reports.delete(document.path);
    document.close();
  }

  /** Takes diagnostics for any file, open or not. */
  report(
    uri: string,
    channel: string,
    diagnostics: readonly Lsp.Diagnostic[],
    version?: number | null,
  ): void {
    if (!uri.startsWith('file:')) return;
    const path = pathOf(uri);
    const document = this.documents.get(path);
    document?.report(channel, diagnostics, version);
    // An open document is asked for its own, so those would be out of date by the time it is closed.
    const all = { ...this.reports.get(path), [channel]: document && channel === 'pulled' ? [] : diagnostics };
    this.reports.delete(path);
    if (Object.values(all).some((each) => each.length > 0) && this.reports.size < MAX_REPORTED_FILES)
      this.reports.set(path, all);
  }

  write(text: string): void {
    this.log += text;
    if (this.log.length > 2 * MAX_LOG_UNITS) this.log = this.log.slice(-MAX_LOG_UNITS);
  }

  notify(method: string, params: object): void {
    this.connection?.notify(method, params);
  }

  /** Sends every unsent change, of buffers and of files, and then the request. */
  request<T>(method: string, params: object, signal?: AbortSignal): Promise<T> {
    for (const document of this.documents.values()) document.sync();
    this.watched.flush();
    return this.connection!.request(method, params, this.editor.options.get(lspTimeout) * 1000, signal);
  }

  /** A change in one file may bring errors in any other, so all those on screen are asked about. */
  pullDiagnostics(): void {
    for (const document of this.documents.values())
      if (this.editor.windows.showing(document.buffer)) document.pullDiagnostics();
  }

  /** Runs work that waits for the server, without holding up keys. If `quiet`, its failure is only logged. */
  background(label: string, { quiet = false }: { quiet?: boolean }, work: () => void | Promise<void>): void {
    const { editor } = this;
    const job = { label: `${label} from ${this.plan.name}`, release: null as Disposer | null };
    job.release = editor.scheduler.hold(job.label);
    this.jobs.add(job);
    void (async () => {
      try {
        await work();
      } catch (error) {
        if (error instanceof Quit || editor.closed) return;
        if (quiet) editor.echo.log(this.explained(error).message);
        else editor.reportError(this.explained(error));
      } finally {
        this.jobs.delete(job);
        job.release?.();
      }
    })();
  }

  /** Puts a question to the user, between commands. The server's work waits for that, so it does not count as busy. */
  async prompt<T>(ask: () => Promise<T>): Promise<T> {
    const { loop, scheduler } = this.editor;
    const resume = (): void => this.jobs.forEach((job) => (job.release ??= scheduler.hold(job.label)));
    const answer = loop.enqueue(() => ask().finally(resume));
    for (const job of this.jobs) {
      job.release?.();
      job.release = null;
    }
    return answer;
  }

  async stop(): Promise<void> {
    await this.connection?.request('shutdown', null, SHUTDOWN_MS).catch(() => {});
    const leaving = this.running && this.connection?.rpc.sendNotification('exit');
    // Its exit is no crash from here on.
    this.connection?.close();
    await Promise.race([leaving, new Promise((resolve) => setTimeout(resolve, SHUTDOWN_MS).unref())]).catch(
      () => {},
    );
    this.release();
  }

  /** Answers are used as they come, so one of the wrong shape shows as a `TypeError`. */
  explained(error: unknown): UserError {
    return error instanceof UserError
      ? error
      : new UserError(`Could not use the answer from ${this.plan.name}: ${describeError(error)}`);
  }

  private release(): void {
    this.connection?.close();
    for (const document of this.documents.values()) this.close(document);
    this.reports.clear();
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }
}
