// What one, two and three clicks select.
import {
  bracketDirection,
  type Buffer,
  clamp,
  type Editor,
  findPartner,
  nextGrapheme,
  type Range,
  wordCharacters,
} from '../../api';

/** A double click reaches this far each way, however long the word or bracketed text. */
const REACH = 20_000;

function classOf(character: string, extra: string): 'word' | 'blank' | null {
  if (character === '') return null;
  if (/[\p{L}\p{N}\p{M}_]/u.test(character) || extra.includes(character)) return 'word';
  return character === ' ' || character === '\t' ? 'blank' : null;
}

/** The word or run of blanks at `pos`, else the one character there. At the end of a line, what is before it. */
function wordAt(buffer: Buffer, pos: number): Range {
  const extra = buffer.get(wordCharacters);
  const atLineEnd = pos === buffer.lineEnd(pos);
  const kind = classOf(atLineEnd ? buffer.charBefore(pos) : buffer.charAfter(pos), extra);
  if (kind === null) return { from: pos, to: atLineEnd ? pos : nextGrapheme(buffer.text, pos) };
  let [from, to] = [pos, pos];
  while (pos - from < REACH && classOf(buffer.charBefore(from), extra) === kind)
    from -= buffer.charBefore(from).length;
  while (to - pos < REACH && classOf(buffer.charAfter(to), extra) === kind) to += buffer.charAfter(to).length;
  return { from, to };
}

/** The place itself for one click; a word, or a bracket and all that it holds, for two; the line for three. */
export function unitAt(editor: Editor, buffer: Buffer, pos: number, clicks: number): Range {
  if (clicks === 1) return { from: pos, to: pos };
  if (clicks === 3) return { from: buffer.lineStart(pos), to: Math.min(buffer.end, buffer.lineEnd(pos) + 1) };
  const direction = bracketDirection(buffer.charAfter(pos));
  const partner =
    direction !== 0 &&
    findPartner(editor, buffer, pos, clamp(pos + direction * REACH, buffer.start, buffer.end));
  return partner
    ? { from: Math.min(pos, partner.pos), to: Math.max(pos, partner.pos) + 1 }
    : wordAt(buffer, pos);
}
