// `C-n` and `C-p` in insert mode. The chosen word is in the text at once, so any other key simply goes on from there.
import {
  type Buffer,
  command,
  type CommandContext,
  type Editor,
  escapeRegExp,
  identifierAround,
  identifierCharacters,
  minorMode,
  Popup,
  UserError,
} from '../../api';

const MODE = 'vim-word-completion-mode';
/** How much is read on each side of a buffer's point, and in all. These keep the key quick. */
const REACH_UNITS = 100_000;
const MAX_READ_UNITS = 1_000_000;
const MAX_WORDS = 1000;
const MAX_WORD_UNITS = 200;

/** The words that start with what is typed, as met going from point one way round the buffer, and then in the others. */
function wordsFor(editor: Editor, buffer: Buffer, typed: string, step: number): string[] {
  const inName = `[${identifierCharacters(buffer)}]`;
  const pattern = new RegExp(
    `(?<!${inName})${escapeRegExp(typed)}${inName}{1,${MAX_WORD_UNITS}}(?!${inName})`,
    editor.options.get('vim-ignorecase') ? 'giu' : 'gu',
  );
  const found = new Set<string>();
  const others = editor.buffers.documents().filter((each) => each !== buffer);
  let read = 0;
  for (const each of [buffer, ...others]) {
    if ((read += Math.min(each.length, 2 * REACH_UNITS)) > MAX_READ_UNITS) break;
    const { point } = each;
    const start = Math.max(0, point - REACH_UNITS);
    const text = each.slice(start, Math.min(each.length, point + REACH_UNITS));
    const here = each === buffer ? point - typed.length - start : -1;
    const matches = [...text.matchAll(pattern)];
    const words = [
      ...matches.filter(({ index }) => index > here),
      ...matches.filter(({ index }) => index < here),
    ];
    for (const [word] of step > 0 ? words : words.reverse()) if (found.size < MAX_WORDS) found.add(word);
  }
  return step > 0 ? [...found] : [...found].reverse();
}

class WordList {
  /** What was typed stands for one more choice, after the last of `words`. */
  private open: {
    buffer: Buffer;
    from: number;
    typed: string;
    words: string[];
    index: number;
    popup: Popup;
  } | null = null;
  /** Whether the running command is one of the list's own. */
  private own = false;

  constructor(private readonly editor: Editor) {
    editor.hooks.add('post-command', () => {
      if (!this.own) this.close();
      this.own = false;
    });
  }

  move(buffer: Buffer, step: number): void {
    const { words, index } = (this.open ??= this.start(buffer, step));
    this.choose((index + step + words.length + 1) % (words.length + 1));
  }

  /** Puts back what was typed. */
  cancel(): void {
    if (this.open) this.choose(this.open.words.length);
    this.close();
  }

  close(): void {
    const { open } = this;
    this.open = null;
    open?.popup.close();
    if (open?.buffer.live) this.editor.modes.toggle(MODE, false, open.buffer);
  }

  private start(buffer: Buffer, step: number): NonNullable<WordList['open']> {
    const { editor } = this;
    // This throws if the buffer can't be edited.
    buffer.apply([]);
    const { from } = identifierAround(buffer, buffer.point);
    const typed = buffer.slice(from, buffer.point);
    const words = typed.length > MAX_WORD_UNITS ? [] : wordsFor(editor, buffer, typed, step);
    if (words.length === 0) throw new UserError('No completions');
    const content = words.map((label) => ({ label }));
    const popup = new Popup(editor, {
      at: from,
      content,
      onChoose: (index) => (this.choose(index), this.close()),
    });
    editor.modes.toggle(MODE, true, buffer);
    return { buffer, from, typed, words, index: words.length, popup };
  }

  private choose(index: number): void {
    const open = this.open!;
    const { buffer, from, typed, words, popup } = open;
    const [old, word] = [words[open.index] ?? typed, words[index] ?? typed];
    // Something else has changed the text, such as a reload of the file.
    if (buffer.point !== from + old.length || buffer.slice(from, buffer.point) !== old) return this.close();
    const kept = old.startsWith(typed) && word.startsWith(typed) ? typed.length : 0;
    buffer.replace(from + kept, buffer.point, word.slice(kept));
    buffer.point = from + word.length;
    open.index = index;
    popup.selected = index < words.length ? index : -1;
    this.own = true;
  }
}

function listCommand(name: string, doc: string, run: (list: WordList, call: CommandContext) => void): object {
  return command({ name, doc, hidden: true, run: (call) => run(call.editor.part(WordList), call) });
}

export const wordCompletionMode = minorMode({
  name: MODE,
  doc: 'Words to complete with are on show.',
  internal: true,
});

export const wordCommands = [
  listCommand('vim-complete-word', 'Complete the word as the next one that starts so.', (list, { buffer }) =>
    list.move(buffer, 1),
  ),
  listCommand(
    'vim-complete-word-backward',
    'Complete the word as the previous one that starts so.',
    (list, { buffer }) => list.move(buffer, -1),
  ),
  listCommand('vim-keep-word', 'Keep the completed word, and close the list.', (list) => list.close()),
  listCommand('vim-cancel-word', 'Go back to what was typed, and close the list.', (list) => list.cancel()),
];
