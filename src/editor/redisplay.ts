import { monotonicMs } from '../base/clock';
import { Registry } from '../base/registry';
import type { Grid, Run, ScreenPosition } from '../display/grid';
import { drawBottom } from './draw-bottom';
import { type Decorator, drawWindow } from './draw-window';
import type { Editor } from './editor';
import type { ModeLineSegment } from './mode-line';
import type { Window } from './window';

/** The least time between frames that no key asked for. */
const FRAME_MS = 25;

/** What is at a cell of the screen. */
export interface Hit {
  readonly window: Window;
  readonly area:
    | 'text'
    | 'mode-line'
    | 'header-line'
    | 'left-fringe'
    | 'right-fringe'
    | 'left-margin'
    | 'right-margin'
    | 'line-number'
    | 'vertical-scroll-bar';
  /** The nearest position in the window's buffer. */
  readonly position: number;
}

/** Turns the editor's state into frames. */
export class Redisplay {
  readonly decorators: Registry<Decorator>;
  readonly segments: Registry<ModeLineSegment>;
  private last: Grid = { columns: 0, rows: [], cursor: { row: 0, column: 0 }, title: '' };
  private dirty = true;
  private drawing = false;
  private drawnAt = 0;
  private timer: NodeJS.Timeout | null = null;
  private readonly broken = new WeakSet<object>();

  /** @internal */
  constructor(private readonly editor: Editor) {
    this.decorators = new Registry('decorator', editor.registrations);
    this.segments = new Registry('mode line segment', editor.registrations);
  }

  /** The screen, brought up to date. */
  get grid(): Grid {
    this.refresh();
    return this.last;
  }

  /** Draws a frame now, if the screen is out of date. */
  refresh(): void {
    if (this.dirty) this.update();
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
    editor.hooks.run('pre-redisplay');
    this.drawing = true;
    try {
      this.last = this.compose();
      editor.hooks.run('draw', this.last);
      editor.host.draw(this.last, editor.faces.base);
    } catch (error) {
      editor.reportError(error);
    } finally {
      this.drawing = this.dirty = false;
      this.drawnAt = monotonicMs();
    }
  }

  /** What is at a cell; null outside every window. */
  hit(cell: ScreenPosition): Hit | null {
    const window = this.editor.windows.at(cell);
    if (!window) return null;
    const row = cell.row - window.bounds.top;
    if (row >= window.viewport.height) return { window, area: 'mode-line', position: window.point };
    return {
      window,
      area: 'text',
      position: window.viewport.positionAt({ row, column: cell.column - window.bounds.left }),
    };
  }

  /** @internal Runs an extension's part of a frame. One that throws is reported once and then left out. */
  guarded<T>(owner: object, work: () => T): T | undefined {
    try {
      return this.broken.has(owner) ? undefined : work();
    } catch (error) {
      this.broken.add(owner);
      queueMicrotask(() => this.editor.reportError(error));
      return undefined;
    }
  }

  private compose(): Grid {
    const { editor } = this;
    const { columns, rows: height } = editor.host;
    const bottom = drawBottom(editor);
    const top = Math.max(0, height - bottom.rows.length);
    editor.windows.arrange({ top: 0, left: 0, width: columns, height: top });
    const border: Run = { text: '│', width: 1, style: editor.faces.style('vertical-border'), cluster: false };
    const rows: Run[][] = Array.from({ length: top }, () => []);
    let cursor = bottom.cursor && { row: top + bottom.cursor.row, column: bottom.cursor.column };
    for (const window of editor.windows.all().sort((a, b) => a.bounds.left - b.bounds.left)) {
      const { bounds } = window;
      const drawn = drawWindow(editor, window);
      drawn.rows.forEach((row, index) => {
        const line = rows[bounds.top + index];
        if (bounds.left > 0 && bounds.left <= columns) line.push(border);
        line.push(...row);
      });
      if (window === editor.window && drawn.cursor)
        cursor ??= { row: bounds.top + drawn.cursor.row, column: bounds.left + drawn.cursor.column };
    }
    const title = `${editor.windows.main.buffer.name} - Quire`;
    return {
      columns,
      rows: [...rows, ...bottom.rows].slice(0, height),
      cursor: cursor ?? { row: 0, column: 0 },
      title,
    };
  }
}
