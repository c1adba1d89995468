// Running the user's init file, and taking back what it did.
import { describeError } from '../base/errors';
import type { Disposer } from '../base/registry';
import type { Editor } from '../editor/editor';
import type { MajorMode } from '../editor/modes';
import type { Problem } from './json-document';
import { ModuleLoader } from './module-loader';

/** What the init file has added to an editor. */
export class InitFile {
  private loader: ModuleLoader | undefined;
  private rejectLoad: ((error: Error) => void) | null = null;
  private disposers: Disposer[] = [];
  private ownMinorModes: readonly string[] = [];
  /** The minor modes that it turned on or off, and their state before. */
  private toggled: readonly (readonly [name: string, was: boolean])[] = [];

  constructor(private readonly editor: Editor) {}

  /** The file and those that it imports. */
  get files(): string[] {
    return this.loader?.files.filter((path) => !path.includes('/node_modules/')) ?? [];
  }

  /** Whether the file's top level or its default export has yet to finish. */
  get loading(): boolean {
    return this.rejectLoad !== null;
  }

  /** Makes the loading fail, because its code was aborted. */
  abandon(error: Error): void {
    this.rejectLoad?.(error);
  }

  /** `FILE:LINE`, if an error came through the init file's code. */
  placeOf(error: unknown): string | undefined {
    return this.loader?.placeOf(error);
  }

  /**
   * Replaces what was registered last time with what `path` registers, or with nothing. A file that does not
   * even load leaves the last one in force.
   */
  async load(path: string | undefined, api: object): Promise<Problem | undefined> {
    const { editor } = this;
    const loader = (this.loader = new ModuleLoader({ quire: api }, editor.host.folders.cache));
    const changed = path !== undefined && editor.host.interactive && loader.hasChanged(path);
    try {
      const module =
        path === undefined ? undefined : await this.abandonable(() => loader.run<Editor>(path), changed);
      await this.replace(async () => {
        if (module) await this.abandonable(() => module.main(editor), changed);
      });
      return undefined;
    } catch (error) {
      const [, file = path, line, column] =
        /^(.+?)(?::(\d+)(?::(\d+))?)?$/.exec(loader.placeOf(error) ?? '') ?? [];
      const message = loader.causeOf(error) ?? describeError(error);
      return { path: file, line: Number(line) || undefined, column: Number(column) || undefined, message };
    }
  }

  /** Runs `work` on a stack of its own, so that aborting it leaves the caller alive. */
  private abandonable<T>(work: () => T | Promise<T>, changed: boolean): Promise<T> {
    const begin = (): Promise<T> => Promise.resolve().then(work);
    return new Promise<T>((resolve, reject) => {
      this.rejectLoad = reject;
      (this.editor.host.loadUserCode?.(begin, changed) ?? begin()).then(resolve, reject);
    }).finally(() => (this.rejectLoad = null));
  }

  private async replace(work: () => Promise<void>): Promise<void> {
    const { modes, buffers, registrations } = this.editor;
    const chosen = new Map(
      buffers.all().map((buffer) => [buffer, modes.forFile(buffer.file ?? buffer.name, buffer.text)]),
    );
    for (const [name, was] of this.toggled) if (modes.minor.find(name)) modes.toggle(name, was);
    const wereOn = buffers
      .all()
      .flatMap((buffer) =>
        this.ownMinorModes.filter((name) => modes.isOn(name, buffer)).map((name) => ({ name, buffer })),
      );
    for (const { name, buffer } of wereOn) modes.toggle(name, false, buffer);
    for (const dispose of this.disposers.splice(0).reverse()) {
      try {
        dispose();
      } catch (error) {
        this.editor.reportError(error);
      }
    }
    const before = new Map(modes.minor.all().map((mode) => [mode, modes.isOn(mode.name)]));
    try {
      await registrations.collect(this.disposers, work);
    } finally {
      const minors = modes.minor.all();
      this.ownMinorModes = minors.filter((mode) => !before.has(mode)).map(({ name }) => name);
      this.toggled = minors
        .filter((mode) => mode.global && modes.isOn(mode.name) !== (before.get(mode) ?? false))
        .map(({ name }) => [name, !modes.isOn(name)]);
      for (const [buffer, was] of chosen) {
        const mode = this.successor(
          buffer.mode as MajorMode,
          was,
          modes.forFile(buffer.file ?? buffer.name, buffer.text),
        );
        if (buffer.live && mode !== buffer.mode) modes.set(buffer, mode);
      }
      for (const { name, buffer } of wereOn)
        if (buffer.live && modes.minor.find(name)) modes.toggle(name, true, buffer);
    }
  }

  /** The mode that a buffer should have now, given what its name chose before and chooses now. */
  private successor(current: MajorMode, before: MajorMode, now: MajorMode): MajorMode {
    if (before !== now && current.name === before.name) return now;
    return this.editor.modes.major.find(current.name) ?? current;
  }
}
