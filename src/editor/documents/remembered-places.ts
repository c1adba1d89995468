// Recent files, the place of point in each, and the answers given to prompts.
import type { Disposer } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import { VisitedFile } from '../../files/visited';
import type { Editor } from '../editor';
import { forgottenFiles } from './options';
import { stateOf } from './state';

const PLACES = 'places.json';
const HISTORIES = 'history.json';
const MAX_PLACES = 500;
const MAX_HISTORIES = 100;
const MAX_ANSWERS = 200;
/** A longer answer, such as a pasted page, is not kept. */
const MAX_ANSWER_UNITS = 1000;
/** Besides at exit, all this is written this long after a file is opened, saved or closed. */
const WRITE_MS = 5000;

interface Place {
  readonly file: string;
  readonly point: number;
}

function isPlace(value: unknown): value is Place {
  const { file, point } = (value ?? {}) as Partial<Place>;
  return typeof file === 'string' && Number.isInteger(point);
}

/** The path under which things about a buffer's file are remembered; null if they are not to be. */
export function rememberedPath(editor: Editor, { file }: Buffer): string | null {
  return file && !editor.options.get(forgottenFiles).some((part) => file.includes(part)) ? file : null;
}

export class Memory {
  /** The places that this editor has noted and not yet written, oldest first. */
  private readonly noted = new Map<string, number>();
  private writtenHistories = '{}';
  private cancelTimer: Disposer | null = null;

  constructor(private readonly editor: Editor) {}

  /** The most recent first, with those of other editors. */
  places(): Place[] {
    const stored = stateOf(this.editor)?.folder.read(PLACES)?.places;
    const older = Array.isArray(stored)
      ? stored.filter(isPlace).filter(({ file }) => !this.noted.has(file))
      : [];
    return [...Array.from(this.noted, ([file, point]) => ({ file, point })).reverse(), ...older].slice(
      0,
      MAX_PLACES,
    );
  }

  notePlace(buffer: Buffer, point = buffer.point): void {
    const file = rememberedPath(this.editor, buffer);
    if (!file || buffer.loading || buffer.part(VisitedFile).stamp === null) return;
    this.noted.delete(file);
    this.noted.set(file, point);
    for (const oldest of this.noted.keys())
      if (this.noted.size <= MAX_PLACES || !this.noted.delete(oldest)) break;
    if (stateOf(this.editor))
      this.cancelTimer ??= this.editor.scheduler.after(WRITE_MS, 'remembering', () => this.write());
  }

  /** Takes back what was noted of a file that the editor opened for a purpose of its own. */
  unnote(file: string): void {
    this.noted.delete(file);
  }

  /** Moves point to where it was last time, unless it has been put somewhere. An editor with no state starts afresh. */
  restorePlace(buffer: Buffer): void {
    const free = stateOf(this.editor) && buffer.point === 0 && !buffer.part(VisitedFile).placed;
    const place = free ? this.places().find(({ file }) => file === buffer.file) : undefined;
    if (place) buffer.point = place.point;
    this.notePlace(buffer);
  }

  restoreHistories(): void {
    this.editor.minibuffer.importHistories(stateOf(this.editor)?.folder.read(HISTORIES)?.histories ?? {});
    this.writtenHistories = JSON.stringify(this.histories());
  }

  write(): void {
    this.cancelTimer?.();
    this.cancelTimer = null;
    const folder = stateOf(this.editor)?.folder;
    if (!folder) return;
    if (this.noted.size > 0) folder.write(PLACES, { places: this.places() });
    this.noted.clear();
    if (JSON.stringify(this.histories()) === this.writtenHistories) return;
    // What other editors have added meanwhile is kept too.
    this.restoreHistories();
    folder.write(HISTORIES, { histories: this.histories() });
  }

  private histories(): Record<string, readonly string[]> {
    const all = Object.entries(this.editor.minibuffer.exportHistories()).slice(0, MAX_HISTORIES);
    return Object.fromEntries(
      all.map(([name, answers]) => [
        name,
        answers.filter(({ length }) => length <= MAX_ANSWER_UNITS).slice(0, MAX_ANSWERS),
      ]),
    );
  }
}

/** The paths of the files that were open lately, the latest first. Some may no longer exist. */
export function recentFiles(editor: Editor): string[] {
  return editor
    .part(Memory)
    .places()
    .map(({ file }) => file);
}
