// Going on with a comment on a new line.
import {
  type Buffer,
  type CommandContext,
  commentEnd,
  commentStart,
  escapeRegExp,
  option,
  skipBlanks,
  skipBlanksBackward,
  syntaxOf,
  type Work,
} from '../../api';
import { isComment, nodesAround } from '../../api/internal';
import { blanksFor } from './line-breaking';

export const newlineContinuesComments = option({
  name: 'newline-continues-comments',
  doc: 'Whether `newline` inside a block comment starts the new line with a star.',
  type: 'boolean',
  default: false,
});

/** How far back the start of a comment is looked for in the text. */
const SEARCH_UNITS = 16_384;
/** In a bigger text a key does not wait for the tree. */
const PARSED_UNITS = 512 << 10;

/** The version of the text at which a star was last put at the start of a new line. */
class Starred {
  version = -1;
}

function markerAt(buffer: Buffer, pos: number): { start: string; end: string } {
  const own = { start: buffer.get(commentStart).trim(), end: buffer.get(commentEnd).trim() };
  return buffer.providers.structure?.commentSyntaxAt(pos) ?? own;
}

/** Where a comment that holds point starts, going by the text alone. */
function startInText(buffer: Buffer): number | null {
  const { point } = buffer;
  const from = Math.max(buffer.start, point - SEARCH_UNITS);
  const before = buffer.slice(from, point);
  const { start, end } = markerAt(buffer, point);
  const block = /^\/[/*]$/.test(start) ? /(?<=^[ \t]*)\/\*(?![^]*\*\/)/m.exec(before) : null;
  if (block) return from + block.index;
  if (start === '' || end !== '') return null;
  const line = before.lastIndexOf('\n') + 1;
  const code = new RegExp(
    String.raw`^(?:"(?:\\.|[^"\\])*"|'[^']*'|[^"'])*?(?<!\S)(?=${escapeRegExp(start)})`,
  );
  const found = code.exec(before.slice(line));
  return found && from + line + found[0].length;
}

/** Where the comment that holds point starts. One that is not closed yet is an error in the tree, so the text says. */
function startOfComment(buffer: Buffer): number | null {
  const syntax = syntaxOf(buffer);
  const { point } = buffer;
  if (!syntax?.primary.tree || buffer.length > PARSED_UNITS) return startInText(buffer);
  const nodes = nodesAround(syntax, { from: point - 1, to: point }).map(({ node }) => node);
  const comment = nodes.findLast(isComment);
  if (comment) return comment.startIndex;
  const quoted = nodes.some(({ type }) => /string|heredoc/.test(type));
  return !quoted && syntax.primary.tree.rootNode.hasError ? startInText(buffer) : null;
}

/** What a new line starts with in the comment at `start`; null if point is outside its text. */
function prefixFor(buffer: Buffer, start: number, blocksOnly: boolean): string | null {
  const { point } = buffer;
  const line = buffer.lineStart(point);
  if (start - line > SEARCH_UNITS) return null;
  const margin = (pos: number): string => {
    const before = buffer.slice(line, pos);
    return /^\t*/.exec(before)![0] + blanksFor(buffer, before.replace(/^\t*/, ''));
  };
  const head = buffer.slice(start, Math.min(point, start + 200));
  if (head === '/') return null;
  if (head.startsWith('/*')) {
    const around = buffer.slice(Math.max(start + 2, point - 2), Math.min(buffer.end, point + 1));
    if (around.includes('*/')) return null;
    if (start < line) {
      const starred = /^[ \t]*\*(?!\/)[ \t]*/.exec(buffer.slice(line, Math.min(point, line + 200)))?.[0];
      return starred === undefined ? null : starred.replace(/\*$/, '* ');
    }
    return `${margin(start)} * `;
  }
  if (blocksOnly || start < line || /^(?:<!--|\{\/\*|--\[=*\[|#!\/)/.test(head)) return null;
  const marker = /^(?:(\W)\1*!?|\w+)[ \t]*/.exec(head)?.[0];
  const whole = marker !== undefined && marker.length >= markerAt(buffer, start).start.length;
  return whole ? margin(start) + marker : null;
}

/** Breaks the line at point and goes on with its comment. False, with nothing done, if point is in none. */
export function* continueComment({ buffer, signal }: CommandContext, kinds: 'blocks' | 'all'): Work<boolean> {
  const blocksOnly = kinds === 'blocks';
  if (buffer.point === buffer.start) return false;
  // Most lines are plainly in no block comment, and RET in those need not ask the tree.
  const near = buffer.slice(
    Math.max(buffer.lineStart(buffer.point), buffer.point - SEARCH_UNITS),
    buffer.point,
  );
  if (blocksOnly && !/^[ \t]*\*|\/\*/.test(near)) return false;
  if (buffer.length <= PARSED_UNITS) yield syntaxOf(buffer)?.update(buffer.point - 1, buffer.point, signal);
  const start = startOfComment(buffer);
  const prefix = start === null ? null : prefixFor(buffer, start, blocksOnly);
  if (prefix === null) return false;
  const [from, to] = [skipBlanksBackward(buffer, buffer.point), skipBlanks(buffer, buffer.point)];
  const starred = /^[ \t]*\*[ \t]*$/.test(prefix);
  // The end of the comment keeps a line of its own, under the stars.
  const closer =
    starred && buffer.slice(to, Math.min(buffer.end, to + 2)) === '*/'
      ? `\n${prefix.replace(/\*.*/, '')}`
      : '';
  buffer.replace(from, to, `\n${prefix}${closer}`);
  buffer.point = from + 1 + prefix.length;
  if (starred && closer === '') buffer.part(Starred).version = buffer.version;
  return true;
}

/** Makes a slash that is typed straight after a new line's star end the comment. Call it before inserting the slash. */
export function joinSlashToStar(buffer: Buffer): void {
  const { point } = buffer;
  if (
    buffer.part(Starred).version === buffer.version &&
    buffer.slice(Math.max(buffer.start, point - 2), point) === '* '
  )
    buffer.delete(point - 1, point);
}
