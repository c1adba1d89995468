// How many cells a character takes in a terminal.
//
// Programs count one code point at a time, so the emulator must too, or their cursor and its own would part. The editor
// measures whole clusters. Where the two disagree about a cell, it is drawn with less than it holds.
import type { IUnicodeVersionProvider } from '@xterm/headless';
import { stringWidth } from '../../api';

/** A cell keeps growing with each mark that joins it, so after this many the next one starts a cell. */
const MAX_MARKS = 30;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]/u;
const UNSEEN = /[\p{Cf}\p{Default_Ignorable_Code_Point}\u20e3]/gu;

/** A flag is two of these. */
export function isFlagHalf(code: number): boolean {
  return code >= 0x1f1e6 && code <= 0x1f1ff;
}

export class Widths implements IUnicodeVersionProvider {
  readonly version = 'quire';
  /** One more than each width that has been worked out. */
  private readonly known = new Uint8Array(0x110000);

  wcwidth(code: number): 0 | 1 | 2 {
    if (code < 0x300 || isFlagHalf(code)) return 1;
    if (!this.known[code]) {
      const character = String.fromCodePoint(code);
      this.known[code] = NO_WIDTH.test(character) ? 1 : stringWidth(character) === 2 ? 3 : 2;
    }
    return (this.known[code] - 1) as 0 | 1 | 2;
  }

  /** From the lowest bit: whether it joins the cell before, two bits of that cell's width, and its count of marks. */
  charProperties(code: number, preceding: number): number {
    const width = this.wcwidth(code);
    if (width > 0) return width << 1;
    return preceding & 6 && preceding >> 3 < MAX_MARKS ? (preceding + 8) | 1 : 1 << 1;
  }
}

/** What the editor can draw of a cell's text in exactly its width. */
export function fitted(text: string, width: number): string {
  const seen = text.replace(UNSEEN, '');
  if (seen === '') return ' '.repeat(width);
  const first = String.fromCodePoint(seen.codePointAt(0)!);
  return [seen, first].find((each) => stringWidth(each) === width) ?? '\ufffd'.padEnd(width);
}
