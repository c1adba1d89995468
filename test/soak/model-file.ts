// What a file of the soak must hold, worked out without any of the editor's own reading or writing.
import { encoded } from '../support/encodings';
import type { Random } from './random';

export interface Form {
  readonly name: string;
  readonly encoding: string;
  /** Words that the encoding can hold. U+DC80 to U+DCFF stand for bytes that are not valid in it. */
  readonly words: string;
  readonly mark?: boolean;
  /** What a line feed is on disk. */
  readonly lineEnd?: string;
  /** Whether CRs stay in the text, because the line ends are mixed. */
  readonly mixed?: boolean;
}

const ANY_SCRIPT = 'Grüße 日本語 😀 café привет';

export const FORMS: readonly Form[] = [
  { name: 'plain', encoding: 'utf8', words: ANY_SCRIPT },
  { name: 'marked', encoding: 'utf8', words: ANY_SCRIPT, mark: true, lineEnd: '\r\n' },
  { name: 'mixed', encoding: 'utf8', words: ANY_SCRIPT, mixed: true },
  { name: 'cr', encoding: 'utf8', words: ANY_SCRIPT, lineEnd: '\r' },
  { name: 'damaged', encoding: 'utf8', words: `${ANY_SCRIPT} größer 合計はこちら \udcff` },
  { name: 'western', encoding: 'windows-1252', words: 'un café à la crème brûlée', lineEnd: '\r\n' },
  { name: 'russian', encoding: 'koi8-r', words: 'старые письма отца лежали на столе' },
  { name: 'japanese', encoding: 'shift_jis', words: '合計は こちらです ソースの 表示' },
  { name: 'wide', encoding: 'utf-16le', words: ANY_SCRIPT, mark: true, lineEnd: '\r\n' },
  { name: 'wider', encoding: 'utf-32be', words: ANY_SCRIPT, mark: true },
];

export class ModelFile {
  /** The text on disk, in git's index, and in the buffer if there is one. */
  disk: string;
  staged: string;
  buffer: string | null = null;
  /** What was on disk when the buffer last read or wrote it. */
  known: string;

  constructor(
    readonly name: string,
    readonly form: Form,
    private readonly random: Random,
  ) {}

  /** The text that a search must see. */
  get text() {
    return this.buffer ?? this.disk;
  }

  word() {
    return this.random.pick([...this.form.words.split(' '), 'tea', 'milk']);
  }

  /** A line of TypeScript that uses a name. Edits go between its angle brackets. */
  line(symbol: string) {
    const end = this.form.mixed ? this.random.pick(['\n', '\r\n', ' // stray\r// CR\n']) : '\n';
    return `String(['<${this.word()} ${this.word()}>', ${symbol}, '<${this.word()}>']);${end}`;
  }

  /** A whole text. Its first lines are never edited, so that its encoding and line ends can always be told. */
  fresh(symbol: string, serial: number) {
    const { words, mixed } = this.form;
    const head = `import { ${symbol} } from './shared';\n// ${`${words} `.repeat(6)}${mixed ? '\r' : ''}\n// ${serial}\n`;
    return head + Array.from({ length: 2 + this.random.below(4) }, () => this.line(symbol)).join('');
  }

  bytes(text: string) {
    const { encoding, mark, lineEnd = '\n' } = this.form;
    const parts = `${mark ? '\ufeff' : ''}${text.replaceAll('\n', lineEnd)}`.split(/([\udc80-\udcff])/u);
    return Buffer.concat(
      parts.map((part, index) =>
        index % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : encoded(part, encoding),
      ),
    );
  }
}
