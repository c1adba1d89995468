import type { Disposer } from '../base/registry';
import type { Option } from '../buffer/options';
import type { Face } from '../faces/face';
import type { Editor } from './editor';

/** A declaration that knows how to add itself to an editor. */
export interface Installable {
  install(editor: Editor): Disposer | void;
}

/** Declares work to do on each editor that installs it. What it returns is called to take the work back. */
export function setup(install: (editor: Editor) => Disposer | void): Installable {
  return { install };
}

/**
 * Marks a built-in hook function, decorator or mode-line segment as having nothing to do until its feature has been
 * loaded for another reason, such as one of its commands or modes. It then never causes the loading itself.
 */
export function onceLoaded(declaration: Installable): Installable {
  return Object.assign(declaration, { onceLoaded: true });
}

function installOne(editor: Editor, item: unknown, disposers: Disposer[]): boolean {
  if (typeof item !== 'object' || item === null) return false;
  const { kind } = item as { kind?: unknown };
  if (kind === 'option') disposers.push(editor.options.define(item as Option));
  else if (kind === 'face') disposers.push(editor.faces.define(item as Face));
  else if (Array.isArray(item)) for (const each of item) installOne(editor, each, disposers);
  else if (typeof (item as Installable).install !== 'function') return false;
  else {
    const dispose = (item as Installable).install(editor);
    if (dispose) disposers.push(editor.registrations.add(dispose));
  }
  return true;
}

/** Installs declarations, arrays of them, and the declarations among a module's exports. */
export function installAll(editor: Editor, items: readonly object[]): Disposer {
  const disposers: Disposer[] = [];
  for (const item of items) {
    if (!installOne(editor, item, disposers)) installOne(editor, Object.values(item), disposers);
  }
  return () =>
    disposers
      .splice(0)
      .reverse()
      .forEach((dispose) => dispose());
}
