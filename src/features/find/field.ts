// The find field, with its replacement.
//
// Each of the two is an ordinary prompt, so every editing key works in it and none reaches the file. The one that is
// not being typed in is drawn as a row above or below it. A change of the text starts a search in the background,
// from the start of the current match, and a command that needs the match first waits for that search. A match is
// trusted only for the text that it was found in.
import {
  activeRegion,
  type Buffer,
  compilePattern,
  concat,
  counted,
  type Editor,
  escapeRegExp,
  type Marker,
  type Pattern,
  propertize,
  Quit,
  type Range,
  type RichText,
  type SearchMatch,
  selectTemporarily,
  styled,
  type Text,
  UserError,
  type Window,
} from '../../api';
import { expanderFor, Highlights, MatchCount, MatchWalk, replaceAll, SearchState } from '../search';
import { hintRow, SWITCH_HINTS, switchChips } from './hints';
import { beyond, matchFrom, selectMatch } from './matches';
import { FindState, seedFrom } from './state';

type Part = 'text' | 'replacement';

/** How long closing waits for a search that is still running. */
const PATIENCE_MS = 500;
const HISTORIES = { text: 'search', replacement: 'replacement' };

export class FindField {
  private readonly state: FindState;
  private readonly window: Window;
  private readonly buffer: Buffer;
  private readonly highlights: Highlights;
  /** Where the next search starts. */
  private readonly origin: Marker;
  /** The selected lines that the search keeps to, if there were any. */
  private readonly limits: readonly [Marker, Marker] | null;
  private part: Part = 'text';
  private pattern: Pattern | null = null;
  private problem = '';
  private match: SearchMatch | null = null;
  /** The text that `match` was looked for in. */
  private searched: Text | null = null;
  private count: MatchCount | null = null;
  private seeking: Promise<void> = Promise.resolve();
  private controller = new AbortController();
  /** How many replacements have been made since a field was last typed in. */
  private undoable = 0;

  constructor(
    private readonly editor: Editor,
    private replacing: boolean,
  ) {
    const window = (this.window = editor.windows.main);
    if (editor.minibuffer.active) throw new UserError('Close this prompt first');
    editor.windows.select(window);
    const buffer = (this.buffer = window.buffer);
    const state = (this.state = editor.part(FindState));
    const [region, seed] = [activeRegion(buffer), seedFrom(buffer)];
    if (seed !== null) state.text = state.regexp ? escapeRegExp(seed) : seed;
    this.limits =
      region && seed === null
        ? [buffer.makeMarker(region.from), buffer.makeMarker(region.to, { advance: true })]
        : null;
    this.origin = buffer.makeMarker(region?.from ?? buffer.point);
    this.highlights = new Highlights(editor, window);
  }

  /** A field that goes on from the incremental search that has just ended. */
  static afterIsearch(editor: Editor): FindField {
    const { last } = editor.part(SearchState);
    const kind = last?.kind;
    if (last?.match) editor.buffer.point = last.match.from;
    Object.assign(editor.part(FindState), {
      text: last?.text ?? '',
      regexp: kind === 'regexp',
      wholeWord: kind === 'word',
    });
    return new FindField(editor, false);
  }

  /** Resolves when the field has been closed. With `selected`, typing replaces what it holds at first. */
  async run({ selected = true } = {}): Promise<void> {
    const { editor, state, buffer } = this;
    state.field = this;
    state.onToggle = () => this.seekSoon();
    // The last search is shown, but moves nothing until it is typed in or asked for.
    this.seekSoon(seedFrom(buffer) !== null || !selected);
    try {
      for (let whole = selected; ; whole = true) await this.read(whole);
    } catch (error) {
      if (!(error instanceof Quit)) throw error;
    } finally {
      state.field = state.onToggle = null;
      editor.minibuffer.remember(HISTORIES.text, state.text);
      if (this.replacing) editor.minibuffer.remember(HISTORIES.replacement, state.replacement);
      await this.finish();
    }
  }

