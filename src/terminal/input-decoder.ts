import { type InputEvent, type Key, keyFor, makeKey, withModifiers } from '../keys/key';
import { decodeControlSequence, decodeSingleShift } from './key-sequences';

const ESC = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

/** An unfinished sequence longer than this is noise. */
const MAX_SEQUENCE_UNITS = 4096;

const CONTROL_SEQUENCE = /\x1b\[(?:\[[A-E]|\d+\$(?![py])|[0-?]*[ -/]*[@-~])/y;
const CONTROL_SEQUENCE_START = /\x1b\[(?:\[|[0-?]*[ -/]*)/y;
const SINGLE_SHIFT = /\x1bO\d*[@-~]/y;
const SINGLE_SHIFT_START = /\x1bO\d*$/y;
/** OSC, DCS and APC strings, as far as they look like a terminal's reply and not like typing. */
const REPLY = /\x1b(?:\]\d+;|P[\d>+$!]|_G)[^\x00-\x1f]*(\x07|\x1b\\|\x1b?$)/y;
const REPLY_START = /\x1b(?:\]\d*|P|_)$/y;

/** Keys of the keypad and of rxvt, which where Escape stands alone are far less likely than `O a`, `[ d` or `[ [` after it. */
const LIKELY_TYPED = /\x1b(?:O(?!\d*[A-DFHP-S]|$)|\[(?:[a-d]|\[(?![A-E])))/y;
/** What looks like a sequence, but with no parameters is no terminal's reply: ESC, and then keys such as `O x` or `[ (`. */
const TYPED_AFTER_ESCAPE = /^\x1b(?:O|\[(?![0-?]))/;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function keyOfCharacter(character: string): Key {
  if (character === '\n') return 'C-j';
  return character === '\0' ? makeKey('SPC', { control: true }) : keyFor(character);
}

/** Who hears what the decoder finds. */
export interface InputSink {
  event(event: InputEvent): void;
  /** A complete sequence that is no key: the answer to a query, or something unknown. */
  reply(sequence: string): void;
  /** Whether ESC before a key is a key itself, and not Meta. */
  escapeStandsAlone?(): boolean;
  /** Whether the terminal is said to send `^H` for Backspace. */
  backspaceIsControlH?(): boolean;
}

/** Turns a terminal's input into events. The text may be cut anywhere between calls. */
export class InputDecoder {
  private rest = '';
  private pasted: string[] | null = null;
  /** Whether `^?` has come, which shows that Backspace sends that, whatever is said. */
  private seenDelete = false;

  /** `sequences` are a terminal's own, from terminfo. They come before the standard ones. */
  constructor(
    private readonly sink: InputSink,
    private readonly sequences: ReadonlyMap<string, Key> = new Map(),
  ) {}

  /**
   * What it is holding back. An `ambiguous` rest is a key unless more follows at once; a `partial` one can
   * only be the start of a sequence or a paste.
   */
  get waiting(): 'ambiguous' | 'partial' | null {
    if (this.pasted) return 'partial';
    return this.rest === '' ? null : /^\x1b\x1b?.?$/.test(this.rest) ? 'ambiguous' : 'partial';
  }

  write(input: string): void {
    const text = this.rest + input;
    let index = 0;
    while (index < text.length) {
      const length = this.pasted ? this.readPaste(text, index) : this.read(text, index, false);
      if (length === 0) break;
      index += length;
    }
    this.rest = text.length - index > MAX_SEQUENCE_UNITS ? '' : text.slice(index);
  }

  /** Gives up waiting: an ambiguous rest becomes keys, a paste ends, and half a sequence is dropped. */
  flush(): void {
    const { rest, waiting } = this;
    this.rest = '';
    if (this.pasted) this.endPaste(rest);
    else if (waiting === 'ambiguous') {
      if (rest.startsWith(ESC + ESC) || rest === ESC) this.sink.event({ key: 'ESC' });
      if (rest === ESC + ESC) this.sink.event({ key: 'ESC' });
      if (!rest.endsWith(ESC)) this.emit({ key: keyOfCharacter(rest.slice(-1)) }, true);
    }
  }

  private emit(event: InputEvent, meta: boolean): void {
    const apart = meta && this.sink.escapeStandsAlone?.();
    if (apart) this.sink.event({ key: 'ESC' });
    this.sink.event(meta && !apart ? { ...event, key: withModifiers(event.key, { meta }) } : event);
  }

  /** Decodes one thing at `index`. Returns its length, or 0 if it is not all there. */
  private read(text: string, index: number, meta: boolean): number {
    if (text[index] !== ESC) {
      const character = String.fromCodePoint(text.codePointAt(index)!);
      this.seenDelete ||= character === '\x7f';
      if (character === '\b' && !this.seenDelete && this.sink.backspaceIsControlH?.()) {
        this.emit({ key: 'DEL' }, meta);
        return 1;
      }
      // Bytes that are not UTF-8, and C1 controls, are line noise.
      if (!/^[\x80-\x9f\ufffd]/.test(character)) this.emit({ key: keyOfCharacter(character) }, meta);
      return character.length;
    }
    if (index + 1 === text.length) return 0;
    const length = this.readSequence(text, index, meta);
    if (length !== null) return length;
    if (text[index + 1] !== ESC) return 1 + this.read(text, index + 1, true);
    if (index + 2 === text.length) return 0;
    // Some terminals send Meta with a function key as ESC before its sequence.
    const inner = text.startsWith(PASTE_START, index + 1) ? null : this.readSequence(text, index + 1, true);
    if (inner !== null) return inner && inner + 1;
    this.sink.event({ key: 'ESC' });
    return 1;
  }

  /** As `read`, but null if no sequence starts here. */
  private readSequence(text: string, index: number, meta: boolean): number | null {
    for (const [sequence, key] of this.sequences) {
      if (!text.startsWith(sequence, index)) continue;
      this.emit({ key }, meta);
      return sequence.length;
    }
    if (text.startsWith(PASTE_START, index)) {
      this.pasted = [];
      return PASTE_START.length;
    }
    if (matchAt(LIKELY_TYPED, text, index) && this.sink.escapeStandsAlone?.()) return null;
    // An old-style mouse report, from a terminal without SGR reports, has three bytes after its final one.
    if (text.startsWith('\x1b[M', index)) return index + 6 <= text.length ? 6 : 0;
    const sequence = (matchAt(CONTROL_SEQUENCE, text, index) ?? matchAt(SINGLE_SHIFT, text, index))?.[0];
    if (sequence === '\x1b[[' && index + 3 === text.length) return 0;
    if (sequence) {
      const event = sequence[1] === '[' ? decodeControlSequence(sequence) : decodeSingleShift(sequence);
      if (event) this.emit(event, meta);
      else if (TYPED_AFTER_ESCAPE.test(sequence) && this.sink.escapeStandsAlone?.()) return null;
      else this.sink.reply(sequence);
      return sequence.length;
    }
    const start = matchAt(CONTROL_SEQUENCE_START, text, index)?.[0];
    if (start && TYPED_AFTER_ESCAPE.test(start) && this.sink.escapeStandsAlone?.())
      return start.length === 2 && index + 2 === text.length ? 0 : null;
    if (start) return index + start.length === text.length ? 0 : start.length;
    const reply = matchAt(REPLY, text, index);
    if (reply && reply[1] !== '' && reply[1] !== ESC) {
      this.sink.reply(reply[0]);
      return reply[0].length;
    }
    return reply || matchAt(REPLY_START, text, index) || matchAt(SINGLE_SHIFT_START, text, index) ? 0 : null;
  }

  private readPaste(text: string, index: number): number {
    const end = text.indexOf(PASTE_END, index);
    if (end >= 0) {
      this.endPaste(text.slice(index, end));
      return end + PASTE_END.length - index;
    }
    const safe = Math.max(index, text.length - PASTE_END.length + 1);
    this.pasted?.push(text.slice(index, safe));
    return safe - index;
  }

  private endPaste(last: string): void {
    const text = (this.pasted?.join('') ?? '') + last;
    this.pasted = null;
    this.sink.event({ key: '<paste>', text: text.replace(/\r\n?/g, '\n') });
  }
}
