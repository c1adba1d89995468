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

/**
 * The matches that meet a region, in bounded time. A pattern that begins at a node with a million children would
 * visit them all; when that happens, the search is done again for just the matches that lie wholly near the region.
 */
export function matchesIn(query: Query, root: Node, { from, to }: Range): QueryMatch[] {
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