  close(): void {
    this.editor.minibuffer.active?.finish(null);
  }

  focus(part: Part): void {
    if (part === 'replacement') this.replacing = true;
    this.part = part;
    this.editor.minibuffer.active?.finish('');
  }

  focusOther(): void {
    this.focus(this.part === 'text' ? 'replacement' : 'text');
  }

  async step(direction: 1 | -1, signal: AbortSignal): Promise<void> {
    const match = await this.current(signal);
    await this.seek(match ? beyond(this.buffer, match, direction) : this.origin.position, direction, signal);
  }

  async accept(signal: AbortSignal): Promise<void> {
    const match = this.part === 'replacement' && (await this.current(signal));
    if (!match) return this.step(1, signal);
    const { buffer } = this;
    const insert = this.expander()(match, 0);
    buffer.history.boundary();
    buffer.replace(match.from, match.to, insert);
    this.undoable++;
    const end = match.from + insert.length;
    this.window.point = this.origin.position = end;
    await this.seek(match.from < match.to ? end : beyond(buffer, { from: end, to: end }, 1), 1, signal);
  }

  async replaceAll(signal: AbortSignal): Promise<void> {
    // The replacement must have been seen, or this would delete every match.
    if (!this.replacing) return this.focus('replacement');
    await this.current(signal);
    const { editor, buffer, pattern } = this;
    if (!pattern) throw new UserError(this.problem || 'There is nothing to find');
    const expand = this.expander();
    const walk = new MatchWalk(editor, buffer, pattern, false, this.scope, { signal, groups: true });
    const tally = { count: 0 };
    buffer.history.boundary();
    try {
      await replaceAll(buffer, walk, expand, tally);
    } finally {
      walk.dispose();
      if (tally.count > 0) this.undoable++;
      this.seekSoon(false);
    }
    editor.message(`Replaced ${counted(tally.count, 'match')}`);
  }

  async undo(): Promise<void> {
    const { editor, window, buffer } = this;
    if (this.undoable === 0) return editor.run('undo-only');
    const own = editor.window;
    this.undoable--;
    buffer.history.boundary();
    editor.windows.select(window);
    await editor.run('undo-only').finally(() => editor.windows.select(own));
    this.origin.position = buffer.lineStart(window.point);
    this.seekSoon();
  }

  private get scope(): Range {
    const { limits, buffer } = this;
    return limits
      ? { from: limits[0].position, to: limits[1].position }
      : { from: buffer.start, to: buffer.end };
  }

  private expander(): ReturnType<typeof expanderFor> {
    // A replacement goes in as it was typed, whatever capitals the match has.
    const query = { ...this.state.query(), ignoreCase: false };
    return expanderFor(this.buffer, { query, to: this.state.replacement, backward: false });
  }

  private label(part: Part): string {
    const find = this.limits ? 'Find in selection: ' : 'Find: ';
    const replace = 'Replace: ';
    return this.replacing
      ? (part === 'text' ? find : replace).padStart(Math.max(find.length, replace.length))
      : find;
  }

  /** Reads one of the two parts until the other is wanted. */
  private read(selected: boolean): Promise<string> {
    const { editor, state, part } = this;
    const idle = (other: Part): RichText =>
      propertize(concat(styled(this.label(other), 'shadow'), state[other].padEnd(editor.host.columns)), {
        command: 'find-other-field',
      });
    const answer = editor.minibuffer.read({
      prompt: this.label(part),
      initial: state[part],
      history: HISTORIES[part],
      mode: 'find-field-mode',
      subject: this.buffer,
      status: () => concat(this.tally(), '  ', switchChips(editor)),
      header: () => (part === 'replacement' ? idle('text') : null),
      footer: () => [...(this.replacing && part === 'text' ? [idle('replacement')] : []), this.hints()],
    });
    const prompt = editor.minibuffer.active!;
    if (selected && state[part] !== '') selectTemporarily(prompt.buffer, 0);
    prompt.buffer.onChange(() => {
      state[part] = prompt.input;
      this.undoable = 0;
      if (part === 'text') this.seekSoon();
    });
    return answer;
  }

