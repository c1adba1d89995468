import type { Node, Query, QueryMatch } from 'web-tree-sitter';
import type { Range } from '../base/ranges';

/** The binding reports progress every 100 steps. Dense code takes one report for about 200 units. */
const REPORTS_PER_UNIT = 1 / 100;
const SPARE_REPORTS = 30;
/** How far beyond the region a match may reach, once a query has proved too slow without such a limit. */
const NEARBY_UNITS = 4096;
/** Steps that match nothing are cheap, and with that limit nearly all are such. */
const NEARBY_REPORTS = 3000;
/** Patterns with several wildcards can keep ever more partial matches alive. */
const MATCH_LIMIT = 1024;
/** At each child of an error node a query looks over all the later ones, which past this many is too slow. */
const MAX_ERROR_CHILDREN = 2000;

/**
 * A pattern that begins at a node with a million children would
 * visit them all; when that happens, the search is done again for just the matches that lie wholly near the region.
 */
function boundedMatches(query: Query, root: Node, { from, to }: Range): QueryMatch[] {
  let reports = SPARE_REPORTS + (to - from) * REPORTS_PER_UNIT;
  const options = {
    startIndex: from,
    endIndex: Math.max(to, from + 1),
    matchLimit: MATCH_LIMIT,
    progressCallback: () => --reports < 0,
  };
  const matches = query.matches(root, options);
  if (reports >= 0) return matches;
  reports = NEARBY_REPORTS;
  const [start, end] = [Math.max(0, from - NEARBY_UNITS), to + NEARBY_UNITS];
  const overhanging = matches.filter(({ captures }) =>
    captures.some(({ node }) => node.startIndex < start || node.endIndex > end),
  );
  return [
    ...overhanging,
    ...query.matches(root, { ...options, startContainingIndex: start, endContainingIndex: end }),
  ];
}

function wideErrorAt(root: Node, pos: number): Node | undefined {
  const target = root.descendantForIndex(pos, pos + 1) ?? root;
  for (let node: Node | null = root; node?.hasError; node = node.childWithDescendant(target)) {
    if (node.isError && node.childCount > MAX_ERROR_CHILDREN) return node;
    if (node.id === target.id) break;
  }
  return undefined;
}

/** The matches that meet a region, in a time that depends on the region's size and not the tree's. */
export function matchesIn(query: Query, root: Node, region: Range): QueryMatch[] {
  const { from, to } = region;
  const error = root.hasError && (wideErrorAt(root, from) ?? wideErrorAt(root, to - 1));
  if (!error) return boundedMatches(query, root, region);
  const parts = [
    { from, to: error.startIndex },
    { from: error.endIndex, to },
  ].filter((part) => part.from < part.to);
  const matches = parts.flatMap((part) => boundedMatches(query, root, part));
  const cursor = error.walk();

  cursor.gotoFirstChildForIndex(from);
  for (let more = cursor.currentDepth > 0; more && cursor.startIndex < to; more = cursor.gotoNextSibling())
    if (cursor.endIndex > from) matches.push(...boundedMatches(query, cursor.currentNode, region));
  cursor.delete();
  return matches;
}
