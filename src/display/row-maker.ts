import { MAX_CLUSTER_UNITS } from '../base/graphemes';
import type { Buffer } from '../buffer/buffer';
import type { Properties } from '../buffer/styled-text';
import { graphemeStart } from '../text/characters';
import type { Checkpoints } from './checkpoints';
import { type Glyphs, nextGlyphs, type Origin } from './glyphs';
import { type Item, itemGlyphs, rowsOfString, unitsOf } from './items';
import { type Block, type Resume, Row } from './row';
import { shownParts, withFillers, wordBreak } from './row-shapes';
import type { Settings } from './settings';
import type { Stop, Stops } from './stops';

/** Of a truncated line longer than this only what is in sight is read, and the rest counts a column per unit. */
const LONG_LINE_UNITS = 2048;

/** In the unseen part of such a line, this many strings and hidden stretches are still taken into account. */
const MAX_UNSEEN_STOPS = 64;

/** The `item` of a place where all items have been shown. */
const ALL_ITEMS = Infinity;

/** The blanks of `wrap-indent` stand for no text, and so take none of its faces. */
const INDENT_ORIGIN: Origin = { source: null, properties: {}, replaces: false };

/** Lays out one row at a time. */
export class RowMaker {
  private row!: Row;
  private pos = 0;
  private lineStart = 0;
  /** Only found where lines are truncated, and then once for each. */
  private lineEnd = -1;
  private skips = 0;
  private held = 0;
  private item = 0;
  private offset = 0;
  /** The columns that the row may take. */
  private room = 0;
  /** The blank columns that it starts with. */
  private indent = 0;
  /** The rows that its tallest image or space needs. */
  private height = 1;
  /** If a line feed in a string ends the row, its properties. */
  private stringLineFeed: Properties | null = null;

  constructor(
    private readonly buffer: Buffer,
    private readonly settings: Settings,
    private readonly stops: Stops,
    private readonly checkpoints: Checkpoints,
  ) {}

  /** The next row of a block, with any rows that only add to its height. */
  make(block: Block, start: Resume, continues: boolean): Row[] {
    const { settings } = this;
    this.indent = continues && settings.wrapIndent ? this.indentation(start.lineStart, start.pos) : 0;
    let row = this.lay(block, start, settings.truncate ? Infinity : settings.geometry.text);
    if (settings.wordWrap && row.ending === 'wrap' && row.resume) {
      const { lastPosRead, width } = row;
      const column = wordBreak(row, this.buffer.text.charCodeAt(row.to));
      // A break with only indentation before it would leave an empty row, and gain no room.
      const least = settings.wrapIndent ? this.indentation(start.lineStart, row.to) : 0;
      if (column > least && column < width) (row = this.lay(block, start, column)).lastPosRead = lastPosRead;
    }
    row.continues = continues;
    if (block.from === block.lineStart && row.first <= block.from && block.from < row.limit)
      row.numbered = Math.max(0, row.numbered);
    else row.numbered = -1;
    if (row.end - row.from > 2 * settings.geometry.text + MAX_CLUSTER_UNITS)
      row.parts = shownParts(row, settings);
    return withFillers(row, this.height, this.stringLineFeed, this.buffer, settings);
  }

  /** The columns of the blanks that start a line, read no further than `to`, up to half of a row. */
  private indentation(lineStart: number, to: number): number {
    const { geometry, tabWidth } = this.settings;
    const most = geometry.text >> 1;
    let column = 0;
    for (let pos = lineStart; pos < to && column < most; pos++) {
      const unit = this.buffer.text.charCodeAt(pos);
      if (unit !== 32 && unit !== 9) break;
      column += unit === 9 ? tabWidth - (column % tabWidth) : 1;
    }
    return Math.min(column, most);
  }

