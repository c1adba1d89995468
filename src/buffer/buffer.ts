import { UserError } from '../base/errors';
import { type PartClass, Parts } from '../base/parts';
import { clamp, type Range } from '../base/ranges';
import type { Disposer } from '../base/registry';
import { describeValue, unknownName } from '../base/suggest';
import { charAfter, charBefore, splitsPair } from '../text/characters';
import { Text } from '../text/text';
import { type Change, type ChangeEvent, type Edit, mapThroughEdit } from './change';
import type { Damage } from './damage';
import { IntervalTree } from './interval-tree';
import { invert } from './invert';
import { Marker } from './marker';
import type { Mode } from './mode';
import type { Option, Options } from './options';
import { Overlay, type OverlayOptions, Overlays } from './overlay';
import { PropertyGuards } from './property-guards';
import type { Providers } from './providers';
import { propertize, type RichText } from './styled-text';
import { TextProperties } from './text-properties';
import { UndoHistory } from './undo';

/** As long as the longest file that can be opened. Positions are kept in 32 bits in places. */
const MAX_BUFFER_UNITS = 2 ** 31 - 1;

/** What a buffer needs of the editor that owns it. */
export interface BufferOwner {
  readonly options: Options;
  /** Hears every change, after the buffer's own listeners. */
  textChanged(buffer: Buffer, event: ChangeEvent): void;
  /** Hears that the buffer may look different. */
  appearanceChanged(): void;
  reportError(error: unknown): void;
  /** Tells the user of a wrong value that did no harm. */
  warn(problem: string): void;
  /** Warns if a value is not one that the property takes. */
  checkProperty(name: string, value: unknown): void;
}

/** Text being edited, with its point, mark, markers, overlays, properties, history and options. */
export class Buffer {
  /** The absolute path of the file that the buffer visits. */
  file: string | null = null;
  readOnly = false;
  /** Pending while the rest of a big file is read. The buffer can't be edited until then. */
  loading: Promise<void> | null = null;
  /** The names of the minor modes that are on in this buffer alone. */
  readonly minorModes = new Set<string>();
  providers: Providers = {};
  readonly overlays: Overlays = new Overlays(this);
  readonly properties: TextProperties = new TextProperties(this);
  readonly history: UndoHistory = new UndoHistory(this);
  /** Goes up with every change to the text. */
  version = 0;
  /** Goes up with every change to the text or to how it looks. */
  revision = 0;
  /** @internal Goes up when one of the buffer's own options, or its narrowing, changes. */
  settingsRevision = 0;
  /** @internal Each hears which range has changed. */
  damages: readonly Damage[] = [];
  /** Names the present text. Undo brings back the state that went with the text it restores. */
  state = 0;
  /** The state that the file holds. */
  savedState = 0;

  private content: Text;
  private pointAt = 0;
  private regionShown = false;
  private markMarker: Marker | null = null;
  private restriction: { start: Marker; end: Marker } | null = null;
  private alive = true;
  private overlaysMade = 0;
  private readonly guards: PropertyGuards = new PropertyGuards(this);
  private listeners: readonly ((event: ChangeEvent) => void)[] = [];
  private checks: readonly ((change: Change) => void)[] = [];
  /** The listener that is being told of a change. */
  private telling: ((event: ChangeEvent) => void) | null = null;
  private told: ChangeEvent | null = null;
  private readonly markers = new IntervalTree<Marker>();
  private readonly locals = new Map<string, unknown>();
  private readonly parts = new Parts<Buffer>(this);

  /** @internal */
  constructor(
    private readonly owner: BufferOwner,
    public name: string,
    public mode: Mode,
    /** The folder in which relative file names and programs start. */
    public directory: string,
    text = '',
  ) {
    this.content = Text.of(text);
  }

  /** The whole text, narrowed or not, as a snapshot. */
  get text(): Text {
    return this.content;
  }

  get length(): number {
    return this.content.length;
  }

  /** False once killed. */
  get live(): boolean {
    return this.alive;
  }

  get modified(): boolean {
    return this.state !== this.savedState;
  }

  set modified(modified: boolean) {
    this.savedState = modified ? -1 : this.state;
    this.history.boundary();
    this.touch();
  }

  /** Setting it stays inside the accessible text and outside surrogate pairs. */
  get point(): number {
    return this.pointAt;
  }

  set point(pos: number) {
    if ((pos as unknown) instanceof Marker) pos = Number(pos);
    if (Number.isNaN(pos) || typeof pos !== 'number') throw new TypeError(`Point can't be ${String(pos)}`);
    const inside = clamp(Math.trunc(pos), this.start, this.end);
    this.pointAt = splitsPair(this.content, inside) ? inside - 1 : inside;
    this.owner.appearanceChanged();
  }

