import {
  activateMark,
  activeRegion,
  type Buffer,
  commentEnd,
  commentStart,
  type CommentSyntax,
  keepRegion,
  type Range,
  Slicer,
  syntaxOf,
  UserError,
} from '../../api';
import { isComment, nodesAround } from '../../api/internal';
import {
  blockCommentEdits,
  commentEdits,
  contentsOfLines,
  trimBlanks,
  uncommentEdits,
} from './comment-edits';
import { commentOwnLine } from './comment-options';

/** How much of the end of a line is searched for a comment when there is no tree to ask. */
const SEARCHED_UNITS = 4096;

/** Parsers that an extension has added to another mode's buffer have no say in its comments. */
function modeSyntax(buffer: Buffer): ReturnType<typeof syntaxOf> {
  const syntax = syntaxOf(buffer);
  return syntax?.ofMode ? syntax : null;
}

/** The ways to write a comment at `pos`, the usual one first. */
async function syntaxesAt(buffer: Buffer, pos: number, signal: AbortSignal): Promise<CommentSyntax[]> {
  const syntax = modeSyntax(buffer);
  await syntax?.update(pos, pos + 1, signal);
  const usual = buffer.providers.structure?.commentSyntaxAt(pos) ?? {
    start: buffer.get(commentStart).trim(),
    end: buffer.get(commentEnd).trim(),
  };
  if (!usual.start)
    throw new UserError(`${buffer.mode.name} has no comments: set \`comment-start\` to give it some`);
  return [
    usual,
    ...(buffer.providers.structure?.commentSyntaxesAt?.(pos) ?? syntax?.languageAt(pos).comments ?? []),
  ];
}

/** Comments out a range, uncomments it, or does whichever it is not. False if it has only blanks. */
export async function changeComments(
  buffer: Buffer,
  range: Range,
  action: 'comment' | 'uncomment' | 'toggle',
  signal: AbortSignal,
): Promise<boolean> {
  const { text } = buffer;
  const slicer = new Slicer(signal);
  const contents = await contentsOfLines(text, range, slicer);
  if (contents.length === 0) return false;
  const syntaxes = await syntaxesAt(buffer, contents[0].from, signal);
  // Commenting out `<?php` leaves lines that are no longer in the language whose marker they have.
  const ways = [...syntaxes, ...(modeSyntax(buffer)?.primary.language.comments?.slice(0, 1) ?? [])];
  const removal = action === 'comment' ? null : await uncommentEdits(text, contents, ways, slicer);
  let edits = removal?.edits ?? [];
  if (action !== 'uncomment' && !removal?.all) {
    // Code that follows on the same line must stay out of the comment.
    const { to } = contents[contents.length - 1];
    const rest = trimBlanks(text, { from: to, to: text.lineEnd(to) });
    const shared = rest.from < rest.to;
    const syntax = (shared && syntaxes.find(({ end }) => end)) || syntaxes[0];
    edits = await commentEdits(text, contents, syntax, slicer);
    if (shared && !syntax.end) edits.push({ from: to, to, insert: '\n' });
  }
  if (buffer.text !== text) throw new UserError(`${buffer.name} changed meanwhile`);
  buffer.apply(edits);
  return true;
}

/** The block comment that a range is, or is inside of. */
function blockAround(buffer: Buffer, range: Range, { start, end }: CommentSyntax): Range | null {
  const syntax = modeSyntax(buffer);
  const isBlock = ({ from, to }: Range): boolean =>
    to - from >= start.length + end.length &&
    buffer.slice(from, from + start.length) === start &&
    buffer.slice(to - end.length, to) === end;
  if (isBlock(range)) return range;
  // With no tree to tell a marker from one in a string, only markers right beside the range count.
  const before = buffer.slice(Math.max(buffer.start, range.from - SEARCHED_UNITS), range.from);
  const after = buffer.slice(range.to, Math.min(buffer.end, range.to + SEARCHED_UNITS));
  const [head, tail] = [before.trimEnd(), after.trimStart()];
  if (head.endsWith(start) && tail.startsWith(end))
    return {
      from: range.from - (before.length - head.length) - start.length,
      to: range.to + (after.length - tail.length) + end.length,
    };
  const node =
    syntax && !syntax.obstacle && nodesAround(syntax, range).findLast(({ node }) => isComment(node))?.node;
  const comment = node && { from: node.startIndex, to: node.endIndex };
  return comment && isBlock(comment) && comment.from < range.to && range.from < comment.to ? comment : null;
}

