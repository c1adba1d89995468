// The places where a buffer shows something other than its own text.
import { clusterEnd } from '../base/graphemes';
import type { Buffer } from '../buffer/buffer';
import type { Overlay } from '../buffer/overlay';
import { plainText, propertize, type RichText, spansOf } from '../buffer/styled-text';
import { type DisplayContext, isRichText, type Judge, resolveDisplay, type Shown } from './display-spec';
import { invisibility, invisibleFrom } from './invisible';
import { type Item, ItemList } from './items';
import { SelectiveLines } from './selective';
import type { Settings } from './settings';

/** What is shown on reaching a position. */
export interface Stop {
  readonly items: readonly Item[];
  /** Where the buffer's text goes on. */
  readonly to: number;
  /** Whether the text up to there is hidden or replaced as a whole, so that no row can start inside it. */
  readonly conceals: boolean;
}

/** Text that the `display` property replaces. */
export interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly shown: readonly Shown[];
  readonly source: unknown;
}

const STOPPING_PROPERTIES = ['invisible', 'display', 'before-string', 'after-string'];

/** How far ahead the characters of a display table are looked for at a time. */
const TABLE_LOOKAHEAD = 256;

/** Finds the stops of a buffer for one viewport. */
export class Stops {
  /** Set whenever a condition has been asked, since its answer may differ next time. */
  conditional = false;
  private readonly selective: SelectiveLines | null;

  constructor(
    private readonly buffer: Buffer,
    private readonly settings: Settings,
  ) {
    this.selective = settings.selective > 0 ? new SelectiveLines(buffer, settings.selective) : null;
  }

  /** False if the buffer certainly shows nothing but its text. */
  get any(): boolean {
    const { overlays, properties } = this.buffer;
    if (this.selective || this.settings.replaced) return true;
    return (
      (overlays.indexes.size > 0 || !properties.empty) &&
      STOPPING_PROPERTIES.some((name) => this.buffer.mayHaveProperty(name))
    );
  }

  /** A position after `pos` before which there is no stop. */
  next(pos: number): number {
    const { buffer } = this;
    let next = this.nextByProperty(pos);
    if (this.selective) next = Math.min(next, buffer.lineEnd(pos + 1));
    if (this.settings.replaced) {
      const ahead = buffer.slice(pos, Math.min(next, pos + TABLE_LOOKAHEAD));
      const first = buffer.charAfter(pos).length;
      const found = ahead.slice(first).search(this.settings.replaced);
      if (found >= 0) next = pos + first + found;
      else if (next > pos + TABLE_LOOKAHEAD) next = pos + (quietPlace(ahead) || ahead.length);
    }
    return next > pos ? next : Infinity;
  }

  /** As `next`, for the stops that overlays and text properties make; the accessible end if there is none. */
  nextByProperty(pos: number): number {
    const { buffer } = this;
    let next = buffer.end;
    for (const name of STOPPING_PROPERTIES)
      if (buffer.mayHaveProperty(name)) next = Math.min(next, buffer.nextPropertyEdge(pos, name));
    return next;
  }

  at(pos: number): Stop {
    const { buffer, settings } = this;
    const list = new ItemList(settings, this.judgeAt(pos));
    const stop = (to: number, conceals: boolean): Stop => ({ items: list.items, to, conceals });
    for (const { text, overlay } of this.stringsAt(pos))
      list.addString(text, { from: pos, to: pos }, overlay);
    if (pos >= buffer.end) return stop(pos, false);
    const replacement = this.replacementAt(pos);
    if (replacement) {
      list.addShown(
        replacement.shown,
        { from: pos, to: replacement.to },
        replacement.source,
        buffer.charAfter(pos),
      );
      return stop(replacement.to, true);
    }
    const hidden =
      invisibleFrom(buffer, pos, settings.invisibility, settings.window) ??
      (this.selective && buffer.text.charCodeAt(pos) === 10 && this.selective.hides(pos + 1)
        ? { from: pos, to: this.selective.endFrom(pos), ellipsis: settings.selectiveEllipses }
        : null);
    if (hidden) {
      if (hidden.ellipsis) list.addString(settings.ellipsis, hidden);
      return stop(hidden.to, true);
    }
    const character = buffer.charAfter(pos);
    const entry = settings.replacements.get(character);
    if (entry === undefined) return stop(pos, false);
    // A line feed still ends its line, after what the table shows for it.
    const to = character === '\n' ? pos : pos + character.length;
    list.addString(to === pos ? lineEndMark(entry) : entry, { from: pos, to });
    return stop(to, false);
  }