  /** Null until first set. Setting it does not make it active. */
  get mark(): number | null {
    return this.markMarker?.position ?? null;
  }

  set mark(pos: number | null) {
    if (pos === null) {
      this.markMarker?.delete();
      this.markMarker = null;
      this.markActive = false;
    } else if (this.markMarker) this.markMarker.position = pos;
    else this.markMarker = this.makeMarker(pos);
  }

  /** Whether the region is shown and used. Any change turns it off once the command ends. */
  get markActive(): boolean {
    return this.regionShown;
  }

  set markActive(active: boolean) {
    this.regionShown = active;
    this.owner.appearanceChanged();
  }

  /** The accessible text between point and mark, active or not; null with no mark. */
  get region(): Range | null {
    if (!this.markMarker) return null;
    const mark = clamp(this.markMarker.position, this.start, this.end);
    return { from: Math.min(mark, this.pointAt), to: Math.max(mark, this.pointAt) };
  }

  /** The start of the accessible text: 0 unless narrowed. */
  get start(): number {
    return this.restriction ? this.restriction.start.position : 0;
  }

  /** The end of the accessible text: `length` unless narrowed. */
  get end(): number {
    return this.restriction ? this.restriction.end.position : this.content.length;
  }

  get narrowed(): boolean {
    return this.start > 0 || this.end < this.length;
  }

  /** Limits motion, display and editing to a range. */
  narrow(from: number, to: number): void {
    from = this.toPosition(from, 'The start of a narrowing');
    to = this.toPosition(to, 'The end of a narrowing');
    this.widen();
    const start = this.makeMarker(Math.min(from, to));
    this.restriction = { start, end: this.makeMarker(Math.max(from, to), { advance: true }) };
    this.point = this.pointAt;
  }

  widen(): void {
    this.restriction?.start.delete();
    this.restriction?.end.delete();
    this.restriction = null;
    this.settingsRevision++;
    this.touch();
  }

  slice(from: number, to: number): string {
    return this.content.slice(from, to);
  }

  /** A range with its text properties. */
  richSlice(from: number, to: number): RichText {
    const spans = this.properties.spans(from, to);
    return spans.length > 0 ? { text: this.slice(from, to), spans } : this.slice(from, to);
  }

  /** The code point after `pos`; empty at the end of the accessible text. */
  charAfter(pos: number): string {
    return pos < this.end ? charAfter(this.content, pos) : '';
  }

  /** The code point before `pos`; empty at the start of the accessible text. */
  charBefore(pos: number): string {
    return pos > this.start ? charBefore(this.content, pos) : '';
  }

  /** The accessible start of the line that holds `pos`. */
  lineStart(pos: number): number {
    return Math.max(this.start, this.content.lineStart(pos));
  }

  /** The accessible end of the line that holds `pos`. */
  lineEnd(pos: number): number {
    return Math.min(this.end, this.content.lineEnd(pos));
  }

  /**
   * A property of the character after `pos`: from the overlay of highest precedence, else from the text.
   * Given a window, overlays that are for another window are left out.
   */
  propertyAt(pos: number, name: string, window?: object | null): unknown {
    const overlay = this.overlays.supplying(pos, name, window);
    return overlay ? overlay.get(name) : this.properties.get(pos, name);
  }

  /** False if it is known, at no cost, that no overlay or text has the property `name`. */
  mayHaveProperty(name: string): boolean {
    return this.properties.has(name) || this.overlays.treeFor(name) !== undefined;
  }

  /** The next position after `pos` where `propertyAt` may give another value, or the accessible end. */
  nextPropertyEdge(pos: number, name: string): number {
    return Math.min(
      this.end,
      this.properties.nextChange(pos, name),
      this.overlays.treeFor(name)?.nextEdge(pos) ?? Infinity,
    );
  }

  /** The last position before `pos` where `propertyAt` may change its value, or the accessible start. */
  previousPropertyEdge(pos: number, name: string): number {
    return Math.max(
      this.start,
      this.properties.previousChange(pos, name),
      this.overlays.treeFor(name)?.previousEdge(pos) ?? 0,
    );
  }

  /** @internal Whether a marker, an overlay's edge or a text property lies strictly inside a range. */
  anchoredIn(from: number, to: number): boolean {
    return (
      this.markers.touching(from + 1, to - 1).length > 0 ||
      this.overlays.tree.nextEdge(from) < to ||
      this.properties.spans(from, to).length > 0
    );
  }

  /** Inserts text. If point is at `at`, it ends up after the text. */
  insert(at: number, text: RichText): void {
    this.replace(at, at, text);
  }

