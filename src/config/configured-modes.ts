import type { Disposer } from '../base/registry';
import type { Buffer } from '../buffer/buffer';
import { modeLineage } from '../buffer/mode';
import type { Settings } from '../buffer/options';
import type { Editor } from '../editor/editor';

/** Turns on and off the minor modes that the settings name. */
export class ConfiguredModes {
  private settings: Settings = new Map();
  private names: readonly string[] = [];
  private unhook: Disposer | undefined;

  constructor(private readonly editor: Editor) {}

  /** Changes only the modes whose setting has changed, so that what the user has toggled by hand stays. */
  apply(settings: Settings): void {
    const { modes, options, buffers, hooks } = this.editor;
    const { settings: before, names: namesBefore } = this;
    const named = [...settings.values()].flatMap((values) => [...values.keys()]);
    this.settings = settings;
    this.names = [...new Set(named)].filter((name) => modes.minor.find(name) && !options.find(name));
    for (const name of new Set([...namesBefore, ...this.names])) {
      for (const buffer of modes.minor.find(name) ? buffers.all() : []) {
        const was = namesBefore.includes(name) ? this.wanted(before, name, buffer) : undefined;
        const wanted = this.wanted(settings, name, buffer);
        if (wanted !== was) modes.toggle(name, wanted ?? !was, buffer);
      }
    }
    this.unhook?.();
    if (this.names.length > 0)
      this.unhook = hooks.add('after-change-major-mode', (_, buffer) => this.enter(buffer));
  }

  private enter(buffer: Buffer): void {
    for (const name of this.names) {
      const wanted = this.wanted(this.settings, name, buffer);
      const mode = this.editor.modes.minor.find(name);
      if (wanted !== undefined && mode && !mode.global) this.editor.modes.toggle(name, wanted, buffer);
    }
  }

  private wanted(settings: Settings, name: string, buffer: Buffer): boolean | undefined {
    const lineage = this.editor.modes.minor.find(name)?.global ? [] : modeLineage(buffer.mode);
    // A mode that is set for all text is not meant for prompts and listings.
    const special = lineage.includes('special-mode') || lineage.includes('minibuffer-mode');
    const values = [...lineage, ...(special ? [] : [''])].map((mode) => settings.get(mode)?.get(name));
    return values.find((value) => typeof value === 'boolean');
  }
}
