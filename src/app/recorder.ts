// `quire --record`.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { describeError, UserError } from '../base/errors';
import type { Buffer } from '../buffer/buffer';
import { plainText } from '../buffer/styled-text';
import { Configuration } from '../config/configuration';
import { type Grid, rowText } from '../display/grid';
import type { Editor } from '../editor/editor';
import type { InputEvent } from '../keys/key';
import { type Arguments, UsageError } from './arguments';
import { HEADER, scriptFor, type Step } from './recorded-script';
import type { RecordedFile } from './rewind';
import type { SessionOptions } from './session';

/** Shorter pauses are left out: no timer that changes the screen is as quick, and the script stays readable. */
const PAUSE_MS = 300;
/** A longer text is not copied into the script. */
const MAX_COPIED_UNITS = 1 << 18;
/** More events than any key sequence has. */
const MOMENTS_KEPT = 16;

/** The screen after some of the steps. */
interface Moment {
  readonly steps: number;
  readonly grid: Grid;
}

/** Notes what the user does, and writes it as a script that ends where the command to quit began. */
export class Recorder {
  private readonly path: string;
  private readonly steps: Step[] = [];
  private readonly files = new Map<string, RecordedFile>();
  private options: SessionOptions = {};
  /** Before each of the latest events. */
  private moments: Moment[] = [];
  /** Before the outermost command that is running. */
  private commandStart: Moment | undefined;
  private end: Moment | undefined;
  private editor: Editor | undefined;
  private lastTime = 0;
  private startMessage = '';

  /** Throws if the script can't be written, before the user has done any work. */
  constructor(private readonly parsed: Arguments) {
    this.path = resolve(parsed.record ?? '');
    try {
      const old = existsSync(this.path) ? readFileSync(this.path, 'latin1') : '';
      if (old !== '' && !old.startsWith(HEADER)) throw new UserError('it exists, and is not a recording');
      writeFileSync(this.path, '', { flag: 'a' });
    } catch (error) {
      throw new UsageError(`can't record to ${parsed.record}: ${describeError(error)}`);
    }
  }

  follow(editor: Editor): void {
    const { hooks, host } = (this.editor = editor);
    const { keymap, theme, init, readOnly, files } = this.parsed;
    let depth = 0;
    // A replay has no language server, so the recording must show nothing of one.
    editor.options.set('lsp-auto-start', 'never');
    this.options = {
      columns: host.columns,
      rows: host.rows,
      keymap,
      theme,
      init,
      readOnly,
      files,
      terminalDefaults: true,
    };
    hooks.add('startup', () => {
      const { folder } = editor.part(Configuration);
      if (folder && existsSync(folder)) this.options = { ...this.options, folders: { config: folder } };
      this.lastTime = host.clock.now();
    });
    hooks.add('find-file', (_, buffer) => this.copy(buffer, 'opened'));
    hooks.add('after-save', (_, buffer) => this.copy(buffer, 'saved'));
    hooks.add('input', (_, event) => this.note(editor, event));
    hooks.add('pre-command', (_, { keys }) => {
      if (depth++ === 0 && keys.length > 0) this.commandStart = this.moments.at(-keys.length);
    });
    hooks.add('post-command', () => {
      if (--depth === 0) this.commandStart = undefined;
    });
    hooks.add('exit', () => {
      // Waiting for input, the editor has been told to quit by a signal, and not by the running command.
      this.end = (editor.loop.queue.waiting ? undefined : this.commandStart) ?? this.moment(editor);
    });
  }

  resized(): void {
    const { columns = 0, rows = 0 } = this.editor?.host ?? {};
    this.steps.push({ kind: 'resize', columns, rows });
  }

  write(): void {
    if (!this.end) return;
    const steps = this.steps.slice(0, this.end.steps);
    // Only a terminal shows the start message, and only a key clears it.
    if (!steps.some((step) => step.kind === 'event' && step.event.key !== '<mouse-movement>'))
      steps.unshift({ kind: 'message', text: this.startMessage });
    const options = { ...this.options, recordedFiles: Object.fromEntries(this.files) };
    const screen = this.end.grid.rows.map((row) => rowText(row).trimEnd());
    writeFileSync(this.path, scriptFor(options, steps, screen, /\.[cm]?ts$/.test(this.path)));
  }

  private moment(editor: Editor): Moment {
    const now = editor.host.clock.now();
    if (this.steps.length === 0) this.startMessage = plainText(editor.echo.current);
    if (now - this.lastTime >= PAUSE_MS)
      this.steps.push({ kind: 'pause', ms: Math.round(now - this.lastTime) });
    this.lastTime = now;
    // Keys that were typed ahead have had no frame of their own, as they will have in the replay.
    editor.display.update();
    return { steps: this.steps.length, grid: editor.display.grid };
  }

  private note(editor: Editor, event: InputEvent): void {
    const last = this.steps.at(-1);
    const moving = event.key === '<mouse-movement>';
    if (moving && last?.kind === 'event' && last.event.key === event.key) this.steps.pop();
    if (!moving) this.moments = [...this.moments.slice(-MOMENTS_KEPT), this.moment(editor)];
    else if (this.steps.length === 0) this.moment(editor);
    this.steps.push({ kind: 'event', event });
  }

  private copy(buffer: Buffer, when: keyof RecordedFile): void {
    if (!buffer.file || buffer.loading || buffer.length > MAX_COPIED_UNITS) return;
    const name = relative(this.editor?.host.cwd ?? '', buffer.file);
    const known = this.files.get(name);
    const text = buffer.text.toString();
    if (when === 'saved' && known) this.files.set(name, { ...known, saved: text });
    else if (when === 'opened' && !known) this.files.set(name, { opened: text });
  }
}
