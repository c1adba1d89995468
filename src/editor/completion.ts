import { EXACT_SCORE, fuzzyMatcher } from '../base/fuzzy';
import { runAtOnce, runInSlices } from '../base/steps';

/** How many candidates are ranked between two looks at the clock. */
const BATCH = 256;

/** One thing that a prompt offers. */
export interface Candidate {
  readonly text: string;
  /** The keys that do the same, shown beside it. */
  readonly key?: string;
  /** A summary, shown beside it. */
  readonly annotation?: string;
  /** Choosing it goes on with the prompt, as a folder does in a file name. */
  readonly partial?: boolean;
}

/** The candidates for the input from offset `from` on. */
export interface CandidateSet {
  readonly candidates: readonly (string | Candidate)[];
  readonly from?: number;
  /** They are filtered and in order already; only an exact name moves to the front. */
  readonly ranked?: boolean;
}

/** A fixed list, or a function of the input. Its signal is aborted when the input changes again. */
export type CompletionSource =
  | readonly (string | Candidate)[]
  | ((input: string, signal: AbortSignal) => CandidateSet | Promise<CandidateSet>);

/** A candidate that fits the input, with the offsets in it that matched. */
export interface Match extends Candidate {
  readonly offsets: readonly number[];
}

/** Ranks, pausing after each batch. Matches are filed by score, since sorting 100,000 could not be paused. */
function* ranking({ candidates, ranked }: CandidateSet, query: string): Generator<void, Match[]> {
  const matcher = fuzzyMatcher(query);
  const byScore = new Map<number, Match[]>();
  for (let index = 0; index < candidates.length; index++) {
    if (index % BATCH === BATCH - 1) yield;
    const each = candidates[index];
    const found = matcher(typeof each === 'string' ? each : each.text);
    if (!found && !ranked) continue;
    const score = found && (!ranked || found.score === EXACT_SCORE) ? found.score : 0;
    const offsets = found?.offsets ?? [];
    const match = typeof each === 'string' ? { text: each, offsets } : { ...each, offsets };
    const peers = byScore.get(score);
    if (peers) peers.push(match);
    else byScore.set(score, [match]);
  }
  const matches: Match[] = [];
  for (const score of [...byScore.keys()].sort((a, b) => b - a))
    for (const match of byScore.get(score)!) matches.push(match);
  return matches;
}

/** The candidates that fit `query`, best first. Equals keep their order. */
export function rank(set: CandidateSet, query: string): Match[] {
  return runAtOnce(ranking(set, query));
}

/** As `rank`, but it lets keys in meanwhile. Throws `Quit` once the signal is aborted. */
export function rankInSlices(set: CandidateSet, query: string, signal: AbortSignal): Promise<Match[]> {
  return runInSlices(ranking(set, query), signal);
}