  private lay(block: Block, start: Resume, room: number): Row {
    const { buffer, settings, stops, checkpoints } = this;
    const { text, end } = buffer;
    const row = (this.row = new Row(block, start.pos, start.held));
    this.pos = start.pos;
    this.lineStart = start.lineStart;
    this.held = start.held;
    this.item = start.item;
    this.offset = start.offset;
    this.room = room;
    this.height = 1;
    this.stringLineFeed = null;
    this.lineEnd = -1;
    this.skips = 0;
    if (this.indent > 0) {
      const { pos, indent: width } = this;
      row.glyphs.push({
        from: pos,
        to: pos,
        text: ' '.repeat(width),
        width,
        kind: 'stand-in',
        origin: INDENT_ORIGIN,
      });
      row.width = width;
    }
    let stop = stops.any ? this.pos : Infinity;
    let checkpoint = checkpoints.after(this.pos, this.lineStart);
    let base = 0;
    let slice = '';
    for (;;) {
      if (this.pos >= checkpoint && !this.endsLine(this.pos)) return this.finish('wrap', this.pos, false);
      let found: Stop | null = null;
      if (this.pos >= stop) {
        found = stops.at(this.pos);
        const ending = this.placeStop(found);
        if (ending) return this.finish(ending, this.pos, true, found.to);
        if (found.to > this.pos) this.passOver((stop = found.to));
        else stop = stops.next(this.pos);
      }
      if (found?.conceals) {
        checkpoint = checkpoints.after(this.pos, this.lineStart);
        continue;
      }
      if (settings.truncate && this.skipUnseen()) {
        stop = Math.max(stop, this.pos);
        continue;
      }
      if (this.pos >= stop) continue;
      const { pos } = this;
      if (pos >= end || text.charCodeAt(pos) === 10) return this.endLine();
      const fits = settings.truncate ? settings.geometry.text + settings.tabWidth : room - row.width;
      const bound = Math.min(end, stop, checkpoint);
      const ahead = pos + Math.max(0, fits) + MAX_CLUSTER_UNITS;
      if (base + slice.length < Math.min(bound, ahead))
        slice = text.slice((base = pos), Math.min(bound, ahead + MAX_CLUSTER_UNITS));
      const next = this.respelt(nextGlyphs(slice, pos - base, base, row.width, fits, settings.tabWidth));
      if (row.width > this.indent && row.width + next.width > room)
        return this.finish('wrap', pos, true, next.to);
      this.push(next);
      this.moveTo(next.to);
    }
  }

  private endsLine(pos: number): boolean {
    return pos >= this.buffer.end || this.buffer.text.charCodeAt(pos) === 10;
  }

  private endLine(): Row {
    const { row, pos } = this;
    if (row.width >= this.room && !this.settings.overflowNewline && this.held <= pos)
      return this.finish('wrap', pos, true);
    this.held = pos + 1;
    if (pos >= this.buffer.end) return this.finish('end', pos, false);
    row.endsInLineFeed = true;
    row.lineFeeds++;
    // Selective display goes by the indentation of the next line.
    return this.finish(
      'newline',
      pos + 1,
      false,
      pos + this.settings.selective + Math.sign(this.settings.selective),
    );
  }

  /** `end` is where the next row starts, and `seen` the furthest position that was looked at. */
  private finish(ending: Row['ending'], end: number, goesOn: boolean, seen = end): Row {
    const { row, pos, lineStart, held, item, offset } = this;
    row.ending = ending;
    row.to = pos;
    row.end = end;
    row.limit = held;
    // Where a grapheme ends depends on the character after it.
    row.lastPosRead = row.endsInLineFeed ? seen : seen + 2 + this.settings.selective;
    if (goesOn) row.resume = { pos, lineStart, held, item, offset };
    return row;
  }

  /** Places the items of a stop. Returns how the row ends, if it ends before they are all placed. */
  private placeStop({ items, to }: Stop): Row['ending'] | null {
    const { row } = this;
    const isFull = (): boolean => row.width >= this.room;
    // What takes no room belongs with the text after it.
    if (
      this.item === 0 &&
      this.offset === 0 &&
      isFull() &&
      !(this.endsLine(to) && this.settings.overflowNewline)
    )
      return 'wrap';
    for (; this.item < items.length; this.item++, this.offset = 0) {
      const ending = this.placeItem(items[this.item]);
      if (ending) return ending;
    }
    this.item = ALL_ITEMS;
    return null;
  }

