import { monotonicMs } from '../../base/clock';
import { clamp } from '../../base/ranges';
import { plainText } from '../../buffer/styled-text';
import { Device } from '../../display/device';
import type { FringeBitmaps } from '../../display/fringe-bitmaps';
import type { Grid, GridRow, Run, ScreenPosition } from '../../display/grid';
import { RowBuilder } from '../../display/row-builder';
import type { Viewport } from '../../display/viewport';
import { drawBottom } from './draw-bottom';
import { type Decorator, Drawing, drawWindow } from './draw-window';
import type { Editor } from '../editor';
import { type Hit, hitAt } from './hit';
import type { ModeLineSegment } from './mode-line';
import { Pixels } from './pixels';
import { Pointer } from '../input/pointer';
import { Ranked } from './ranked';
import type { Window } from '../windows/window';

export type { Hit };

/** The least time between frames that no key asked for. */
const FRAME_MS = 25;

/** Turns the editor's state into frames. */
export class Redisplay {
  readonly decorators: Ranked<Decorator>;
  readonly segments: Ranked<ModeLineSegment>;
  /** The named pictures that fringes show. */
  readonly bitmaps: FringeBitmaps;
  /** @internal */
  readonly device: Device;
  /** @internal */
  readonly pointer: Pointer;
  /** @internal Whose part of a frame is being run. */
  running: object | null = null;
  private readonly drawings = new WeakMap<Viewport, Drawing>();
  private last: Grid = { columns: 0, rows: [], cursor: { row: 0, column: 0 }, title: '' };
  private dirty = true;
  private drawing = false;
  private drawnAt = 0;
  private drawnRevision = 0;
  private timer: NodeJS.Timeout | null = null;
  private readonly broken = new WeakSet<object>();

  /** @internal */
  constructor(private readonly editor: Editor) {
    const changed = (): void => this.invalidate();
    this.decorators = new Ranked('decorator', editor.registrations, ({ priority = 0 }) => priority, changed);
    this.segments = new Ranked('mode line segment', editor.registrations, ({ order }) => order, changed);
    this.device = new Device(
      changed,
      () => void editor.part(Pixels),
      this.guarded.bind(this),
      editor.registrations.warn,
    );
    this.bitmaps = this.device.bitmaps;
    this.pointer = new Pointer(editor);
  }

  /** The screen, brought up to date. */
  get grid(): Grid {
    this.refresh();
    return this.last;
  }

  /** Draws a frame now, if the screen is out of date. */
  refresh(): void {
    if (this.dirty || this.drawnRevision !== this.revision) this.update();
  }

  /** Says that the screen is out of date. It is drawn when the command ends, or soon if that takes long. */
  invalidate(): void {
    if (this.dirty || this.drawing) return;
    this.dirty = true;
    const { host, loop } = this.editor;
    if (!host.interactive || this.timer) return;
    const wait = loop.queue.waiting ? Math.max(0, this.drawnAt + FRAME_MS - monotonicMs()) : FRAME_MS;
    this.timer = setTimeout(() => {
      this.timer = null;
      this.refresh();
    }, wait).unref();
  }

  /** Draws a frame now. */
  update(): void {
    const { editor } = this;
    if (this.drawing || editor.closed) return;
    const { columns, rows } = editor.host;
    // After a resize, hooks must see the windows' new sizes.
    if (columns !== this.last.columns || rows !== this.last.rows.length)
      editor.windows.arrange({ top: 0, left: 0, width: columns, height: Math.max(0, rows - 1) });
    editor.hooks.run('pre-redisplay');
    this.drawing = true;
    try {
      this.last = this.compose();
      this.pointer.draw(this.last);
      editor.hooks.run('draw', this.last);
      editor.host.draw(this.last, editor.faces.base);
    } catch (error) {
      editor.reportError(error);
      this.drawFailure();
    } finally {
      this.drawing = this.dirty = false;
      this.drawnAt = monotonicMs();
      this.drawnRevision = this.revision;
    }
  }