  /** Inserts text as typing does: it takes on the sticky text properties of its neighbours. */
  insertAndInherit(at: number, text: RichText): void {
    this.insert(at, this.properties.empty ? text : propertize(text, this.properties.inheritedAt(at)));
  }

  /** Deletes the text between two positions, given in either order. */
  delete(from: number, to: number): void {
    this.apply([{ from: Math.min(from, to), to: Math.max(from, to), insert: '' }]);
  }

  replace(from: number, to: number, text: RichText): void {
    if ((from as unknown) instanceof Marker) from = Number(from);
    if ((to as unknown) instanceof Marker) to = Number(to);
    if (typeof text !== 'string' && typeof text?.text !== 'string')
      throw new TypeError(`Only text can be inserted, not ${describeValue(text)}`);
    this.apply([
      typeof text === 'string'
        ? { from, to, insert: text }
        : { from, to, insert: text.text, spans: text.spans },
    ]);
  }

  /** The one way that text changes. It makes all the edits or, if it throws, none. */
  apply(change: Change): void {
    const edits = this.checked(change);
    if (edits.length === 0) return;
    for (let index = 0; index < this.checks.length; index++) this.checks[index](edits);
    const hooks =
      this.properties.empty && this.overlays.indexes.size === 0 ? null : this.guards.before(edits);
    if (this.history.enabled && !(edits.length === 1 && this.history.absorb(edits[0], this.markers)))
      this.history.record(invert(edits, this.content, this.properties, this.markers));
    const before = this.content;
    // Last edit first, so that the positions of the others stay true.
    for (let index = edits.length - 1; index >= 0; index--) {
      const edit = edits[index];
      this.content = this.content.replace(edit.from, edit.to, edit.insert);
      this.pointAt = mapThroughEdit(this.pointAt, edit, true);
      this.follow(edit);
    }
    this.state = ++this.version;
    this.notify({ edits, before, after: this.content });
    if (hooks) this.guards.after(hooks, edits, (error) => this.owner.reportError(error));
  }

  /** Runs `work` with the buffer and all its text writable, as code that fills a read-only buffer must. */
  withoutReadOnly<T>(work: () => T): T {
    const { readOnly, guards } = this;
    const { writable } = guards;
    this.readOnly = false;
    guards.writable = true;
    try {
      return work();
    } finally {
      this.readOnly = readOnly;
      guards.writable = writable;
    }
  }

  /**
   * @internal Takes text read from the buffer's file, of which the first `kept` units are as they were.
   * This is no edit: it is not recorded and leaves the buffer unmodified.
   */
  adopt(text: Text, kept: number): void {
    const before = this.content;
    const edit = { from: kept, to: before.length, insert: text.subtext(kept, text.length), inPlace: true };
    this.content = text;
    this.follow(edit);
    this.point = this.pointAt;
    this.version++;
    this.notify({ edits: [edit], before, after: text });
  }

  /** @internal Removes a listener that was aborted, and tells the rest of the change that it kept from them. */
  finishChange(): void {
    const { telling, told, listeners } = this;
    this.telling = this.told = null;
    if (!telling || !told) return;
    this.listeners = listeners.filter((each) => each !== telling);
    this.notify(told, listeners.slice(listeners.indexOf(telling) + 1));
  }

  /** Calls `listener` after each change. The result stops that. */
  onChange(listener: (event: ChangeEvent) => void): Disposer {
    if (typeof listener !== 'function')
      throw new TypeError(`A listener must be a function, not ${describeValue(listener)}`);
    this.listeners = [...this.listeners, listener];
    return () => void (this.listeners = this.listeners.filter((each) => each !== listener));
  }

  /** Calls `check` before each change, which it refuses by throwing a `UserError`. It must not edit. The result stops that. */
  beforeChange(check: (change: Change) => void): Disposer {
    if (typeof check !== 'function')
      throw new TypeError(`A check must be a function, not ${describeValue(check)}`);
    this.checks = [...this.checks, check];
    return () => void (this.checks = this.checks.filter((each) => each !== check));
  }

  makeMarker(at: number, options?: { advance?: boolean }): Marker {
    if (options) this.checkKeys('a marker', options, ['advance']);
    return new Marker(this, this.markers, at, Boolean(options?.advance));
  }

  makeOverlay(from: number, to: number, options: OverlayOptions = {}): Overlay {
    return new Overlay(this, options, this.overlaysMade++).move(from, to);
  }

  /** An option's value here: the buffer's own, else its mode's, else the global one. */
  get<T>(option: Option<T> | string): T {
    const name = typeof option === 'string' ? option : option.name;
    return this.locals.has(name) ? (this.locals.get(name) as T) : this.owner.options.get(option, this.mode);
  }

