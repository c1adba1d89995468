import type * as JsonRpc from 'vscode-jsonrpc/node';
import { type Child, describeError, Quit, UserError } from '../../api';

/** The codes with which a server says that an answer would be out of date or is no longer wanted. */
const DROPPED = [-32800, -32801, -32802];
/** A server that sends more than this in a second is taken to be broken. */
const MAX_BYTES_PER_SECOND = 32 << 20;
const MAX_MESSAGES_PER_SECOND = 5000;
const KEPT_ERROR_UNITS = 2000;

/** JSON-RPC with a child process, which may crash, stall or send nonsense at any time. */
export class Connection {
  readonly rpc: JsonRpc.MessageConnection;
  private errorOutput = '';
  private ended = false;
  private readonly traffic = { second: 0, bytes: 0, messages: 0 };

  /** `onEnd` hears why the connection broke, and the last of the program's error output. */
  constructor(
    private readonly library: typeof JsonRpc,
    private readonly name: string,
    child: Child,
    private readonly onEnd: (reason: string, errorOutput: string) => void,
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
    child.stderr
      .setEncoding('utf8')
      .on('data', (text: string) => (this.errorOutput = (this.errorOutput + text).slice(-KEPT_ERROR_UNITS)));
    void child.exited.then(({ status, signal }) => this.end(`stopped (${signal ?? `status ${status}`})`));
    this.rpc.listen();
  }

  get open(): boolean {
    return !this.ended;
  }

  notify(method: string, params: object): void {
    if (!this.ended) this.rpc.sendNotification(method, params).catch(() => {});
  }

  /** Throws `Quit` for an answer that is cancelled or out of date, and a `UserError` for any other failure. */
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
      const failed = (error: { code?: number }): void =>
        reject(
          this.ended || DROPPED.includes(error.code ?? 0)
            ? new Quit()
            : new UserError(`${this.name}: ${describeError(error)}`),
        );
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

  private count(bytes: Buffer): void {
    const { traffic } = this;
    const second = Math.floor(process.uptime());
    if (second !== traffic.second) Object.assign(traffic, { second, bytes: 0, messages: 0 });
    traffic.bytes += bytes.length;
    for (let at = bytes.indexOf('\r\n\r\n'); at >= 0; at = bytes.indexOf('\r\n\r\n', at + 4))
      traffic.messages++;
    if (traffic.bytes > MAX_BYTES_PER_SECOND || traffic.messages > MAX_MESSAGES_PER_SECOND)
      this.end('sent more than can be read');
  }

  private end(reason: string): void {
    if (this.ended) return;
    this.close();
    this.onEnd(reason, this.errorOutput);
  }
}
