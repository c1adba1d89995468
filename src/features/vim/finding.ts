// Finding the matches of a pattern, and showing them.
import {
  type Buffer,
  decorator,
  type Editor,
  type FaceSpan,
  type Range,
  type Search,
  searchIn,
  type SearchMatch,
  UserError,
  type Window,
} from '../../api';
import { Marks } from './marks';
import { highlightSearch, ignoreCase, smartCase } from './options';
import { compileVim, startOf, type VimPattern } from './regexp';
import { Registers } from './registers';
import { LastSelection } from './state';
import { after, type Direction, lastPosition } from './text';

/** Matches are counted off from the start of their line, so that they never overlap, but from no further back. */
const LOOK_BACK_UNITS = 4096;

const MAX_KEPT_RANGES = 256;

/** The last search. */
export class Searching {
  text: string | null = null;
  /** A search for the word at the cursor does without the smart case. */
  smart = true;
  direction: Direction = 1;
  offset = '';
  lastReplacement: string | undefined;
  highlighted = false;
  /** What is being typed, and the match that it leads to. */
  preview: { readonly window: Window; readonly pattern: VimPattern; current: Range | null } | null = null;
  private cached: { key: string; pattern: VimPattern } | null = null;

  constructor(private readonly editor: Editor) {}

  compile(text: string, smart = true): VimPattern {
    const { options } = this.editor;
    const settings = {
      ignoreCase: options.get(ignoreCase),
      smartCase: smart && options.get(smartCase),
      lastReplacement: this.lastReplacement,
    };
    const key = JSON.stringify([text, settings]);
    if (this.cached?.key !== key) this.cached = { key, pattern: compileVim(text, settings) };
    return this.cached.pattern;
  }

  /** Makes a pattern the last one, and compiles it. An empty one stands for the last. */
  use(text: string, smart = true): VimPattern {
    if (text === '' && this.text === null) throw new UserError('Nothing has been searched for yet');
    const pattern = text === '' ? this.compile(this.text!, this.smart) : this.compile(text, smart);
    if (text !== '') Object.assign(this, { text, smart });
    this.highlighted = true;
    this.editor.part(Registers).note('/', this.text!);
    this.editor.display.invalidate();
    return pattern;
  }
}

/** A pattern's matches in a buffer as it is now. */
export class Finder {
  private readonly search: Search;
  private readonly last: number;
  private readonly end: number;
  private readonly allowed: Range | null = null;

  constructor(
    editor: Editor,
    private readonly buffer: Buffer,
    private readonly pattern: VimPattern,
    signal?: AbortSignal,
  ) {
    this.last = lastPosition(buffer);
    this.end = buffer.end;
    this.search = searchIn(editor, buffer, pattern, { groups: true, signal });
    if (!pattern.inSelection) return;
    const [from, to] = ['<', '>'].map((name) => buffer.part(Marks).require(name));
    const lines = buffer.part(LastSelection).shape === 'lines';
    this.allowed = lines
      ? { from: buffer.lineStart(from), to: buffer.lineEnd(to) + 1 }
      : { from, to: after(buffer, to) };
  }

  /** The matches that start from `from` to `to`, a few at a time. */
  async *batches(from: number, to: number): AsyncGenerator<SearchMatch[]> {
    for await (const batch of this.search.batches(from, this.reachFrom(to))) {
      yield this.sifted(batch.filter((match) => match.from <= to));
      if (batch[batch.length - 1].from > to) return;
    }
  }

  /** The first match from around `pos` on that `fits`. */
  async next(pos: number, fits: (match: Range) => boolean): Promise<Range | null> {
    for await (const batch of this.batches(this.lookBack(pos), this.last)) {
      const match = batch.find(fits);
      if (match) return match;
    }
    return null;
  }

  /** The last match up to around `pos` that `fits`. */
  async previous(pos: number, fits: (match: Range) => boolean): Promise<Range | null> {
    const { buffer } = this;
    for (let to = pos; ;) {
      const from = this.lookBack(to);
      let found: Range | undefined;
      for await (const batch of this.batches(from, to)) found = batch.findLast(fits) ?? found;
      if (found || from <= buffer.start) return found ?? null;
      const earlier = await this.search.last(buffer.start, this.pattern.multiline ? from : from - 1);
      if (!earlier) return null;
      to = Math.min(from - 1, earlier.from + LOOK_BACK_UNITS / 2, buffer.lineEnd(earlier.from));
    }
  }

  /** The matches on screen, if they can be had at once. */
  visible(from: number, to: number): Range[] {
    return this.sifted(this.search.attempt(this.lookBack(from), to) ?? []);
  }

  private reachFrom(pos: number): number {
    const { reach } = this.pattern;
    if (reach === 'any') return this.end;
    return Math.min(this.end, typeof reach === 'number' ? pos + reach : this.search.text.lineEnd(pos));
  }

  private lookBack(pos: number): number {
    return Math.max(this.buffer.lineStart(pos), pos - LOOK_BACK_UNITS);
  }

  private sifted(matches: SearchMatch[]): SearchMatch[] {
    const { allowed, last } = this;
    return matches
      .map((match) =>
        match.named
          ? { ...match, from: startOf(match), groups: [match.groups![0]!.slice(startOf(match) - match.from)] }
          : match,
      )
      .filter(({ from }) => from <= last && (!allowed || (allowed.from <= from && from < allowed.to)));
  }
}

/** A buffer's matches on screen, kept from one frame to the next. */
class ShownMatches {
  private pattern: VimPattern | null = null;
  private version = -1;
  private readonly found = new Map<string, Range[]>();

  constructor(private readonly buffer: Buffer) {}

  in(editor: Editor, pattern: VimPattern, from: number, to: number): Range[] {
    const { buffer, found } = this;
    const key = `${from} ${to}`;
    if (pattern !== this.pattern || buffer.version !== this.version || found.size > MAX_KEPT_RANGES)
      found.clear();
    [this.pattern, this.version] = [pattern, buffer.version];
    if (!found.has(key) || pattern.inSelection)
      found.set(key, new Finder(editor, buffer, pattern).visible(from, to));
    return found.get(key)!;
  }
}

export const matchHighlights = decorator({
  name: 'vim-matches',
  priority: -1,
  spans(window, from, to, editor) {
    const searching = editor.peek(Searching);
    if (!searching || window.isMinibuffer) return [];
    const { preview, text, smart, highlighted } = searching;
    const shown = highlighted && text !== null && editor.options.get(highlightSearch);
    const pattern = preview?.pattern ?? (shown ? searching.compile(text, smart) : null);
    if (!pattern || (pattern.inSelection && window.buffer.part(Marks).get('<') === null)) return [];
    const matches = window.buffer.part(ShownMatches).in(editor, pattern, from, to);
    const spans: FaceSpan[] = matches.map((match) => ({
      from: match.from,
      to: match.to,
      face: 'lazy-highlight',
    }));
    if (preview?.current && preview.window === window) spans.push({ ...preview.current, face: 'isearch' });
    return spans.filter((span) => span.from < span.to);
  },
});
