import { isOneCell } from '../base/widths';
import { plainText, type RichText, styled } from '../buffer/styled-text';
import { tabWidth } from '../buffer/text-options';
import type { Device } from './device';
import * as options from './display-options';
import { isRichText } from './display-spec';
import type { Geometry, OptionReader } from './geometry';

/** Everything that decides how a viewport lays out and draws its buffer, read once until any of it changes. */
export class Settings {
  readonly tabWidth: number;
  readonly truncate: boolean;
  /** How many columns are scrolled out on the left. */
  readonly hscroll: number;
  readonly wordWrap: boolean;
  readonly wrapIndent: boolean;
  /** Whether the cursor can stand after a full row. */
  readonly overflowNewline: boolean;
  readonly ctlArrow: boolean;
  readonly invisibility: options.InvisibilitySpec;
  readonly selective: number;
  readonly selectiveEllipses: boolean;
  readonly ellipsis: RichText;
  readonly lineSpacing: number;
  readonly emptyLines: boolean;
  readonly boundaries: options.BoundaryIndicators;
  readonly header: options.HeaderLine | null;
  /** The characters that the display table replaces, and a pattern that finds them. */
  readonly replacements = new Map<string, RichText>();
  readonly replaced: RegExp | null = null;
  /** Whether a length has asked for the height of the text area, so that the layout is good only for that height. */
  dependsOnHeight = false;
  private readonly table: options.DisplayTable;

  constructor(
    readonly get: OptionReader,
    readonly geometry: Geometry,
    readonly device: Device,
    readonly window: object | null,
    framed: boolean,
    scrolled: { readonly hscroll: number; readonly byHand: boolean },
    private readonly presentHeight: () => number,
  ) {
    this.tabWidth = get(tabWidth);
    this.truncate = framed && (scrolled.byHand || get(options.truncateLines));
    this.hscroll = this.truncate ? scrolled.hscroll : 0;
    this.wordWrap = !this.truncate && get(options.wordWrap);
    this.wrapIndent = framed && !this.truncate && get(options.wrapIndent);
    this.overflowNewline = framed && get(options.overflowNewlineIntoFringe);
    this.ctlArrow = get(options.ctlArrow);
    this.invisibility = get(options.bufferInvisibilitySpec) || [];
    this.selective = framed ? get(options.selectiveDisplay) : 0;
    this.selectiveEllipses = get(options.selectiveDisplayEllipses);
    this.lineSpacing = framed ? Math.floor(get(options.lineSpacing)) : 0;
    this.emptyLines = get(options.indicateEmptyLines);
    this.boundaries = get(options.indicateBufferBoundaries);
    this.header = framed ? get(options.headerLineFormat) : null;
    this.table = get(options.bufferDisplayTable) ?? {};
    this.ellipsis = styled(isRichText(this.table.ellipsis) ? this.table.ellipsis : '...', 'ellipsis');
    for (const [key, value] of Object.entries(this.table))
      if (Array.from(key).length === 1 && isRichText(value)) this.replacements.set(key, value);
    const codes = [...this.replacements.keys()].map((key) => `\\u{${key.codePointAt(0)!.toString(16)}}`);
    if (codes.length > 0) this.replaced = new RegExp(`[${codes.join('')}]`, 'u');
  }

  textHeight(): number {
    this.dependsOnHeight = true;
    return this.presentHeight();
  }

  /** The character in a slot of the display table, if it is one cell wide. */
  slot(name: string, fallback: string): string {
    const value = this.table[name];
    return isRichText(value) && isOneCell(plainText(value)) ? plainText(value) : fallback;
  }
}
