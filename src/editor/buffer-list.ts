import { basename, dirname } from 'node:path';
import { UserError } from '../base/errors';
import { Buffer, type BufferOwner } from '../buffer/buffer';
import type { RichText } from '../buffer/styled-text';
import { propertyProblem } from '../display/check-properties';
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

/** For each folder, as few of its last parts as no other folder ends in. */
function distinguishingFolders(folders: readonly string[]): string[] {
  return folders.map((folder) => {
    const parts = folder.split('/');
    for (let count = 1; count < parts.length; count++) {
      const tail = parts.slice(-count).join('/');
      if (tail !== '' && !folders.some((other) => other !== folder && other.endsWith(`/${tail}`)))
        return tail;
    }
    return folder;
  });
}

/** An editor's buffers, in order of last use. */
export class BufferList {
  private buffers: Buffer[] = [];
  private inOrder: Buffer[] = [];
  private readonly owner: BufferOwner;
  private readonly chosenNames = new WeakMap<Buffer, string>();

  /** @internal */
  constructor(private readonly editor: Editor) {
    this.owner = {
      options: editor.options,
      textChanged: (buffer, event) => editor.hooks.run('after-change', buffer, event),
      appearanceChanged: () => editor.display.invalidate(),
      reportError: (error) => editor.reportError(error),
      warn: editor.registrations.warn,
      checkProperty(name, value) {
        const problem = propertyProblem(name, value);
        if (problem) editor.registrations.warn(problem);
      },
    };
  }

  /** The most recently used first. */
  all(): readonly Buffer[] {
    return this.buffers;
  }

  /** The buffers of files, and those to write in that have none yet, in the order that they were opened. */
  documents(): Buffer[] {
    return this.inOrder.filter(
      ({ file, name, readOnly, modified }) =>
        file !== null || (!readOnly && (!/^\*.*\*/.test(name) || (modified && name === SCRATCH_BUFFER))),
    );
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
    if (!hidden)
      [this.buffers, this.inOrder] = [
        [...this.buffers, buffer],
        [...this.inOrder, buffer],
      ];
    this.editor.modes.set(buffer, mode);
    return buffer;
  }

  /** The buffer of that name, made if there is none. */
  obtain(name: string, options: NewBuffer = {}): Buffer {
    return this.find(name) ?? this.create(name, options);
  }

  /** The read-only buffer of that name, holding `text` alone, with point at its start. */
  fill(name: string, text: RichText, mode: MajorMode | string = specialMode): Buffer {
    const holder = this.find(name);
    // A file, or the user's own text, that happens to have this name must not be written over.
    if (holder && (holder.file || (holder.modified && !holder.readOnly)))
      this.rename(holder, this.uniqueName(name));
    const buffer = this.obtain(name, { mode });
    if (buffer.mode.name !== (typeof mode === 'string' ? mode : mode.name))
      this.editor.modes.set(buffer, mode);
    buffer.widen();
    for (const overlay of buffer.overlays.in(0, buffer.length)) overlay.delete();
    buffer.withoutReadOnly(() => buffer.replace(0, buffer.length, text));
    buffer.point = 0;
    buffer.markActive = false;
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
    if (this.editor.minibuffer.holds(buffer)) throw new UserError("The minibuffer can't be killed");
    this.editor.hooks.run('kill-buffer', buffer);
    this.buffers = this.buffers.filter((each) => each !== buffer);
    this.inOrder = this.inOrder.filter((each) => each !== buffer);
    for (const window of this.editor.windows.sides())
      if (window.buffer === buffer) this.editor.windows.delete(window);
    for (const window of this.editor.windows.all())
      if (window.buffer === buffer) window.show(window.previousBuffers.at(0) ?? this.other(buffer));
    buffer.dispose();
    if (buffer.file) this.nameByFolder(buffer.file);
  }

  /** Gives a buffer a name that stays as it is when files of the same name are opened. */
  rename(buffer: Buffer, name: string): void {
    if (name.trim() === '') throw new UserError("A buffer's name can't be empty");
    if ((this.find(name) ?? buffer) !== buffer)
      throw new UserError(`There is a buffer named ${name} already`);
    this.chosenNames.set(buffer, (buffer.name = name));
    buffer.touch();
  }

  /** Tells apart the buffers whose files have the same name as `file`, as in `index.ts<src>` and `index.ts<test>`. */
  nameByFolder(file: string): void {
    const base = basename(file);
    const namesakes = this.buffers.filter(
      (each) =>
        each.file?.endsWith(`/${base}`) &&
        each.name.startsWith(base) &&
        this.chosenNames.get(each) !== each.name,
    );
    const suffixes = distinguishingFolders(namesakes.map((each) => dirname(each.file!)));
    for (const buffer of namesakes) buffer.name = '';
    namesakes.forEach((buffer, index) => {
      buffer.name = this.uniqueName(namesakes.length > 1 ? `${base}<${suffixes[index]}>` : base);
      buffer.touch();
    });
  }

  /** @internal */
  dispose(): void {
    for (const buffer of this.buffers) buffer.dispose();
  }
}
