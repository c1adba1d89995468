// Reads the block structure of Markdown, a line at a time, by the rules of CommonMark.
//
// Quotations and list items are containers: each takes its share of a line's margin, outermost first. What is left may
// open further containers, and then belongs to a block. A line that lacks some margins still goes on with a paragraph,
// and is then called lazy. Commands that change text use this and not the syntax tree, which a file may be too big to
// have, and whose grammar departs from CommonMark in places.

const TAB_STOP = 4;
/** Text this far in is code. */
const CODE_INDENT = 4;
const MAX_DEPTH = 100;

const ITEM = /^(?:[-+*]|\d{1,9}[.)])(?=[ \t]|$)/;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const RULE = /^([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
const BLOCK_TAGS =
  'address article aside base basefont blockquote body caption center col colgroup dd details dialog dir div dl dt fieldset figcaption figure footer form frame frameset h[1-6] head header hr html iframe legend li link main menu menuitem nav noframes ol optgroup option p param search section summary table tbody td tfoot th thead title tr track ul';
const BLANK = /^[ \t]*$/;

/** The source of a pattern for one opening or closing tag. */
export const TAG = String.raw`<[a-zA-Z][a-zA-Z\d-]*(?:\s+[a-zA-Z_:][\w.:-]*(?:\s*=\s*(?:[^\s"'=<>\x60]+|'[^']*'|"[^"]*"))?)*\s*/?>|</[a-zA-Z][a-zA-Z\d-]*\s*>`;
const LONE_TAG = new RegExp(`^(?:${TAG})\\s*$`);

/** How blocks of HTML start, and what their last line holds. */
const HTML_BLOCKS: readonly (readonly [RegExp, RegExp])[] = [
  [/^<(?:script|pre|style|textarea)(?:[\s>]|$)/i, /<\/(?:script|pre|style|textarea)>/i],
  [/^<!--/, /-->/],
  [/^<\?/, /\?>/],
  [/^<![a-z]/i, />/],
  [/^<!\[CDATA\[/, /\]\]>/],
  [new RegExp(`^</?(?:${BLOCK_TAGS.replaceAll(' ', '|')})(?:\\s|/?>|$)`, 'i'), BLANK],
];

/** Whether a line that starts so would end a paragraph and begin HTML. */
export function startsHtmlBlock(text: string): boolean {
  return HTML_BLOCKS.some(([start]) => start.test(text));
}

/** A quotation or a list item. */
export interface Container {
  /** Such as `>`, `-` or `12.`. */
  readonly marker: string;
  /** The position of the marker. */
  readonly at: number;
  /** The columns between its margin's start and its marker. */
  readonly indent: number;
  /** The columns of its margin. */
  readonly width: number;
  /** The marker of the item before it in its list. */
  readonly previous?: string;
}

export interface Line {
  readonly start: number;
  /** Where its text starts, after all margins and blanks. */
  readonly from: number;
  readonly to: number;
  readonly lazy: boolean;
}

/** Only paragraphs and underlined headings have several lines. Each line of code, HTML or front matter is `verbatim`. */
export interface Block {
  kind: 'paragraph' | 'heading' | 'blank' | 'verbatim';
  readonly containers: readonly Container[];
  readonly lines: Line[];
}

/** A place in a line. A margin may take only a part of a tab. */
class Cursor {
  private column = 0;
  private textColumn = 0;
  /** Where the next text is. */
  offset = 0;

  constructor(private readonly line: string) {
    this.pass(0);
  }

  get indent(): number {
    return this.textColumn - this.column;
  }

  get rest(): string {
    return this.line.slice(this.offset);
  }

  /** Takes up to so many columns of blanks. */
  take(columns: number): void {
    this.column = Math.min(this.textColumn, this.column + columns);
  }

  /** Takes the blanks, and so many characters after them. */
  pass(length: number): void {
    this.offset += length;
    this.column = this.textColumn += length;
    for (; this.line[this.offset] === ' ' || this.line[this.offset] === '\t'; this.offset++)
      this.textColumn += this.line[this.offset] === ' ' ? 1 : TAB_STOP - (this.textColumn % TAB_STOP);
  }
}

export class BlockReader {
  /** The paragraph that the next line may go on with. */
  paragraph: Block | null = null;
  private open: readonly Container[] = [];
  /** The item that the last line opened and left empty. A blank line ends it. */
  private emptyItem: Container | undefined;
  /** Inside fenced code or HTML, whether a line is its last. */
  private endsVerbatim: ((cursor: Cursor) => boolean) | null = null;

  /** Whether nothing is open, so that a new reader could take over. */
  get atRest(): boolean {
    return this.open.length === 0 && !this.paragraph && !this.endsVerbatim;
  }

  /** The block that a line belongs to. A `draft` is being typed, so any list marker in it opens an item. */
  read(start: number, text: string, draft = false): Block {
    const cursor = new Cursor(text);
    const before = this.open;
    const failed = before.findIndex((container) => !this.takeMargin(cursor, container));
    const whole = failed < 0;
    const containers = whole ? [...before] : before.slice(0, failed);
    const line = (lazy = false): Line => ({
      start,
      from: start + cursor.offset,
      to: start + text.length,
      lazy,
    });
    const begin = (kind: Block['kind']): Block => {
      const block = { kind, containers, lines: [line()] };
      this.open = containers;
      this.paragraph = kind === 'paragraph' ? block : null;
      return block;
    };
    this.emptyItem = undefined;
    if (whole && this.endsVerbatim) {
      if (this.endsVerbatim(cursor)) this.endsVerbatim = null;
      return begin(cursor.rest === '' && !this.endsVerbatim ? 'blank' : 'verbatim');
    }
    this.endsVerbatim = null;
    let { paragraph } = this;
    let sibling = before.at(containers.length);
    for (; cursor.rest !== '' && containers.length < MAX_DEPTH; paragraph = null, sibling = undefined) {
      const { indent, rest, offset } = cursor;
      if (indent >= CODE_INDENT) {
        if (paragraph) break;
        return begin('verbatim');
      }
      const marker = rest[0] === '>' ? '>' : ITEM.exec(rest)?.[0];
      const interrupted = whole && !(draft && marker && rest !== marker) ? paragraph : null;
      if (interrupted && /^(?:=+|-+)[ \t]*$/.test(rest)) {
        interrupted.kind = 'heading';
        interrupted.lines.push(line());
        this.paragraph = null;
        return interrupted;
      }
      if (/^#{1,6}(?:[ \t]|$)/.test(rest)) return begin('heading');
      if (RULE.test(rest) || this.startsVerbatim(rest, paragraph !== null)) return begin('verbatim');
      if (!marker) break;
      const empty = BLANK.test(rest.slice(marker.length));
      if (interrupted && marker !== '>' && (empty || (marker.length > 1 && parseInt(marker) !== 1))) break;
      cursor.pass(marker.length);
      const gap = marker === '>' || empty || cursor.indent > CODE_INDENT ? 1 : cursor.indent;
      cursor.take(gap);
      const previous = sibling?.marker.at(-1) === marker.at(-1) ? sibling?.marker : undefined;
      containers.push({ marker, at: start + offset, indent, width: indent + marker.length + gap, previous });
      if (empty) this.emptyItem = containers.at(-1);
    }
    if (cursor.rest === '') return begin('blank');
    if (!paragraph) return begin('paragraph');
    paragraph.lines.push(line(!whole));
    return paragraph;
  }

  private takeMargin(cursor: Cursor, container: Container): boolean {
    if (container.marker === '>') {
      if (cursor.indent >= CODE_INDENT || cursor.rest[0] !== '>') return false;
      cursor.pass(1);
      cursor.take(1);
      return true;
    }
    if (cursor.rest === '' ? container === this.emptyItem : cursor.indent < container.width) return false;
    cursor.take(container.width);
    return true;
  }

  private startsVerbatim(text: string, inParagraph: boolean): boolean {
    const fence = FENCE.exec(text)?.[0];
    if (fence) {
      this.endsVerbatim = ({ indent, rest }) =>
        indent < CODE_INDENT && rest.startsWith(fence) && /^(?:`+|~+)[ \t]*$/.test(rest);
      return true;
    }
    if (text[0] !== '<') return false;
    const end =
      HTML_BLOCKS.find(([first]) => first.test(text))?.[1] ?? (!inParagraph && LONE_TAG.test(text) && BLANK);
    if (end && !end.test(text)) this.endsVerbatim = ({ rest }) => end.test(rest);
    return end !== false;
  }
}
