import { existsSync } from 'node:fs';
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  type CommandContext,
  type Editor,
  followLinks,
  keyHint,
  modeLineSegment,
  nextTurn,
  onHook,
  type RichText,
  styled,
  UserError,
} from '../../api';
import {
  findServers,
  hintOnce,
  isInside,
  isTrusted,
  languageIdOf,
  requireTrust,
  type ServerPlan,
} from '../tools';
import { diagnosticDisplays } from './diagnostics';
import { type Document, MAX_DOCUMENT_UNITS } from './document';
import { Questions } from './questions';
import { tellOfRename } from './renamed-files';
import { Server } from './server';

const MAX_LIBRARY_FILES = 10_000;
/** Where a project keeps other people's code. */
const PACKAGES = /\/(node_modules|vendor|site-packages|third_party)\//;

/** Something that a server may offer. */
export type Ability = keyof Lsp.ServerCapabilities;

/** An editor's language servers: one for each command and root. A buffer may be open in several. */
export class Client {
  private readonly servers = new Map<string, { server: Server; started: Promise<void> }>();
  /** The files of libraries, each with the server that led to it. */
  private readonly libraries = new Map<string, Server>();
  /** Aborted by the user's next key, which makes the answer to their last question unwanted. */
  private question: AbortController | null = null;

  constructor(private readonly editor: Editor) {
    editor.install(
      diagnosticDisplays,
      onHook('input', (_, { key }) => key === '<mouse-movement>' || this.question?.abort()),
      onHook('kill-buffer', (_, buffer) => this.detach(buffer)),
      onHook('after-change-major-mode', (_, buffer) => this.modeChanged(buffer)),
      onHook('after-save', (_, buffer) => this.saved(buffer)),
      onHook('after-rename-file', (_, from, to) => this.renamed(from, to)),
      onHook('post-command', (_, { buffer }) => {
        if (editor.buffer !== buffer)
          for (const document of this.documentsOf(editor.buffer)) document.pullDiagnostics();
      }),
      onHook('exit', () => Promise.all(this.all.map((server) => server.stop()))),
      modeLineSegment({
        name: 'language-server',
        side: 'right',
        order: 25,
        render: ({ buffer }) => this.status(buffer),
      }),
    );
  }

  /** Every server that has been started, running or not. */
  get all(): Server[] {
    return [...this.servers.values()].map(({ server }) => server);
  }

  /** A buffer as each of its servers knows it, or only as those that offer something do. */
  documentsOf(buffer: Buffer, ability?: Ability): Document[] {
    const documents: Document[] = [];
    for (const { server } of this.servers.values()) {
      const document = server.documents.get(buffer.file ?? '');
      if (document?.buffer === buffer && (!ability || server.capabilities[ability])) documents.push(document);
    }
    return documents.sort((a, b) => Number(!!a.server.plan.companion) - Number(!!b.server.plan.companion));
  }

  /** Notes that a server has led to a file. If that is a library's, it needs no server of its own. */
  noteLead(server: Server, path: string): void {
    const { project } = server.plan;
    if (isInside(path, project) && !PACKAGES.test(path.slice(project.length))) return;
    this.libraries.set(path, server);
    if (this.libraries.size > MAX_LIBRARY_FILES) this.libraries.delete(this.libraries.keys().next().value!);
  }

  /** Connects a buffer to the servers that need nothing from the user. Of the others it says once what they need. */
  async offer(buffer: Buffer, { quiet = false } = {}): Promise<void> {
    const { editor } = this;
    if (!buffer.live || !buffer.file || buffer.loading || buffer.length > MAX_DOCUMENT_UNITS) return;
    await Promise.all(
      this.plansFor(buffer).map(async (plan) => {
        if (isTrusted(editor, plan)) await this.connect(buffer, plan);
        else if (!quiet)
          hintOnce(editor, `${keyHint(editor, 'lsp')} starts ${plan.name}, once you trust its folder`);
      }),
    );
  }

  /** The plans for a buffer's servers, after asking for trust if they need that. */
  async approvedPlans(buffer: Buffer): Promise<readonly ServerPlan[]> {
    if (!buffer.file) throw new UserError('A language server needs a buffer that visits a file');
    if (buffer.length > MAX_DOCUMENT_UNITS) throw new UserError('This file is too big for a language server');
    const plans = this.plansFor(buffer);
    if (plans.length === 0) {
      const { plans: found, missing } = findServers(buffer);
      if (found.length > 0) throw new UserError('A language server needs the file to be saved first');
      throw new UserError(
        missing.length > 0
          ? `The language server ${missing[0].name} was not found; ${missing[0].install}`
          : `No language server is known for ${buffer.mode.name}; name one in the option language-servers`,
      );
    }
    const approved: ServerPlan[] = [];
    try {
      for (const plan of plans) approved.push((await requireTrust(this.editor, plan), plan));
    } catch (error) {
      // One refusal is the answer for the whole folder, and the servers that need no trust start all the same.
      if (!(error instanceof UserError) || !plans.some((plan) => isTrusted(this.editor, plan))) throw error;
      return plans.filter((plan) => isTrusted(this.editor, plan));
    }
    return approved;
  }