  /** What is at a cell; null outside every window. */
  hit(cell: ScreenPosition): Hit | null {
    this.refresh();
    return hitAt(this.editor, cell);
  }

  /** @internal Runs an extension's part of a frame. One that throws is reported once and then left out. */
  guarded<T>(owner: object, work: () => T): T | undefined {
    const outer = this.running;
    this.running = owner;
    try {
      return this.broken.has(owner) ? undefined : work();
    } catch (error) {
      this.broken.add(owner);
      queueMicrotask(() => this.editor.reportError(error));
      return undefined;
    } finally {
      this.running = outer;
    }
  }

  /** @internal Forgets a frame that was aborted. Says whether the running part is now left out, as it is if `blame`. */
  abandonFrame(blame: boolean): boolean {
    const owner = blame ? this.running : null;
    if (owner) this.broken.add(owner);
    this.running = null;
    this.drawing = false;
    return owner !== null;
  }

  /** @internal What was last drawn for a window. */
  drawingOf(window: Window): Drawing {
    const { viewport } = window;
    let drawing = this.drawings.get(viewport);
    if (!drawing) {
      this.drawings.set(viewport, (drawing = new Drawing()));
      viewport.window = window;
      viewport.device = this.device;
    }
    return drawing;
  }

  /** Changes with any option or face, neither of which says that the screen is out of date. */
  private get revision(): number {
    return this.editor.options.revision + this.editor.faces.revision;
  }

  private compose(): Grid {
    const { editor } = this;
    const { columns, rows: height } = editor.host;
    const bottom = drawBottom(editor);
    const top = Math.max(0, height - bottom.rows.length);
    editor.windows.arrange({ top: 0, left: 0, width: columns, height: top });
    const windows = editor.windows.all().concat(editor.windows.sides());
    if (windows.length > 1) windows.sort((a, b) => a.bounds.left - b.bounds.left);
    // A window as wide as the screen gives its own rows, which the terminal then knows to be unchanged.
    const rows: GridRow[] = [];
    let cursor = bottom.cursor && { row: top + bottom.cursor.row, column: bottom.cursor.column };
    let cursorShape: Grid['cursorShape'];
    for (const window of windows) {
      const { bounds } = window;
      const drawn = drawWindow(editor, window);
      const border = bounds.left + bounds.width < columns ? [this.borderOf(window)] : [];
      for (let index = 0; index < drawn.rows.length; index++) {
        const at = bounds.top + index;
        rows[at] =
          bounds.width === columns ? drawn.rows[index] : (rows[at] ?? []).concat(drawn.rows[index], border);
      }
      if (window === editor.window && drawn.cursor && !cursor) {
        cursor = { row: bounds.top + drawn.cursor.row, column: bounds.left + drawn.cursor.column };
        ({ cursorShape } = drawn);
      }
    }
    rows.length = top;
    return {
      columns,
      rows: rows.concat(bottom.rows.length > height ? bottom.rows.slice(0, height) : bottom.rows),
      cursor: {
        row: clamp(cursor?.row ?? 0, 0, height - 1),
        column: clamp(cursor?.column ?? 0, 0, columns - 1),
      },
      title: `${editor.windows.main.buffer.name} - Quire`,
      ...(!cursor && { cursorHidden: true }),
      ...(cursorShape && { cursorShape }),
      graphics: this.device.graphics,
    };
  }

  /** Puts the echo area's error under the last frame, so that a screen that can't be drawn does not look fine. */
  private drawFailure(): void {
    const { faces, host, echo } = this.editor;
    if (this.last.columns !== host.columns || this.last.rows.length !== host.rows) return;
    const row = new RowBuilder(faces, host.columns).text(
      plainText(echo.current).replace(/[^ -~]/g, '?'),
      faces.style('error'),
    );
    this.last = { ...this.last, rows: this.last.rows.with(-1, row.finish(faces.base)) };
    host.draw(this.last, faces.base);
  }

  private borderOf({ viewport }: Window): Run {
    const text = viewport.layout.settings.slot('vertical-border', '│');
    return { text, width: 1, style: this.editor.faces.style('vertical-border'), cluster: false };
  }
}
