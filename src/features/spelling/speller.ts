// Asks hunspell or aspell about words. Each question is one run of the program, and its answers are remembered.
import { basename } from 'node:path';
import { type Buffer, type Editor, option, Quit, runProcess, UserError } from '../../api';

export const ispellProgramName = option({
  name: 'ispell-program-name',
  doc: 'The program that checks spelling. If empty, `hunspell`, or else `aspell`.',
  type: 'string',
  default: '',
});

export const ispellDictionary = option({
  name: 'ispell-dictionary',
  doc: "The dictionary to check spelling with, such as `en_GB` or `de_DE`. If empty, the locale's.",
  type: 'string',
  default: '',
});

/** More answers than this are forgotten. */
const MAX_REMEMBERED = 200_000;

/** One dictionary. */
export class Speller {
  /** Whether each word that has been asked about is right. */
  private readonly verdicts = new Map<string, boolean>();
  /** The words that the user has accepted, in small letters. */
  private readonly accepted = new Set<string>();
  private program: string | null = null;

  constructor(
    private readonly editor: Editor,
    private readonly programs: readonly string[],
    private readonly dictionary: string,
  ) {}

  /** Undefined until `check` has been given the word. */
  isRight(word: string): boolean | undefined {
    return this.accepted.has(word.toLowerCase()) || this.verdicts.get(word);
  }

  async check(words: Iterable<string>, signal?: AbortSignal): Promise<void> {
    if (this.verdicts.size > MAX_REMEMBERED) this.verdicts.clear();
    const unknown = [...new Set(words)].filter((word) => this.isRight(word) === undefined);
    if (unknown.length === 0) return;
    const wrong = new Set((await this.run('list', `${unknown.join('\n')}\n`, signal)).split('\n'));
    // A dictionary that has no apostrophes reports the parts of a word.
    for (const word of unknown)
      this.verdicts.set(
        word,
        !wrong.has(word) && !word.split("'").some((part) => wrong.has(part) && !unknown.includes(part)),
      );
  }

  /** The likeliest first. */
  async suggest(word: string, signal: AbortSignal): Promise<string[]> {
    const answer = await this.run('talk', `^${word}\n`, signal);
    return /^[&?] [^:]*: (.+)$/m.exec(answer)?.[1].split(', ') ?? [];
  }

  /** Takes a word for right until the editor closes. */
  accept(word: string): void {
    this.accepted.add(word.toLowerCase());
  }

  /** Adds a word to the program's personal dictionary. */
  async learn(word: string, signal: AbortSignal): Promise<void> {
    await this.run('talk', `*${word}\n#\n`, signal);
    this.accept(word);
  }

  /** `list` prints the wrong words of its input, and `talk` speaks ispell's protocol. */
  private async run(task: 'list' | 'talk', input: string, signal?: AbortSignal): Promise<string> {
    const complaints: string[] = [];
    for (const program of this.program ? [this.program] : this.programs) {
      const flags = basename(program).includes('aspell')
        ? [task === 'list' ? 'list' : '-a', '--encoding=utf-8']
        : [task === 'list' ? '-l' : '-a', '-i', 'utf-8'];
      const dictionary = this.dictionary === '' ? [] : ['-d', this.dictionary];
      try {
        // hunspell would take a dictionary from the folder that it runs in.
        const result = await runProcess(this.editor, [program, ...flags, ...dictionary], {
          input,
          signal,
          cwd: '/',
        });
        if (result.status === 0) return ((this.program = program), result.stdout.toString());
        complaints.push(`${program}: ${result.stderr.toString().trim().split('\n')[0] || 'it failed'}`);
      } catch (error) {
        if (error instanceof Quit || !(error instanceof UserError)) throw error;
        if (this.programs.length === 1) complaints.push(error.message);
      }
    }
    throw new UserError(
      complaints.at(0) ?? 'To check spelling, install hunspell or aspell, and a dictionary',
    );
  }
}

class Spellers {
  readonly byName = new Map<string, Speller>();
}

/** The speller for a buffer's options. */
export function spellerFor(editor: Editor, buffer: Buffer): Speller {
  const [program, dictionary] = [editor.options.get(ispellProgramName), buffer.get(ispellDictionary)];
  const { byName } = editor.part(Spellers);
  const name = `${program}\0${dictionary}`;
  if (!byName.has(name))
    byName.set(name, new Speller(editor, program === '' ? ['hunspell', 'aspell'] : [program], dictionary));
  return byName.get(name)!;
}
