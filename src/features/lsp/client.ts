import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  type CommandContext,
  type Editor,
  keyHint,
  modeLineSegment,
  onHook,
  TrustedFolders,
  UserError,
} from '../../api';
import { diagnosticDisplays } from './diagnostics';
import { discover, type ServerPlan } from './discovery';
import { type Document, MAX_DOCUMENT_UNITS } from './document';
import { Server } from './server';
import { lspAutoStart } from './settings';

/** An editor's language servers: one for each command and project. */
export class Client {
  private readonly servers = new Map<string, { server: Server; started: Promise<void> }>();
  private readonly hinted = new Set<string>();
  /** Aborted by the user's next key, which makes the answer to their last question unwanted. */
  private question: AbortController | null = null;

  constructor(private readonly editor: Editor) {
    editor.install(
      diagnosticDisplays,
      onHook('input', (_, { key }) => key === '<mouse-movement>' || this.question?.abort()),
      onHook('kill-buffer', (_, buffer) => this.detach(buffer)),
      onHook('after-change-major-mode', (_, buffer) => this.detach(buffer)),
      onHook('after-save', (_, buffer) => this.documentOf(buffer)?.saved()),
      onHook('post-command', (_, { buffer }) => {
        if (editor.buffer !== buffer) this.documentOf(editor.buffer)?.pullDiagnostics();
      }),
      onHook('exit', () => Promise.all([...this.servers.values()].map(({ server }) => server.stop()))),
      modeLineSegment({
        name: 'language-server',
        side: 'right',
        order: 25,
        render: ({ buffer }) => (this.documentOf(buffer) ? 'LSP' : null),
      }),
    );
  }

  documentOf(buffer: Buffer): Document | undefined {
    for (const { server } of this.servers.values()) {
      const document = server.documents.get(buffer);
      if (document?.path === buffer.file) return document;
    }
    return undefined;
  }

  /** Connects a buffer if that needs nothing from the user. Otherwise it says once what is needed. */
  async offer(buffer: Buffer, { quiet = false } = {}): Promise<void> {
    if (
      !buffer.live ||
      !buffer.file ||
      buffer.loading ||
      buffer.length > MAX_DOCUMENT_UNITS ||
      this.documentOf(buffer)
    )
      return;
    const found = discover(buffer);
    if ('problem' in found) return found.expected && !quiet ? this.hint(found.problem) : undefined;
    const { plan } = found;
    if (this.isAllowed(plan)) await this.connect(buffer, plan);
    else if (!quiet)
      this.hint(
        `${keyHint(this.editor, 'lsp')} starts this project's own language server, once you trust its folder`,
      );
  }

  /** The plan for a buffer's server, after asking for trust if it needs that. */
  async approvedPlan(buffer: Buffer): Promise<ServerPlan> {
    if (!buffer.file) throw new UserError('A language server needs a buffer that visits a file');
    if (buffer.length > MAX_DOCUMENT_UNITS) throw new UserError('This file is too big for a language server');
    const found = discover(buffer);
    if ('problem' in found) throw new UserError(found.problem);
    const { plan } = found;
    if (this.isAllowed(plan)) return plan;
    if (
      !(await this.editor.minibuffer.confirm(
        `${plan.name} would run code from ${plan.root}. Trust that folder?`,
      ))
    ) {
      throw new UserError('The language server was not started');
    }
    this.editor.part(TrustedFolders).set(plan.root, true);
    return plan;
  }

  /** Opens a buffer in the server of a plan, starting that if need be. */
  async connect(buffer: Buffer, plan: ServerPlan, { restart = false } = {}): Promise<Document | null> {
    const { editor, servers } = this;
    const key = JSON.stringify([plan.root, plan.command]);
    const earlier = restart ? servers.get(key)?.server : undefined;
    const others = [...(earlier?.documents.keys() ?? [])];
    await earlier?.stop();
    if (restart || !servers.has(key)) {
      const server = new Server(editor, plan);
      const crashed = (reason: string): void =>
        editor.message(`${plan.name} ${reason}; ${keyHint(editor, 'lsp')} starts it again`);
      const started = server
        .start(crashed)
        .catch((error: Error) => (error.name === 'Quit' ? undefined : editor.reportError(error)));
      servers.set(key, { server, started });
    }
    const { server, started } = servers.get(key)!;
    await started;
    if (!server.running || !buffer.live) return null;
    this.detach(buffer, server);
    for (const other of others) if (other.live) server.open(other);
    buffer.touch();
    return server.open(buffer);
  }

  /** Stops the server of a buffer. */
  async stop(buffer: Buffer): Promise<void> {
    const server = this.documentOf(buffer)?.server;
    if (!server) throw new UserError('This buffer has no language server');
    await server.stop();
    this.editor.message(`${server.plan.name} has stopped`);
  }

  /** A signal that the user's next key aborts. */
  untilNextKey(): AbortSignal {
    this.question?.abort();
    return (this.question = new AbortController()).signal;
  }

  /**
   * Runs a command's dealings with the buffer's server in the background, so that keys never wait for them.
   * `work` gets a signal that the next key aborts.
   */
  async ask(
    { buffer }: CommandContext,
    capability: keyof Lsp.ServerCapabilities,
    work: (document: Document, signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const { editor } = this;
    const known = this.documentOf(buffer);
    if (!known && !editor.host.interactive && buffer.get(lspAutoStart) !== 'always') {
      throw new UserError(`This buffer has no language server; ${keyHint(editor, 'lsp')} starts one`);
    }
    const connecting = known ?? this.connect(buffer, await this.approvedPlan(buffer));
    const signal = this.untilNextKey();
    const { version } = buffer;
    editor.scheduler.spawn('starting a language server', async () => {
      const document = await connecting;
      if (!document)
        throw new UserError(`The language server is not running; ${keyHint(editor, 'lsp')} starts it again`);
      const { server } = document;
      if (!server.capabilities[capability]) throw new UserError(`${server.plan.name} does not offer that`);
      if (buffer.version !== version)
        throw new UserError('The text changed before the language server was ready');
      server.background('an answer', {}, () => work(document, signal));
    });
  }

  private isAllowed(plan: ServerPlan): boolean {
    return !plan.needsTrust || this.editor.part(TrustedFolders).has(plan.root);
  }

  private detach(buffer: Buffer, except?: Server): void {
    for (const { server } of this.servers.values()) {
      if (server !== except || server.documents.get(buffer)?.path !== buffer.file) server.close(buffer);
    }
  }

  private hint(text: string): void {
    if (this.hinted.has(text)) return;
    this.hinted.add(text);
    // What the echo area shows already, such as the start message, matters as much: wait for it to go.
    if (this.editor.echo.current === '' && !this.editor.minibuffer.active) return this.editor.message(text);
    const remove = this.editor.hooks.add('post-command', () => {
      if (this.editor.echo.current !== '' || this.editor.minibuffer.active) return;
      remove();
      this.editor.message(text);
    });
  }
}
