// A snippet that is being filled in.
//
// The edges of its fields are one ascending list, in the order of the snippet's source. Markers would not do, since
// fields may touch or be empty, and then only that order says which of them typed text belongs to. An edit inside a
// field of the current stop moves that field's closing edge and every later one. Mirrors follow after each command, in
// the same step of undo. The filling ends at the last stop, when point leaves the fields, or when an edit crosses an
// edge of the current one. With several cursors, each other one has a twin of point's filling, which keeps in step.
import {
  adoptIndentHabit,
  type Buffer,
  type Change,
  chooseInPopup,
  decorator,
  type Disposer,
  type Edit,
  type Editor,
  indentTabsMode,
  keepRegion,
  mapPosition,
  onHook,
  type Range,
  selectTemporarily,
  standardIndent,
} from '../../api';
import { type Cursor, Cursors } from '../cursors';
import { expand, type Expansion, type Field } from './expansion';
import { transformed } from './syntax';
import { variableOf } from './variables';

export const SNIPPET_MODE = 'snippet-mode';
/** Every twin follows every cursor's edit, so further cursors only get the snippet's text. */
const MAX_TWINS = 200;
const REPLACES = 'delete-selection-mode';

class Filling {
  twins: { readonly cursor: Cursor; readonly filling: Filling }[] = [];
  private readonly edges: number[];
  private fields: readonly Field[];
  private current: Field;
  /** The mirror that is being brought up to date. */
  private writing: Field | null = null;

  constructor(
    private readonly buffer: Buffer,
    { edges, fields }: Expansion,
    start: number,
  ) {
    this.edges = edges.map((edge) => start + edge);
    this.fields = fields;
    this.current = this.stops[0];
  }

  /** The field in which each stop is typed, in the order of visiting. */
  get stops(): Field[] {
    const typed = this.fields.filter(({ transform }) => !transform);
    const rank = ({ stop }: Field): number => stop || Number.MAX_SAFE_INTEGER;
    return typed
      .filter((field) => field === typed.find(({ stop }) => stop === field.stop))
      .sort((a, b) => rank(a) - rank(b));
  }

  get field(): Field {
    return this.current;
  }

  rangeOf({ open, close }: Field): Range {
    return { from: this.edges[open], to: this.edges[close] };
  }

  step(count: number): void {
    const { stops } = this;
    this.current = stops[Math.max(0, Math.min(stops.indexOf(this.current) + count, stops.length - 1))];
  }

  /** The twins that still have a cursor and the current stop, moved to that stop. */
  twinsInStep(): Filling['twins'] {
    const cursors = new Set(this.buffer.peek(Cursors)?.all);
    return (this.twins = this.twins.filter(({ cursor, filling }) => {
      const same = filling.stops.find(({ stop }) => stop === this.current.stop);
      filling.current = same ?? filling.current;
      return same && cursors.has(cursor);
    }));
  }

  /** Makes the stop that holds point the current one. False if there is none. */
  followPoint(): boolean {
    const { point } = this.buffer;
    const found = [this.current, ...this.stops.toReversed()].find(
      (field) => field.stop !== 0 && this.holds(field, { from: point, to: point }),
    );
    this.current = found ?? this.current;
    return found !== undefined;
  }

  /** Moves the edges with a change. False if it has broken the current field. */
  follow(change: Change): boolean {
    this.twins = this.twins.filter(({ filling }) => filling.follow(change));
    return change.toReversed().every((edit) => this.followEdit(edit));
  }

  /** A twin is given its cursor. Like point, that must not be pushed along by a mirror that touches its field. */
  updateMirrors(caret?: Cursor): void {
    const { buffer } = this;
    for (const { cursor, filling } of this.twinsInStep()) filling.updateMirrors(cursor);
    // Inner stops first, since an outer one's text includes theirs.
    for (const model of this.stops.sort((a, b) => a.close - b.close)) {
      for (const mirror of this.fields.filter((each) => each.stop === model.stop && each !== model)) {
        const [source, { from, to }] = [this.rangeOf(model), this.rangeOf(mirror)];
        const text = buffer.slice(source.from, source.to);
        const wanted = mirror.transform ? transformed(text, mirror.transform) : text;
        if (buffer.slice(from, to) === wanted || model.stop === 0) continue;
        const inside = (caret?.point.position ?? buffer.point) - this.edges[this.current.open];
        this.writing = mirror;
        buffer.replace(from, to, wanted);
        this.writing = null;
        const pos = this.edges[this.current.open] + inside;
        if (caret) caret.point.position = pos;
        else buffer.point = pos;
      }
    }
  }

