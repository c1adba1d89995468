// The parts of a text whose tree can't be trusted, which reindenting a region leaves alone.
//
// An error may be the writer's or the grammar's. Either way the tree says less about the lines around it than their
// own indentation does. An error whose brackets pair up spoils only the statement that it is in. One that takes or
// leaves a bracket or a quote changes what everything after it seems to be inside, up to the end of its outermost node.
import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import type { Text } from '../../text/text';
import { lineage } from './ancestry';
import { afterBlanks, endsLine, textStart } from './columns';

/** An error longer than this is taken to be unbalanced without a look. */
const MAX_LOCAL_UNITS = 2000;
/** This many lines of a damaged part are searched for a sign that it has been laid out. */
const SAMPLE_LINES = 200;
const BLOCK_WORD = /\b(?:do|done|end|then|fi|case|esac|def|function)\b/;

function errorsIn(root: Node): Node[] {
  const errors: Node[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const broken = node.isError ? [] : node.children.filter((child) => child.hasError || child.isMissing);
    // A missing token may be a hidden one, which no child stands for.
    if (broken.length === 0) errors.push(node);
    for (const child of broken.reverse()) waiting.push(child);
  }
  return errors;
}

/** Whether an error leaves the nesting of the text around it as it would be. */
function isLocal(error: Node): boolean {
  if (error.endIndex - error.startIndex > MAX_LOCAL_UNITS) return false;
  const source = error.isMissing ? error.type : error.text;
  const count = (pattern: RegExp): number => source.match(pattern)?.length ?? 0;
  return (
    count(/[([{]/g) === count(/[)\]}]/g) &&
    count(/["'`]/g) % 2 === 0 &&
    !BLOCK_WORD.test(source) &&
    !/<<|<\/|_end$|Tag$/.test(source)
  );
}

function spoiledBy(error: Node, text: Text): Range {
  const path = [...lineage(error)];
  const top = path.at(-2) ?? error;
  if (isLocal(error)) {
    const statement = path.find(
      ({ startIndex, isMissing }) => !isMissing && startIndex === textStart(text, startIndex),
    );
    const { startIndex, endIndex } = !statement || statement === path.at(-1) ? top : statement;
    return { from: startIndex + 1, to: endIndex };
  }
  if (!top.isError) return { from: top.startIndex + 1, to: top.endIndex };
  // The pieces of a block that fell apart are outermost nodes, on both sides of the error, and still indented.
  const atMargin = (node: Node): boolean => !node.isError && !node.isExtra && node.startPosition.column === 0;
  let [before, after] = [top.previousSibling, top.nextSibling];
  while (before && !atMargin(before)) before = before.previousSibling;
  while (after && !atMargin(after)) after = after.nextSibling;
  const starts =
    top.startPosition.column === 0 &&
    !/^(?:[)\]}<]|end|fi|done|esac)/.test(text.slice(top.startIndex, top.startIndex + 4));
  return { from: starts ? top.startIndex : (before?.startIndex ?? 0), to: after?.startIndex ?? text.length };
}

/** Whether reindenting a part could lose anything: it has indented code, or what may be a string of several lines. */
function isPrecious({ from, to }: Range, text: Text, isCode: (pos: number) => boolean): boolean {
  let start = text.lineStart(from);
  for (let count = 0; start < to && count < SAMPLE_LINES; count++, start = text.lineEnd(start) + 1) {
    const first = afterBlanks(text, start);
    if (endsLine(text, first) || !isCode(first)) continue;
    const line = text.slice(first, Math.min(text.lineEnd(first), first + MAX_LOCAL_UNITS));
    const unquoted = line.replace(/"(?:\\.|[^"\\])*"|'[^']*'|`[^`]*`|(?:\/\/|#\s).*/g, '');
    if (first > start || /["`]|<<[-~<]?\w|\[=*\[\s*$/.test(unquoted)) return true;
  }
  return false;
}

/** The ranges, in order and apart, in which the lines of a region must not move. */
export function damagedRanges(root: Node, text: Text, isCode: (pos: number) => boolean): Range[] {
  const ranges: Range[] = [];
  for (const error of root.hasError ? errorsIn(root) : []) {
    if (error.endIndex <= (ranges.at(-1)?.to ?? -1) && isLocal(error)) continue;
    let { from, to } = spoiledBy(error, text);
    for (let last = ranges.at(-1); last && last.to >= from; last = ranges.at(-1)) {
      [from, to] = [Math.min(from, last.from), Math.max(to, last.to)];
      ranges.pop();
    }
    ranges.push({ from, to });
  }
  return ranges.filter((range) => isPrecious(range, text, isCode));
}
