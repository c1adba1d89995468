import { type Buffer, type Editor, firstIndex, type Pattern, type Range, searchIn } from '../../api';
import { BACKGROUND_PATIENCE_MS, inBackground } from './highlights';

/** Counting stops here, which bounds its memory. */
const MAX_COUNT = 100_000;

/** Counts a pattern's matches in the background. */
export class MatchCount {
  private readonly starts: number[] = [];
  private readonly controller = new AbortController();
  private readonly version: number;
  private done = false;

  constructor(
    editor: Editor,
    private readonly buffer: Buffer,
    private readonly pattern: Pattern,
    onDone: () => void,
    { from: start, to: end }: Range = { from: buffer.start, to: buffer.end },
  ) {
    const { signal } = this.controller;
    const search = searchIn(editor, buffer, pattern, { signal, patienceMs: BACKGROUND_PATIENCE_MS });
    this.version = buffer.version;
    inBackground(editor, 'counting matches', async () => {
      for await (const batch of search.batches(start, end)) {
        for (const { from } of batch) this.starts.push(from);
        if (this.starts.length > MAX_COUNT) break;
      }
      this.done = true;
      if (!signal.aborted) onDone();
    });
  }

  isFor({ source, flags }: Pattern): boolean {
    return (
      source === this.pattern.source && flags === this.pattern.flags && this.version === this.buffer.version
    );
  }

  /** Such as `3/17 `; empty until the count is known. */
  label(match: Range | null): string {
    const { starts } = this;
    if (!this.done) return '';
    const index = match ? firstIndex(starts.length, (each) => starts[each] > match.from) : 0;
    return `${index > MAX_COUNT ? '?' : index}/${starts.length > MAX_COUNT ? `${MAX_COUNT}+` : starts.length} `;
  }

  dispose(): void {
    this.controller.abort();
  }
}
