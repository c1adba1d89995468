import { type Disposer, Registry } from '../base/registry';
import type { Buffer } from '../buffer/buffer';
import type { Mode } from '../buffer/mode';
import { LanguageTable } from '../syntax/table/table';
import type { Text } from '../text/text';
import { countOf } from './command';
import type { Editor } from './editor';
import type { Installable } from './extension';
import { modeForFile } from './languages/choose-mode';

/** What a buffer's text is, and so which keys, options and providers it has. */
export interface MajorMode extends Mode {
  readonly doc: string;
  readonly parent?: MajorMode;
  /** The files it is for: endings such as `.ts`, whole names such as `Makefile`, patterns such as `notes/*.txt`, or regexps for the path. */
  readonly files?: readonly (string | RegExp)[];
  /** The programs that name it in a `#!` line. */
  readonly interpreters?: readonly string[];
  /** It serves one special buffer, so it gets no command. */
  readonly internal?: boolean;
  /** The command that saving runs, where the text stands for something other than a file. */
  readonly saveCommand?: string;
  /** Runs after its parent's. What it returns is called when the buffer leaves the mode or is killed. */
  readonly setup?: (buffer: Buffer, editor: Editor) => Disposer | void;
}

/** A feature that is on or off, in one buffer or everywhere. Its name is that of its keymap and its command. */
export interface MinorMode {
  readonly name: string;
  readonly doc: string;
  /** The title of its command, such as "Toggle Tabs". */
  readonly title?: string;
  /** Shown in the mode line while it is on. */
  readonly lighter?: string;
  readonly global?: boolean;
  /** A global mode that is on from the moment it is installed. */
  readonly onByDefault?: boolean;
  /** Only code turns it on, so it gets no command. */
  readonly internal?: boolean;
  /** What it returns is called when the mode is turned off. */
  readonly setup?: (buffer: Buffer, editor: Editor) => Disposer | void;
}

/** What must be undone when each of a buffer's modes ends. */
class Teardowns {
  major: Disposer[] = [];
  readonly minor = new Map<string, Disposer | void>();

  dispose(): void {
    for (const dispose of [...this.minor.values(), ...this.major.reverse()]) dispose?.();
  }
}

/** An editor's major and minor modes. */
export class Modes {
  readonly major: Registry<MajorMode>;
  readonly minor: Registry<MinorMode>;
  /** @internal */
  readonly table = new LanguageTable();
  private readonly globals = new Map<string, Disposer | void>();

  /** @internal */
  constructor(private readonly editor: Editor) {
    this.major = new Registry('major mode', editor.registrations);
    this.minor = new Registry('minor mode', editor.registrations);
  }

  /** The mode for a file's name and its text, or the start of that. The mode declared last wins. */
  forFile(path: string, text: string | Text = ''): MajorMode {
    return modeForFile(this, path, text) ?? fundamentalMode;
  }

  /** Puts a buffer in a major mode. */
  set(buffer: Buffer, mode: MajorMode | string): void {
    const chosen = typeof mode === 'string' ? this.major.require(mode) : mode;
    const teardowns = buffer.part(Teardowns);
    for (const dispose of teardowns.major.splice(0).reverse()) dispose();
    buffer.mode = chosen;
    buffer.providers = {};
    const enter = (each: MajorMode): void => {
      if (each.parent) enter(each.parent);
      const dispose = each.setup?.(buffer, this.editor);
      if (dispose) teardowns.major.push(dispose);
    };
    try {
      enter(chosen);
    } catch (error) {
      this.editor.reportError(error);
    }
    buffer.touch();
    this.editor.hooks.run('after-change-major-mode', buffer);
  }

  /** The minor modes that are on in a buffer: global ones, then its own, each oldest first. */
  active(buffer: Buffer): string[] {
    return [...this.globals.keys(), ...buffer.minorModes];
  }

  isOn(name: string, buffer: Buffer = this.editor.buffer): boolean {
    return this.globals.has(name) || buffer.minorModes.has(name);
  }

  /** Turns a minor mode on or off. */
  toggle(name: string, on: boolean, buffer: Buffer = this.editor.buffer): void {
    const mode = this.minor.require(name);
    if (on === this.isOn(name, buffer)) return;
    const teardowns = mode.global ? this.globals : buffer.part(Teardowns).minor;
    const dispose = teardowns.get(name);
    if (on) {
      teardowns.set(name, undefined);
      if (!mode.global) buffer.minorModes.add(name);
      try {
        teardowns.set(name, mode.setup?.(buffer, this.editor));
      } catch (error) {
        teardowns.delete(name);
        buffer.minorModes.delete(name);
        throw error;
      }
    } else {
      teardowns.delete(name);
      buffer.minorModes.delete(name);
      dispose?.();
    }
    buffer.touch();
  }
}

/** Declares a major mode, and the command that chooses it. */
export function majorMode(declaration: MajorMode): MajorMode & Installable {
  const mode = {
    ...declaration,
    install(editor: Editor): Disposer {
      const { name, doc, internal } = declaration;
      const removeMode = editor.modes.major.define(mode);
      if (internal) return removeMode;
      const removeCommand = editor.commands.define({
        name,
        doc,
        run: ({ buffer }) => editor.modes.set(buffer, mode),
      });
      return () => (removeCommand(), removeMode());
    },
  };
  return mode;
}

/** Declares a minor mode, and the command that toggles it: a positive argument turns it on, any other off. */
export function minorMode(mode: MinorMode): MinorMode & Installable {
  const { name, doc } = mode;
  return {
    ...mode,
    install(editor) {
      const removeMode = editor.modes.minor.define(mode);
      if (mode.global && mode.onByDefault) editor.modes.toggle(name, true);
      if (mode.internal) return removeMode;
      const removeCommand = editor.commands.define({
        name,
        doc,
        title: mode.title,
        run({ buffer, prefix }) {
          const on = prefix === null ? !editor.modes.isOn(name, buffer) : countOf(prefix) > 0;
          editor.modes.toggle(name, on, buffer);
          editor.message(`${name} is ${on ? 'on' : 'off'}${mode.global ? '' : ' in this buffer'}`);
        },
      });
      return () => (removeCommand(), removeMode());
    },
  };
}

export const fundamentalMode = majorMode({
  name: 'fundamental-mode',
  label: 'Fundamental',
  doc: 'Edit text of no particular kind.',
});
