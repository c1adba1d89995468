// The edits that put comments around text and take them off again.
import { type CommentSyntax, type Edit, escapeRegExp, type Range, type Slicer, type Text } from '../../api';

/** Blanks are looked at this many at a time. */
const STEP_UNITS = 256;

/** The part of a range from its first non-blank character to its last. */
export function trimBlanks(text: Text, range: Range): Range {
  let { from, to } = range;
  for (let blanks = STEP_UNITS; blanks === STEP_UNITS; from += blanks)
    blanks = text.slice(from, Math.min(to, from + STEP_UNITS)).search(/\S|$/);
  for (let blanks = STEP_UNITS; blanks === STEP_UNITS; to -= blanks) {
    const tail = text.slice(Math.max(from, to - STEP_UNITS), to);
    blanks = tail.length - tail.trimEnd().length;
  }
  return { from, to };
}

/** What each line has in a range, without the blanks around it. Blank lines are left out. */
export async function contentsOfLines(text: Text, { from, to }: Range, slicer: Slicer): Promise<Range[]> {
  const contents: Range[] = [];
  for (let pos = from; pos < to; pos = text.lineEnd(pos) + 1) {
    const content = trimBlanks(text, { from: pos, to: Math.min(to, text.lineEnd(pos)) });
    if (content.from < content.to) contents.push(content);
    if (slicer.due) await slicer.pause();
  }
  return contents;
}

/** Each place in a range where a comment's end stands with any number of backslashes after its first character. */
function* innerEnds(
  text: Text,
  { from, to }: Range,
  end: string,
): Generator<{ at: number; quoted: boolean }> {
  // A closer such as `*/}` is ended by its first part.
  const [first, rest] = [end[0], end.slice(1).replace(/(?<=.)\}$/, '')];
  let offset = from;
  for (const chunk of text.chunks(from, to)) {
    for (let index = chunk.indexOf(first); index >= 0; index = chunk.indexOf(first, index + 1)) {
      const at = offset + index + 1;
      const after = text.slice(at, Math.min(to, at + STEP_UNITS));
      if (after.replace(/^\\+/, '').startsWith(rest)) yield { at, quoted: after[0] === '\\' };
    }
    offset += chunk.length;
  }
}

/** Comments out each range. Those that start their lines get their markers in one column. */
export async function commentEdits(
  text: Text,
  contents: readonly Range[],
  { start, end }: CommentSyntax,
  slicer: Slicer,
): Promise<Edit[]> {
  const edits: Edit[] = [];
  const lineStarts: (number | null)[] = [];
  let least = Infinity;
  for (const { from } of contents) {
    const lineStart = text.lineStart(from);
    const leads = trimBlanks(text, { from: lineStart, to: from }).from === from;
    lineStarts.push(leads ? lineStart : null);
    if (leads) least = Math.min(least, from - lineStart);
    if (slicer.due) await slicer.pause();
  }
  const insert = (at: number, what: string): number => edits.push({ from: at, to: at, insert: what });
  for (const [index, content] of contents.entries()) {
    const lineStart = lineStarts[index];
    insert(lineStart === null ? content.from : lineStart + least, `${start} `);
    if (end) {
      // A comment inside must not end the new one.
      for (const { at } of innerEnds(text, content, end)) insert(at, '\\');
      insert(content.to, ` ${end}`);
    }
    if (slicer.due) await slicer.pause();
  }
  return edits;
}

/** Puts one comment around a range. The edits between the first and the last each add one character. */
export function blockCommentEdits(text: Text, range: Range, { start, end }: CommentSyntax): Edit[] {
  const insert = (at: number, what: string): Edit => ({ from: at, to: at, insert: what });
  if (range.from === range.to) return [insert(range.from, `${start}  ${end}`)];
  const quotes = Array.from(innerEnds(text, range, end), ({ at }) => insert(at, '\\'));
  return [insert(range.from, `${start} `), ...quotes, insert(range.to, ` ${end}`)];
}

/** The edits that uncomment a range, or null if it is not one comment. */
function uncommentOne(text: Text, { from, to }: Range, { start, end }: CommentSyntax): Edit[] | null {
  const inner = { from: from + start.length, to: to - end.length };
  if (inner.from > inner.to || text.slice(from, inner.from) !== start || text.slice(inner.to, to) !== end)
    return null;
  // `REMOVE` does not start with the marker `REM`, and a script's `#!` line is more than a comment.
  const next = text.slice(inner.from, Math.min(inner.to, inner.from + 1));
  if ((/^\w+$/.test(start) && /\w/.test(next)) || (from === 0 && start + next === '#!')) return null;
  const ends = end ? [...innerEnds(text, inner, end)] : [];
  if (ends.some(({ quoted }) => !quoted)) return null;
  // The longer marker of a doc comment or a heading, such as `///`, `//!` or `##`, goes whole.
  const head = text.slice(inner.from, Math.min(inner.to, inner.from + STEP_UNITS));
  inner.from += new RegExp(`^${escapeRegExp(start.slice(-1))}*!?(?=\\s|$)`).exec(head)?.[0].length ?? 0;
  if (inner.from < inner.to && text.slice(inner.from, inner.from + 1) === ' ') inner.from++;
  if (end && inner.from < inner.to && text.slice(inner.to - 1, inner.to) === ' ') inner.to--;
  const cuts = [
    { from, to: inner.from },
    ...ends.map(({ at }) => ({ from: at, to: at + 1 })),
    { from: inner.to, to },
  ];
  return cuts.filter((cut) => cut.from < cut.to).map((cut) => ({ ...cut, insert: '' }));
}

/** The edits that uncomment those of the ranges that are comments, and whether all of them are. */
export async function uncommentEdits(
  text: Text,
  contents: readonly Range[],
  syntaxes: readonly CommentSyntax[],
  slicer: Slicer,
): Promise<{ edits: Edit[]; all: boolean }> {
  const attempt = (range: Range, ways: readonly CommentSyntax[]): Edit[] | null =>
    ways.reduce<Edit[] | null>((found, syntax) => found ?? uncommentOne(text, range, syntax), null);
  const whole = { from: contents[0].from, to: contents[contents.length - 1].to };
  const asBlock = attempt(
    whole,
    syntaxes.filter(({ end }) => end),
  );
  if (asBlock) return { edits: asBlock, all: true };
  const result = { edits: [] as Edit[], all: true };
  for (const content of contents) {
    // Where `#` is only a second way to comment beside `//`, as in PHP, `#[` starts an attribute.
    const isAttribute = syntaxes[0].start === '//' && text.slice(content.from, content.from + 2) === '#[';
    const edits = isAttribute ? null : attempt(content, syntaxes);
    if (edits) result.edits.push(...edits);
    else result.all = false;
    if (slicer.due) await slicer.pause();
  }
  return result;
}