  private holds(field: Field, { from, to }: Range): boolean {
    return this.edges[field.open] <= from && to <= this.edges[field.close];
  }

  private followEdit(edit: Edit): boolean {
    const { edges, current } = this;
    const peers = this.fields.filter(({ stop }) => stop === current.stop);
    const owner = this.writing ?? [current, ...peers].find((field) => this.holds(field, edit));
    if (!owner) {
      if (edit.from < edges[current.close] && edit.to > edges[current.open]) return false;
      for (const [index, edge] of edges.entries()) edges[index] = mapPosition(edge, [edit]);
      return true;
    }
    // Typing over a placeholder does away with the stops inside it.
    const isInner = (field: Field): boolean => field.open > owner.open && field.close < owner.close;
    this.fields = this.fields.filter(
      (field) =>
        !isInner(field) ||
        edit.from > edges[field.open] ||
        edit.to < edges[field.close] ||
        edit.from === edit.to,
    );
    for (let index = owner.open + 1; index < edges.length; index++) {
      if (index < owner.close) edges[index] = mapPosition(edges[index], [edit]);
      else edges[index] += edit.insert.length - (edit.to - edit.from);
    }
    return this.fields.some(({ stop }) => stop === 0);
  }
}

/** The snippets being filled in a buffer. One that is inserted in another's field is finished first. */
export class Fillings {
  private stack: Filling[] = [];
  private stop: Disposer | null = null;

  constructor(private readonly buffer: Buffer) {}

  async begin(editor: Editor, filling: Filling): Promise<void> {
    this.stack.push(filling);
    this.stop ??= this.watch(editor);
    await this.enter(editor);
  }

  async move(editor: Editor, count: number): Promise<void> {
    this.stack.at(-1)?.step(count);
    await this.enter(editor);
  }

  end(): void {
    this.stack = [];
    this.stop?.();
    this.stop = null;
  }

  dispose(): void {
    this.end();
  }

  /** Selects the current field's text, and offers its choices. */
  private async enter(editor: Editor): Promise<void> {
    const { buffer } = this;
    const filling = this.stack.at(-1);
    if (!filling) return;
    const { stop, choices } = filling.field;
    const { from, to } = filling.rangeOf(filling.field);
    const placeTwins = (selected: boolean): void => {
      for (const { cursor, filling: twin } of filling.twinsInStep()) {
        const range = twin.rangeOf(twin.field);
        cursor.select(selected ? range : { from: range.to, to: range.to });
      }
    };
    buffer.markActive = false;
    buffer.point = to;
    placeTwins(!(choices && stop === 0));
    if (choices) {
      const chosen = await chooseInPopup(
        editor,
        from,
        choices.map((label) => ({ label })),
      );
      if (chosen !== null) {
        for (const each of [filling, ...filling.twins.map((twin) => twin.filling)]) {
          const range = each.rangeOf(each.field);
          buffer.replace(range.from, range.to, choices[chosen]);
        }
        buffer.point = filling.rangeOf(filling.field).to;
        placeTwins(false);
      }
      if (chosen !== null && stop !== 0) return;
    }
    if (stop === 0) {
      this.stack.pop();
      if (this.stack.length === 0) this.end();
    }
    if (from === to || (choices && stop === 0)) return;
    selectTemporarily(buffer, from);
    keepRegion(buffer);
    replaceByTyping(editor, buffer);
  }

