import {
  type Disposer,
  type Editor,
  type FaceSpan,
  openInvisible,
  type Pattern,
  type Range,
  searchIn,
  type Text,
  UserError,
  type Window,
} from '../../api';
import { isearchLazyHighlight } from '../../api/internal';

/** Work that the user did not ask for is dropped if one window of text takes this long. */
export const BACKGROUND_PATIENCE_MS = 2000;
/** How many ranges' matches are remembered, and how many matches of each. */
const MAX_RANGES = 256;
const MAX_MATCHES = 20_000;

/** Runs work whose result is only a nicety, so that its being stopped or given up is no error. */
export function inBackground(editor: Editor, label: string, work: () => Promise<void>): void {
  editor.scheduler.spawn(label, () =>
    work().catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
    }),
  );
}

/**
 * Shows the current match of a search, opening text that hides it, and the others on screen, which are found as
 * the screen is drawn.
 */
export class Highlights {
  private pattern: Pattern | null = null;
  private current: FaceSpan | null = null;
  private opened: ReturnType<typeof openInvisible> | null = null;
  private text: Text | null = null;
  private readonly found = new Map<string, readonly Range[]>();
  /** Set once the pattern has proved too slow to run during a frame. Such searches then go one at a time. */
  private queue: Promise<void> | null = null;
  private controller = new AbortController();
  private readonly undefine: Disposer;

  constructor(
    private readonly editor: Editor,
    private readonly window: Window,
  ) {
    this.undefine = editor.display.decorators.define({
      name: 'search matches',
      priority: 10,
      spans: (drawn, from, to) => (drawn === window ? this.spans(from, to) : []),
    });
  }

  show(pattern: Pattern | null, current: FaceSpan | null): void {
    if (pattern?.source !== this.pattern?.source || pattern?.flags !== this.pattern?.flags) this.forget();
    this.pattern = pattern;
    this.current = current;
    this.opened?.close();
    this.opened = current && openInvisible(this.window.buffer, current.from, current.to);
    this.window.buffer.touch();
  }

  /** If point stays at the current match, the text that hid it stays open. */
  dispose(staying: boolean): void {
    if (staying) this.opened?.keep();
    else this.opened?.close();
    this.controller.abort();
    this.undefine();
    this.window.buffer.touch();
  }

  private forget(): void {
    this.found.clear();
    if (!this.queue) return;
    this.controller.abort();
    this.controller = new AbortController();
    this.queue = null;
  }

  private spans(from: number, to: number): FaceSpan[] {
    const { pattern, current } = this;
    const { buffer } = this.window;
    if (buffer.text !== this.text || this.found.size > MAX_RANGES) this.forget();
    this.text = buffer.text;
    const others = pattern && buffer.get(isearchLazyHighlight) ? this.matches(pattern, from, to) : [];
    const spans: FaceSpan[] = others.map((match) => ({ ...match, face: 'lazy-highlight' }));
    return current ? [...spans.filter((span) => span.from !== current.from), current] : spans;
  }

  private matches(pattern: Pattern, from: number, to: number): readonly Range[] {
    const key = `${from} ${to}`;
    if (!this.found.has(key)) {
      const quick = this.queue ? null : this.attempt(pattern, from, to);
      this.found.set(key, quick ?? []);
      if (!quick) this.findLater(pattern, key, from, to);
    }
    return this.found.get(key)!;
  }

  private attempt(pattern: Pattern, from: number, to: number): Range[] | null {
    try {
      return searchIn(this.editor, this.window.buffer, pattern).attempt(from, to);
    } catch {
      // The search itself reports a pattern that the engine refuses.
      return [];
    }
  }

  private findLater(pattern: Pattern, key: string, from: number, to: number): void {
    const { buffer } = this.window;
    const { signal } = this.controller;
    const search = searchIn(this.editor, buffer, pattern, { signal, patienceMs: BACKGROUND_PATIENCE_MS });
    // A failure passes down the queue, so a pattern that has been given up on is not tried again.
    const queue = (this.queue = (this.queue ?? Promise.resolve()).then(async () => {
      const matches: Range[] = [];
      for await (const batch of search.batches(from, to)) if (matches.push(...batch) > MAX_MATCHES) break;
      if (signal.aborted) return;
      this.found.set(key, matches);
      buffer.touch();
    }));
    inBackground(this.editor, 'highlighting matches', () => queue);
  }
}
