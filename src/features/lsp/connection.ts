import type * as JsonRpc from 'vscode-jsonrpc/node';
import { type Child, describeError, Quit, UserError } from '../../api';

/** The codes with which a server says that it has dropped a request, which may well succeed later. */
const DROPPED = [-32800, -32801, -32802];
const METHOD_NOT_FOUND = -32601;
/** After this much in one spell, a server's output is left in its pipe for the rest of the spell, so keys still get their turn. */
const SPELL_MS = 50;
const MAX_SPELL_BYTES = 4 << 20;
const MAX_SPELL_MESSAGES = 500;
/** A message that goes on for longer than this is taken to have no end. */
const MAX_MESSAGE_BYTES = 256 << 20;

/** The server was not ready to answer. */
export class Busy extends UserError {}

/** JSON-RPC with a child process, which may crash, stall or send nonsense at any time. */
export class Connection {
  readonly rpc: JsonRpc.MessageConnection;
  private ended = false;
  private readonly traffic = { spell: 0, bytes: 0, messages: 0, sinceHeader: 0 };

  /** `onEnd` hears why the connection broke. */
  constructor(
    private readonly library: typeof JsonRpc,
    private readonly name: string,
    private readonly child: Child,
    private readonly onEnd: (reason: string) => void,
  ) {
    const reader = new library.StreamMessageReader(child.stdout);
    // Otherwise half a message leaves a timer that repeats for ever.
    reader.partialMessageTimeout = 0;
    const writer = new library.StreamMessageWriter(child.stdin);
    const write = writer.write.bind(writer);
    // A broken pipe shows as the child's end. The library would leave the rejection unhandled.
    writer.write = (message) => write(message).catch(() => {});
    this.rpc = library.createMessageConnection(reader, writer);
    reader.onError(() => this.end('sent something that is not the protocol'));
    child.stdout.on('data', (bytes: Buffer) => this.count(bytes));
    void child.exited.then(({ status, signal }) => this.end(`stopped (${signal ?? `status ${status}`})`));
    this.rpc.listen();
  }

  get open(): boolean {
    return !this.ended;
  }

  notify(method: string, params: object): void {
    if (!this.ended) this.rpc.sendNotification(method, params).catch(() => {});
  }

  /** Throws `Quit` if the signal is aborted or the server ends, and a `UserError` for any other failure. */
  request<T>(method: string, params: object | null, timeoutMs: number, signal?: AbortSignal): Promise<T> {
    if (this.ended || signal?.aborted) return Promise.reject(new Quit());
    const source = new this.library.CancellationTokenSource();
    return new Promise<T>((resolve, reject) => {
      const giveUp = (error: Error): void => {
        clearTimeout(timer);
        if (!this.ended) source.cancel();
        reject(error);
      };
      const abort = (): void => giveUp(new Quit());
      const timer = setTimeout(
        () => giveUp(new UserError(`${this.name} did not answer ${method} in time`)),
        timeoutMs,
      );
      signal?.addEventListener('abort', abort);
      const sent = params
        ? this.rpc.sendRequest<T>(method, params, source.token)
        : this.rpc.sendRequest<T>(method);
      const failed = (error: { code?: number }): void => reject(this.failureOf(error));
      void sent.then(resolve, failed).finally(() => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
      });
    });
  }

  /** Stops listening, and fails the requests that are open. */
  close(): void {
    this.ended = true;
    this.rpc.dispose();
  }

  private failureOf(error: { code?: number }): Error {
    if (this.ended) return new Quit();
    if (DROPPED.includes(error.code ?? 0)) return new Busy(`${this.name} is busy; try again in a moment`);
    if (error.code === METHOD_NOT_FOUND) return new UserError(`${this.name} does not offer that`);
    return new UserError(`${this.name}: ${describeError(error)}`);
  }

  private count(bytes: Buffer): void {
    const { traffic } = this;
    const { stdout } = this.child;
    const spell = Math.floor((process.uptime() * 1000) / SPELL_MS);
    if (spell !== traffic.spell) Object.assign(traffic, { spell, bytes: 0, messages: 0 });
    traffic.bytes += bytes.length;
    traffic.sinceHeader += bytes.length;
    for (let at = bytes.indexOf('\r\n\r\n'); at >= 0; at = bytes.indexOf('\r\n\r\n', at + 4)) {
      traffic.messages++;
      traffic.sinceHeader = 0;
    }
    if (traffic.sinceHeader > MAX_MESSAGE_BYTES) this.end('sent more than can be read');
    else if (traffic.bytes > MAX_SPELL_BYTES || traffic.messages > MAX_SPELL_MESSAGES) {
      stdout.pause();
      // The library handles one message in each turn of the event loop, so as many turns let it catch up.
      const resume = (turns: number): void => {
        if (turns > 0) setImmediate(resume, turns - 1);
        else stdout.resume();
      };
      setTimeout(resume, SPELL_MS, traffic.messages);
    }
  }

  private end(reason: string): void {
    if (this.ended) return;
    this.close();
    this.onEnd(reason);
  }
}