  private watch(editor: Editor): Disposer {
    const { buffer } = this;
    editor.modes.toggle(SNIPPET_MODE, true, buffer);
    const unlisten = buffer.onChange(({ edits }) => {
      this.stack = this.stack.filter((filling) => filling.follow(edits));
    });
    const uninstall = editor.install(
      onHook('post-command', () => {
        if (editor.buffer !== buffer) return;
        while (this.stack.at(-1)?.followPoint() === false) this.stack.pop();
        if (!buffer.readOnly) for (const filling of this.stack.toReversed()) filling.updateMirrors();
        if (this.stack.length === 0) this.end();
      }),
      decorator({
        name: 'snippet-fields',
        priority: -1,
        spans: (window) => {
          const filling = window.buffer === buffer ? this.stack.at(-1) : undefined;
          const ranges = filling?.stops
            .filter(({ stop }) => stop !== 0)
            .map((field) => filling.rangeOf(field));
          return (ranges ?? [])
            .filter(({ from, to }) => from < to)
            .map((range) => ({ ...range, face: 'snippet-field' }));
        },
      }),
    );
    return () => {
      unlisten();
      uninstall();
      editor.modes.toggle(SNIPPET_MODE, false, buffer);
    };
  }
}

/** Has typing replace the selection, under any keymap, for as long as that selection lasts. */
function replaceByTyping(editor: Editor, buffer: Buffer): void {
  if (buffer.get(REPLACES)) return;
  const own = buffer.hasLocal(REPLACES) ? false : undefined;
  buffer.set(REPLACES, true);
  const remove = editor.hooks.add('post-command', () => {
    if (buffer.markActive && buffer.live) return;
    remove();
    buffer.set(REPLACES, own);
  });
}

/** A snippet's text and fields, were it to go at `pos`. */
export function expansionAt(
  editor: Editor,
  buffer: Buffer,
  source: string,
  pos: number,
  selected = '',
): Expansion {
  adoptIndentHabit(buffer);
  const start = buffer.lineStart(pos);
  return expand(source, {
    indentation: /^[ \t]*/.exec(buffer.slice(start, Math.min(pos, start + 1000)))![0],
    step: buffer.get(indentTabsMode) ? '\t' : ' '.repeat(buffer.get(standardIndent)),
    variable: (name) => variableOf(editor, buffer, selected, name),
  });
}

/** A range to replace, for point or for another cursor. */
export interface Target extends Range {
  readonly cursor?: Cursor;
}

/** Point's range and then one for each other cursor, leaving out any that would overlap. */
export function targetsOf(buffer: Buffer, own: Range, rangeAt: (cursor: Cursor) => Range): Target[] {
  const others = (buffer.peek(Cursors)?.all ?? [])
    .map((cursor) => ({ ...rangeAt(cursor), cursor }))
    .filter(({ from, to }) => to < own.from || from > own.to)
    .sort((a, b) => a.from - b.from);
  return [own, ...others.filter(({ from }, index) => index === 0 || from > others[index - 1].to)];
}

/** Replaces each target with its text in one change, and puts its cursor after that. Gives where each text starts. */
export function replaceTargets(
  buffer: Buffer,
  targets: readonly Target[],
  texts: readonly string[],
): number[] {
  const edits = targets
    .map(({ from, to }, index) => ({ from, to, insert: texts[index], index }))
    .sort((a, b) => a.from - b.from);
  buffer.apply(edits.map(({ from, to, insert }) => ({ from, to, insert })));
  const starts: number[] = [];
  let growth = 0;
  for (const { from, to, insert, index } of edits) {
    const end = (starts[index] = from + growth) + insert.length;
    const { cursor } = targets[index];
    if (cursor) cursor.select({ from: end, to: end });
    else buffer.point = end;
    growth += insert.length - (to - from);
  }
  return starts;
}

/**
 * Replaces the targets with a snippet, and goes to its first stop. If it `wraps`, their text counts as selected. The
 * text is in place when this returns its promise.
 */
export function insertSnippet(
  editor: Editor,
  buffer: Buffer,
  targets: readonly Target[],
  source: string,
  wraps = false,
): Promise<void> {
  const expansions = targets.map(({ from, to }) =>
    expansionAt(editor, buffer, source, from, wraps ? buffer.slice(from, to) : ''),
  );
  const starts = replaceTargets(
    buffer,
    targets,
    expansions.map(({ text }) => text),
  );
  const [own, ...others] = expansions.map(
    (expansion, index) => new Filling(buffer, expansion, starts[index]),
  );
  own.twins = others
    .slice(0, MAX_TWINS)
    .map((filling, index) => ({ filling, cursor: targets[index + 1].cursor! }));
  return buffer.part(Fillings).begin(editor, own);
}
