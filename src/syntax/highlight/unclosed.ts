// A grammar takes a comment or string that is never closed for a stray token and some code. This shows it as what
// it is, so that opening one recolours the text after it.
import type { Node } from 'web-tree-sitter';
import type { Text } from '../../text/text';
import { extentOf } from '../embedding';
import type { BufferParser } from '../parser';
import type { Canvas } from './canvas';
import type { FeatureChoice } from './features';

/** How far from the text being highlighted an opener or a closer is looked for. */
const REACH_UNITS = 64 << 10;
/** How many openers in a row may turn out to be inside strings or line comments. */
const MAX_CANDIDATES = 16;

/** A stretch of text, and the tree that it is in. */
interface Stretch {
  readonly root: Node;
  readonly from: number;
  readonly source: string;
}

/** Whether text that is not a whole token of its own lies inside one, as in a string. */
function insideToken({ root, from }: Stretch, index: number, length: number): boolean {
  const node = root.descendantForIndex(from + index, from + index + length);
  return !node || (!node.isError && (node.childCount === 0 || /comment|string/.test(node.type)));
}

function isStray({ root, from }: Stretch, index: number, length: number): boolean {
  const node = root.descendantForIndex(from + index, from + index + length);
  if (!node || node.isError) return node !== null;
  return node.endIndex === from + index + length && node.parent?.isError === true;
}

/** The last two places where `token` is, or -1. V8 searches forwards many times faster than backwards. */
function lastTwo(source: string, token: string): [previous: number, last: number] {
  let [previous, last] = [-1, -1];
  for (let at = source.indexOf(token); at >= 0; at = source.indexOf(token, at + token.length)) {
    previous = last;
    last = at;
  }
  return [previous, last];
}

function unclosedComment(stretch: Stretch, start: string, end: string): number {
  const { source } = stretch;
  let [, index] = lastTwo(source, end);
  index = source.indexOf(start, index < 0 ? 0 : index + end.length);
  for (let tries = 0; index >= 0 && tries < MAX_CANDIDATES; tries++) {
    if (!insideToken(stretch, index, start.length)) return index;
    index = source.indexOf(start, index + 1);
  }
  return -1;
}

function unclosedString(stretch: Stretch, quote: string): number {
  const [previous, last] = lastTwo(stretch.source, quote);
  if (last < 0 || !isStray(stretch, last, quote.length)) return -1;
  // Two strays are the ends of a string that has a fault inside it.

  return previous >= 0 && isStray(stretch, previous, quote.length) ? -1 : last;
}

/** Paints what follows an unclosed comment or long string. */
export function paintUnclosed(
  parser: BufferParser,
  text: Text,
  canvas: Canvas,
  features: FeatureChoice,
): void {
  const { tree, loaded, language, ranges } = parser;
  if (!tree?.rootNode.hasError || !loaded) return;
  const extent = ranges.length > 0 ? extentOf(ranges) : { from: 0, to: text.length };
  const from = Math.max(extent.from, canvas.from - REACH_UNITS);
  const stretch = {
    root: tree.rootNode,
    from,
    source: text.slice(from, Math.min(extent.to, canvas.to + REACH_UNITS)),
  };
  const openers = [
    ...(language.comments ?? []).map(({ start, end }) => ({
      feature: 'comment',
      index: end ? unclosedComment(stretch, start, end) : -1,
    })),
    ...(loaded.rules.longQuotes ?? []).map((quote) => ({
      feature: 'string',
      index: unclosedString(stretch, quote),
    })),
  ];
  const first = openers.filter(({ index }) => index >= 0).sort((a, b) => a.index - b.index)[0];
  if (first && features.has(first.feature, loaded.rules))
    canvas.paint(from + first.index, canvas.to, `font-lock-${first.feature}-face`, 'yes');
}
