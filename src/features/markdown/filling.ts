// What filling may change in Markdown, so that the document renders as before.
//
// Only paragraphs are filled, without the link definitions that start them and the table that ends them. Each is cut
// into runs of lines at hard breaks and at lines that mean something to a common dialect. In a run, no line may come to
// start with a word that would begin a block, and code, tags and link targets keep their own spacing.
import { type Buffer, type FillRequest, type GapKind, type Paragraph, UserError, type Work } from '../../api';
import { type Block, type Line, startsHtmlBlock, TAG } from './block-reader';
import { blocksIn, marginOf, textOf } from './blocks';
import { definitionsIn, inlineText, LABEL, TARGET } from './inline';
import { tableStart } from './tables';

/** Looking for spans in a paragraph is one step, which must stay short whatever the text. */
const MAX_PARAGRAPH_UNITS = 64 << 10;
const MARGIN = /^[ \t>]*/;
/** Enough of a line to tell what it would begin. */
const HEAD_UNITS = 64;
/** Words that begin a block, or may in the company of others. */
const BLOCK_WORD =
  /^(?:(?:[-+*_=:|]+|#{1,6}|\d{1,9}[.)]|~)(?:\s|$)|[>|]|```|~~~|\$\$|:::|!!!|\?\?\?|\{:|\[\^[^\]]*\]:)/;
/** Lines that stay as they are: rows, bullets set too deep, and the directives of documentation tools. */
const OWN_LINE = /^(?:[>|]|[-+*]\s|:::|!!!|\?\?\?|\{:|\[!\w+\]|\*\[.*\]:|\{[{%].*[%}]\}\s*$)/;
/** A definition of a term or a footnote, whose text hangs. */
const HANGING = /^(?:[:~][ \t]+(?=[^\s:|-])|\[\^[^\]\s]+\]:[ \t]+(?=[^\s<]\S*\s+[^\s"'(]))/;
const FOOTNOTE_INDENT = 4;
const HARD_BREAK = /(?: {2}|\\|<br ?\/?>\s*)$/i;
const LEADING_TAG = new RegExp(String.raw`^(?:${TAG})(?:\s+|$)`);
const LIKE_DEFINITION = new RegExp(`^${LABEL}:`);

/** Spans whose spacing stays. Each pattern is looked for alone, so that a false match of one hides nothing from another. */
const KEPT = [
  new RegExp(
    String.raw`\\[^]|(?<!\x60)(\x60+)(?!\x60)[^]{0,4000}?(?<!\x60)\1(?!\x60)|${TAG}|<!--[^]{0,4000}?-->|<\?[^]{0,4000}?\?>|<![^]{0,4000}?>`,
    'g',
  ),
  new RegExp(String.raw`\]${TARGET}`, 'g'),
  /!\[[^\]]{0,999}\]|\[\[[^\]]{0,999}\]\]|\[ \]/g,
  // A break between two such characters adds a space, which a label or an address can't take.
  /\[(?=[^\]]{0,999}[\u2e80-\uffff])[^\]]{1,999}\]|(?:https?:\/\/|www\.)\S+/g,
  /\$[^\s$][^$\n]{0,200}(?<!\s)\$(?!\d)|\{[{%][^]{0,999}?[%}]\}/g,
];

function startsBlock(text: string): boolean {
  return BLOCK_WORD.test(text) || startsHtmlBlock(text);
}

/** A paragraph's text, and what may become of each gap in it. */
class Prose {
  private readonly kept: Uint8Array;

  constructor(
    private readonly text: string,
    private readonly origin: number,
  ) {
    this.kept = new Uint8Array(text.length);
  }

  *findKeptSpans(): Work {
    for (const pattern of KEPT)
      for (const { index, 0: span } of this.text.matchAll(pattern)) {
        if (span[0] !== '\\') this.kept.fill(1, index + 1, index + span.length);
        yield;
      }
  }

  slice(from: number, to: number): string {
    return this.text.slice(from - this.origin, to - this.origin);
  }

  gap(from: number, to: number): GapKind {
    const before = this.slice(from - 1, from);
    // After a backslash a break is a hard one. Beside a mark such as `*`, a new space changes what it does.
    if (this.kept[from - this.origin] || (from === to && before <= '~')) return 'kept';
    if (before === '\\' || startsBlock(this.slice(to, to + HEAD_UNITS))) return 'glued';
    return 'free';
  }
}

/** A run of lines as a paragraph to fill; null if its first line could turn into something else. */
function paragraphOf(
  prose: Prose,
  run: readonly Line[],
  prefix: string,
  afterDefinition: boolean,
): Paragraph | null {
  const { from } = run[0];
  const text = prose.slice(from, run[run.length - 1].to).replace(/(?<![ \t])[ \t]+$/, '');
  const hanging = HANGING.exec(text)?.[0];
  if (!hanging && (startsBlock(text) || LIKE_DEFINITION.test(text))) return null;
  if (afterDefinition && /^["'(]/.test(text)) return null;
  // Alone on a line, a tag would begin HTML, and a footnote of one word would define a link.
  const lead = (hanging?.[0] === '[' ? /^\S+\s+\S+\s+/ : hanging ? /^\S\s+/ : LEADING_TAG).exec(text)?.[0];
  const box = /^\[[ xX]\]\s+/.exec(text)?.[0];
  const held = from + (lead ?? box ?? '').length;
  const hang = !hanging ? 0 : hanging[0] === '[' ? FOOTNOTE_INDENT : hanging.length;
  return {
    from: from + (hanging?.length ?? 0),
    to: from + text.length,
    prefix: prefix + ' '.repeat(hang),
    margin: MARGIN,
    gap(start, end) {
      const kind = prose.gap(start, end);
      return kind === 'free' && end <= held ? 'glued' : kind;
    },
  };
}

/** Cuts lines into the runs that may be filled. A line at `cut` starts one. */
function runsOf(buffer: Buffer, lines: readonly Line[], cut: number): Line[][] {
  const runs: Line[][] = [[]];
  let inFormula = false;
  lines.forEach((line, index) => {
    const text = textOf(buffer, line);
    const formula = inFormula || text.startsWith('$$');
    if (formula && text.split('$$').length % 2 === 0) inFormula = !inFormula;
    const isTerm = index + 1 < lines.length && /^[:~][ \t]/.test(textOf(buffer, lines[index + 1]));
    const defines = /^(?:[:~][ \t]|\[\^[^\]]*\]:)/.test(text);
    const follows = /^[:~][ \t]/.test(runs.at(-1)!.length > 0 ? textOf(buffer, runs.at(-1)![0]) : '');
    const stays =
      formula ||
      OWN_LINE.test(text) ||
      (isTerm && !defines && !follows) ||
      buffer.text.lineEnd(line.to) > line.to;
    if (stays || defines || line.start === cut) runs.push([]);
    if (!stays) runs.at(-1)!.push(line);
    if (HARD_BREAK.test(text)) runs.push([]);
  });
  return runs.filter((run) => run.length > 0);
}

function* paragraphsOf(buffer: Buffer, { lines, containers }: Block, cut: number): Work<Paragraph[]> {
  const prose = lines.slice(0, tableStart(buffer, lines));
  if (prose.length === 0) return [];
  const origin = prose[0].from;
  if (prose[prose.length - 1].to - prose[0].start >= MAX_PARAGRAPH_UNITS)
    throw new UserError('A paragraph is too long to fill as Markdown');
  const text = inlineText(buffer, prose);
  const start = origin + (definitionsIn(text).at(-1)?.to ?? 0);
  const own = prose.filter(({ from }) => from >= start);
  const inline = new Prose(text, origin);
  yield* inline.findKeptSpans();
  return runsOf(buffer, own, cut).flatMap((run) => {
    // As in plain text, the second line shows what the others start with.
    const hangs = HANGING.test(inline.slice(run[0].from, run[run.length - 1].to));
    const model = (hangs ? undefined : prose.at(1)) ?? prose[0];
    const prefix = marginOf(buffer, containers, (model.lazy ? prose[0] : model).from);
    return paragraphOf(inline, run, prefix, start > origin && run[0].from === start) ?? [];
  });
}

export function* markdownParagraphs({ context: { buffer }, range, bounds }: FillRequest): Work<Paragraph[]> {
  const { text } = buffer;
  const [from, to] = [text.lineStart(range.from), text.lineEnd(range.to)];
  const found: Paragraph[] = [];
  for (const block of yield* blocksIn(buffer, range))
    if (block.kind === 'paragraph')
      for (const paragraph of yield* paragraphsOf(buffer, block, text.lineStart(bounds.from)))
        if (paragraph.to >= from && paragraph.from <= to) found.push(paragraph);
  return found;
}
