import { openSync, writeSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { isatty, ReadStream, type WriteStream } from 'node:tty';
import { UserError } from '../base/errors';
import { emojiDrawnApart } from '../base/widths';
import type { Grid } from '../display/grid';
import type { Style } from '../faces/style';
import type { InputEvent, Key } from '../keys/key';
import { type Capabilities, detectCapabilities } from './capabilities';
import type { HeldInput } from './held-input';
import { InputDecoder } from './input-decoder';
import { Painter } from './painter';

/** How long a lone ESC waits for the rest of a sequence, how long half a sequence or paste does, and a query. */
const WAIT_MS = { ambiguous: 25, partial: 2000, reply: 1000 };
/** On leaving, how long after a query its reply is still waited for. Later it would be typed into the shell. */
const LAST_REPLY_MS = 150;

// Saved title, bracketed paste, SGR mouse with motion, modifyOtherKeys, and kitty's keys with shifted codes.
const XTERM_ON = '\x1b[22;2t\x1b[?2004h\x1b[?1002h\x1b[?1003h\x1b[?1006h\x1b[>4;2m\x1b[>5u';
const XTERM_OFF = '\x1b[<u\x1b[>4m\x1b[?1006l\x1b[?1003l\x1b[?1002l\x1b[?2004l\x1b[23;2t';

/** A joiner before an emoji, or a skin tone. */
const EMOJI_SEQUENCE = /\u200d[\u2600-\u27bf\ud83c-\ud83e]|\ud83c[\udffb-\udfff]/;
/** One joined emoji and two with skin tones: six cells, plus two if joins are drawn apart and four if tones are. */
const EMOJI_SAMPLE = '\u{1f469}\u200d\u{1f4bb}\u{1f44d}\u{1f3fd}\u{1f44d}\u{1f3fd}';

/** Who hears from a terminal. */
export interface TerminalListener {
  event(event: InputEvent): void;
  /** Whether ESC before a key is a key itself, and not Meta. */
  escapeStandsAlone?(): boolean;
  /** The size may have changed, and the screen must be drawn afresh. */
  resized(): void;
  /** The widths of some characters have changed, and all text must be laid out afresh. */
  widthsChanged?(): void;
  /** The terminal has gone. */
  closed(): void;
}

function openInput(): ReadStream {
  if (isatty(0)) return process.stdin;
  try {
    return new ReadStream(openSync('/dev/tty', 'r'));
  } catch {
    throw new UserError('There is no terminal to read keys from. To edit without one, use --batch.');
  }
}

/** Whether the terminal's erase character is `^H`. Node can't read that itself, so this is asked only once a `^H` comes. */
function erasesWithControlH(): boolean {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const { stdout } = spawnSync('stty', ['-a'], {
    stdio: [1, 'pipe', 'ignore'],
    encoding: 'utf8',
    timeout: 1000,
  });
  return /\berase = \^H/.test(stdout ?? '');
}

/** The real terminal: its modes, its input and its screen. */
export class Terminal {
  readonly capabilities: Capabilities = detectCapabilities(process.env);
  /** Hears that input has come, before it is decoded. */
  onInput: (() => void) | null = null;
  private readonly painter = new Painter(this.capabilities);
  private readonly output: WriteStream = process.stdout;
  private readonly input: ReadStream;
  private readonly replyListeners = new Set<(sequence: string) => void>();
  private lastReply: Promise<unknown> = Promise.resolve();
  private entered = false;
  private emojiMeasured = false;
  private listener: TerminalListener | null = null;
  private held: HeldInput | null = null;
  private receive: (bytes: Buffer) => void = () => {};

  /** Throws a `UserError` if there is no terminal that Quire can use. */
  constructor() {
    if (!isatty(1))
      throw new UserError('Standard output is not a terminal. To edit without one, use --batch.');
    if (!this.capabilities.addressable) {
      throw new UserError(
        `The terminal type "${process.env.TERM}" can't place the cursor. Set TERM, or use --batch.`,
      );
    }
    this.input = openInput();
  }

  get columns(): number {
    return this.output.columns || 80;
  }

  get rows(): number {
    return this.output.rows || 24;
  }

  /** Takes over the terminal and starts reading it. */
  start(listener: TerminalListener): void {
    const reply = (sequence: string): void => this.replyListeners.forEach((each) => each(sequence));
    let controlH: boolean | undefined;
    const decoder = new InputDecoder(
      {
        event: (event) => listener.event(event),
        reply,
        backspaceIsControlH: () =>
          (controlH ??= this.capabilities.backspaceIsControlH || erasesWithControlH()),
        escapeStandsAlone: () => listener.escapeStandsAlone?.() ?? false,
      },
      this.capabilities.keys,
    );
    let reads = 0;
    this.listener = listener;
    this.enter();
    const utf8 = new StringDecoder('utf8');
    this.receive = (bytes) => {
      const read = ++reads;
      this.onInput?.();
      decoder.write(utf8.write(bytes));
      const { waiting } = decoder;
      // After a stall timers fire before input is read, so give the rest of a sequence one more turn.
      if (waiting) setTimeout(() => setImmediate(() => read === reads && decoder.flush()), WAIT_MS[waiting]);
    };
    this.input.on('data', (bytes: Buffer) => (this.held ? this.held.add(bytes) : this.receive(bytes)));
    for (const stream of [this.input, this.output]) stream.on('error', () => listener.closed());
    this.input.on('end', () => listener.closed());
    this.output.on('resize', () => listener.resized());
    process.on('SIGCONT', () => {
      this.enter();
      // A stopped process is not told of a resize; this makes Node read the size again.
      process.emit('SIGWINCH', 'SIGWINCH');
      listener.resized();
    });
    process.on('SIGTSTP', () => this.stop(process.pid));
  }

  /** Offers text to the terminal's clipboard. */
  copy(text: string): void {
    this.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  }

  bell(): void {
    this.write('\x07');
  }

  /** Reads input while the event loop is stalled, and holds it back. Says whether it has a quit key, or has ended. */
  readAhead(isQuit: (key: Key) => boolean): 'quit' | 'closed' | null {
    this.held ??= new (require('./held-input') as typeof import('./held-input')).HeldInput(isQuit);
    return this.held.read();
  }

  /** Forgets the held input up to its last quit key, which has done its work. */
  dropThroughQuit(): void {
    this.held?.dropThroughQuit();
  }

  /** Passes on the input that was held back. */
  releaseInput(): void {
    const { held } = this;
    this.held = null;
    const bytes = held?.close();
    if (bytes?.length) this.receive(bytes);
  }

  /** Writes a line over the last row, while no frame can be drawn. */
  showNotice(text: string): void {
    const line = text.replace(/[^ -~]/g, '?').slice(0, this.columns - 1);
    if (this.entered) writeSync(1, `\x1b[${this.rows}H\x1b[m\x1b[K${line}`);
  }

  /** The bytes that undo the modes that Quire sets. */
  get farewell(): string {
    const { xterm, leaveScreen } = this.capabilities;
    return `\x1b[m\x1b[?7h${xterm ? XTERM_OFF : ''}${leaveScreen}`;
  }

  /** Sends a query. Resolves with the first reply that fits, or with null if none comes soon. */
  ask(query: string, reply: RegExp): Promise<RegExpExecArray | null> {
    if (!this.capabilities.xterm || !this.entered) return Promise.resolve(null);
    const answer = new Promise<RegExpExecArray | null>((resolve) => {
      const finish = (match: RegExpExecArray | null): void => {
        this.replyListeners.delete(listener);
        resolve(match);
      };
      const listener = (sequence: string): void => {
        const match = reply.exec(sequence);
        if (match) finish(match);
      };
      this.replyListeners.add(listener);
      setTimeout(() => finish(null), WAIT_MS.reply).unref();
      this.write(query);
    });
    this.lastReply = Promise.race([answer, new Promise((resolve) => setTimeout(resolve, LAST_REPLY_MS))]);
    return answer;
  }

  /** Resolves once the last query has its reply, or has had a fair time for it. */
  async awaitReplies(): Promise<void> {
    await this.lastReply;
  }

  draw(grid: Grid, base: Style): void {
    if (!this.entered) return;
    const bytes = this.painter.paint(grid, base);
    this.write(bytes);
    if (!this.emojiMeasured && EMOJI_SEQUENCE.test(bytes)) void this.measureEmoji();
  }

  /** Makes the next frame a full repaint. */
  forgetScreen(): void {
    this.painter.forget();
  }

  /** Sends bytes as they are. Text from outside Quire must never come this way. */
  write(bytes: string): void {
    if (bytes) this.output.write(bytes);
  }

  /** Stops the whole process group, as the terminal's own suspend key would. */
  suspend(): void {
    if (process.platform === 'win32') throw new UserError("This system can't suspend programs");
    this.stop(0);
  }

  /** Puts the terminal as it was found while `work` runs a program on it. Its interrupt keys stop only that program. */
  lend<T>(work: () => T): T {
    const ignore = (): void => {};
    const muted = (['SIGINT', 'SIGQUIT'] as const).map((signal) => {
      const listeners = process.listeners(signal);
      process.on(signal, ignore);
      for (const listener of listeners) process.off(signal, listener);
      return () => {
        for (const listener of listeners) process.on(signal, listener);
        process.off(signal, ignore);
      };
    });
    this.restore();
    try {
      return work();
    } finally {
      // Signals that came meanwhile are delivered in the next turn.
      setImmediate(() => setImmediate(() => muted.forEach((unmute) => unmute())));
      process.emit('SIGCONT', 'SIGCONT');
    }
  }

  /** Gives the terminal back as it was found. Safe to call twice, and when the terminal has gone. */
  restore(): void {
    if (!this.entered) return;
    this.entered = false;
    this.write(this.painter.leave() + this.farewell);
    this.input.setRawMode(false);
  }

  /** Terminals that do not report mode 2027 still differ, so the cursor's place after a sample is what tells. */
  private async measureEmoji(): Promise<void> {
    this.emojiMeasured = true;
    if (!this.capabilities.xterm || this.rows < 2 || this.columns < 16) return;
    const answer = this.ask(`\x1b[${this.rows}H${EMOJI_SAMPLE}\x1b[6n\r\x1b[K`, /^\x1b\[\d+;(\d+)R$/);
    this.painter.forget();
    setImmediate(() => this.listener?.resized());
    const extra = Number((await answer)?.[1] ?? 0) - 7;
    if (extra < 2) return;
    Object.assign(emojiDrawnApart, { joined: extra % 4 >= 2, skinTones: extra >= 4 });
    this.listener?.widthsChanged?.();
  }

  private enter(): void {
    const { xterm, enterScreen } = this.capabilities;
    // Node skips the call if it thinks the mode is set, but a shell may have changed it meanwhile.
    if (this.input.isRaw) this.input.setRawMode(false);
    this.input.setRawMode(true);
    if (!this.entered) this.write(`${enterScreen}\x1b[?7l${xterm ? XTERM_ON : ''}`);
    this.entered = true;
    this.painter.forget();
  }

  private stop(pid: number): void {
    const listeners = process.listeners('SIGTSTP');
    this.restore();
    process.removeAllListeners('SIGTSTP');
    process.kill(pid, 'SIGTSTP');
    for (const listener of listeners) process.on('SIGTSTP', listener);
    // With no shell to resume it the system ignores the signal, and no SIGCONT ever comes.
    setTimeout(() => this.entered || process.emit('SIGCONT', 'SIGCONT'), 100);
  }
}
