import {
  type Buffer,
  type Change,
  clamp,
  concat,
  type Disposer,
  type Editor,
  ignoresCase,
  keyHint,
  mapPosition,
  type Pattern,
  patternFor,
  pushMark,
  type Query,
  Quit,
  type Range,
  searchIn,
  styled,
  UserError,
  type Window,
} from '../../api';
import { isearchLaxWhitespace, isearchLazyCount, isearchWrapPause } from '../../api/internal';
import { Highlights } from './highlights';
import { ISEARCH_MODE, SearchState } from './isearch-state';
import { describeSearch, type Step } from './isearch-step';
import { MatchCount } from './match-count';

/** The end of a regular expression that can make it match sooner than it did without. */
const LOOSENING_END = /(?<!\\)(?:\\\\)*[*?|}]$/;

export interface SearchStart {
  readonly kind: Query['kind'];
  readonly backward: boolean;
  /** As in the Find of other editors: it wraps unasked, and says which keys to use. */
  readonly simple?: boolean;
}

/** One incremental search, from its first key to its last. */
export class Isearch {
  readonly window: Window;
  readonly buffer: Buffer;
  /** The last step that added a kill, and how far back in the kill ring that was. */
  yanked: { step: Step; index: number } | null = null;
  private readonly steps: Step[];
  private windowStart: number;
  private readonly simple: boolean;
  private highlights: Highlights | null = null;
  private count: MatchCount | null = null;
  private stopFollowing: Disposer | null = null;

  constructor(
    private readonly editor: Editor,
    { kind, backward, simple = false }: SearchStart,
  ) {
    ({ window: this.window, buffer: this.buffer } = editor);
    const { point } = this.buffer;
    const laxSpaces = this.buffer.get(isearchLaxWhitespace);
    const blank = { text: '', match: null, error: null, failing: false, wrapped: false, unfinished: false };
    this.steps = [{ ...blank, kind, backward, point, barrier: point, ignoreCase: null, laxSpaces }];
    this.windowStart = this.window.viewport.start;
    this.simple = simple;
  }

  get step(): Step {
    return this.steps[this.steps.length - 1];
  }

  /** The name of the list of earlier searches of this kind. */
  get history(): string {
    return this.step.kind === 'regexp' ? 'regexp-search' : 'search';
  }

  queryOf(step: Step = this.step): Query {
    return {
      ...step,
      ignoreCase: step.ignoreCase ?? ignoresCase(this.buffer, step.text, step.kind === 'regexp'),
    };
  }

  /** Adds to the text. What is taken from the buffer is `inPlace`: it may pass the start of a backward search. */
  async extend(more: string, signal: AbortSignal, inPlace = false): Promise<void> {
    const last = this.step;
    const step = { ...last, text: last.text + more, unfinished: true };
    const regexp = step.kind === 'regexp';
    if (last.failing && !regexp) return this.push(step);
    const { match, barrier } = step;
    const loosened = regexp && !inPlace && LOOSENING_END.test(step.text);
    if (!step.backward) return this.seek(step, loosened || !match ? barrier : match.from, signal);
    const limit = step.wrapped ? barrier : Math.min(this.steps[0].point, barrier);
    if (loosened) return this.seek(step, this.fallback(step), signal);
    const grown = await this.matchAt(step, step.point, signal);
    if (grown && (inPlace || grown.to <= limit))
      this.push({ ...step, match: grown, failing: false, error: null });
    else await this.seek(step, match ? Math.min(limit, match.to + 1) : step.point, signal);
  }

  /** Changes the text or how it is matched, and looks again from the current match. */
  async revise(change: Partial<Step>, signal: AbortSignal): Promise<void> {
    const step = { ...this.step, unfinished: false, ...change };
    if (step.text === '')
      return this.push({ ...step, failing: false, error: null, match: null, barrier: step.point });
    const start = step.match?.from ?? step.point;
    const here = step.backward && step.match ? await this.matchAt(step, start, signal) : null;
    if (here) this.push({ ...step, match: here, failing: false, error: null });
    else await this.seek(step, start, signal);
  }

