import { Unicode11Addon } from '@xterm/addon-unicode11';
import { Terminal } from '@xterm/headless';
import type { Editor } from '../../src/editor/editor';
import { detectCapabilities } from '../../src/terminal/capabilities';
import { Painter } from '../../src/terminal/painter';

const CAPABILITIES = detectCapabilities({ TERM: 'xterm-256color', COLORTERM: 'truecolor', LANG: 'C.UTF-8' });

/** An emulated terminal and the painter that writes to it. */
class Screen {
  readonly painter = new Painter(CAPABILITIES);
  private emulator: Terminal;

  paint(grid, base) {
    // The emulator has no width below 2.
    const [cols, rows] = [Math.max(2, grid.columns), grid.rows.length];
    if (this.emulator?.cols !== cols || this.emulator.rows !== rows) {
      this.emulator?.dispose();
      this.emulator = new Terminal({ cols, rows, allowProposedApi: true, logLevel: 'off' });
      this.emulator.loadAddon(new Unicode11Addon());
      this.emulator.unicode.activeVersion = '11';
      // As in the real terminal: the alternate screen, and lines that do not wrap.
      this.write('\x1b[?1049h\x1b[?7l');
    }
    this.write(this.painter.paint(grid, base));
  }

  /** The cursor, then each row's characters with every change of style. */
  describe() {
    const { active } = this.emulator.buffer;
    const cell = active.getNullCell();
    const rows = [`cursor ${active.cursorY},${active.cursorX}`];
    for (let row = 0; row < this.emulator.rows; row++) {
      const line = active.getLine(active.baseY + row);
      let [text, last] = ['', ''];
      for (let column = 0; column < this.emulator.cols; column++) {
        line.getCell(column, cell);
        const character = cell.getChars() || ' ';
        const shows = character !== ' ' || cell.isInverse() || cell.isUnderline();
        const ink = shows
          ? `${cell.getFgColor()},${cell.isBold()},${cell.isItalic()},${cell.isDim()},${cell.isInverse()},${cell.isUnderline()}`
          : '';
        const style = `${cell.getBgColor()};${ink}`;
        text += style === last ? character : `‹${style}›${character}`;
        last = style;
      }
      rows.push(text);
    }
    return rows;
  }

  /** The public `write` takes a timer's turn each time, which is too slow here. */
  private write(data: string) {
    this.emulator['_core'].writeSync(data);
  }
}

/** Paints each of an editor's frames on an emulator as the terminal would, by differences. */
export class Mirror {
  private readonly live = new Screen();
  private readonly fresh = new Screen();
  private target = this.live;

  constructor(private readonly editor: Editor) {
    editor.host.draw = (grid, base) => this.target.paint(grid, base);
    editor.host.forgetScreen = () => this.live.painter.forget();
    editor.display.update();
  }

  /** As a terminal does when its size changes. */
  resized() {
    this.live.painter.forget();
  }

  /** Describes the first row that differs from a full repaint of a new frame; null if none does. */
  mismatch() {
    this.target = this.fresh;
    this.fresh.painter.forget();
    for (const buffer of this.editor.buffers.all()) buffer.touch();
    this.editor.display.update();
    this.target = this.live;
    const [shown, wanted] = [this.live.describe(), this.fresh.describe()];
    const row = wanted.findIndex((text, index) => text !== shown[index]);
    return row < 0
      ? null
      : `The screen differs from a full repaint in row ${row - 1}:\n${shown[row]}\n${wanted[row]}`;
  }
}
