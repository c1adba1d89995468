import { UserError } from '../base/errors';
import type { Buffer } from '../buffer/buffer';
import type { ScreenPosition } from '../display/grid';
import type { Editor } from './editor';
import { type Rectangle, Window } from './window';

const MIN_HEIGHT = 2;
const MIN_WIDTH = 10;
/** A window at least this wide is split sideways to show another buffer. */
const SIDEWAYS_WIDTH = 160;

/** Two parts of the screen. `share` is the first one's. */
interface Split {
  readonly side: 'below' | 'right';
  readonly children: [Tile, Tile];
  share: number;
}

type Tile = Window | Split;

function leaves(tile: Tile): Window[] {
  return tile instanceof Window ? [tile] : tile.children.flatMap(leaves);
}

function replaced(tile: Tile, window: Window, replacement: Tile | null): Tile | null {
  if (tile instanceof Window) return tile === window ? replacement : tile;
  const [first, second] = tile.children.map((child) => replaced(child, window, replacement));
  return first && second ? { ...tile, children: [first, second] } : (first ?? second);
}

function arrange(tile: Tile, area: Rectangle): void {
  if (tile instanceof Window) return tile.place(area);
  const [first, second] = tile.children;
  if (tile.side === 'below') {
    const height = Math.round(area.height * tile.share);
    arrange(first, { ...area, height });
    arrange(second, { ...area, top: area.top + height, height: area.height - height });
  } else {
    const width = Math.max(0, Math.round((area.width - 1) * tile.share));
    arrange(first, { ...area, width });
    arrange(second, { ...area, left: area.left + width + 1, width: Math.max(0, area.width - width - 1) });
  }
}

/** The windows that tile the screen above the echo area, and which one is selected. */
export class Windows {
  private root: Tile;
  private current: Window;
  private lastMain: Window;
  private area: Rectangle;

  /** @internal */
  constructor(
    private readonly editor: Editor,
    buffer: Buffer,
  ) {
    this.root = this.current = this.lastMain = new Window(editor, buffer);
    this.current.unpark();
    this.area = { top: 0, left: 0, width: editor.host.columns, height: editor.host.rows - 1 };
    arrange(this.root, this.area);
  }

  /** The window that commands act on, which may be the minibuffer's. */
  get selected(): Window {
    return this.current;
  }

  /** The selected window, or while that is the minibuffer's, the one selected before. */
  get main(): Window {
    return this.lastMain;
  }

  /** Top to bottom and left to right, without the minibuffer's. */
  all(): Window[] {
    return leaves(this.root);
  }

  /** A window that shows `buffer`. */
  showing(buffer: Buffer): Window | undefined {
    return this.lastMain.buffer === buffer
      ? this.lastMain
      : this.all().find((window) => window.buffer === buffer);
  }

  /** The window that holds a cell, the minibuffer's included. */
  at({ row, column }: ScreenPosition): Window | undefined {
    const prompt = this.editor.minibuffer.active?.window;
    return [...this.all(), ...(prompt ? [prompt] : [])].find(
      ({ bounds: { top, left, width, height } }) =>
        row >= top && row < top + height && column >= left && column < left + width,
    );
  }

  select(window: Window): void {
    if (window === this.current) return;
    if (this.current.live) this.current.park();
    this.current = window;
    if (!window.isMinibuffer) this.lastMain = window;
    window.unpark();
    this.editor.buffers.raise(window.buffer);
  }

  /** Shows `buffer` in the main window, and selects that. */
  switchTo(buffer: Buffer): void {
    this.select(this.lastMain);
    this.lastMain.show(buffer);
  }

  /** Shows `buffer` in a window that has it, else in one besides the main one, made if need be. */
  display(buffer: Buffer, { select = false }: { select?: boolean } = {}): Window {
    const { main } = this;
    const { width, height } = main.bounds;
    const other = (): Window =>
      height < 2 * MIN_HEIGHT ? main : this.split(main, width >= SIDEWAYS_WIDTH ? 'right' : 'below');
    const window = this.showing(buffer) ?? this.all().findLast((each) => each !== main) ?? other();
    window.show(buffer);
    if (select) this.select(window);
    return window;
  }

  /** Halves a window. The new one shows the same text. */
  split(window: Window, side: 'below' | 'right'): Window {
    if (window.isMinibuffer) throw new UserError("The minibuffer can't be split");
    const { width, height } = window.bounds;
    if (side === 'below' ? height < 2 * MIN_HEIGHT : width <= 2 * MIN_WIDTH)
      throw new UserError('This window is too small to split');
    const made = new Window(this.editor, window.buffer);
    made.point = window.point;
    made.viewport.start = window.viewport.start;
    this.retile(replaced(this.root, window, { side, children: [window, made], share: 0.5 })!);
    return made;
  }

  /** Gives a window's place to its neighbour. */
  delete(window: Window): void {
    const all = this.all();
    const index = all.indexOf(window);
    if (index < 0 || all.length === 1)
      throw new UserError("The only window, or the minibuffer's, can't be deleted");
    const neighbour = all[index === 0 ? 1 : index - 1];
    if (this.current === window) this.select(neighbour);
    if (this.lastMain === window) this.lastMain = neighbour;
    this.retile(replaced(this.root, window, null)!);
    window.dispose();
  }

  /** @internal Shares out `area`. */
  arrange(area: Rectangle): void {
    this.area = area;
    arrange(this.root, area);
  }

  private retile(root: Tile): void {
    this.root = root;
    arrange(root, this.area);
    this.editor.display.invalidate();
  }
}
