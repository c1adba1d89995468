import type { Node, Query, QueryMatch } from 'web-tree-sitter';
import type { Range } from '../base/ranges';

/** The binding reports progress every 100 steps. A region takes a few steps for each unit of its text. */
const REPORTS_PER_UNIT = 1 / 8;
const SPARE_REPORTS = 100;
/** How far beyond the region a match may reach, once a query has proved too slow without such a limit. */
const NEARBY_UNITS = 4096;
/** Patterns with several wildcards can keep ever more partial matches alive. */
const MATCH_LIMIT = 1024;

/**
 * The matches that meet a region, in bounded time. A pattern that begins at a node with a million children would
 * visit them all; when that happens, only matches that lie wholly near the region are found.
 */
export function matchesIn(query: Query, root: Node, { from, to }: Range): QueryMatch[] {
  const allowed = SPARE_REPORTS + (to - from) * REPORTS_PER_UNIT;
  let reports = 0;
  const options = {
    startIndex: from,
    endIndex: Math.max(to, from + 1),
    matchLimit: MATCH_LIMIT,
    progressCallback: () => ++reports > allowed,
  };
  const matches = query.matches(root, options);
  if (reports <= allowed) return matches;
  reports = 0;
  const nearby = query.matches(root, {
    ...options,
    startContainingIndex: Math.max(0, from - NEARBY_UNITS),
    endContainingIndex: to + NEARBY_UNITS,
  });
  return nearby.length >= matches.length ? nearby : matches;
}
