// What a picker shows of its selected candidate.
//
// A preview is only a picture, drawn over the windows. A file is read as bytes and never visited, so no hook runs, no
// program starts, nothing is remembered and no buffer is left. The last picture stays until the next one is ready.
import type { Disposer } from '../../base/registry';
import { clamp } from '../../base/ranges';
import { stringWidth } from '../../base/widths';
import type { Buffer } from '../../buffer/buffer';
import { concat, plainText, type RichText, styled } from '../../buffer/styled-text';
import { drawOver, type Grid, type GridRow, sliceRow } from '../../display/grid';
import { RowBuilder } from '../../display/row-builder';
import type { Editor } from '../editor';
import { type Excerpt, excerptOf } from './preview-text';

/** A file or a buffer, perhaps with a place in it to mark, or else a text. A `Location` is one. */
export type Preview =
  | {
      /** An absolute path, or a buffer. */
      readonly source: string | Buffer;
      /** Counted from 0. */
      readonly line?: number;
      readonly column?: number;
      /** How much to highlight from `column` on. */
      readonly length?: number;
    }
  | { readonly text: RichText; readonly title?: string };

/** Fewer rows than this show too little to be worth hiding the windows for. */
const MIN_ROWS = 4;

/** The preview of one prompt. */
export class PreviewPanel {
  private excerpt: Excerpt | null = null;
  private controller = new AbortController();
  private readonly stopDrawing: Disposer;

  constructor(
    private readonly editor: Editor,
    private readonly isInFront: () => boolean,
  ) {
    this.stopDrawing = editor.hooks.add('draw', (_, grid) => this.draw(grid));
  }

  get visible(): boolean {
    const { window, windows } = this.editor;
    return (
      this.excerpt !== null && this.isInFront() && window.isMinibuffer && windows.tiledArea.height >= MIN_ROWS
    );
  }

  /** Shows what `find` gives, unless something else is asked for meanwhile. */
  async show(
    find: (signal: AbortSignal) => Preview | null | undefined | Promise<Preview | null | undefined>,
  ): Promise<void> {
    this.controller.abort();
    const { signal } = (this.controller = new AbortController());
    const present = (excerpt: Excerpt | null): void => {
      if (signal.aborted) return;
      this.excerpt = excerpt;
      this.editor.display.invalidate();
    };
    try {
      const preview = await find(signal);
      if (!preview || signal.aborted) return present(null);
      for await (const excerpt of excerptOf(this.editor, preview, signal)) present(excerpt);
    } catch (error) {
      present(null);
      if (!signal.aborted) throw error;
    }
  }

  close(): void {
    this.controller.abort();
    this.excerpt = null;
    this.stopDrawing();
  }

  private draw(grid: Grid): void {
    const { excerpt } = this;
    if (!excerpt || !this.visible) return;
    const { faces, windows } = this.editor;
    const { top, left, width, height } = windows.tiledArea;
    const rows = height - 1;
    const first = clamp(excerpt.focus - Math.floor(rows / 3), 0, Math.max(0, excerpt.lines.length - rows));
    for (let row = 0; row < rows; row++)
      drawOver(grid, { row: top + row, column: left }, this.drawLine(excerpt, first + row, width));
    const bar = faces.style('mode-line-inactive');
    const title = concat(' Preview  ', styled(excerpt.title, 'mode-line-buffer-id'));
    drawOver(
      grid,
      { row: top + rows, column: left },
      new RowBuilder(faces, width).text(title, bar).finish(bar),
    );
  }

  private drawLine(
    { lines, firstNumber, focus, marked, column }: Excerpt,
    index: number,
    width: number,
  ): GridRow {
    const { faces } = this.editor;
    const current = marked && index === focus;
    const base = current ? faces.style('hl-line') : faces.base;
    const gutter = new RowBuilder(faces, width).pad(1, base);
    if (index >= lines.length) return gutter.finish(base);
    if (firstNumber !== null) {
      const digits = Math.max(3, String(firstNumber + lines.length).length);
      const face = current ? 'line-number-current-line' : 'line-number';
      gutter.text(styled(`${String(firstNumber + index).padStart(digits)} `, face), base);
    }
    const room = width - gutter.width;
    // The marked line is scrolled sideways if its place would be out of sight.
    const place = current ? stringWidth(plainText(lines[index]).slice(0, column)) : 0;
    const skipped = place > room - (room >> 3) ? place - (room >> 1) : 0;
    const text = new RowBuilder(faces, skipped + room).text(lines[index], base).finish(base);
    return [...sliceRow(gutter.finish(base), 0, width - room), ...sliceRow(text, skipped, skipped + room)];
  }
}
