import { Quit } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import { option } from '../../buffer/options';
import type { RichText } from '../../buffer/styled-text';
import { type Candidate, type CompletionSource, rankInSlices } from './completion';
import type { Editor } from '../editor';
import type { MajorMode } from '../modes';
import type { Preview, PreviewPanel } from './preview';
import type { Window } from '../windows/window';

/** What the minibuffer asks, and how it completes. */
export interface PromptOptions {
  /** Such as `Find file: `. */
  readonly prompt: string;
  readonly initial?: string;
  /** The answer if the input is left empty. */
  readonly default?: string;
  /** The name of the list of earlier answers; null keeps the answer out of every list. */
  readonly history?: string | null;
  /** The history keeps what was typed, and not the candidate that was chosen. */
  readonly historyOfInput?: boolean;
  readonly completion?: CompletionSource;
  /**
   * For candidates from a program that may be slow, so that no key of a person waits for them. `RET` before they have
   * come answers with the input, and this gets a promise of the best match, or of null if there is none. If they fail
   * to come while the input is empty, the prompt closes and throws that error.
   */
  readonly onEarlyAnswer?: (best: Promise<string | null>) => void;
  /** Only a candidate will do, and the best one is selected as the user types. */
  readonly requireMatch?: boolean;
  /** Any answer will do, but the best candidate is selected all the same. */
  readonly preselect?: boolean;
  /** Hears each candidate as it becomes the selected one. */
  readonly onSelect?: (text: string) => void;
  /** What to show above the prompt for the selected candidate, given the answer that choosing it would be. */
  readonly preview?: (
    answer: string,
    signal: AbortSignal,
  ) => Preview | null | undefined | Promise<Preview | null | undefined>;
  /**
   * Text for the right end of the input's row, and for rows of their own above and below it. Each is asked for every
   * frame. A click on a part with a `command` property runs the command of that name.
   */
  readonly status?: () => RichText;
  readonly header?: () => RichText | readonly RichText[] | null;
  readonly footer?: () => RichText | readonly RichText[] | null;
  /** The buffer that the prompt works on as the user types, as a search does. A session reports its text and point. */
  readonly subject?: Buffer;
  /** For keys of its own; a child of `minibuffer-mode`. */
  readonly mode?: MajorMode | string;
}

export const completionsPreview = option({
  name: 'completions-preview',
  doc: 'Whether a prompt shows the selected file, buffer, match or symbol above its list. It is on in a terminal.',
  type: 'boolean',
  default: false,
});

/** An open prompt: its input, its candidates and how it ends. */
export class Prompt {
  matches: readonly Candidate[] = [];
  /** The text that they were matched against. */
  query = '';
  /** Where in the input the candidates start. */
  from = 0;
  /** The index of the selected match, or -1 for the input as typed. */
  selected = -1;
  /** How far back in its history the input is from; 0 is what the user typed, and -1 the default. */
  historyIndex = 0;
  /** What the user had typed before going into the history. */
  draft = '';
  /** Where the candidates were last drawn: the screen row and index of the first one, and the rows they had. */
  list = { top: 0, first: 0, height: 0 };
  /** @internal The first screen row that it was last drawn on, and the parts that can be clicked. */
  top = 0;
  /** @internal */
  buttons: { row: number; from: number; to: number; command: string }[] = [];
  private panel: PreviewPanel | null = null;
  /** @internal */
  outcome: { answer: string | null; error?: unknown } | null = null;
  /** The version of the input for which the selection was last made. */
  private selectedAt = -1;
  private search: { version: number; done: Promise<void>; controller: AbortController } | null = null;

  /** @internal */
  constructor(
    private readonly editor: Editor,
    readonly options: PromptOptions,
    readonly window: Window,
  ) {}

  get buffer(): Buffer {
    return this.window.buffer;
  }

  /** Whether a preview covers the windows. */
  get previewing(): boolean {
    return this.panel?.visible ?? false;
  }

  /** @internal Whether keys must not wait for the candidates. Those of a script or macro do, to give the same result each time. */
  get hurried(): boolean {
    return !!this.options.onEarlyAnswer && this.editor.host.interactive && !this.editor.loop.playing;
  }

