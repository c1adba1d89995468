// Notices what others do to the files that are open.
import { systemClock } from '../../base/clock';
import { describeError } from '../../base/errors';
import type { Disposer } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import { readAppended, wasRewritten } from '../../files/growth';
import { currentStamp } from '../../files/stamp';
import { VisitedFile } from '../../files/visited';
import { FileWatcher } from '../../files/watcher';
import type { Editor } from '../editor';
import { Journal } from './journalling';
import { autoRevert } from './options';
import { keptIn, viewVersion } from './paging';
import { adoptVersion, editsTo, fileOf, isSavedVersion, readAgain } from './reverting';
import { stateOf } from './state';

/** A writer gets this long to finish, so that a file it has only just emptied is not what is read. */
const SETTLE_MS = 60;
/** A big file gets longer, so that following a growing log takes a small share of the processor. */
const SETTLE_UNITS_PER_MS = 50_000;
/** Not every file system tells of changes, so a command also looks if none has for this long. */
const LOOK_MS = 1000;
/** A command does not wait for a file longer than this to be read again. */
const MAX_AWAITED_UNITS = 1 << 24;
/** Stands for the last command after a reload. Null would say that a key was unbound, which ends a search. */
const RELOADED = 'auto-revert';

/** Keeps a buffer in step with its file. */
export class FileWatch {
  private stops: Disposer[] = [];
  private cancelTimer: Disposer | null = null;
  private dueAt = 0;
  private lookedAt = 0;
  private checking = false;
  private tailing = false;

  constructor(private readonly buffer: Buffer) {}

  /** Watches the buffer's file, and where its links lead, in place of whatever was watched. */
  start(editor: Editor): void {
    const { buffer, stops } = this;
    const paths = new Set([buffer.file, buffer.part(VisitedFile).realPath].filter((path) => path !== null));
    this.stops = [...paths].map((path) => editor.part(FileWatcher).watch(path, () => this.schedule(editor)));
    for (const stop of stops) stop();
    const { paged } = buffer.part(VisitedFile);
    if (paged) paged.file.onLoss = () => this.schedule(editor);
  }

  /** Takes the file for one that is only appended to, or else replaced, until the result is called. */
  followTail(editor: Editor): Disposer {
    this.tailing = true;
    this.schedule(editor);
    const poll = setInterval(() => this.hasNews() && this.schedule(editor), LOOK_MS).unref();
    return () => {
      this.tailing = false;
      clearInterval(poll);
    };
  }

  /** Before a command: null if there is nothing new, else the work of catching up. */
  look(editor: Editor): Promise<void> | null {
    const now = systemClock.now();
    if (editor.host.interactive && !this.cancelTimer && now - this.lookedAt < LOOK_MS) return null;
    this.lookedAt = now;
    if (!this.hasNews()) return null;
    if (this.urgent || this.buffer.length <= MAX_AWAITED_UNITS) return this.check(editor, (work) => work());
    this.schedule(editor);
    return null;
  }

  dispose(): void {
    this.cancelTimer?.();
    for (const stop of this.stops.splice(0)) stop();
  }

  private schedule(editor: Editor): void {
    const delay = SETTLE_MS + (this.urgent ? 0 : this.buffer.length / SETTLE_UNITS_PER_MS);
    if (this.cancelTimer && this.dueAt <= systemClock.now() + delay) return;
    this.cancelTimer?.();
    this.dueAt = systemClock.now() + delay;
    // Real time even in a headless session, because the writer lives in real time.
    this.cancelTimer = systemClock.setTimer(delay, () => {
      this.cancelTimer = null;
      if (this.checking || this.busy) return this.schedule(editor);
      if (!this.hasNews()) return;
      // A command or a prompt may be holding positions, so the text changes only between them.
      editor.scheduler.spawn(`checking ${this.buffer.name}`, () =>
        this.check(
          editor,
          (work) => void editor.loop.enqueue(work).catch((error: unknown) => editor.reportError(error)),
        ),
      );
    });
  }

