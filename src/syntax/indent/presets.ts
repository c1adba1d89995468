// Turns rules, whose parts may name presets, into functions.
import type { Node } from 'web-tree-sitter';
import { UserError } from '../../base/errors';
import { unknownName } from '../../base/suggest';
import { afterBlanks, endsLine } from './columns';
import type { IndentLine } from './line';
import type { AnchorPoint, IndentAnchor, IndentMatcher, IndentOffset, NodeMatch, NodePattern } from './rules';

export type Matcher = (line: IndentLine) => boolean;
type Anchor = (line: IndentLine) => AnchorPoint;
type Presets<T> = Readonly<Record<string, (...args: never[]) => T>>;

/** A test of node types or field names. No pattern accepts all. */
export function typeTest(pattern?: NodePattern | null): (type: string | null | undefined) => boolean {
  if (pattern === undefined || pattern === null) return () => true;
  if (typeof pattern !== 'string') return (type) => Boolean(type) && type!.search(pattern) >= 0;
  const types = new Set<unknown>(pattern.trim().split(/\s+/));
  return (type) => types.has(type);
}

/** A test of nodes by their type. */
export function nodeTest(pattern: NodePattern): (node: Node) => boolean {
  const test = typeTest(pattern);
  return ({ type }) => test(type);
}

function indexOf({ node, parent }: IndentLine): number {
  return node ? parent.children.findIndex((child) => child.id === node.id) : -1;
}

function match({ node, parent, field, minIndex, maxIndex }: NodeMatch): Matcher {
  const [isNode, isParent, isField] = [node, parent, field].map(typeTest);
  const byPlace = field !== undefined || minIndex !== undefined || maxIndex !== undefined;
  return (line) => {
    if (!isParent(line.parentType) || !isNode(line.nodeType)) return false;
    if (!byPlace) return true;
    const index = indexOf(line);
    return (
      index >= (minIndex ?? 0) &&
      index <= (maxIndex ?? index) &&
      isField(line.parent.fieldNameForChild(index))
    );
  };
}

const MATCHERS: Presets<Matcher> = {
  'catch-all': () => () => true,
  'no-node': () => (line) => line.node === null,
  'top-level': () => (line) => line.parent.id === line.reading.tree.rootNode.id,
  fresh: () => (line) => line.fresh,
  'in-region': () => (line) => line.cause === 'region',
  'in-brackets': () => (line) => line.opener !== null,
  'closes-bracket': () => (line) => line.closesBracket,
  'after-backslash': () => (line) => line.followsBackslash(line.pos),
  match,
  'node-is': (node: NodePattern) => match({ node }),
  'parent-is': (parent: NodePattern) => match({ parent }),
  'field-is': (field: NodePattern) => match({ field }),
  'n-p-gp'(node: NodePattern, parent: NodePattern, grandParent: NodePattern) {
    const [near, isGrandParent] = [match({ node, parent }), typeTest(grandParent)];
    return (line) => near(line) && isGrandParent(line.parent.parent?.type);
  },
  'prev-sibling-is'(pattern: NodePattern) {
    const test = typeTest(pattern);
    return (line) => test(line.previous?.type);
  },
  inside(pattern: NodePattern) {
    const test = nodeTest(pattern);
    return (line) => line.closest(test) !== null;
  },
  'looking-at': (pattern: RegExp) => (line) => line.content.search(pattern) === 0,
  query:
    (source: string) =>
    ({ node, parent, reading, pos }) =>
      node !== null &&
      reading
        .query(source)
        .captures(parent, { startPosition: node.startPosition, endPosition: node.endPosition })
        .some((capture) => capture.node.startIndex === pos && capture.node.id === node.id),
  not(matcher: IndentMatcher) {
    const test = compileMatcher(matcher);
    return (line) => !test(line);
  },
  and(...matchers: IndentMatcher[]) {
    const tests = matchers.map(compileMatcher);
    return (line) => tests.every((test) => test(line));
  },
  or(...matchers: IndentMatcher[]) {
    const tests = matchers.map(compileMatcher);
    return (line) => tests.some((test) => test(line));
  },
};

type Finder = (line: IndentLine) => Node | null | undefined;