/** Puts one comment around the selection or at point, or takes off the one that is there. False if the language has none. */
export async function toggleBlock(buffer: Buffer, signal: AbortSignal): Promise<boolean> {
  const { text, point, mark } = buffer;
  const region = activeRegion(buffer);
  const content = region && trimBlanks(text, region);
  const range = content && content.from < content.to ? content : { from: point, to: point };
  const syntax = (await syntaxesAt(buffer, range.from, signal)).find(({ end }) => end);
  if (!syntax) return false;
  const block = blockAround(buffer, range, syntax);
  const removal = block && (await uncommentEdits(text, [block], [syntax], new Slicer(signal)));
  if (buffer.text !== text) throw new UserError(`${buffer.name} changed meanwhile`);
  if (removal?.all) {
    buffer.apply(removal.edits);
    if (region) keepRegion(buffer);
    return true;
  }
  const edits = blockCommentEdits(text, range, syntax);
  buffer.apply(edits);
  const from = range.from + syntax.start.length + 1;
  const to = from + range.to - range.from + edits.slice(1, -1).length;
  buffer.point = mark !== null && region && point < mark ? from : to;
  if (from === to) return true;
  buffer.mark = buffer.point === from ? to : from;
  activateMark(buffer, { byShift: true });
  return true;
}

/** Where the comment that ends a line's content starts, if one does. */
async function trailingComment(
  buffer: Buffer,
  content: Range,
  { start }: CommentSyntax,
): Promise<number | undefined> {
  const syntax = modeSyntax(buffer);
  if (syntax && !syntax.obstacle) {
    const nodes = nodesAround(syntax, { from: content.to - 1, to: content.to });
    return nodes.findLast(({ node }) => isComment(node))?.node.startIndex;
  }
  const from = Math.max(content.from, content.to - SEARCHED_UNITS);
  const { highlighter } = buffer.providers;
  await highlighter?.ready(from, content.to);
  const spans = highlighter?.spans(from, content.to) ?? [];
  // Where there are colours, they tell a comment from its marker in a string.
  if (spans.length > 0) {
    const code = spans.findLastIndex(({ face }) => !/comment|doc/.test(JSON.stringify(face)));
    return spans.at(-1)!.to === content.to ? spans.at(code + 1)?.from : undefined;
  }
  const index = buffer.slice(from, content.to).indexOf(start);
  return index < 0 ? undefined : from + index;
}

/** Puts point in the comment at the end of its line, which is made if there is none. */
export async function commentAtLineEnd(buffer: Buffer, signal: AbortSignal): Promise<void> {
  const line = (): Range => ({ from: buffer.lineStart(buffer.point), to: buffer.lineEnd(buffer.point) });
  const content = trimBlanks(buffer.text, line());
  const blank = content.from === content.to;
  const syntaxes = await syntaxesAt(buffer, blank ? buffer.point : content.to - 1, signal);
  const existing = blank ? undefined : await trailingComment(buffer, content, syntaxes[0]);
  if (existing !== undefined) {
    const from = Math.max(existing, content.from);
    const marker =
      syntaxes.find(({ start }) => buffer.slice(from, from + start.length) === start)?.start ?? '';
    buffer.point = trimBlanks(buffer.text, { from: from + marker.length, to: line().to }).from;
    return;
  }
  if (blank) await buffer.providers.indenter?.indentLine(buffer.point, signal);
  const { start, end } = syntaxes[0];
  if (!blank && buffer.get(commentOwnLine)) {
    const opening = `${buffer.slice(line().from, content.from)}${start} `;
    const { from } = line();
    buffer.insert(from, `${opening}${end && ` ${end}`}\n`);
    buffer.point = from + opening.length;
    return;
  }
  const at = blank ? line().to : content.to;
  const opening = `${blank ? '' : ' '}${start} `;
  buffer.replace(at, line().to, end ? `${opening} ${end}` : opening);
  buffer.point = at + opening.length;
}
