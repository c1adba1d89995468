import { UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import type { Overlay } from '../../buffer/overlay';
import {
  plainText,
  type Properties,
  propertize,
  type RichText,
  type StyledText,
} from '../../buffer/styled-text';
import { type ButtonAction, type ButtonProperties, ButtonTypes, ROOT_TYPE } from './button-types';
import type { Editor } from '../editor';
import { type Installable, setup } from '../extension';
import type { Hit } from '../render/hit';

/** The value of the `button` property. Each is a new object, which keeps neighbouring buttons apart. */
class Mark {
  /** Stays the same when the button's properties change. */
  readonly identity: object;

  constructor(
    readonly own: ButtonProperties,
    identity?: object,
  ) {
    this.identity = identity ?? this;
  }

  get type(): string {
    return this.own.type ?? ROOT_TYPE;
  }
}

/** What a button puts on its text or overlay. */
function carried(types: ButtonTypes, mark: Mark): Record<string, unknown> {
  const result: Record<string, unknown> = {};
  for (const source of [types.properties(mark.type), mark.own])
    for (const name in source)
      if (name !== 'supertype' && source[name] !== undefined) result[name] = source[name] ?? undefined;
  result.button = mark;
  return result;
}

/** Text typed after a text button must not join it. */
function carriedByText(types: ButtonTypes, mark: Mark): Properties {
  return Object.assign(carried(types, mark), { 'rear-nonsticky': true });
}

/** Text that does something when pushed. It follows edits. */
export class Button {
  /** @internal */
  constructor(
    private readonly editor: Editor,
    readonly buffer: Buffer,
    /** The overlay that it is made of; null for a text button. */
    readonly overlay: Overlay | null,
    private mark: Mark,
    private lastSeen: number,
  ) {}

  /** Throws a `UserError` once the button is gone, as do `end` and `label`. */
  get start(): number {
    return this.range().from;
  }

  get end(): number {
    return this.range().to;
  }

  get label(): string {
    const { from, to } = this.range();
    return this.buffer.slice(from, to);
  }

  get type(): string {
    return this.current().type;
  }

  /** Whether its type is `type` or descends from it. */
  hasType(type: string): boolean {
    return this.types.isSubtype(this.type, type);
  }

  /** A property as its overlay or text has it, which is its own value, else its type's. */
  get(name: string): unknown {
    const { own, type } = this.current();
    if (name === 'type') return type;
    const from = this.overlay ? undefined : this.locate()?.from;
    const held = from === undefined ? this.overlay?.get(name) : this.buffer.properties.get(from, name);
    if (held !== undefined) return held;
    return Object.hasOwn(own, name) && own[name] !== undefined ? own[name] : this.types.get(type, name);
  }

  put(name: string, value: unknown): this {
    const { own, identity } = this.current();
    this.become(new Mark({ ...own, [name]: value }, identity), name);
    return this;
  }

  /** Runs its `action`, or with `mouse`, its `mouse-action` if it has one. */
  async activate({ mouse = false }: { mouse?: boolean } = {}): Promise<void> {
    const action = ((mouse && this.get('mouse-action')) || this.get('action')) as ButtonAction | undefined;
    await action?.(this, this.editor);
  }

  /** @internal Writes the properties of `mark` in place of the present ones: all, or only the one that has `changed`. */
  become(mark: Mark = this.current(), changed = 'type'): void {
    const stale = Object.keys(carried(this.types, this.mark)).map((name) => [name, undefined]);
    const all: Properties = { ...Object.fromEntries(stale), ...carried(this.types, mark) };
    const properties = changed === 'type' ? all : { [changed]: all[changed], button: mark };
    const { from, to } = this.range();
    if (this.overlay) for (const name in properties) this.overlay.put(name, properties[name]);
    else this.buffer.properties.put(from, to, properties);
    this.mark = mark;
  }

  private get types(): ButtonTypes {
    return this.editor.part(Buttons).types;
  }

  private current(): Mark {
    if (this.overlay) this.mark = this.overlay.get('button') as Mark;
    else this.locate();
    return this.mark;
  }

  private range(): Range {
    const { overlay } = this;
    const found = !overlay ? this.locate() : overlay.buffer && { from: overlay.start!, to: overlay.end! };
    if (!found) throw new UserError('That button has been deleted');
    return found;
  }

  /** Finds a text button again. A marker would do this, but 100,000 of them would never be freed. */
  private locate(): Range | undefined {
    const { properties, length } = this.buffer;
    const distance = ({ from }: Range): number => Math.abs(from - this.lastSeen);
    for (let reach = 1; ; reach *= 16) {
      const [found] = properties
        .runs(Math.max(0, this.lastSeen + 1 - reach), this.lastSeen + reach, 'button')
        .filter(({ value }) => (value as Mark).identity === this.mark.identity)
        .sort((a, b) => distance(a) - distance(b));
      if (found) [this.lastSeen, this.mark] = [found.from, found.value as Mark];
      if (found || reach > Math.max(length, this.lastSeen)) return found;
    }
  }
}

/** Makes and finds an editor's buttons: `editor.part(Buttons)`. */
export class Buttons {
  readonly types: ButtonTypes = new ButtonTypes((type) => this.restyle(type));

  constructor(private readonly editor: Editor) {}

  /** `label` as a text button, to be joined with other text and inserted. */
  text(label: RichText, properties: ButtonProperties = {}): StyledText {
    return propertize(label, carriedByText(this.types, new Mark(properties)));
  }

  /** Makes a range a button, with an overlay. */
  make(buffer: Buffer, from: number, to: number, properties: ButtonProperties = {}): Button {
    const mark = new Mark(properties);
    const values = { evaporate: true, ...carried(this.types, mark) };
    const overlay = buffer.makeOverlay(from, to, { frontAdvance: true });
    for (const [name, value] of Object.entries(values)) overlay.put(name, value);
    return new Button(this.editor, buffer, overlay, mark, from);
  }

  /** Makes a range a button, with text properties. It travels with the text through kill, yank and undo. */
  makeText(buffer: Buffer, from: number, to: number, properties: ButtonProperties = {}): Button {
    const mark = new Mark(properties);
    buffer.properties.put(Math.min(from, to), Math.max(from, to), carriedByText(this.types, mark));
    return new Button(this.editor, buffer, null, mark, Math.min(from, to));
  }

  /** Inserts `label` as an overlay button. */
  insert(buffer: Buffer, at: number, label: RichText, properties: ButtonProperties = {}): Button {
    return this.make(buffer, at, this.insertLabel(buffer, at, label, properties), properties);
  }

  /** Inserts `label` as a text button. */
  insertText(buffer: Buffer, at: number, label: RichText, properties: ButtonProperties = {}): Button {
    return this.makeText(buffer, at, this.insertLabel(buffer, at, label, properties), properties);
  }

  /** The button on the character after `pos`. */
  at(buffer: Buffer, pos: number): Button | null {
    if (pos < buffer.start || pos >= buffer.end) return null;
    const overlay = buffer.overlays.at(pos).findLast((each) => each.get('button') instanceof Mark) ?? null;
    const mark = overlay ? overlay.get('button') : buffer.properties.get(pos, 'button');
    return mark instanceof Mark ? new Button(this.editor, buffer, overlay, mark, pos) : null;
  }

  /** The button at a cell of the screen. One in a string, such as a header line, has no start, end or label. */
  under({ window: { buffer }, position, property }: Hit): Button | null {
    const mark = property('button');
    if (!(mark instanceof Mark)) return null;
    const overlay = buffer.overlays.at(position).find((each) => each.get('button') === mark) ?? null;
    return new Button(this.editor, buffer, overlay, mark, position);
  }

  /** The first button after `pos`. The one at `pos` counts only with `countCurrent`. */
  next(
    buffer: Buffer,
    pos: number,
    { countCurrent = false }: { countCurrent?: boolean } = {},
  ): Button | null {
    const here = this.at(buffer, pos);
    if (here && countCurrent) return here;
    for (let at = Math.max(buffer.start, here?.end ?? pos); at < buffer.end;) {
      const found = this.at(buffer, at);
      if (found) return found;
      at = Math.min(buffer.overlays.nextChange(at), buffer.properties.nextChange(at, 'button'));
    }
    return null;
  }

  /** The last button before `pos`. The one at `pos` counts only with `countCurrent`. */
  previous(
    buffer: Buffer,
    pos: number,
    { countCurrent = false }: { countCurrent?: boolean } = {},
  ): Button | null {
    const here = this.at(buffer, pos);
    if (here && countCurrent) return here;
    for (let at = Math.min(buffer.end, here?.start ?? pos); at > buffer.start;) {
      const found = this.at(buffer, at - 1);
      if (found) return found;
      at = Math.max(buffer.overlays.previousChange(at), buffer.properties.previousChange(at, 'button'));
    }
    return null;
  }

  private insertLabel(buffer: Buffer, at: number, label: RichText, { type }: ButtonProperties): number {
    // An unknown type must fail before the text changes.
    this.types.properties(type ?? ROOT_TYPE);
    buffer.insert(at, label);
    return at + plainText(label).length;
  }

  private restyle(type: string): void {
    for (const buffer of this.editor.buffers.all()) {
      const renew = (overlay: Overlay | null, mark: unknown, from: number): void => {
        if (mark instanceof Mark && mark.type === type)
          new Button(this.editor, buffer, overlay, mark, from).become();
      };
      for (const overlay of buffer.overlays.in(0, buffer.length)) renew(overlay, overlay.get('button'), 0);
      for (const { from, value } of buffer.properties.runs(0, buffer.length, 'button'))
        renew(null, value, from);
    }
  }
}

/** Declares a type of button. */
export function buttonType(
  name: string,
  properties: ButtonProperties & { readonly supertype?: string } = {},
): Installable {
  return setup((editor) => editor.part(Buttons).types.define(name, properties));
}