  /** Goes to the next match in a direction. Turning round only goes to the other end of the current one. */
  async repeat(backward: boolean, signal: AbortSignal): Promise<void> {
    let step = { ...this.step, backward, unfinished: false };
    const turning = backward !== this.step.backward;
    let from = step.point;
    if (step.text === '') {
      if (turning) return this.push(step);
      step = { ...step, ...this.previousSearch() };
    } else if (step.failing && !turning) {
      step.wrapped = true;
      from = backward ? this.buffer.end : this.buffer.start;
    } else if (step.match && step.match.from === step.match.to) {
      const next = backward ? -this.buffer.charBefore(from).length : this.buffer.charAfter(from).length;
      if (next === 0 && this.wrapsAtOnce) return this.restart(backward, signal, true);
      if (next === 0) return this.push({ ...step, failing: true });
      return this.seek({ ...step, barrier: from }, from + next, signal);
    }
    await this.seek({ ...step, barrier: from }, from, signal);
  }

  /** Goes to another match in a direction, whichever way the search was going, wrapping if need be. */
  async move(backward: boolean, signal: AbortSignal): Promise<void> {
    const { step } = this;
    const point = (backward ? step.match?.from : step.match?.to) ?? step.point;
    if (backward !== step.backward) this.steps.push({ ...step, backward, point, failing: false });
    await this.repeat(backward, signal);
    if (this.step.failing && !this.wrapsAtOnce) await this.repeat(backward, signal);
  }

  /** Goes to the buffer's first match, or its last. */
  restart(backward: boolean, signal: AbortSignal, wrapped = false): Promise<void> {
    const barrier = backward ? this.buffer.end : this.buffer.start;
    return this.seek({ ...this.step, backward, barrier, wrapped }, barrier, signal);
  }

  /** Takes back the last key. */
  pop(): void {
    if (this.steps.length > 1) this.steps.pop();
    else this.editor.echo.ring();
    this.show();
  }

  /** Takes back the keys that made the search fail; if it does not, cancels it. */
  abort(): void {
    if (!this.step.failing && !this.step.error) return this.cancel();
    while (this.step.failing || this.step.error) this.steps.pop();
    this.show();
  }

  /** Ends the search where it started. */
  cancel(): never {
    this.suspend();
    this.buffer.point = this.steps[0].point;
    this.window.viewport.start = this.windowStart;
    throw new Quit();
  }

  /** Ends the search here, leaving the mark where it started. */
  end(): void {
    const { editor, buffer, step } = this;
    const origin = this.steps[0].point;
    this.suspend(true);
    editor.minibuffer.remember(this.history, step.text);
    if (step.text !== '') editor.part(SearchState).last = step;
    if (buffer.live && buffer.point !== origin && !buffer.markActive) {
      pushMark(buffer, origin);
      if (!this.simple && !this.window.isMinibuffer) editor.echo.show('Mark saved where search started');
    }
  }

  /** Gives the keyboard and the screen back, as for a prompt. */
  suspend(staying = false): void {
    const { editor } = this;
    editor.part(SearchState).active = null;
    editor.modes.toggle(ISEARCH_MODE, false);
    if (editor.loop.transientKeymap === editor.keymaps.get(ISEARCH_MODE)) editor.loop.transientKeymap = null;
    editor.echo.question = null;
    this.highlights?.dispose(staying);
    this.highlights = null;
    this.stopFollowing?.();
    this.stopCounting();
  }

  /** Takes over the keyboard and the echo area. */
  resume(): this {
    this.editor.part(SearchState).active = this;
    this.editor.modes.toggle(ISEARCH_MODE, true);
    this.highlights = new Highlights(this.editor, this.window);
    this.stopFollowing = this.buffer.onChange(({ edits }) => this.follow(edits));
    this.show();
    return this;
  }

  /** Brings point, the highlights and the echo area up to date. */
  show(note = ''): void {
    const { step, buffer } = this;
    buffer.point = step.point;
    const pattern = this.highlight();
    if (!pattern || !this.count?.isFor(pattern)) {
      this.stopCounting();
      if (pattern && buffer.get(isearchLazyCount))
        this.count = new MatchCount(this.editor, buffer, pattern, () => this.echo(this.steps));
    }
    this.echo(this.steps);
    this.editor.echo.show(note);
  }