  /** Whether catching up is cheap, or can't wait because the text is a view of bytes that are gone. */
  private get urgent(): boolean {
    const { paged } = this.buffer.part(VisitedFile);
    return paged !== null && !this.busy && !this.buffer.modified && (this.tailing || wasRewritten(paged));
  }

  private get busy(): boolean {
    return this.buffer.loading !== null || this.buffer.part(VisitedFile).saving !== null;
  }

  private hasNews(): boolean {
    const { file } = this.buffer;
    if (!file || this.busy) return false;
    const { stamp, outside, paged } = this.buffer.part(VisitedFile);
    if (paged?.file.intact === false && !outside) return true;
    return currentStamp(file) !== (outside ? outside.stamp : stamp);
  }

  private async check(editor: Editor, whenSafe: (work: () => void) => void): Promise<void> {
    const { buffer } = this;
    const { text, file } = buffer;
    const visited = buffer.part(VisitedFile);
    const { stamp: known } = visited;
    const stamp = currentStamp(file ?? '');
    const overtaken = (): boolean =>
      !buffer.live || buffer.file !== file || visited.stamp !== known || this.busy;
    const flag = (kind: 'changed' | 'deleted', why = ''): void => {
      if (overtaken()) return;
      if (visited.outside?.kind !== kind)
        editor.message(`${buffer.name} has ${kind === 'changed' ? kind : 'been deleted'} on disk${why}`);
      if (visited.outside?.kind !== kind && stateOf(editor)) buffer.part(Journal).standAlone(editor);
      visited.outside = { kind, stamp };
      buffer.touch();
    };
    const noteReturn = (): void => {
      if (visited.outside?.kind === 'deleted') editor.message(`${buffer.name} is on disk again`);
    };
    if (stamp === null) return flag('deleted');
    this.checking = true;
    try {
      this.start(editor);
      const adoptWhenSafe = (adopt: () => void): void =>
        whenSafe(() => {
          if (overtaken()) return buffer.live ? this.schedule(editor) : undefined;
          if (buffer.text !== text || buffer.modified) return flag('changed');
          noteReturn();
          adopt();
          // A run of undos or kills must not carry on across the new text.
          if (editor.buffer === buffer) editor.loop.lastCommand &&= RELOADED;
          if (!this.tailing) editor.echo.log(`Reloaded ${file}`);
        });
      if (!buffer.modified && (this.tailing || (visited.paged && buffer.get(autoRevert))))
        return adoptWhenSafe(await this.readView(editor));
      const version = await readAgain(buffer);
      if (await isSavedVersion(buffer, version)) {
        if (overtaken()) return;
        noteReturn();
        visited.agree(visited.saved, visited.savedState, version.stamp);
        // A file that was deleted is back, so the buffer is no longer its last copy.
        if (!buffer.modified) buffer.peek(Journal)?.discard();
        return buffer.touch();
      }
      if (buffer.modified || !buffer.get(autoRevert)) return flag('changed');
      const edits = await editsTo(version, buffer);
      adoptWhenSafe(() => adoptVersion(buffer, version, edits));
    } catch (error) {
      flag('changed', `, and can't be read: ${describeError(error)}`);
    } finally {
      this.checking = false;
    }
  }

  /** Reads the file's new version, and returns what makes the buffer a view of it. */
  private async readView(editor: Editor): Promise<() => void> {
    const { buffer, tailing } = this;
    const { paged } = buffer.part(VisitedFile);
    const grown =
      tailing && paged?.content.text === buffer.text ? await readAppended(fileOf(buffer), paged) : null;
    const version = grown?.version ?? (await readAgain(buffer, undefined, { paged: tailing }));
    const kept = grown?.kept ?? (await keptIn(version, buffer));
    return () => {
      const shown = [...editor.windows.all(), ...editor.windows.sides()].filter(
        (window) => window.buffer === buffer,
      );
      const atEnd = tailing ? [buffer, ...shown].filter(({ point }) => point === buffer.end) : [];
      viewVersion(buffer, version, kept);
      for (const each of atEnd) each.point = buffer.end;
      this.start(editor);
    };
  }
}