  /** @internal Whether it is hurried, and nothing has yet been selected for its input. */
  get unanswered(): boolean {
    return this.hurried && this.selectedAt !== this.buffer.version;
  }

  get input(): string {
    return this.buffer.text.toString();
  }

  set input(text: string) {
    this.buffer.widen();
    this.buffer.replace(0, this.buffer.length, text);
    this.window.point = text.length;
  }

  /** Resolves when `matches` are those of the present input. Throws `Quit` if the signal is aborted first. */
  refresh(signal?: AbortSignal): Promise<void> {
    const { version } = this.buffer;
    const { completion } = this.options;
    if (!completion) return Promise.resolve();
    if (this.search?.version !== version) {
      this.search?.controller.abort();
      const controller = new AbortController();
      this.search = { version, controller, done: this.findMatches(completion, controller.signal) };
    }
    const { done } = this.search;
    return new Promise((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(new Quit()));
      done.then(resolve, reject);
    });
  }

  /** Finds the candidates again, as is needed when they depend on something besides the input. */
  requery(): Promise<void> {
    if (this.search) this.search.version = -1;
    return this.refresh();
  }

  /** The input as it would be with the match at `index` filled in. */
  completed(index: number): string {
    return this.input.slice(0, this.from) + this.matches[index].text;
  }

  select(index: number): void {
    this.selected = index;
    this.selectedAt = this.buffer.version;
    if (index >= 0) this.options.onSelect?.(this.matches[index].text);
    this.buffer.touch();
    if (this.options.preview && this.editor.options.get(completionsPreview))
      this.editor.scheduler.spawn('previewing', () => this.showPreview());
  }

  /** Closes the prompt with an answer, or with null to cancel it. */
  finish(answer: string | null): void {
    this.outcome = { answer };
    this.search?.controller.abort();
    this.panel?.close();
  }

  /** @internal Closes an unanswered prompt, and says whether it did. */
  finishEarly(): boolean {
    const { input } = this;
    if (!this.unanswered) return false;
    const best = this.refresh().then(() =>
      this.matches.length > 0 && !this.matches[0].doubtful
        ? input.slice(0, this.from) + this.matches[0].text
        : null,
    );
    this.outcome = { answer: input };
    this.panel?.close();
    this.options.onEarlyAnswer?.(best);
    return true;
  }

  /** With nothing selected, the best match of what has been typed is shown. */
  private async showPreview(): Promise<void> {
    const { PreviewPanel } = await import('./preview');
    if (this.outcome) return;
    const index = this.selected < 0 && this.query !== '' ? 0 : this.selected;
    const answer = index in this.matches ? this.completed(index) : null;
    this.panel ??= new PreviewPanel(this.editor, () => this.editor.minibuffer.active === this);
    await this.panel.show((signal) => (answer === null ? null : this.options.preview?.(answer, signal)));
  }

  /** The user can still answer without candidates. A prompt that closed amid their typing would let that into the text. */
  private fail(error: unknown): void {
    const { editor } = this;
    if (!this.options.onEarlyAnswer || this.outcome || this.input !== '') return editor.reportError(error);
    this.finish(null);
    this.outcome = { answer: null, error };
    if (editor.loop.queue.parked) editor.loop.queue.addTask({ topLevel: false, run: async () => {} });
  }

  private async findMatches(source: CompletionSource, signal: AbortSignal): Promise<void> {
    const { input } = this;
    let from = 0;
    let matches: Candidate[] = [];
    try {
      const set = typeof source === 'function' ? await source(input, signal) : { candidates: source };
      from = set.from ?? 0;
      if (!signal.aborted) matches = await rankInSlices(set, input.slice(from), signal);
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
    if (signal.aborted) return;
    const { requireMatch, preselect, default: fallback } = this.options;
    [this.from, this.query, this.matches] = [from, input.slice(from), matches];
    if (this.outcome) return;
    if (input === '' && fallback !== undefined)
      this.select(matches.findIndex(({ text }) => text === fallback));
    else this.select((requireMatch || preselect) && matches.length > 0 && !matches[0].doubtful ? 0 : -1);
  }
}
