import { Quit } from '../../base/errors';
import type { Disposer } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import { option } from '../../buffer/options';
import { requireText, styled } from '../../buffer/styled-text';
import { characterOf, isMouseKey } from '../../keys/key';
import type { Editor } from '../editor';
import { AnswerGuard } from './answer-guard';
import { Prompt, type PromptOptions } from './prompt';
import { minibufferCompletionMode, minibufferMode } from '../standard-modes';
import { Window } from '../windows/window';

export type { Prompt, PromptOptions } from './prompt';

/** The history of prompts that name none. */
export const DEFAULT_HISTORY = 'minibuffer';

export const historyLength = option({
  name: 'history-length',
  doc: 'How many earlier answers each kind of prompt remembers.',
  type: 'integer',
  minimum: 0,
  default: 100,
});

/** Notes where the windows are scrolled to. The result puts back those that only made room for a prompt. */
function rememberScrolling({ windows }: Editor): Disposer {
  const states = windows.all().map((window) => {
    const { buffer, point, viewport } = window;
    return { window, viewport, point, version: buffer.version, start: viewport.start };
  });
  return () => {
    for (const { window, viewport, point, version, start } of states)
      if (
        window.live &&
        window.viewport === viewport &&
        window.point === point &&
        window.buffer.version === version
      )
        viewport.start = start;
  };
}

/** Asks the user things at the bottom of the screen. */
export class Minibuffer {
  private readonly prompts: Prompt[] = [];
  private readonly histories = new Map<string, string[]>();
  private givenAnswer: string | null = null;

  /** @internal */
  constructor(private readonly editor: Editor) {}

  /** The innermost open prompt. */
  get active(): Prompt | undefined {
    return this.prompts.at(-1);
  }

  /** Whether a buffer is the input of an open prompt. */
  holds(buffer: Buffer): boolean {
    return this.prompts.some((prompt) => prompt.buffer === buffer);
  }

  /** The earlier answers of that name, newest first. */
  history(name: string): readonly string[] {
    return this.histories.get(name) ?? [];
  }

  /** Makes an answer the newest of its history. */
  remember(name: string, answer: string): void {
    if (answer !== '') this.setHistory(name, [answer, ...this.history(name)]);
  }

  /** Every history by its name, newest answer first, as plain data. */
  exportHistories(): Record<string, readonly string[]> {
    return Object.fromEntries(this.histories);
  }

  /** Adds what `exportHistories` gave, as older than the answers given here. Damaged parts are ignored. */
  importHistories(data: unknown): void {
    for (const [name, answers] of Object.entries(typeof data === 'object' ? (data ?? {}) : {}))
      if (Array.isArray(answers))
        this.setHistory(name, [...this.history(name), ...answers.filter((each) => typeof each === 'string')]);
  }

  /** Asks for a line of text. Throws `Quit` if the user cancels. */
  read(options: PromptOptions): Promise<string> {
    requireText(options?.prompt, 'The `prompt` in `read({ prompt })`');
    return this.editor.loop.withInput(() => this.open(options));
  }

  /** Runs `work`, and answers the first prompt that it opens as if the user had typed `answer` and RET. */
  async withAnswer<T>(answer: string, work: () => T | Promise<T>): Promise<T> {
    this.givenAnswer = answer;
    try {
      return await work();
    } finally {
      this.givenAnswer = null;
    }
  }

  /**
   * Asks for one of the characters in `choices`. Throws `Quit` if the user cancels. `destructive` lists the choices
   * that lose or overwrite something: a key that was typed ahead, or as part of a word, never counts as one of those.
   */
  readChoice(
    question: string,
    choices: string,
    { destructive = '' }: { readonly destructive?: string } = {},
  ): Promise<string> {
    const { echo, loop } = this.editor;
    return loop.withInput(async () => {
      const outer = { question: echo.question, hasCursor: echo.hasCursor };
      const guard = destructive === '' ? null : new AnswerGuard(this.editor);
      echo.clear();
      try {
        for (let note = ''; ;) {
          Object.assign(echo, { question: styled(note + question, 'minibuffer-prompt'), hasCursor: true });
          if (guard) await guard.beforeKey();
          const { key } = await loop.readEvent();
          if (isMouseKey(key)) continue;
          echo.clear();
          if (loop.isQuitKey(key) || key === 'ESC') throw new Quit();
          const typed = characterOf(key) ?? '';
          const choice = [typed, typed.toLowerCase()].find((each) => Array.from(choices).includes(each));
          if (choice && (!destructive.includes(choice) || (await guard?.isMeant()))) return choice;
          guard?.stray();
          note = choice
            ? `To be sure, press ${choice} again. `
            : `Please answer ${Array.from(choices, (each) => (each === ' ' ? 'SPC' : each)).join(' or ')}. `;
        }
      } finally {
        Object.assign(echo, outer);
      }
    });
  }

  /** Asks a question to be answered with `y` or `n`. If `y` is `destructive`, it can't be typed ahead. */
  async confirm(
    question: string,
    { destructive = false }: { readonly destructive?: boolean } = {},
  ): Promise<boolean> {
    return (
      (await this.readChoice(`${question} (y or n) `, 'yn', { destructive: destructive ? 'y' : '' })) === 'y'
    );
  }

  private setHistory(name: string, answers: readonly string[]): void {
    this.histories.set(name, [...new Set(answers)].slice(0, this.editor.options.get(historyLength)));
  }

  private async open(options: PromptOptions): Promise<string> {
    const { editor } = this;
    const { buffers, windows, loop, scheduler, echo } = editor;
    const mode = options.mode ?? (options.completion ? minibufferCompletionMode : minibufferMode);
    const buffer = buffers.create(' *Minibuffer*', { text: options.initial, mode, hidden: true });
    buffer.point = buffer.length;
    const prompt = new Prompt(editor, options, new Window(editor, buffer, true));
    const refresh = (): void => scheduler.spawn('finding completions', () => prompt.refresh());
    const previous = windows.selected;
    const outer = { question: echo.question, hasCursor: echo.hasCursor };
    const restoreScrolling = rememberScrolling(editor);
    buffer.onChange(refresh);
    this.prompts.push(prompt);
    windows.select(prompt.window);
    Object.assign(echo, { question: null, hasCursor: false }).clear();
    // On a stack of its own, so that the prompt can still be closed if a source of completions has to be aborted.
    queueMicrotask(refresh);
    if (this.givenAnswer !== null) {
      [prompt.input, this.givenAnswer] = [this.givenAnswer, null];
      loop.unread({ key: 'RET' });
    }
    await loop.runUntil(() => prompt.outcome !== null);
    const typed = options.historyOfInput ? prompt.input : null;
    this.prompts.pop();
    windows.select(previous.live ? previous : windows.main);
    prompt.window.dispose();
    buffer.dispose();
    Object.assign(echo, outer);
    // The command that asked may go on to scroll or split, and needs the windows' true sizes for that.
    if (!this.active) windows.reclaimScreen();
    restoreScrolling();
    const answer = prompt.outcome?.answer ?? null;
    if (answer === null) throw prompt.outcome?.error ?? new Quit();
    const result = answer === '' ? (options.default ?? '') : answer;
    if (options.history !== null) this.remember(options.history ?? DEFAULT_HISTORY, typed ?? result);
    return result;
  }
}
