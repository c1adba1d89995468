import { Quit } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import { type Candidate, type CompletionSource, rankInSlices } from './completion';
import type { Editor } from '../editor';
import type { MajorMode } from '../modes';
import type { Window } from '../windows/window';

export interface PromptOptions {
  /** Such as `Find file: `. */
  readonly prompt: string;
  readonly initial?: string;
  /** The answer if the input is left empty. */
  readonly default?: string;
  /** The name of the list of earlier answers; null keeps the answer out of every list. */
  readonly history?: string | null;
  readonly completion?: CompletionSource;
  /** Only a candidate will do, and the best one is selected as the user types. */
  readonly requireMatch?: boolean;
  /** Any answer will do, but the best candidate is selected all the same. */
  readonly preselect?: boolean;
  /** Hears each candidate as it becomes the selected one. */
  readonly onSelect?: (text: string) => void;
  /** For keys of its own; a child of `minibuffer-mode`. */
  readonly mode?: MajorMode | string;
}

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
  /** @internal */
  outcome: { answer: string | null } | null = null;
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

  /** The input as it would be with the match at `index` filled in. */
  completed(index: number): string {
    return this.input.slice(0, this.from) + this.matches[index].text;
  }

  select(index: number): void {
    this.selected = index;
    if (index >= 0) this.options.onSelect?.(this.matches[index].text);
    this.buffer.touch();
  }

  /** Closes the prompt with an answer, or with null to cancel it. */
  finish(answer: string | null): void {
    this.outcome = { answer };
    this.search?.controller.abort();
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
      // The user can still answer without candidates.
      if (!signal.aborted) this.editor.reportError(error);
    }
    if (signal.aborted) return;
    const { requireMatch, preselect, default: fallback } = this.options;
    [this.from, this.query, this.matches] = [from, input.slice(from), matches];
    if (input === '' && fallback !== undefined)
      this.select(matches.findIndex(({ text }) => text === fallback));
    else this.select((requireMatch || preselect) && matches.length > 0 ? 0 : -1);
  }
}
