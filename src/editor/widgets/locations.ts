// Read-only buffers that list places as buttons, which `next-error` walks.
import { existsSync } from 'node:fs';
import { UserError } from '../../base/errors';
import { clamp } from '../../base/ranges';
import type { Disposer } from '../../base/registry';
import { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import { PositionMap } from '../../buffer/position-map';
import { concat, type RichText, styled } from '../../buffer/styled-text';
import { overlayArrowPosition, setOverlayArrow } from '../../display/fringe-marks';
import type { Text } from '../../text/text';
import type { ButtonProperties } from './button-types';
import { type Button, Buttons } from './buttons';
import { appendToLog } from './echo-area';
import type { Editor } from '../editor';
import type { MajorMode } from '../modes';
import { inWords } from '../prompts/wording';
import { reveal } from '../editing/reveal';

/** Lists stop here: more can't be read, and each button takes memory. */
export const MAX_LOCATIONS = 100_000;
/** How much of a long line is listed, and how much of that comes before the first match. */
const EXCERPT_UNITS = 300;
const LEAD_UNITS = 60;
/** Emptying a longer list would stall, so it is killed and made again. */
const MAX_CLEARED_UNITS = 50_000;

/** A place in a file or buffer. `line` and `column` count from 0, the column in UTF-16 units. */
export interface Location {
  /** An absolute path, or a buffer. */
  readonly source: string | Buffer;
  readonly line: number;
  readonly column: number;
}

/** How a list of locations behaves. */
export interface ListOptions {
  /** A child of `location-list-mode`, which is the default. */
  readonly mode?: MajorMode | string;
  readonly directory?: string;
  /** Makes the list again, for `location-list-refresh`. */
  readonly refresh?: (signal: AbortSignal) => void | Promise<void>;
}

/** Follows the edits of one buffer, so that the locations in it stay true without a marker for each. */
class Trail {
  readonly stop: Disposer;
  private origin: Text;
  private changes = new PositionMap();

  constructor(readonly buffer: Buffer) {
    this.origin = buffer.text;
    this.stop = buffer.onChange(({ edits, before, after }) => {
      // When the text is read from its file, whole or in part, line numbers are the better guide.
      if (buffer.loading || (edits[0].from === 0 && edits[0].to === before.length))
        [this.origin, this.changes] = [after, new PositionMap()];
      else this.changes.add(edits);
    });
  }

  position({ line, column }: Location): number {
    const start = this.origin.startOfLine(line);
    const pos = clamp(start + column, start, this.origin.lineEnd(start));
    return this.changes.map(pos);
  }
}

/** The lists that are open, the one that `next-error` walks first. */
export class LocationLists {
  all: LocationList[] = [];
}

/** A buffer of text and of buttons that lead to locations. */
export class LocationList {
  /** Aborted when the list is replaced or its buffer killed, for whatever is still filling it. */
  readonly signal: AbortSignal;
  /** Resolves when the job that fills the list, if there is one, has ended. */
  filled: Promise<void> = Promise.resolve();
  private readonly controller = new AbortController();
  private readonly trails = new Map<string | Buffer, Trail | null>();

  private constructor(
    private readonly editor: Editor,
    readonly buffer: Buffer,
    readonly refresh: ListOptions['refresh'],
  ) {
    this.signal = this.controller.signal;
  }

  /** Makes an empty list in the buffer of that name, in place of any that was there, without showing it. */
  static open(
    editor: Editor,
    name: string,
    { mode = 'location-list-mode', directory, refresh }: ListOptions = {},
  ): LocationList {
    const folder = directory ?? editor.buffer.directory;
    const old = editor.buffers.find(name);
    const windows = editor.windows.all().filter((window) => window.buffer === old);
    old?.peek(Listing)?.dispose();
    if (old && old.length > MAX_CLEARED_UNITS) editor.buffers.kill(old);
    const buffer = editor.buffers.fill(name, '', mode);
    for (const window of windows) window.show(buffer);
    buffer.directory = folder;
    const list = new LocationList(editor, buffer, refresh);
    buffer.part(Listing).list = list;
    list.raise();
    return list;
  }

  /** The list that a buffer shows. */
  static of(buffer: Buffer): LocationList | null {
    return buffer.peek(Listing)?.list ?? null;
  }

  /** The list that was made or used last. */
  static latest(editor: Editor): LocationList | null {
    return editor.part(LocationLists).all.at(0) ?? null;
  }

  /** Shows the list in another window, or in this one if that has a list already, so that the work stays in view. */
  show({ select = false }: { readonly select?: boolean } = {}): void {
    const { windows } = this.editor;
    if (LocationList.of(windows.main.buffer) && !windows.showing(this.buffer)) windows.main.show(this.buffer);
    windows.display(this.buffer, { select });
  }

  /** `label` as a button that leads to a location, to be appended. */
  link(label: RichText, location: Location, properties: ButtonProperties = { face: null }): RichText {
    const { source } = location;
    if (!this.trails.has(source)) {
      const open =
        typeof source === 'string' ? this.editor.buffers.all().find(({ file }) => file === source) : source;
      this.trails.set(source, open ? new Trail(open) : null);
    }
    return this.editor.part(Buttons).text(label, { ...properties, location, action: this.follow });
  }

  /** Adds text at the end, or in place of all from `from` on. Unless `following`, points at the end stay put. */
  append(text: RichText, { from = this.buffer.length, following = false } = {}): void {
    if (this.signal.aborted) return;
    const { buffer, editor } = this;
    const windows = following ? [] : editor.windows.all().filter((window) => window.buffer === buffer);
    const points = windows.map((window) => window.point);
    const { point } = buffer;
    appendToLog(editor, buffer, text, Infinity, from);
    if (!following) buffer.point = point;
    windows.forEach((window, index) => (window.point = points[index]));
  }

  /** The button of the location on the line that holds `pos`. */
  onLine(pos: number): Button | null {
    const here = this.editor.part(Buttons).at(this.buffer, pos);
    if (here?.get('location')) return here;
    const first = this.neighbour(this.buffer.lineStart(pos) - 1, 1);
    return first && first.start <= this.buffer.lineEnd(pos) ? first : null;
  }

  /** The button `count` locations on from `pos`, which by default is the one visited last. */
  step(count: number, pos = overlayArrowPosition(this.buffer) ?? -1): Button {
    let button = count === 0 ? this.onLine(Math.max(0, pos)) : null;
    for (let left = Math.abs(count); left > 0; left--) {
      button = this.neighbour(button?.start ?? pos, Math.sign(count));
      if (!button) break;
    }
    if (!button) throw new UserError(`No ${count < 0 ? 'earlier' : 'more'} locations in ${this.buffer.name}`);
    return button;
  }

  /** Where a location is now, after the edits since it was listed. Its file is opened if need be, but not shown. */
  async find(location: Location): Promise<{ buffer: Buffer; position: number }> {
    const trail = await this.trailFor(location.source);
    return { buffer: trail.buffer, position: trail.position(location) };
  }

  /** Shows a button's location beside the list, and points the arrow at the button. */
  async visit(button: Button, { select = true } = {}): Promise<void> {
    const { editor, buffer } = this;
    const { windows } = editor;
    const { start } = button;
    const location = button.get('location') as Location;
    this.raise();
    setOverlayArrow(buffer, start);
    const { buffer: target, position: pos } = await this.find(location);
    if (!buffer.live || !target.live) return;
    const window =
      windows.main.buffer === buffer ? windows.display(target) : (windows.showing(target) ?? windows.main);
    window.show(target);
    if (select) windows.select(window);
    reveal(target, pos);
    window.point = pos;
    target.markActive = false;
    const listWindow = windows.showing(buffer) ?? windows.display(buffer);
    if (listWindow === window) window.show(target);
    else listWindow.point = start;
  }

  /** Ends the list. Its buffer stays, and `next-error` no longer walks it. */
  close(): void {
    const listing = this.buffer.peek(Listing);
    if (listing?.list === this) listing.list = null;
    const lists = this.editor.part(LocationLists);
    lists.all = lists.all.filter((list) => list !== this);
    this.controller.abort();
    setOverlayArrow(this.buffer, null);
    for (const trail of this.trails.values()) trail?.stop();
  }

  private readonly follow = (button: Button): Promise<void> => this.visit(button);

  private raise(): void {
    const lists = this.editor.part(LocationLists);
    lists.all = [this, ...lists.all.filter((list) => list !== this)];
  }

  private neighbour(pos: number, direction: number): Button | null {
    const buttons = this.editor.part(Buttons);
    for (let at = pos; ;) {
      const button = direction > 0 ? buttons.next(this.buffer, at) : buttons.previous(this.buffer, at);
      if (!button || button.get('location')) return button;
      at = button.start;
    }
  }

  private async trailFor(source: string | Buffer): Promise<Trail> {
    const known = this.trails.get(source);
    if (known?.buffer.live) return (await known.buffer.loading, known);
    const path = typeof source === 'string' ? source : source.file;
    if (path === null)
      throw new UserError(`The buffer of that location has been ${inWords(this.editor, 'killed', 'closed')}`);
    if (!existsSync(path)) throw new UserError(`${path}: no such file`);
    const buffer = await this.editor.visit(path);
    await buffer.loading;
    const trail = new Trail(buffer);
    this.trails.set(source, trail);
    return trail;
  }
}

/** Ties a list to its buffer. */
class Listing {
  list: LocationList | null = null;

  dispose(): void {
    this.list?.close();
    this.list = null;
  }
}

/** The part of a line that is worth listing, given the column of its first match. */
export function excerptRange(length: number, column: number): { from: number; to: number } {
  const from = length <= EXCERPT_UNITS ? 0 : clamp(column - LEAD_UNITS, 0, length - EXCERPT_UNITS);
  return { from, to: Math.min(length, from + EXCERPT_UNITS) };
}

/** The `file:line:column: ` that starts an entry. */
export function locationLabel(name: string, { line, column }: Location): RichText {
  const shown = name.replaceAll('\n', '^J');
  return concat(
    styled(shown, 'compilation-info'),
    styled(`:${line + 1}:${column + 1}: `, 'compilation-line-number'),
  );
}

/** Shows a list in another window: a title, and a line for each entry, which is a button. */
export async function showLocations(
  editor: Editor,
  name: string,
  title: RichText,
  entries: Iterable<{ readonly location: Location; readonly label: RichText }>,
  options: ListOptions & { readonly select?: boolean } = {},
): Promise<LocationList> {
  const list = LocationList.open(editor, name, options);
  const slicer = new Slicer();
  list.append(concat(styled(title, 'bold'), '\n'));
  list.show(options);
  for (const { location, label } of entries) {
    list.append(concat(list.link(label, location), '\n'));
    if (slicer.due) await slicer.pause();
    if (list.signal.aborted) break;
  }
  return list;
}
