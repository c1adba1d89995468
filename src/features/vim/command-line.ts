// The prompt for `:`, `/` and `?`.
import {
  command,
  concat,
  type Editor,
  majorMode,
  minibufferMode,
  type Range,
  type RichText,
  stringWidth,
  styled,
  UserError,
} from '../../api';
import { Act } from './act';
import { Searching } from './finding';
import { readRegisterName, registerText } from './insert-keys';
import { incrementalSearch } from './options';
import type { VimPattern } from './regexp';
import { wordAtCursor } from './words';

/** What may take the place of the input from `from` on. */
export interface Completions {
  readonly from: number;
  readonly words: readonly string[];
}

export interface LineOptions {
  readonly prompt: string;
  readonly history: string;
  readonly initial?: string;
  /** The pattern in the input so far, if there is one. */
  readonly patternIn: (input: string) => string | null;
  /** The match to show while that pattern is typed. */
  readonly locate?: (pattern: VimPattern, signal: AbortSignal) => Promise<Range | null>;
  readonly complete?: (input: string) => Promise<Completions>;
}

/** The open command line. */
class Line {
  options: LineOptions | null = null;
  /** The completions being stepped through, which hold for as long as the input is `shown`. */
  menu: (Completions & { index: number; shown: string }) | null = null;
  /** The walk through the history's lines that start as `typed` does, which holds likewise. */
  recall: { typed: string; index: number; shown: string } | null = null;
}

export const commandLineMode = majorMode({
  name: 'vim-command-line-mode',
  label: 'Command line',
  doc: "Type one of Vim's ex commands or patterns.",
  internal: true,
  parent: minibufferMode,
});

function menuRow(editor: Editor): RichText | null {
  const { menu } = editor.part(Line);
  if (!menu || menu.shown !== editor.minibuffer.active?.input) return null;
  const labels = menu.words.map((word) => `${/[^/]*\/?$/.exec(word)![0]}  `);
  let first = menu.index;
  for (let room = editor.host.columns - stringWidth(labels[first]); first > 0; first--)
    if ((room -= stringWidth(labels[first - 1])) < 0) break;
  const shown = labels.slice(first, first + editor.host.columns);
  return concat(
    ...shown.map((label, at) =>
      first + at === menu.index ? concat(styled(label.trimEnd(), 'completions-highlight'), '  ') : label,
    ),
  );
}

/** Shows the matches of what is typed. The result ends that, and puts the window back as it was. */
function previewMatches({ editor, window }: Act, { patternIn, locate }: LineOptions): () => void {
  const searching = editor.part(Searching);
  const prompt = editor.minibuffer.active;
  const { point, viewport } = window;
  const { start } = viewport;
  let controller: AbortController | null = null;
  const reset = (): void => {
    controller?.abort();
    searching.preview = null;
    if (window.live && window.viewport === viewport) [window.point, viewport.start] = [point, start];
  };
  const update = async (): Promise<void> => {
    reset();
    const { signal } = (controller = new AbortController());
    const text = patternIn(prompt!.input);
    if (!text) return;
    try {
      const preview = (searching.preview = {
        window,
        pattern: searching.compile(text),
        current: null as Range | null,
      });
      const match = await locate?.(preview.pattern, signal);
      if (!match || signal.aborted) return;
      preview.current = { from: match.from, to: match.to };
      window.point = match.from;
    } catch (error) {
      // A pattern is often wrong until it is finished.
      if (!(error instanceof UserError) && !signal.aborted) throw error;
    }
  };
  if (!prompt || editor.loop.playing || !editor.options.get(incrementalSearch)) return () => undefined;
  prompt.buffer.onChange(() => editor.scheduler.spawn('searching', update));
  return reset;
}

export async function readLine(act: Act, options: LineOptions): Promise<string> {
  const { editor } = act;
  const { prompt, history, initial } = options;
  Object.assign(editor.part(Line), { options, menu: null, recall: null });
  const answer = editor.minibuffer.read({
    prompt,
    history,
    initial,
    mode: commandLineMode,
    header: () => menuRow(editor),
  });
  const stop = previewMatches(act, options);
  try {
    return await answer;
  } finally {
    stop();
  }
}

function promptCommand(
  name: string,
  doc: string,
  run: (act: Act, prompt: NonNullable<Editor['minibuffer']['active']>) => void | Promise<void>,
): object {
  return command({
    name,
    doc,
    hidden: true,
    modal: true,
    run(call) {
      const prompt = call.editor.minibuffer.active;
      if (!prompt) throw new UserError('No prompt is open');
      return run(new Act(call), prompt);
    },
  });
}

function completing(name: string, doc: string, step: number): object {
  return promptCommand(name, doc, async ({ editor }, prompt) => {
    const line = editor.part(Line);
    const { input } = prompt;
    if (!line.options?.complete) return prompt.buffer.insert(prompt.buffer.point, '\t');
    if (line.menu?.shown !== input) {
      const found = await line.options.complete(input);
      if (found.words.length === 0) return editor.echo.show('No completions');
      line.menu = { ...found, index: step > 0 ? -1 : 0, shown: input };
    }
    const { menu } = line;
    menu.index = (menu.index + step + menu.words.length) % menu.words.length;
    prompt.input = menu.shown = input.slice(0, menu.from) + menu.words[menu.index];
    if (menu.words.length === 1) line.menu = null;
  });
}

function recalling(name: string, doc: string, step: number): object {
  return promptCommand(name, doc, ({ editor }, prompt) => {
    const line = editor.part(Line);
    if (line.recall?.shown !== prompt.input)
      line.recall = { typed: prompt.input, index: 0, shown: prompt.input };
    const { recall } = line;
    const earlier = editor.minibuffer.history(prompt.options.history ?? '');
    const lines = [recall.typed, ...earlier.filter((each) => each.startsWith(recall.typed))];
    if (recall.index + step in lines) prompt.input = recall.shown = lines[(recall.index += step)];
    else editor.echo.ring();
  });
}

export const commandLineCommands = [
  completing('vim-complete', 'Complete the command line, or go on to the next completion.', 1),
  completing('vim-complete-backward', 'Go back to the previous completion of the command line.', -1),
  recalling('vim-older-line', 'Recall an older command line that starts as this one does.', 1),
  recalling('vim-newer-line', 'Recall a newer command line that starts as this one does.', -1),
  promptCommand(
    'vim-line-backspace',
    'Delete a character, or close the command line if it is empty.',
    ({ editor }, prompt) => (prompt.input === '' ? prompt.finish(null) : editor.run('delete-backward-char')),
  ),
  promptCommand('vim-line-erase', 'Delete the input before the cursor.', (_, { buffer }) =>
    buffer.delete(buffer.start, buffer.point),
  ),
  promptCommand(
    'vim-line-register',
    'Insert a register, or after C-w or C-a the word at the cursor.',
    async (act, { buffer }) => {
      const name = await readRegisterName(act);
      const { main } = act.editor.windows;
      const word = '\x17\x01'.includes(name)
        ? await act.run(wordAtCursor(main.buffer, main.point, name === '\x01'))
        : undefined;
      const text =
        word === undefined
          ? await registerText(act, name)
          : word
            ? main.buffer.slice(word.from, word.to)
            : '';
      buffer.insert(buffer.point, text.replace(/\n$/, ''));
    },
  ),
];
