// Follows the statements and brackets of a language of braces, a token at a time and from the top down.
//
// The scanner never fails and never looks far ahead, so macros, half-typed code and syntax newer than a grammar cost
// nothing. Its state is a stack of frames. Each arm of an `#if` starts from a copy of the stack at the `#if`, and the
// text after `#endif` goes on from the end of the first arm, so a brace that is opened in both counts once.
import type { Range, Text } from '../../api';
import type { Dialect } from './dialect';
import {
  ACCESS,
  CONTROL,
  copyOf,
  type Frame,
  hasValue,
  holdsStatements,
  kindOfBrace,
  newFrame,
  standsAlone,
} from './frames';
import type { Token, Tokens } from './tokens';

const OPENERS: Readonly<Record<string, RegExp | undefined>> = { ')': /^\($/, ']': /\[$/, '}': /^\{$/ };
export const PHP_BLOCK_END = /^end(?:if|for|foreach|while|switch|declare)$/;
const STATEMENT_WORD = /^(?:if|for|foreach|while|do|switch|try|return)$/;
/** How far the `>` of a list of types is looked for. */
const GENERIC_UNITS = 600;

/** Things that files indent in different ways. */
export type Habit = 'case' | 'access' | 'namespace' | 'continuation';

export class Scanner {
  frames: Frame[];
  /** The last token read, even a comment. */
  last: Token | null = null;
  /** The latest example of each habit: the start of a line, and a position in the line that it hangs from. */
  readonly examples = new Map<Habit, readonly [pos: number, base: number]>();
  /** Each brace that closed nothing, with the text back to the last outermost brace before it. */
  readonly strays: Range[] = [];
  /** Whether a line has started with a closing parenthesis. The styles that do so continue a line by one step. */
  closersStandAlone = false;
  private outermost: number;
  private readonly conditionals: { readonly start: Frame[]; dead: boolean; firstArm?: Frame[] }[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly text: Text,
    readonly tokens: Tokens,
    start: number,
  ) {
    this.frames = [newFrame('namespace', null, start)];
    this.outermost = start;
  }

  get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  /** Reads the tokens that end by `pos`. One that is never closed is left, since `pos` is still inside it. */
  advance(pos: number): void {
    for (let token = this.tokens.peek(); token && token.to <= pos; token = this.tokens.peek()) {
      if (token.to === pos && /\n[ \t]*$/.test(token.text)) return;
      this.tokens.skip();
      if (token.kind === 'directive') this.directive(token.text);
      else if (token.kind === 'page') this.page(token);
      else if (token.kind !== 'comment' && token.text !== '\\') this.code(token);
      this.last = token;
    }
  }

  /** The index of the frame that a token closes, or -1. Only a brace closes past a block. */
  closedBy(text: string): number {
    const { frames } = this;
    const colon = frames.at(-1)!.opener?.text === ':' && frames.at(-1)!.heads.length === 0;
    if (
      colon &&
      (PHP_BLOCK_END.test(text) || (/^else(?:if)?$/.test(text) && this.frame.endedHeads.length === 0))
    )
      return frames.length - 1;
    if (text === '>') return this.frame.opener?.text === '<' ? frames.length - 1 : -1;
    const opener = text.length === 1 ? OPENERS[text] : undefined;
    for (let index = frames.length - 1; opener && index > 0; index--) {
      if (opener.test(frames[index].opener!.text)) return index;
      if (text !== '}' && frames[index].kind !== 'group') break;
    }
    return -1;
  }

  /** The `if` that an `else` belongs to, or the `do` of a `while`, as an index into the heads that have just ended. */
  resumedBy(text: string): number {
    const { tokens, heads, endedHeads } = this.frame;
    if (tokens.length > 0 || heads.length > 0) return -1;
    if (text === 'while') return endedHeads.findLastIndex((head) => head.text === 'do');
    return /^else(?:if)?$/.test(text)
      ? endedHeads.findLastIndex((head) => /^(?:else)?if$/.test(head.text))
      : -1;
  }

  private directive(text: string): void {
    const name = /^#\s*(\w*)/.exec(text)![1];
    const open = this.conditionals.at(-1);
    if (name.startsWith('if'))
      this.conditionals.push({
        start: copyOf(this.frames),
        dead: /^#\s*if\s+(?:0|false)\s*(?:$|\/)/.test(text),
      });
    else if (open && name.startsWith('el')) {
      if (!open.dead) open.firstArm ??= this.frames;
      open.dead = false;
      this.frames = copyOf(open.start);
    } else if (open && name === 'endif') {
      this.conditionals.pop();
      this.frames = open.dead ? open.start : (open.firstArm ?? this.frames);
    }
  }

  /** The end of a stretch of PHP ends its statement, and the next stretch goes by its own tag. */
  private page(token: Token): void {
    if (holdsStatements(this.frame)) this.endStatement();
    this.frame.line = token.to - 1;
  }

  private code(token: Token): void {
    const { text } = token;
    const closed = this.closedBy(text);
    if (closed > 0) {
      const { endsStatement } = this.frames[closed];
      this.frames.length = closed;
      if (text === ')' && token.first) this.closersStandAlone = true;
      if (token.kind === 'sign') return this.close(token, endsStatement);
      this.endStatement();
    } else if (text === '}') return void this.strays.push({ from: this.outermost, to: token.to });
    if (text === ';') while (this.frame.opener?.text === '<') this.frames.pop();
    const { frame } = this;
    if (token.first) this.startLine(token);
    else if (this.last === frame.opener) frame.content = token;
    if (text === ';') {
      if (frame.kind === 'list') frame.kind = 'block';
      return this.endStatement();
    }
    if (frame.kind === 'list' && frame.tokens.length === 0 && STATEMENT_WORD.test(text)) frame.kind = 'block';
    if (text === ',' && !holdsStatements(frame) && !this.isDeclaration()) return this.endStatement();
    if (text === '{') return this.openBrace(token);
    if (text === ':' && this.colon(token)) return;
    if (token.kind === 'word' && frame.tokens.length === 0 && frame.kind !== 'group' && this.head(token))
      return;
    if (/^(?:\(|#?\[)$/.test(text) || (text === '<' && this.opensTypes(token)))
      this.frames.push(newFrame('group', token, frame.line));
    frame.tokens.push(token);
  }

  /** Whether what was taken for an item is the heading of a method, as in an anonymous class. */
  private isDeclaration(): boolean {
    return this.frame.kind === 'list' && this.frame.tokens.at(-2)?.text === 'throws';
  }

  private startLine(token: Token): void {
    const { frame, examples } = this;
    if (standsAlone(frame, token.text, this.dialect)) this.endStatement();
    frame.line = token.from;
    const { tokens, kind, opener, previous } = frame;
    if (kind === 'namespace' && opener && !previous && tokens.length === 0)
      examples.set('namespace', [token.from, frame.base]);
    if (tokens.at(-1)?.text === '=' && tokens[0].first && token.text !== '{')
      examples.set('continuation', [token.from, tokens[0].from]);
  }

  /** Takes in an `else`, a `do` or the `while` of a `do`, and says whether that is all there is to the token. */
  private head(token: Token): boolean {
    const { frame } = this;
    const resumed = this.resumedBy(token.text);
    if (resumed >= 0) frame.heads = frame.endedHeads.slice(0, resumed);
    frame.endedHeads = [];
    if (token.text !== 'else' && token.text !== 'do') return false;
    frame.heads.push(token);
    return true;
  }

  private endStatement(): void {
    const { frame } = this;
    frame.previous = frame.heads[0] ?? frame.tokens[0] ?? frame.previous;
    [frame.endedHeads, frame.heads, frame.tokens] = [frame.heads, [], []];
  }

  private close(token: Token, endsStatement: boolean): void {
    const { frame } = this;
    const { tokens, heads } = frame;
    tokens.push(token);
    if (endsStatement) return this.endStatement();
    const opened = tokens[1]?.text === 'constexpr' || tokens[0].text === 'await' ? 4 : 3;
    const word = tokens[0].text === 'await' ? tokens[1] : tokens[0];
    if (token.text !== ')' || tokens.length !== opened || frame.kind === 'group' || !CONTROL.test(word.text))
      return;
    // The body of `else if` is one step in, not two, and so is that of several `using` in a row.
    const outer = heads.at(-1)?.text;
    if ((outer === 'else' && !tokens[0].first) || (outer === 'using' && word.text === outer)) heads.pop();
    heads.push(word);
    frame.tokens = [];
  }

  private openBrace(token: Token): void {
    const { frame } = this;
    const { tokens, heads } = frame;
    const kind = kindOfBrace(frame, this.dialect);
    if (
      frame.kind === 'list' &&
      kind === 'block' &&
      /^(?:public|protected|private|@)$/.test(tokens[0]?.text ?? '')
    )
      frame.kind = 'block';
    const statement = holdsStatements(frame) && !hasValue(tokens) && tokens[0]?.text !== 'new';
    const lambda = tokens.at(-1)?.text === '->' && !/^(?:case|default)$/.test(tokens[0].text);
    // Where there are no initializers in braces, a list after a name is an enumeration or a property.
    const ends = statement && !lambda && (kind !== 'list' || !this.dialect.macros);
    const owned = ends || (statement && tokens.some(({ text }) => text === 'enum'));
    const base = token.first
      ? token.from
      : owned
        ? ((tokens[0] ?? heads.at(-1))?.from ?? frame.line)
        : frame.line;
    if (this.frames.length === 1) this.outermost = token.from;
    tokens.push(token);
    this.frames.push(newFrame(kind, token, base, ends));
  }

  /** Takes in a colon that ends a label or opens a block of PHP, and says whether it was one. */
  private colon(token: Token): boolean {
    const { frame, dialect } = this;
    const { tokens, heads } = frame;
    const [first] = tokens;
    if (!first) {
      const head = dialect.php ? heads.at(-1) : undefined;
      if (head)
        this.frames.push(newFrame(head.text === 'switch' ? 'switch' : 'block', token, head.from, true));
      return head !== undefined;
    }
    if (!holdsStatements(frame)) return false;
    if (first.text === 'case' || (first.text === 'default' && tokens.length === 1)) {
      if (first.first) this.examples.set('case', [first.from, frame.base]);
      frame.label = first;
    } else if (dialect.macros && ACCESS.test(first.text) && tokens.length <= 2) {
      if (first.first) this.examples.set('access', [first.from, frame.base]);
    } else if (tokens.length > 1 || first.kind !== 'word' || frame.kind === 'class') return false;
    this.endStatement();
    return true;
  }

  private opensTypes({ from, to }: Token): boolean {
    const { last } = this;
    if (!this.dialect.generics || last?.kind !== 'word' || last.text === 'operator') return false;
    if (last.text === 'template') return true;
    return last.to === from && /^(?:[^;{>]*>|[^;{)]*$)/.test(this.text.slice(to, to + GENERIC_UNITS));
  }
}