  /** Marks the matches, and returns their pattern. */
  private highlight(): Pattern | null {
    const { step } = this;
    const pattern = step.text === '' || step.error ? null : patternFor(this.buffer, this.queryOf());
    this.highlights?.show(pattern, step.match && { ...step.match, face: 'isearch' });
    return pattern;
  }

  /** Keeps every step with its text when the buffer changes under the search, as a reloaded file or a log does. */
  private follow(change: Change): void {
    const moved = (pos: number): number => mapPosition(pos, change);
    for (const [index, step] of this.steps.entries()) {
      const match = step.match && { from: moved(step.match.from), to: moved(step.match.to) };
      this.steps[index] = { ...step, match, point: moved(step.point), barrier: moved(step.barrier) };
    }
    this.windowStart = moved(this.windowStart);
    this.highlight();
  }

  private get wrapsAtOnce(): boolean {
    return this.simple || !this.buffer.get(isearchWrapPause);
  }

  private stopCounting(): void {
    this.count?.dispose();
    this.count = null;
  }

  private echo(steps: readonly Step[]): void {
    const { match, failing } = steps[steps.length - 1];
    const count = steps === this.steps ? this.count?.label(failing ? null : match) : '';
    const hints = this.simple ? styled(this.hints(), 'shadow') : '';
    const search = describeSearch(steps, this.simple ? 'find' : 'I-search');
    this.editor.echo.question = concat(styled(count ?? '', 'minibuffer-prompt'), search, hints);
  }

  private hints(): string {
    const hint = (name: string): string => keyHint(this.editor, `isearch-${name}`);
    return `   ${hint('next-match')} next, ${hint('previous-match')} previous, ${hint('exit-selecting')} done`;
  }

  private push(step: Step): void {
    this.steps.push(step);
    this.show();
  }

  private previousSearch(): Pick<Step, 'text' | 'ignoreCase'> {
    const text = this.editor.minibuffer.history(this.history).at(0);
    if (text === undefined) throw new UserError('No previous search string');
    const { last } = this.editor.part(SearchState);
    return { text, ignoreCase: this.step.ignoreCase ?? (last?.text === text ? last.ignoreCase : null) };
  }

  /** Where a backward search looks from once its last term has become optional: the match before that term. */
  private fallback({ text, barrier }: Step): number {
    if (text.endsWith('|')) return barrier;
    const before = this.steps.findLast((step) => !step.error && step.text.length < text.length - 1);
    return Math.min(barrier, before?.match?.to ?? barrier);
  }

  /** The step's pattern, or why it has none. */
  private compiled(step: Step): Pattern | string {
    try {
      return patternFor(this.buffer, this.queryOf(step));
    } catch (error) {
      if (error instanceof UserError) return error.message;
      throw error;
    }
  }

  private async matchAt(step: Step, pos: number, signal: AbortSignal): Promise<Range | null> {
    const pattern = this.compiled(step);
    if (typeof pattern === 'string') return null;
    return searchIn(this.editor, this.buffer, pattern, { signal }).at(pos, this.buffer.end);
  }

  /** Searches from a position, and pushes the step that results. */
  private async seek(step: Step, from: number, signal: AbortSignal): Promise<void> {
    const pattern = this.compiled(step);
    if (typeof pattern === 'string') return this.push({ ...step, error: pattern });
    const { start, end } = this.buffer;
    const pending = [...this.steps, { ...step, failing: false, error: null }];
    const onProgress = (pos: number): void => {
      this.echo(pending);
      this.editor.echo.show(`searching, at ${Math.floor((100 * (pos - start)) / (end - start + 1))}%`);
    };
    // The count of the last text would take half of the time.
    if (!this.count?.isFor(pattern)) this.stopCounting();
    const search = searchIn(this.editor, this.buffer, pattern, { signal, onProgress });
    const find = (pos: number): Promise<Range | null> =>
      step.backward ? search.last(start, pos) : search.first(pos, end);
    let match = await find(clamp(from, start, end));
    const edge = step.backward ? end : start;
    if (!match && this.wrapsAtOnce && from !== edge) {
      match = await find(edge);
      if (match) step = { ...step, wrapped: true, barrier: edge };
    }
    if (!match) return this.push({ ...step, failing: true, error: null });
    this.push({ ...step, match, point: step.backward ? match.from : match.to, failing: false, error: null });
  }
}
