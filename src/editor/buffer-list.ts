import { Buffer, type BufferOwner } from '../buffer/buffer';
import type { RichText } from '../buffer/styled-text';
import type { Editor } from './editor';
import { fundamentalMode, type MajorMode } from './modes';
import { specialMode } from './standard-modes';

export const SCRATCH_BUFFER = '*scratch*';

export interface NewBuffer {
  readonly text?: string;
  readonly mode?: MajorMode | string;
  /** By default, the current buffer's. */
  readonly directory?: string;
  /** Keeps it out of the list of buffers, as the minibuffer is. */
  readonly hidden?: boolean;
}

/** An editor's buffers, in order of last use. */
export class BufferList {
  private buffers: Buffer[] = [];
  private readonly owner: BufferOwner;

  /** @internal */
  constructor(private readonly editor: Editor) {
    this.owner = {
      options: editor.options,
      textChanged: (buffer, event) => editor.hooks.run('after-change', buffer, event),
      appearanceChanged: () => editor.display.invalidate(),
      reportError: (error) => editor.reportError(error),
    };
  }

  /** The most recently used first. */
  all(): readonly Buffer[] {
    return this.buffers;
  }

  find(name: string): Buffer | undefined {
    return this.buffers.find((buffer) => buffer.name === name);
  }

  /** `name`, or `name<2>` and so on if it is taken. */
  uniqueName(name: string): string {
    let unique = name;
    for (let number = 2; this.find(unique); number++) unique = `${name}<${number}>`;
    return unique;
  }

  /** Makes a buffer, without showing it. */
  create(name: string, { text, mode = fundamentalMode, directory, hidden }: NewBuffer = {}): Buffer {
    const folder = directory ?? this.buffers.at(0)?.directory ?? this.editor.host.cwd;
    const buffer = new Buffer(
      this.owner,
      hidden ? name : this.uniqueName(name),
      fundamentalMode,
      folder,
      text,
    );
    if (!hidden) this.buffers = [...this.buffers, buffer];
    this.editor.modes.set(buffer, mode);
    return buffer;
  }

  /** The buffer of that name, made if there is none. */
  obtain(name: string, options: NewBuffer = {}): Buffer {
    return this.find(name) ?? this.create(name, options);
  }

  /** The read-only buffer of that name, holding `text` alone, with point at its start. */
  fill(name: string, text: RichText, mode: MajorMode | string = specialMode): Buffer {
    const buffer = this.obtain(name, { mode });
    buffer.widen();
    for (const overlay of buffer.overlays.in(0, buffer.length)) overlay.delete();
    buffer.withoutReadOnly(() => buffer.replace(0, buffer.length, text));
    buffer.point = 0;
    buffer.modified = false;
    return buffer;
  }

  /** The most recently used buffer besides `buffer`, preferring one that no window shows. */
  other(buffer: Buffer): Buffer {
    const others = this.buffers.filter((each) => each !== buffer);
    return (
      others.find((each) => !this.editor.windows.showing(each)) ?? others.at(0) ?? this.obtain(SCRATCH_BUFFER)
    );
  }

  /** Makes a buffer the most recently used. */
  raise(buffer: Buffer): void {
    if (this.buffers[0] !== buffer && this.buffers.includes(buffer))
      this.buffers = [buffer, ...this.buffers.filter((each) => each !== buffer)];
  }

  /** Makes a buffer the least recently used. */
  bury(buffer: Buffer): void {
    if (this.buffers.includes(buffer))
      this.buffers = [...this.buffers.filter((each) => each !== buffer), buffer];
  }

  /** Kills a buffer without asking. Windows that show it show another. */
  kill(buffer: Buffer): void {
    if (!buffer.live) return;
    this.editor.hooks.run('kill-buffer', buffer);
    this.buffers = this.buffers.filter((each) => each !== buffer);
    for (const window of this.editor.windows.all())
      if (window.buffer === buffer) window.show(this.other(buffer));
    buffer.dispose();
  }

  /** @internal */
  dispose(): void {
    for (const buffer of this.buffers) buffer.dispose();
  }
}