  /** Gives an option a value in this buffer alone. `undefined` removes that value. */
  set<T>(option: Option<T> | string, value: T | undefined): void {
    if (value === undefined) this.locals.delete(typeof option === 'string' ? option : option.name);
    else this.locals.set(this.owner.options.check(option, value).name, value);
    this.settingsRevision++;
    this.touch();
  }

  /** Whether the buffer has its own value for an option. */
  hasLocal(option: Option | string): boolean {
    return this.locals.has(typeof option === 'string' ? option : option.name);
  }

  /** This buffer's one instance of a class, made on first use and disposed of when the buffer is killed. */
  part<T>(part: PartClass<Buffer, T>): T {
    return this.parts.get(part);
  }

  /** As `part`, but only if the instance exists. */
  peek<T>(part: PartClass<Buffer, T>): T | undefined {
    return this.parts.peek(part);
  }

  /** Says that the buffer looks different though its text is the same. */
  touch(): void {
    this.revision++;
    this.owner.appearanceChanged();
  }

  /** @internal Says that the overlays or properties of a range have changed. */
  restyle(from: number, to: number): void {
    for (const damage of this.damages) damage.add(from, to, 0);
    this.touch();
  }

  /** @internal A whole number for what was given as a position. A marker stands for its own. Throws if there is none. */
  toPosition(value: unknown, what: string): number {
    const pos = Math.trunc(value as number);
    if (pos === value) return pos;
    const problem = `${what} must be a position, not ${describeValue(value)}`;
    if (Number.isNaN(pos)) throw new RangeError(problem);
    if (typeof value !== 'number' && !(value instanceof Marker)) this.warn(problem);
    return pos;
  }

  /** @internal Warns unless `options` is an object that has only `known` keys. */
  checkKeys(what: string, options: object, known: readonly string[]): void {
    if (typeof options !== 'object')
      this.warn(`The options of ${what} must be an object, not ${describeValue(options)}`);
    else
      for (const key in options)
        if (!known.includes(key)) this.warn(`Making ${what}: ${unknownName('option', key, known)}`);
  }

  /** @internal */
  checkProperty(name: string, value: unknown): void {
    this.owner.checkProperty(name, value);
  }

  /** @internal */
  warn(problem: string): void {
    this.owner.warn(problem);
  }

  /** @internal */
  dispose(): void {
    this.parts.dispose();
    for (const overlay of this.overlays.in(0, this.length)) overlay.delete();
    this.listeners = [];
    this.alive = false;
  }

  /** The edits that do something. Throws unless all can be made. */
  private checked(change: Change): Change {
    if (!this.alive) throw new UserError(`The buffer ${this.name} has been killed`);
    if (this.readOnly) throw new UserError(`Buffer is read-only: ${this.name}`);
    if (this.loading) throw new UserError(`${this.name} is still loading`);
    let floor = 0;
    let idle = false;
    let growth = 0;
    for (const { from, to, insert } of change) {
      if (typeof insert !== 'string' && !(insert instanceof Text))
        throw new TypeError(`An edit's \`insert\` must be a string, not ${describeValue(insert)}`);
      if (!(
        Number.isInteger(from) &&
        Number.isInteger(to) &&
        floor <= from &&
        from <= to &&
        to <= this.length
      )) {
        throw new RangeError(
          `Can't edit ${from}..${to}: edits must be in order and within 0..${this.length}`,
        );
      }
      if (from < this.start || to > this.end)
        throw new UserError('That text is outside the narrowed part of the buffer');
      if (splitsPair(this.content, from) || (to > from && splitsPair(this.content, to))) {
        throw new RangeError(`Can't edit ${from}..${to}: that splits a surrogate pair`);
      }
      if (from === to && insert.length === 0) idle = true;
      growth += insert.length - (to - from);
      floor = to;
    }
    if (growth > 0 && this.length + growth > MAX_BUFFER_UNITS)
      throw new UserError(`${this.name} would be too large: a buffer holds at most 2 GiB of text`);
    return idle ? change.filter(({ from, to, insert }) => from < to || insert.length > 0) : change;
  }

  private follow(edit: Edit): void {
    const { damages } = this;
    for (let index = 0; index < damages.length; index++)
      damages[index].add(edit.from, edit.to, edit.insert.length - (edit.to - edit.from));
    this.markers.map(edit);
    this.overlays.map(edit);
    if (edit.spans || !this.properties.empty) this.properties.map(edit);
  }

  private notify(event: ChangeEvent, listeners = this.listeners): void {
    const { telling, told } = this;
    this.told = event;
    for (const listener of listeners) {
      this.telling = listener;
      try {
        listener(event);
      } catch (error) {
        this.owner.reportError(error);
      }
    }
    this.telling = telling;
    this.told = told;
    this.owner.textChanged(this, event);
    this.touch();
  }
}
