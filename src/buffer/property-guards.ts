// The properties that have a say in changes: `read-only` and the modification hooks.
import { UserError } from '../base/errors';
import type { Range } from '../base/ranges';
import type { Buffer } from './buffer';
import { type Change, type Edit, insertedRanges } from './change';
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
function takesInsertion(overlay: Overlay, pos: number): boolean {
  return (overlay.start! < pos || !overlay.frontAdvance) && (overlay.end! > pos || overlay.rearAdvance);
}

/** Throws a `UserError` if an edit would change read-only text or add to it. */
function checkWritable({ overlays, properties }: Buffer, { from, to }: Edit): void {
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

const HOOK_PROPERTIES = ['modification-hooks', 'insert-in-front-hooks', 'insert-behind-hooks'];

/** The hooks that an edit sets off. */
function hooksFor({ overlays, properties }: Buffer, { from, to, insert }: Edit): HookCall[] {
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

/** Gives a buffer's properties their say before and after each change. */
export class PropertyGuards {
  /** While true, read-only text may be changed. */
  writable = false;
  /** The edits that hooks make set off no hooks. */
  private running = false;

  constructor(private readonly buffer: Buffer) {}

  /** Throws if read-only text or a hook stops the change. Returns the hooks of each edit, for `after`. */
  before(edits: Change): HookCall[][] | null {
    const { buffer } = this;
    if (!this.writable && buffer.mayHaveProperty('read-only'))
      for (const edit of edits) checkWritable(buffer, edit);
    if (this.running || !HOOK_PROPERTIES.some((name) => buffer.mayHaveProperty(name))) return null;
    const { version } = buffer;
    const hooks = edits.map((edit) => hooksFor(buffer, edit));
    this.run(hooks, edits, false);
    if (buffer.version !== version)
      throw new UserError('A modification hook changed the text before the edit was made');
    return hooks;
  }

  /** The change is made by now, so an error is only reported. */
  after(hooks: HookCall[][], edits: Change, report: (error: unknown) => void): void {
    try {
      this.run(hooks, edits, true);
    } catch (error) {
      report(error);
    }
  }

  private run(hooks: HookCall[][], edits: Change, after: boolean): void {
    const ranges = after ? insertedRanges(edits) : edits;
    this.running = true;
    try {
      hooks.forEach((calls, index) => {
        const { from, to } = ranges[index];
        const oldLength = edits[index].to - edits[index].from;
        for (const { hook, overlay } of calls)
          hook({ buffer: this.buffer, overlay, after, from, to, oldLength });
      });
    } finally {
      this.running = false;
    }
  }
}