  private hints(): RichText {
    const { editor, part, replacing } = this;
    const close = ['find-close', 'close'] as const;
    return hintRow(
      editor,
      part === 'replacement'
        ? [
            ['find-accept', 'replace'],
            ['find-replace-all', 'replace all'],
            ['find-next', 'skip'],
            ['find-other-field', 'find'],
            close,
            ['find-undo', 'undo'],
          ]
        : [
            ['find-accept', 'next'],
            ['find-other-field', replacing ? 'replacement' : 'replace'],
            close,
            ...SWITCH_HINTS,
            ['find-previous', 'back'],
          ],
    );
  }

  private tally(): RichText {
    if (this.problem) return styled(this.problem, 'error');
    const label = this.count?.label(this.match).trim() ?? '';
    return label === '0/0' ? styled('No results', 'error') : label.replace(/^0\//, '?/').replace('/', ' of ');
  }

  /** The match, once the search in the background has ended and as the text is now. */
  private async current(signal: AbortSignal): Promise<SearchMatch | null> {
    signal.addEventListener('abort', () => this.controller.abort());
    await this.seeking;
    if (this.searched && this.searched !== this.buffer.text) await this.seek(this.origin.position, 1, signal);
    return this.match;
  }

  private seekSoon(moving = true): void {
    this.controller.abort();
    const { signal } = (this.controller = new AbortController());
    const { text } = this.state;
    this.pattern = this.match = this.searched = null;
    this.problem = '';
    const report = (error: unknown): void => {
      if (signal.aborted) return;
      if (!(error instanceof UserError)) throw error;
      this.problem = error.message;
      this.pattern = null;
      this.show();
    };
    try {
      this.pattern = text === '' ? null : compilePattern(this.state.query());
    } catch (error) {
      report(error);
    }
    if (!moving) return this.show();
    const seeking = (this.seeking = this.seek(this.origin.position, 1, signal, false).catch(report));
    this.editor.scheduler.spawn('finding', () => seeking);
  }

  /** With `anchoring`, later typing looks on from the match that is found. */
  private async seek(pos: number, direction: 1 | -1, signal: AbortSignal, anchoring = true): Promise<void> {
    const { editor, buffer, pattern, scope, window } = this;
    const { text } = buffer;
    const match = pattern && (await matchFrom(editor, buffer, pattern, { scope, pos, direction, signal }));
    if (signal.aborted || !window.live || window.buffer !== buffer) return;
    [this.match, this.searched] = [match, text];
    if (match && anchoring) this.origin.position = match.from;
    buffer.markActive = false;
    window.point = match?.to ?? this.origin.position;
    this.show();
  }

  private show(): void {
    const { editor, buffer, pattern, match } = this;
    this.highlights.show(pattern, match && { from: match.from, to: match.to, face: 'isearch' });
    if (pattern && this.count?.isFor(pattern)) return;
    this.count?.dispose();
    this.count =
      pattern && new MatchCount(editor, buffer, pattern, () => editor.display.invalidate(), this.scope);
  }

  private async finish(): Promise<void> {
    const { editor, buffer } = this;
    // Keys typed ahead must find the match selected, but a search that is slow is given up.
    const timer = setTimeout(() => this.controller.abort(), PATIENCE_MS);
    await this.seeking.catch(() => {});
    clearTimeout(timer);
    this.controller.abort();
    this.count?.dispose();
    this.highlights.dispose(true);
    for (const marker of [this.origin, ...(this.limits ?? [])]) marker.delete();
    if (this.match && this.searched === buffer.text && editor.buffer === buffer)
      selectMatch(buffer, this.match);
  }
}
