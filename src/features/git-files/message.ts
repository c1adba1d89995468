// A commit, merge or tag message as git hands it over: the message, comments, and perhaps a diff below a line of scissors.
import {
  type Buffer,
  commentStart,
  type Disposer,
  type FaceSpan,
  type FillRequest,
  type GapKind,
  option,
  type Paragraph,
  positionAtColumn,
  type Work,
} from '../../api';

export const summaryMaxLength = option({
  name: 'git-commit-summary-max-length',
  doc: "The columns that a commit message's subject may take before the rest of it is marked.",
  type: 'integer',
  minimum: 1,
  default: 50,
});

/** The comment characters that git chooses from. */
export const COMMENT_CHARACTERS = '#;@!$%^&|:';
const SCISSORS = / -{24} >8 -{24}$/m;
const DIFF_START = /^(?:\S+ -{24} >8 -{24}$|diff --(?:git|cc) )/m;
const TRAILER = /^(?:[A-Z][a-z]*(?:-[A-Za-z]+)+|Fixes|Closes|Refs|Link|Cc|Bug): \S/;
/** The diff is looked for this far, and the subject in this many lines. */
const MAX_MESSAGE_UNITS = 4 << 20;
const MAX_LINES_BEFORE_SUBJECT = 1000;
const HEAD_UNITS = 256;

/** What starts the comments that git has put in a text. That follows `core.commentChar`, so the text is asked. */
function commentMarkOf(text: string): string {
  const scissors = SCISSORS.exec(text);
  if (scissors) return text.slice(text.lastIndexOf('\n', scissors.index) + 1, scissors.index) || '#';
  const lines = text.trimEnd().split('\n');
  const [mark] = /^[^\s\p{L}\p{N}]+(?=\s|$)/u.exec(lines.at(-1)!) ?? ['#'];
  // Git's own comments always have an empty one among them.
  return lines.includes(mark) && lines.at(-2)?.startsWith(mark) && !lines.includes('#') ? mark : '#';
}

function diffFace(line: string): string | null {
  if (/^(diff --|index |(---|\+\+\+) ("?[a-z12]\/|\/dev\/null))/.test(line)) return 'diff-file-header';
  if (line.startsWith('@@')) return 'diff-hunk-header';
  return line[0] === '+' ? 'diff-added' : line[0] === '-' ? 'diff-removed' : null;
}

/** Tells the parts of a message apart. Its methods take the start of a line. */
export class Message {
  private known = { version: -1, diff: 0, subject: -1 };

  constructor(private readonly buffer: Buffer) {}

  /** The paragraphs of each run of lines that may be filled. No line that filling makes starts as a comment does. */
  *paragraphs({ range, bounds, usual }: FillRequest): Work<Paragraph[]> {
    const { buffer } = this;
    const found: Paragraph[] = [];
    const gap = (_: number, to: number): GapKind => (this.isComment(to) ? 'glued' : 'free');
    const last = Math.min(this.parts().diff, Math.max(range.from, range.to - 1));
    for (let line = buffer.lineStart(range.from); line <= last; line = buffer.lineEnd(line) + 1) {
      yield;
      if (this.keepsLine(line)) continue;
      let from = line;
      for (; from > bounds.from && !this.keepsLine(buffer.lineStart(from - 1)); yield)
        from = buffer.lineStart(from - 1);
      for (; buffer.lineEnd(line) < bounds.to && !this.keepsLine(buffer.lineEnd(line) + 1); yield)
        line = buffer.lineEnd(line) + 1;
      const run = { from: Math.max(from, bounds.from), to: Math.min(buffer.lineEnd(line), bounds.to) };
      for (const paragraph of yield* usual(
        { from: Math.max(run.from, range.from), to: Math.min(run.to, range.to) },
        run,
      ))
        found.push({ ...paragraph, gap });
    }
    return found;
  }

  private keepsLine(start: number): boolean {
    const { diff, subject } = this.parts();
    // Code and quoted output are indented, with a blank line or more of the same above.
    const above = start > 0 ? this.head(this.buffer.text.lineStart(start - 1)) : '';
    const code = /^( {4}|\t)/.test(this.head(start)) && /^( {4}|\t|$)/.test(above);
    return (
      start >= diff || start === subject || code || this.isComment(start) || TRAILER.test(this.head(start))
    );
  }

  spans(from: number, to: number): FaceSpan[] {
    const { text } = this.buffer;
    const spans: FaceSpan[] = [];
    for (let start = text.lineStart(from); start < to; start = text.lineEnd(start) + 1)
      spans.push(...this.facesOf(start, text.lineEnd(start)));
    return spans
      .map((span) => ({ ...span, from: Math.max(from, span.from), to: Math.min(to, span.to) }))
      .filter((span) => span.from < span.to);
  }

  ready(): Promise<void> {
    return Promise.resolve();
  }

  private facesOf(from: number, to: number): FaceSpan[] {
    const { buffer } = this;
    const { diff, subject } = this.parts();
    if (this.isComment(from)) return [{ from, to, face: 'font-lock-comment-face' }];
    if (from >= diff) {
      const face = diffFace(this.head(from));
      return face ? [{ from, to, face }] : [];
    }
    if (from === subject) {
      const limit = Math.min(to, positionAtColumn(buffer, from, buffer.get(summaryMaxLength)).pos);
      return [
        { from, to: limit, face: 'git-commit-summary' },
        { from: limit, to, face: 'git-commit-overlong-summary' },
      ];
    }
    const head = this.head(from);
    return TRAILER.test(head)
      ? [{ from, to: from + head.indexOf(':') + 1, face: 'font-lock-keyword-face' }]
      : [];
  }

  private head(pos: number): string {
    const { text } = this.buffer;
    return text.slice(pos, Math.min(text.lineEnd(pos), pos + HEAD_UNITS));
  }

  private isComment(pos: number): boolean {
    return this.head(pos).startsWith(this.buffer.get(commentStart).trim() || '#');
  }

  /** Where the diff and the subject start. */
  private parts(): { diff: number; subject: number } {
    const { text, version } = this.buffer;
    if (this.known.version === version) return this.known;
    let diff = -1;
    for (let size = 1 << 12; diff < 0 && size <= MAX_MESSAGE_UNITS; size *= 4)
      diff = text.slice(0, Math.min(size, text.length)).search(DIFF_START);
    let subject = -1;
    for (let line = 0; subject < 0 && line < Math.min(text.lineCount, MAX_LINES_BEFORE_SUBJECT); line++) {
      const start = text.startOfLine(line);
      if (this.head(start).trim() !== '' && !this.isComment(start)) subject = start;
    }
    this.known = { version, diff: diff < 0 ? Infinity : diff, subject };
    return this.known;
  }
}

export function setUpMessage(buffer: Buffer): Disposer {
  buffer.providers.highlighter = buffer.part(Message);
  const mark = commentMarkOf(buffer.slice(0, Math.min(buffer.length, 1 << 18)));
  if (mark !== '#') buffer.set(commentStart, mark);
  return () => buffer.set(commentStart, undefined);
}
