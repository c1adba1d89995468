// A terminal's scrollback and screen as lines of text.
import type { IBuffer, IBufferCell, IBufferLine } from '@xterm/headless';
import type { Range, Slicer } from '../../api';
import { type Look, lookOf, PLAIN } from './cells';
import type { Terminal } from './terminal';

export interface LookSpan extends Range {
  readonly look: Look;
}

/** A line as the program wrote it, however many rows it took. */
export interface Line {
  readonly text: string;
  /** The shell's folder at the time. */
  readonly directory: string;
}

export class Transcript {
  readonly lines: Line[] = [];
  /** In order and disjoint. Like the other positions, they count a line feed after each line. */
  readonly looks: LookSpan[] = [];
  cursor = 0;
  /** Where the first row of the screen starts. */
  top = 0;
  private length = 0;
  private text = '';

  /** Reads the rows that have scrolled away and then the screen, which for a full-screen program is one of its own. */
  static async of({ emulator, folders, buffer }: Terminal, slicer: Slicer): Promise<Transcript> {
    const { normal, active } = emulator.xterm.buffer;
    const transcript = new Transcript();
    const cell = normal.getNullCell();
    let folder = 0;
    for (const screen of active.type === 'normal' ? [normal] : [normal, active]) {
      const end = rowsInUse(screen);
      for (let row = 0; row < end; row++) {
        const continued = row + 1 < end && screen.getLine(row + 1)?.isWrapped === true;
        const line = screen.getLine(row);
        if (row === screen.baseY) transcript.top = transcript.length + transcript.text.length;
        const cursor = row === screen.baseY + screen.cursorY ? screen.cursorX : -1;
        if (line) transcript.addRow(line, emulator.xterm.cols, cell, continued, cursor);
        while (folder + 1 < folders.length && (folders[folder + 1].since?.line ?? -1) <= row) folder++;
        if (!continued) transcript.endLine(screen === normal ? folders[folder].path : buffer.directory);
        if (slicer.due) await slicer.pause();
      }
    }
    return transcript;
  }

  private addRow(
    line: IBufferLine,
    columns: number,
    cell: IBufferCell,
    continued: boolean,
    cursor: number,
  ): void {
    // Cells that nothing was written to, such as the one that a wide character did not fit in, are no text.
    let end = Math.min(columns, line.length);
    while (
      end > 0 &&
      end > cursor &&
      ['', continued ? '' : ' '].includes(line.getCell(end - 1, cell)!.getChars())
    )
      end--;
    let look = PLAIN;
    let from = this.length + this.text.length;
    const endSpan = (): void => {
      const to = this.length + this.text.length;
      if (look !== PLAIN && to > from) this.looks.push({ from, to, look });
      from = to;
    };
    for (let column = 0; column < end; column++) {
      if (column === cursor) this.cursor = this.length + this.text.length;
      if (line.getCell(column, cell)!.getWidth() === 0) continue;
      const next = lookOf(cell, look);
      if (next !== look) endSpan();
      look = next;
      this.text += cell.getChars() || ' ';
    }
    endSpan();
    if (cursor >= end) this.cursor = from;
  }

  private endLine(directory: string): void {
    this.lines.push({ text: this.text, directory });
    this.length += this.text.length + 1;
    this.text = '';
  }
}

/** The number of rows up to the cursor's, or to the last with text if that is further down. */
function rowsInUse(screen: IBuffer): number {
  let end = screen.length;
  while (end > screen.baseY + screen.cursorY + 1 && !screen.getLine(end - 1)?.translateToString(true)) end--;
  return end;
}
