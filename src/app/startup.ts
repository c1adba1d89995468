import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { positionAtColumn } from '../buffer/columns';
import { loadKeymap } from '../config/keymap-file';
import { loadTheme } from '../config/theme-file';
import { Editor } from '../editor/editor';
import type { Host } from '../editor/host';
import { builtins } from './builtins';

/** What an editor starts with. */
export interface Startup {
  readonly keymap?: string;
  readonly theme?: string;
  readonly init?: string | ((editor: Editor) => unknown);
  /** A buffer with no file. */
  readonly name?: string;
  readonly text?: string;
  readonly readOnly?: boolean;
  /** As on the command line: `FILE`, `FILE:LINE:COLUMN`, and `+LINE:COLUMN` before a file. */
  readonly files?: readonly string[];
}

async function openFiles(editor: Editor, { files = [], readOnly }: Startup): Promise<void> {
  let place: RegExpExecArray | null = null;
  let first = true;
  for (const word of files) {
    const leading = /^(\+)(\d+)(?::(\d+))?$/.exec(word);
    const trailing = existsSync(resolve(editor.host.cwd, word))
      ? null
      : /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(word);
    place = leading ?? trailing ?? place;
    if (leading) continue;
    try {
      const buffer = await editor.visit(resolve(editor.host.cwd, trailing?.[1] ?? word));
      if (readOnly) buffer.readOnly = true;
      if (place) {
        await buffer.loading;
        buffer.point = positionAtColumn(
          buffer,
          buffer.text.startOfLine(Number(place[2]) - 1),
          Number(place[3] ?? 1) - 1,
        ).pos;
      }
      if (first) editor.windows.switchTo(buffer);
      first = false;
    } catch (error) {
      editor.reportError(error);
    }
    place = null;
  }
}

/** Makes an editor and starts its command loop. `ready` resolves once its files are open. */
export function startEditor(host: Host, startup: Startup): { editor: Editor; ready: Promise<void> } {
  const editor = new Editor(host);
  editor.install(...builtins);
  const ready = editor.loop.enqueue(async () => {
    editor.keymaps.scheme = await loadKeymap(startup.keymap ?? 'emacs', host.cwd);
    editor.faces.theme = await loadTheme(startup.theme ?? 'dark', host.cwd);
    const { init } = startup;
    if (typeof init === 'function') await init(editor);
    else if (init) {
      const { ModuleLoader } = await import('../config/module-loader');
      const loader = new ModuleLoader({ quire: await import('./api') }, host.folders.cache);
      await (await loader.run<Editor>(resolve(host.cwd, init))).main(editor);
    }
    await openFiles(editor, startup);
    if (startup.name !== undefined || startup.text !== undefined) {
      const { name = 'untitled', text = '' } = startup;
      const mode = editor.modes.forFile(name, text.slice(0, 200).split('\n', 1)[0]);
      editor.windows.switchTo(editor.buffers.create(name, { text, mode }));
    }
    editor.hooks.run('startup');
  });
  void editor.loop.run();
  return { editor, ready };
}