  /** Opens a buffer in the server of a plan, starting that if need be. */
  async connect(buffer: Buffer, plan: ServerPlan, { restart = false } = {}): Promise<Document | null> {
    const { editor, servers } = this;
    const key = JSON.stringify([plan.root, plan.command]);
    const earlier = restart ? servers.get(key)?.server : undefined;
    const others = [...(earlier?.documents.values() ?? [])];
    await earlier?.stop();
    if (restart || !servers.has(key)) {
      const server = new Server(editor, plan);
      const started = server
        .start((reason) => this.crashed(server, reason))
        .catch((error: Error) => (error.name === 'Quit' ? undefined : editor.reportError(error)));
      server.write(earlier?.log ?? '');
      servers.set(key, { server, started });
    }
    const { server, started } = servers.get(key)!;
    await started;
    if (!server.running || !buffer.live || !buffer.file) return null;
    for (const other of others) if (other.buffer.live) server.open(other.buffer, other.path);
    buffer.touch();
    return server.open(buffer);
  }

  /** A signal that the user's next key aborts. */
  untilNextKey(): AbortSignal {
    if (this.question?.signal.aborted === false) return this.question.signal;
    return (this.question = new AbortController()).signal;
  }

  /**
   * Asks the user whatever a buffer's servers need in order to start. The result starts them, and gives the documents of
   * those that have the ability, the main server's first.
   */
  async prepare(buffer: Buffer, ability: Ability | null): Promise<() => Promise<Document[]>> {
    const { editor } = this;
    const isServed = this.documentsOf(buffer, ability ?? undefined).length > 0;
    if (
      this.documentsOf(buffer).length === 0 &&
      !editor.host.interactive &&
      buffer.get('lsp-auto-start') !== 'always'
    )
      throw new UserError(`This buffer has no language server; ${keyHint(editor, 'lsp')} starts one`);
    const plans = isServed ? [] : await this.approvedPlans(buffer);
    const { version } = buffer;
    return async () => {
      if (plans.length > 0) await Promise.all(plans.map((plan) => this.connect(buffer, plan)));
      const [all, able] = [this.documentsOf(buffer), this.documentsOf(buffer, ability ?? undefined)];
      if (all.length === 0)
        throw new UserError(`The language server is not running; ${keyHint(editor, 'lsp')} starts it again`);
      if (able.length === 0) throw new UserError(`${all[0].server.plan.name} does not offer that`);
      if (buffer.version !== version)
        throw new UserError('The text changed before the language server was ready');
      return able;
    };
  }

  /**
   * Runs a command's dealings with the buffer's servers in the background, so that keys never wait for them. `work` gets
   * the documents as `prepare` gives them, and a signal that the next key aborts.
   */
  async ask(
    { buffer }: CommandContext,
    ability: Ability | null,
    work: (documents: Document[], signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const connect = await this.prepare(buffer, ability);
    this.question?.abort();
    const signal = this.untilNextKey();
    // A server that is running is asked before the next key can move point.
    const served = this.documentsOf(buffer, ability ?? undefined);
    this.editor.scheduler.spawn('starting a language server', async () => {
      const able = served.length > 0 ? served : await connect();
      for (const { server } of able) server.attention = signal;
      able[0].server.background('an answer', {}, () => work(able, signal));
    });
  }

  /** A server that had settled down is started again. One that fails soon after its start would only fail again. */
  private crashed(server: Server, reason: string): void {
    const { editor } = this;
    const { plan } = server;
    const buffers = server.settled ? [...server.documents.values()].map(({ buffer }) => buffer) : [];
    if (buffers.length === 0)
      return editor.message(
        `${plan.name} ${reason}; ${keyHint(editor, 'lsp-show-log')} shows its log, and ${keyHint(editor, 'lsp')} starts it again`,
      );
    editor.message(`${plan.name} ${reason}, and is being started again`);
    editor.scheduler.spawn('starting a language server', async () => {
      await nextTurn();
      for (const buffer of buffers) await this.connect(buffer, plan, { restart: buffer === buffers[0] });
    });
  }

  private status(buffer: Buffer): RichText | null {
    const documents = this.documentsOf(buffer);
    if (documents.length === 0) return null;
    if (this.editor.peek(Questions)?.waiting) return styled('LSP asks', 'warning');
    return `LSP ${documents.map(({ server }) => server.progress.summary).find(Boolean) ?? ''}`.trim();
  }

  private plansFor(buffer: Buffer): readonly ServerPlan[] {
    const { plans } = findServers(buffer);
    const leader = this.libraries.get(buffer.file!);
    const joins = leader && (plans.length === 0 || plans.some(({ name }) => name === leader.plan.name));
    return joins ? [leader.plan] : plans.filter(({ root, cwd }) => existsSync(root) && existsSync(cwd));
  }

  private detach(buffer: Buffer, keeps: (document: Document) => boolean = () => false): void {
    for (const server of this.all)
      for (const document of server.documents.values())
        if (document.buffer === buffer && !keeps(document)) server.close(document);
  }

  private async modeChanged(buffer: Buffer): Promise<void> {
    const wasServed = this.documentsOf(buffer).length > 0;
    // A buffer whose file is being renamed keeps its old document until its server has been asked about that.
    this.detach(
      buffer,
      ({ path, languageId }) => path !== buffer.file || languageId === languageIdOf(buffer),
    );
    if (wasServed) await this.offer(buffer, { quiet: true });
  }

  private saved(buffer: Buffer): void {
    this.detach(buffer, ({ path }) => followLinks(path) === followLinks(buffer.file!));
    for (const document of this.documentsOf(buffer)) {
      document.saved();
      document.server.pullDiagnostics();
    }
  }

  private renamed(from: string, to: string): void {
    const asks = !this.all.some(({ renaming }) => renaming);
    for (const server of this.all.filter(({ running }) => running)) {
      tellOfRename(server, from, to, asks, async () => {
        for (const buffer of this.editor.buffers.all())
          if (buffer.file && isInside(buffer.file, to)) await this.offer(buffer, { quiet: true });
      });
    }
  }
}
