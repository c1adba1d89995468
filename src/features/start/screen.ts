// The start screen.
//
// It is a picture drawn over an empty buffer, and takes only the keys that choose from it. So whatever else a person
// types or pastes goes into that buffer as if the screen were not there, and the first such change puts it away.
import {
  type Buffer,
  type CommandContext,
  concat,
  type Disposer,
  drawOver,
  type Editor,
  type Grid,
  onHook,
  type RichText,
  RowBuilder,
  type ScreenPosition,
  stringWidth,
  styled,
} from '../../api';
import { type Choice, commandChoices, offeredFiles, sections } from './choices';

const SCRATCH_BUFFER = '*scratch*';
const MODE = 'start-screen-mode';
const WIDTH = 60;
const NOTE_COLUMN = 28;

type Row = RichText | Choice;

function isChoice(row: Row): row is Choice {
  return typeof row === 'object' && 'run' in row;
}

export class StartScreen {
  private buffer: Buffer | null = null;
  private recent: string[] = [];
  private commands: ReturnType<typeof commandChoices> = [];
  /** The choices as they were last drawn, with their cells. */
  private drawn: (ScreenPosition & { readonly choice: Choice })[] = [];
  /** Whether `recent` and `commands` must be looked up before the next frame. */
  private stale = true;
  private selected = -1;
  private uninstall: Disposer | null = null;

  constructor(private readonly editor: Editor) {}

  open(): void {
    const { editor } = this;
    const { buffers } = editor;
    this.dispose();
    const scratch = buffers.obtain(SCRATCH_BUFFER);
    const buffer = (this.buffer = scratch.length === 0 ? scratch : buffers.create(SCRATCH_BUFFER));
    editor.windows.main.show(buffer);
    editor.modes.toggle(MODE, true, buffer);
    this.stale = true;
    this.uninstall = editor.install(
      onHook('draw', (_, grid) => this.draw(grid)),
      onHook('after-change', (_, changed) => changed === buffer && this.dispose()),
      onHook('kill-buffer', (_, killed) =>
        killed === buffer ? this.dispose() : (this.stale ||= killed.file !== null),
      ),
      onHook('input', (_, event) => {
        const index = event.key === '<mouse-movement>' ? this.indexAt(event) : -1;
        if (index >= 0) this.select(index);
      }),
    );
  }

  move(step: number): void {
    this.editor.display.refresh();
    const { length } = this.drawn;
    if (length > 0) this.select((Math.max(this.selected, step < 0 ? 0 : -1) + step + length) % length);
  }

  /** With nothing selected, the key does what it would do in the buffer. */
  choose({ editor, event }: CommandContext): void | Promise<void> {
    const clicked = event?.row !== undefined;
    const index = clicked ? this.indexAt(event) : this.selected;
    if (index in this.drawn) return editor.minibuffer.active ? undefined : this.drawn[index].choice.run();
    if (clicked) return;
    this.dispose();
    if (event) editor.loop.unread(event);
  }

  dispose(): void {
    this.uninstall?.();
    if (this.buffer?.live && !this.editor.closed) this.editor.modes.toggle(MODE, false, this.buffer);
    this.uninstall = this.buffer = null;
    this.selected = -1;
  }

  private look(): void {
    this.stale = false;
    [this.recent, this.commands] = [offeredFiles(this.editor), commandChoices(this.editor)];
  }

  private select(index: number): void {
    this.selected = index;
    this.editor.display.invalidate();
  }

  private indexAt({ row, column = 0 }: Partial<ScreenPosition>): number {
    return this.drawn.findIndex(
      (each) => each.row === row && column >= each.column && column < each.column + WIDTH,
    );
  }

  /** When rows are short, recent files give way first, and then the title and the gaps. */
  private rows(height: number): Row[] {
    const build = (recent: number): Row[] => [
      concat(
        styled(' Quire', 'bold'),
        styled('  Choose with the arrows or the mouse, or just type.', 'shadow'),
      ),
      ...sections(this.editor, this.recent.slice(0, recent), this.commands).flatMap(
        ({ heading, choices }) => ['', styled(` ${heading}`, 'start-screen-heading'), ...choices],
      ),
    ];
    let recent = this.recent.length;
    while (recent > 2 && build(recent).length > height) recent--;
    const rows = build(recent);
    return rows.length <= height
      ? rows
      : rows
          .slice(1)
          .filter((row) => row !== '')
          .slice(0, height);
  }

  private draw(grid: Grid): void {
    const { faces, windows, minibuffer } = this.editor;
    const window = this.buffer && windows.showing(this.buffer);
    this.drawn = [];
    if (!window || minibuffer.active) return;
    if (this.stale) this.look();
    const { bounds, viewport } = window;
    const width = Math.min(WIDTH, bounds.width);
    const rows = this.rows(viewport.height - 1);
    const top = bounds.top + Math.max(1, Math.floor((viewport.height - rows.length) * 0.4));
    const column = bounds.left + ((bounds.width - width) >> 1);
    rows.forEach((row, index) => {
      const cell = { row: top + index, column };
      const style =
        isChoice(row) && this.drawn.push({ ...cell, choice: row }) - 1 === this.selected
          ? faces.style('highlight')
          : faces.base;
      const built = new RowBuilder(faces, width);
      if (!isChoice(row)) built.text(row, style);
      else {
        built
          .text(`   ${row.label}  `, style)
          .pad(Math.min(NOTE_COLUMN, width - stringWidth(row.note) - 1), style);
        built.text(styled(row.note, row.isKey ? 'help-key-binding' : 'shadow'), style);
      }
      drawOver(grid, cell, built.finish(style));
    });
  }
}
