import { Quit } from '../base/errors';
import type { Buffer } from '../buffer/buffer';
import { styled } from '../buffer/styled-text';
import { characterOf, isMouseKey } from '../keys/key';
import { type CompletionSource, type Match, rank } from './completion';
import type { Editor } from './editor';
import type { MajorMode } from './modes';
import { minibufferCompletionMode, minibufferMode } from './standard-modes';
import { Window } from './window';

const MAX_HISTORY = 100;

export interface PromptOptions {
  /** Such as `Find file: `. */
  readonly prompt: string;
  readonly initial?: string;
  /** The answer if the input is left empty. */
  readonly default?: string;
  /** The name of the list of earlier answers. */
  readonly history?: string;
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
  matches: readonly Match[] = [];
  /** Where in the input the candidates start. */
  from = 0;
  /** The index of the selected match, or -1 for the input as typed. */
  selected = -1;
  /** How far back in its history the input is from; 0 is what the user typed. */
  historyIndex = 0;
  /** @internal */
  outcome: { answer: string | null } | null = null;
  private refreshed: { version: number; done: Promise<void> } | null = null;

  /** @internal */
  constructor(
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
    this.buffer.replace(0, this.buffer.length, text);
    this.buffer.point = text.length;
  }

  /** Resolves when `matches` are those of the present input. */
  refresh(): Promise<void> {
    const { version } = this.buffer;
    if (this.refreshed?.version !== version) this.refreshed = { version, done: this.findMatches(version) };
    return this.refreshed.done;
  }

  select(index: number): void {
    this.selected = index;
    if (index >= 0) this.options.onSelect?.(this.matches[index].text);
    this.buffer.touch();
  }

  /** Closes the prompt with an answer, or with null to cancel it. */
  finish(answer: string | null): void {
    this.outcome = { answer };
  }

  private async findMatches(version: number): Promise<void> {
    const { completion, requireMatch, preselect, default: fallback } = this.options;
    if (!completion) return;
    const { input } = this;
    const set = typeof completion === 'function' ? await completion(input) : { candidates: completion };
    if (version !== this.buffer.version || this.outcome) return;
    this.from = set.from ?? 0;
    this.matches = rank(set, input.slice(this.from));
    if (input === '' && fallback !== undefined)
      this.select(this.matches.findIndex(({ text }) => text === fallback));
    else this.select((requireMatch || preselect) && this.matches.length > 0 ? 0 : -1);
  }
}

/** Asks the user things at the bottom of the screen. */
export class Minibuffer {
  private readonly prompts: Prompt[] = [];
  private readonly histories = new Map<string, string[]>();

  /** @internal */
  constructor(private readonly editor: Editor) {}

  /** The innermost open prompt. */
  get active(): Prompt | undefined {
    return this.prompts.at(-1);
  }

  /** The earlier answers of that name, newest first. */
  history(name: string): readonly string[] {
    return this.histories.get(name) ?? [];
  }

  remember(name: string, answer: string): void {
    if (answer !== '')
      this.histories.set(
        name,
        [answer, ...this.history(name).filter((each) => each !== answer)].slice(0, MAX_HISTORY),
      );
  }

  /** Asks for a line of text. Throws `Quit` if the user cancels. */
  read(options: PromptOptions): Promise<string> {
    return this.editor.loop.withInput(() => this.open(options));
  }

  /** Asks for one of the characters in `choices`. Throws `Quit` if the user cancels. */
  readChoice(question: string, choices: string): Promise<string> {
    const { echo, loop } = this.editor;
    return loop.withInput(async () => {
      for (let note = ''; ;) {
        echo.show(styled(note + question, 'minibuffer-prompt'));
        echo.hasCursor = true;
        const { key } = await loop.readEvent();
        echo.hasCursor = false;
        echo.clear();
        if (loop.isQuitKey(key) || key === 'ESC') throw new Quit();
        const character = characterOf(key);
        if (character && choices.includes(character)) return character;
        if (!isMouseKey(key)) note = `Please answer ${Array.from(choices).join(' or ')}. `;
      }
    });
  }

  /** Asks a question to be answered with `y` or `n`. */
  async confirm(question: string): Promise<boolean> {
    return (await this.readChoice(`${question} (y or n) `, 'yn')) === 'y';
  }

  private async open(options: PromptOptions): Promise<string> {
    const { buffers, windows, loop, scheduler } = this.editor;
    const mode = options.mode ?? (options.completion ? minibufferCompletionMode : minibufferMode);
    const buffer = buffers.create(' *Minibuffer*', { text: options.initial, mode, hidden: true });
    buffer.point = buffer.length;
    const prompt = new Prompt(options, new Window(this.editor, buffer, true));
    const refresh = (): void => scheduler.spawn('finding completions', () => prompt.refresh());
    const previous = windows.selected;
    buffer.onChange(refresh);
    this.prompts.push(prompt);
    windows.select(prompt.window);
    this.editor.echo.clear();
    refresh();
    await loop.runUntil(() => prompt.outcome !== null);
    this.prompts.pop();
    windows.select(previous.live ? previous : windows.main);
    prompt.window.dispose();
    buffer.dispose();
    const answer = prompt.outcome?.answer ?? null;
    if (answer === null) throw new Quit();
    const result = answer === '' ? (options.default ?? '') : answer;
    this.remember(options.history ?? 'minibuffer', result);
    return result;
  }
}
