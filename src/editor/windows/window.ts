import { UserError } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import type { Marker } from '../../buffer/marker';
import { Viewport } from '../../display/viewport';
import type { Editor } from '../editor';

/** A rectangle of screen cells. */
export interface Rectangle {
  readonly top: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
}

/** An edge of the screen. */
export type ScreenEdge = 'left' | 'right' | 'top' | 'bottom';

/** Where the last window to show a buffer was scrolled to. */
class LastStart {
  readonly marker: Marker;

  constructor(buffer: Buffer) {
    this.marker = buffer.makeMarker(0);
  }
}

/** Where a window was in a buffer that it has left. */
interface Visit {
  readonly buffer: Buffer;
  readonly start: Marker;
  readonly point: Marker;
}

/** A place on the screen that shows a buffer, with a point of its own. */
export class Window {
  /** Its cells, with its mode line but without the border on its right. */
  bounds: Rectangle = { top: 0, left: 0, width: 80, height: 24 };
  /** The edge that it keeps to if it is a side window, and null otherwise. */
  side: ScreenEdge | null = null;
  /** With false, neither a click nor `other-window` selects it. */
  selectable = true;
  private modeLineWanted = true;
  private view: Viewport;
  /** Holds point while another window is selected. */
  private parked: Marker | null = null;
  private alive = true;
  /** The buffers that it showed before, the last first, each with the place it was left at. */
  private visits: Visit[] = [];

  /** @internal */
  constructor(
    private readonly editor: Editor,
    buffer: Buffer,
    readonly isMinibuffer = false,
  ) {
    this.view = this.open(buffer);
    this.park();
  }

  get buffer(): Buffer {
    return this.view.buffer;
  }

  /** Its text area: rows, scrolling and the cells of positions. */
  get viewport(): Viewport {
    return this.view;
  }

  /** Whether its last row is a mode line. Without one, the text has that row too. */
  get hasModeLine(): boolean {
    return this.modeLineWanted && !this.isMinibuffer;
  }

  set hasModeLine(wanted: boolean) {
    this.modeLineWanted = wanted;
    this.fit(this.view);
    this.editor.display.invalidate();
  }

  /** False once deleted. */
  get live(): boolean {
    return this.alive;
  }

  /** The buffer's point while this window is selected, and its own otherwise. */
  get point(): number {
    const { buffer, parked } = this;
    return parked ? Math.max(buffer.start, Math.min(parked.position, buffer.end)) : buffer.point;
  }

  set point(pos: number) {
    if (this.parked) this.parked.position = pos;
    else this.buffer.point = pos;
    this.editor.display.invalidate();
  }

  /** The live buffers that it showed before, the last first. */
  get previousBuffers(): Buffer[] {
    return this.visits.map(({ buffer }) => buffer).filter(({ live }) => live);
  }

  /** Shows another buffer here. A side window keeps its own, and passes the buffer on to the main window. */
  show(buffer: Buffer): void {
    if (this.side && buffer !== this.buffer) return this.editor.windows.switchTo(buffer);
    const { editor, buffer: left, point } = this;
    if (buffer === left) return;
    if (this.isMinibuffer) throw new UserError("The minibuffer can't show another buffer");
    if (!buffer.live) throw new UserError(`The buffer ${buffer.name} has been killed`);
    editor.windows.willChange();
    const wasParked = this.parked !== null;
    const elsewhere = editor.windows.showing(buffer) !== undefined;
    const visit = this.visits.find((each) => each.buffer === buffer);
    if (editor.buffer !== left) left.point = point;
    this.visits.unshift({
      buffer: left,
      start: left.makeMarker(this.view.start),
      point: left.makeMarker(point),
    });
    this.close();
    this.view = this.open(buffer);
    if (wasParked) this.park();
    else editor.buffers.raise(buffer);
    // The buffer's point is another window's, so this one goes back to its own.
    if (visit && elsewhere) [this.view.start, this.point] = [visit.start.position, visit.point.position];
    this.forget(buffer);
    editor.display.invalidate();
  }

  /** @internal Drops a buffer, and any that have been killed, from `previousBuffers`. */
  forget(buffer: Buffer): void {
    const dropped = this.visits.filter((visit) => visit.buffer === buffer || !visit.buffer.live);
    for (const { start, point } of dropped) for (const marker of [start, point]) marker.delete();
    this.visits = this.visits.filter((visit) => !dropped.includes(visit));
  }

  /** @internal */
  place(bounds: Rectangle): void {
    this.bounds = bounds;
    this.fit(this.view);
  }

  /** @internal Keeps point, as the window stops being the selected one. */
  park(): void {
    this.parked ??= this.buffer.makeMarker(this.buffer.point);
  }

  /** @internal Gives point back to the buffer. */
  unpark(): void {
    this.buffer.point = this.point;
    this.parked?.delete();
    this.parked = null;
  }

  /** @internal */
  dispose(): void {
    for (const buffer of this.previousBuffers) this.forget(buffer);
    if (this.editor.buffer !== this.buffer) this.buffer.point = this.point;
    this.close();
    this.alive = false;
  }

  private open(buffer: Buffer): Viewport {
    const view = new Viewport(buffer, this.editor.options);
    view.window = this;
    view.framed = !this.isMinibuffer;
    view.start = buffer.peek(LastStart)?.marker.position ?? buffer.start;
    this.fit(view);
    return view;
  }

  private fit(view: Viewport): void {
    view.width = this.bounds.width;
    view.height = Math.max(1, this.bounds.height - (this.hasModeLine ? 1 : 0));
  }

  private close(): void {
    this.buffer.part(LastStart).marker.position = this.view.start;
    this.view.dispose();
    this.parked?.delete();
    this.parked = null;
  }
}
