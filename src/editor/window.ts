import type { Buffer } from '../buffer/buffer';
import type { Marker } from '../buffer/marker';
import { Viewport } from '../display/viewport';
import type { Editor } from './editor';

/** A rectangle of screen cells. */
export interface Rectangle {
  readonly top: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
}

/** Where the last window to show a buffer was scrolled to. */
class LastStart {
  readonly marker: Marker;

  constructor(buffer: Buffer) {
    this.marker = buffer.makeMarker(0);
  }
}

/** A place on the screen that shows a buffer, with a point of its own. */
export class Window {
  /** Its cells, with its mode line but without the border on its right. */
  bounds: Rectangle = { top: 0, left: 0, width: 80, height: 24 };
  private view: Viewport;
  /** Holds point while another window is selected. */
  private parked: Marker | null = null;
  private alive = true;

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

  /** Shows another buffer here. */
  show(buffer: Buffer): void {
    if (buffer === this.buffer) return;
    const wasParked = this.parked !== null;
    if (this.editor.buffer !== this.buffer) this.buffer.point = this.point;
    this.close();
    this.view = this.open(buffer);
    if (wasParked) this.park();
    else this.editor.buffers.raise(buffer);
    this.editor.display.invalidate();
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
    this.close();
    this.alive = false;
  }

  private open(buffer: Buffer): Viewport {
    const view = new Viewport(buffer, this.editor.options);
    view.framed = !this.isMinibuffer;
    view.start = buffer.peek(LastStart)?.marker.position ?? buffer.start;
    this.fit(view);
    return view;
  }

  private fit(view: Viewport): void {
    view.width = this.bounds.width;
    view.height = Math.max(1, this.bounds.height - (this.isMinibuffer ? 0 : 1));
  }

  private close(): void {
    this.buffer.part(LastStart).marker.position = this.view.start;
    this.view.dispose();
    this.parked?.delete();
    this.parked = null;
  }
}