  /** Whether the character after `pos` is hidden, told without finding how far that goes. */
  hides(pos: number): boolean {
    const { buffer, settings } = this;
    return (
      invisibility(buffer.propertyAt(pos, 'invisible', settings.window), settings.invisibility) !== 'shown' ||
      (this.selective?.hides(buffer.lineStart(pos + 1)) ?? false)
    );
  }

  /** Where the hidden or replaced text that holds the character after `pos` starts, or at least goes back to. */
  concealedFrom(pos: number): number | null {
    const { buffer, settings } = this;
    const replacement = this.replacementAt(pos);
    if (replacement) return replacement.from;
    if (invisibility(buffer.propertyAt(pos, 'invisible', settings.window), settings.invisibility) !== 'shown')
      return buffer.previousPropertyEdge(pos + 1, 'invisible');
    if (!this.selective) return null;
    const start = buffer.lineStart(pos + 1);
    return this.selective.hides(start) ? this.selective.startFrom(start) : null;
  }

  /** The replaced text that holds the character after `pos`. */
  replacementAt(pos: number): Replacement | null {
    const { buffer, settings } = this;
    if (!buffer.mayHaveProperty('display')) return null;
    const sources = [
      ...buffer.properties.runs(pos, pos + 1, 'display').map((run) => ({ ...run, source: run.value })),
      ...buffer.overlays
        .having('display', pos + 1, pos)
        .filter((overlay) => overlay.appliesIn(settings.window))
        .map((overlay) => ({
          from: overlay.start!,
          to: overlay.end!,
          value: overlay.get('display'),
          source: overlay,
        })),
    ];
    for (const { from, to, value, source } of sources.reverse()) {
      const shown = resolveDisplay(value, this.judgeAt(from));
      if (shown.length > 0)
        return { from: Math.max(buffer.start, from), to: Math.min(buffer.end, to), shown, source };
    }
    return null;
  }

  judgeAt(position: number): Judge {
    return (condition: (context: DisplayContext) => boolean) => {
      this.conditional = true;
      return (
        this.settings.device.guarded(condition, () => condition({ buffer: this.buffer, position })) ?? false
      );
    };
  }

  /** After-strings and then before-strings, with those of higher precedence nearer to their text. */
  private stringsAt(pos: number): { text: RichText; overlay: Overlay }[] {
    const { overlays } = this.buffer;
    if (!overlays.treeFor('before-string') && !overlays.treeFor('after-string')) return [];
    const ending = overlays.having('after-string', pos, pos).filter((overlay) => overlay.end === pos);
    const starting = overlays.having('before-string', pos, pos).filter((overlay) => overlay.start === pos);
    const isEmpty = (overlay: Overlay): boolean => overlay.start === overlay.end;
    const strings = (name: string, from: Overlay[]): { text: RichText; overlay: Overlay }[] =>
      from.flatMap((overlay) => {
        const text = overlay.get(name);
        return isRichText(text) && overlay.appliesIn(this.settings.window) ? [{ text, overlay }] : [];
      });
    return [
      ...strings('after-string', ending.filter((overlay) => !isEmpty(overlay)).reverse()),
      ...strings('before-string', starting.filter(isEmpty)),
      ...strings('after-string', ending.filter(isEmpty).reverse()),
      ...strings(
        'before-string',
        starting.filter((overlay) => !isEmpty(overlay)),
      ),
    ];
  }
}

/** A place near the end of `text` where a stop splits no grapheme; 0 if there is none. */
function quietPlace(text: string): number {
  let at = 0;
  for (let end = clusterEnd(text, 0); end < text.length - 2; end = clusterEnd(text, end)) at = end;
  return at;
}

function lineEndMark(entry: RichText): RichText {
  return propertize({ text: plainText(entry).replace(/\n$/, ''), spans: spansOf(entry) }, { cursor: true });
}
