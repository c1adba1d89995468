// The properties that have a say in changes: `read-only` and the modification hooks.
import { UserError } from '../base/errors';
import type { Range } from '../base/ranges';
import type { Buffer } from './buffer';
import type { Edit } from './change';
import type { Overlay } from './overlay';

/** What a modification hook hears. The range is the old text before the change, and the new text after it. */
export interface Modification extends Range {
  readonly buffer: Buffer;
  /** Null for a hook that is a text property. */
  readonly overlay: Overlay | null;
  readonly after: boolean;
  /** The length of the text that is replaced. */
  readonly oldLength: number;
}

/** Runs before a change, which it may stop by throwing, and again after it, when it may edit the buffer. */
export type ModificationHook = (modification: Modification) => void;

/** A hook that one edit sets off. */
export interface HookCall {
  readonly hook: ModificationHook;
  readonly overlay: Overlay | null;
}

/** Whether text inserted at `pos` becomes part of an overlay that touches `pos`. */
export function takesInsertion(overlay: Overlay, pos: number): boolean {
  return (overlay.start! < pos || !overlay.frontAdvance) && (overlay.end! > pos || overlay.rearAdvance);
}

/** Throws a `UserError` if an edit would change read-only text or add to it. */
export function checkWritable({ overlays, properties }: Buffer, { from, to }: Edit): void {
  const covering = overlays
    .having('read-only', from, to)
    .filter((overlay) =>
      from === to
        ? overlay.start! < from && takesInsertion(overlay, from)
        : overlay.start! < to && overlay.end! > from && overlay.start !== overlay.end,
    );
  const reason = [
    ...covering.map((overlay) => overlay.get('read-only')),
    ...(from === to
      ? [properties.inheritedAt(from)['read-only']]
      : properties.runs(from, to, 'read-only').map(({ value }) => value)),
  ].find(Boolean);
  if (reason) throw new UserError(`Text is read-only${typeof reason === 'string' ? `: ${reason}` : ''}`);
}

export const HOOK_PROPERTIES = ['modification-hooks', 'insert-in-front-hooks', 'insert-behind-hooks'];

/** The hooks that an edit sets off. */
export function hooksFor({ overlays, properties }: Buffer, { from, to, insert }: Edit): HookCall[] {
  const calls: HookCall[] = [];
  const add = (value: unknown, overlay: Overlay | null): void => {
    for (const hook of [value].flat() as ModificationHook[]) {
      const known = !overlay && calls.some((call) => call.hook === hook && !call.overlay);
      if (typeof hook === 'function' && !known) calls.push({ hook, overlay });
    }
  };
  const addOverlays = (name: string, affected: (overlay: Overlay) => boolean): void => {
    for (const overlay of overlays.having(name, from, to))
      if (affected(overlay)) add(overlay.get(name), overlay);
  };
  addOverlays('modification-hooks', ({ start, end }) => start! < to && end! > from);
  if (from < to) for (const { value } of properties.runs(from, to, 'modification-hooks')) add(value, null);
  else if (insert.length > 0) {
    addOverlays('insert-in-front-hooks', ({ start }) => start === from);
    addOverlays('insert-behind-hooks', ({ end }) => end === from);
    add(properties.get(from - 1, 'insert-behind-hooks'), null);
    add(properties.get(from, 'insert-in-front-hooks'), null);
  }
  return calls;
}