function startOf(find: Finder): Anchor {
  return (line) => find(line)?.startIndex ?? null;
}

function bolOf(find: Finder): Anchor {
  return (line) => {
    const node = find(line);
    return node ? line.bol(node) : null;
  };
}

function standaloneParent(line: IndentLine): Node | null {
  let node: Node | null = line.parent;
  while (node && !line.startsLine(node)) node = node.parent;
  return node;
}

function bracketContent({ opener, text }: IndentLine): AnchorPoint {
  if (!opener) return null;
  const first = afterBlanks(text, opener.endIndex);
  return endsLine(text, first) || opener.nextSibling?.isExtra ? null : first;
}

const ANCHORS: Presets<Anchor> = {
  keep: () => () => 'keep',
  'column-0': () => () => ({ column: 0 }),
  margin: () => (line) => ({ column: line.margin }),
  parent: () => startOf((line) => line.parent),
  'parent-bol': () => bolOf((line) => line.parent),
  'standalone-parent': () => startOf(standaloneParent),
  'grand-parent': () => startOf((line) => line.parent.parent),
  'grand-parent-bol': () => bolOf((line) => line.parent.parent),
  'great-grand-parent': () => startOf((line) => line.parent.parent?.parent),
  'first-sibling': () => startOf((line) => line.parent.firstChild),
  'nth-sibling': (index: number) => startOf((line) => line.parent.child(index)),
  'prev-sibling': () => startOf((line) => line.previous),
  'prev-sibling-bol': () => bolOf((line) => line.previous),
  'prev-line': () => (line) => line.above,
  'bracket-bol': () => bolOf((line) => line.opener),
  'bracket-content': () => bracketContent,
  'comment-start':
    () =>
    ({ parent, text }) =>
      parent.startIndex +
      /^[^\w\s]*[ \t]*/.exec(text.slice(parent.startIndex, parent.startIndex + 16))![0].length,
  'ancestor-bol'(pattern: NodePattern) {
    const test = nodeTest(pattern);
    return bolOf((line) => line.closest(test));
  },
  or(...anchors: IndentAnchor[]) {
    const finders = anchors.map(compileAnchor);
    return (line) => finders.reduce<AnchorPoint>((found, find) => found ?? find(line), null);
  },
};

function compile<T>(noun: string, presets: Presets<T>, part: unknown): T {
  if (typeof part === 'function') return part as T;
  const [name, ...args]: unknown[] = Array.isArray(part) ? part : [part];
  if (typeof name !== 'string' || !Object.hasOwn(presets, name))
    throw new UserError(unknownName(`indentation ${noun}`, String(name), Object.keys(presets)));
  const preset = presets[name];
  if (args.length < preset.length)
    throw new UserError(
      `The indentation ${noun} \`${name}\` needs ${preset.length === 1 ? 'an argument' : `${preset.length} arguments`}`,
    );
  return preset(...(args as never[]));
}

/** Throws a `UserError` that names an unknown preset. */
export function compileMatcher(matcher: IndentMatcher): Matcher {
  return compile('matcher', MATCHERS, matcher);
}

function compileAnchor(anchor: IndentAnchor): Anchor {
  return compile('anchor', ANCHORS, anchor);
}

function columnsOf(offset: IndentOffset, line: IndentLine): number {
  if (typeof offset === 'function') return columnsOf(offset(line), line);
  const { steps = 0, columns = 0 } =
    typeof offset === 'number' ? { steps: offset } : (offset ?? { steps: NaN });
  const sum = typeof offset === 'string' ? NaN : steps * line.style.step + columns;
  if (!Number.isFinite(sum)) throw new UserError(`An indentation offset can't be ${JSON.stringify(offset)}`);
  return Math.round(sum);
}

/** Gives a line's column, `keep`, or null if its anchor is not there. */
export type Placer = (line: IndentLine) => number | 'keep' | null;

export function compilePlacer(anchor: IndentAnchor, offset: IndentOffset): Placer {
  const find = compileAnchor(anchor);
  return (line) => {
    const point = find(line) ?? null;
    if (point === null || point === 'keep') return point;
    const column = typeof point === 'number' ? line.column(point) : point.column;
    return Math.max(0, column + columnsOf(offset, line));
  };
}