  private placeItem(item: Item): Row['ending'] | null {
    const { row, settings } = this;
    const { shown } = item;
    if (shown.kind === 'fringe' || shown.kind === 'margin') {
      row.asides ??= { indicators: [], left: [], right: [] };
      if (shown.kind === 'fringe') row.asides.indicators.push(shown.indicator);
      else {
        row.asides[shown.side].push(shown.text);
        if (settings.geometry.areas.some(({ area, width }) => area === `${shown.side}-margin` && width > 0))
          this.height = Math.max(
            this.height,
            rowsOfString(shown.text, settings, this.stops.judgeAt(item.from)),
          );
      }
      return null;
    }
    while (this.offset < unitsOf(item)) {
      const breaks = shown.kind === 'text' && shown.text[this.offset] === '\n';
      const room = Math.min(this.room - row.width, settings.hscroll + LONG_LINE_UNITS);
      const placed = breaks ? null : itemGlyphs(item, this.offset, row.width, room, settings);
      let glyphs: Glyphs = placed?.glyphs ?? {
        from: item.from,
        to: item.to,
        text: '',
        width: 0,
        kind: 'stand-in',
      };
      if (row.width > this.indent && glyphs.width > 0 && row.width + glyphs.width > this.room) return 'wrap';
      // The cursor stays in front of a string that asks for it.
      if (item.origin.properties.cursor && this.held <= item.from && item.from === item.to)
        glyphs = { ...glyphs, to: item.from + 1 };
      this.push(glyphs);
      this.offset += placed?.units ?? 1;
      if (!placed) {
        this.stringLineFeed = item.origin.properties;
        return 'newline';
      }
      this.height = Math.max(this.height, placed.rows);
    }
    return null;
  }

  /** Goes on after text that is hidden or replaced. */
  private passOver(to: number): void {
    const { row, pos } = this;
    const { text } = this.buffer;
    const lineFeeds = text.lineAt(to) - text.lineAt(pos);
    if (this.held < to) this.push({ from: pos, to, text: '', width: 0, kind: 'stand-in' });
    if (row.width === 0) row.numbered = row.lineFeeds + lineFeeds;
    if (lineFeeds > 0) this.lineStart = text.lineStart(to);
    row.lineFeeds += lineFeeds;
    this.moveTo(to);
  }

  /** Steps over the part of a long truncated line that is scrolled out, on the left or on the right. */
  private skipUnseen(): boolean {
    const { row, pos, buffer } = this;
    const { hscroll, geometry } = this.settings;
    if (row.width >= hscroll && row.width <= hscroll + geometry.text) return false;
    if (this.lineEnd < pos) this.lineEnd = buffer.lineEnd(pos);
    if (this.lineEnd - Math.max(this.lineStart, row.from) <= LONG_LINE_UNITS) return false;
    const stop = this.skips < MAX_UNSEEN_STOPS ? this.stops.nextByProperty(pos) : Infinity;
    const width = Math.min(
      row.width < hscroll ? hscroll - row.width : Infinity,
      this.lineEnd - pos,
      stop - pos,
    );
    const to = graphemeStart(buffer.text, pos + width);
    if (to <= pos) return false;
    this.skips++;
    this.push({ from: pos, to, text: '', width, kind: 'gap' });
    this.moveTo(to);
    return true;
  }

  /** An escape as `ctl-arrow` and the display table spell it. */
  private respelt(glyphs: Glyphs): Glyphs {
    if (!glyphs.face) return glyphs;
    const { settings } = this;
    let { text } = glyphs;
    if (text[0] === '^' && !settings.ctlArrow)
      text = `\\${(text.charCodeAt(1) ^ 0x40).toString(8).padStart(3, '0')}`;
    if (text[0] !== '<')
      text = settings.slot(text[0] === '^' ? 'control' : 'escape', text[0]) + text.slice(1);
    return { ...glyphs, text, width: text.length };
  }

  private push(glyphs: Glyphs): void {
    this.row.glyphs.push(glyphs);
    this.row.width += glyphs.width;
    if (glyphs.to > this.held) this.held = glyphs.to;
  }

  private moveTo(pos: number): void {
    this.pos = pos;
    this.item = this.offset = 0;
  }
}
