import type { Disposer } from '../base/registry';
import { describeValue } from '../base/suggest';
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

const checks = new WeakMap<object, (editor: Editor) => void>();

/** Has each editor that installs a declaration check it first. */
export function checkWhenInstalled(declaration: object, check: (editor: Editor) => void): void {
  checks.set(declaration, check);
}

function installOne(editor: Editor, item: unknown, disposers: Disposer[]): boolean {
  if (typeof item !== 'object' || item === null) return false;
  const { kind } = item as { kind?: unknown };
  checks.get(item)?.(editor);
  if (kind === 'option') disposers.push(editor.options.define(item as Option));
  else if (kind === 'face') disposers.push(editor.faces.define(item as Face));
  else if (Array.isArray(item)) for (const each of item) installOrWarn(editor, each, disposers);
  else if (typeof (item as Installable).install !== 'function') return false;
  else {
    const dispose = (item as Installable).install(editor);
    if (dispose) disposers.push(editor.registrations.add(dispose));
  }
  return true;
}

/** A module may export other things too, but one with no declaration at all is a mistake. */
function installOrWarn(editor: Editor, item: unknown, disposers: Disposer[], mayBeModule = false): void {
  if (!item || installOne(editor, item, disposers)) return;
  const exported = mayBeModule && typeof item === 'object' ? Object.values(item).flat(Infinity) : [];
  if (exported.filter((each) => installOne(editor, each, disposers)).length > 0) return;
  editor.registrations.warn(
    `\`install\` takes what \`command\`, \`option\` and the like return, not ${describeValue(item)}`,
  );
}

/** Installs declarations, arrays of them, and the declarations among a module's exports. */
export function installAll(editor: Editor, items: readonly object[]): Disposer {
  const disposers: Disposer[] = [];
  for (const item of items) installOrWarn(editor, item, disposers, true);
  return () =>
    disposers
      .splice(0)
      .reverse()
      .forEach((dispose) => dispose());
}
