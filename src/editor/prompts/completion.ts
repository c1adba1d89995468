import { EXACT_SCORE, fuzzyMatcher } from '../../base/fuzzy';
import { runAtOnce, runInSlices } from '../../base/steps';

/** How many candidates are ranked between two looks at the clock. */
const BATCH = 256;
/** A match in an annotation ranks under a name that has the input's words, and over one that only has its letters. */
const DESCRIBED_SCORE = 1e5;
const NAMED_BONUS = 2e6;
/** Keys that take more characters than this to write rank as no key does. */
const LONGEST_KEY = 20;
/** Shorter input is more likely a name's initials than a word of its description. */
const MIN_DESCRIBING_UNITS = 3;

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
  /** A candidate also fits if its annotation has words that start as those of the input do. */
  readonly byAnnotation?: boolean;
}

/** A fixed list, or a function of the input. Its signal is aborted when the input changes again. */
export type CompletionSource =
  | readonly (string | Candidate)[]
  | ((input: string, signal: AbortSignal) => CandidateSet | Promise<CandidateSet>);

/** A candidate that fits the input, with the offsets in it that matched. */
export interface Match extends Candidate {
  readonly offsets: readonly number[];
}

/** The score of a candidate whose annotation has every word; null if it has not. Short keys, which common commands have, come first. */
function describedScore({ annotation = '', key }: Candidate, words: readonly string[]): number | null {
  const text = ` ${annotation.toLowerCase()}`;
  return words.every((word) => text.includes(` ${word}`))
    ? DESCRIBED_SCORE - Math.min(key?.length ?? Infinity, LONGEST_KEY)
    : null;
}

/** Ranks, pausing after each batch. Matches are filed by score, since sorting 100,000 could not be paused. */
function* ranking(
  { candidates, ranked, byAnnotation }: CandidateSet,
  query: string,
): Generator<void, Candidate[]> {
  const words = byAnnotation && query.length >= MIN_DESCRIBING_UNITS ? query.toLowerCase().split(' ') : null;
  const matcher = fuzzyMatcher(query);
  const byScore = new Map<number, Candidate[]>();
  for (let index = 0; index < candidates.length; index++) {
    if (index % BATCH === BATCH - 1) yield;
    const each = candidates[index];
    const found = matcher(typeof each === 'string' ? each : each.text);
    const described = words && typeof each !== 'string' ? describedScore(each, words) : null;
    if (!found && !ranked && described === null) continue;
    const named = found && (!ranked || found.score === EXACT_SCORE) ? found.score : 0;
    const match = typeof each === 'string' ? { text: each } : each;
    const bonus = words?.every((word) => match.text.includes(word)) ? NAMED_BONUS : 0;
    const score = Math.max(named + bonus, described ?? -Infinity);
    const peers = byScore.get(score);
    if (peers) peers.push(match);
    else byScore.set(score, [match]);
  }
  const matches: Candidate[] = [];
  for (const score of [...byScore.keys()].sort((a, b) => b - a))
    for (const match of byScore.get(score)!) matches.push(match);
  return matches;
}

/** Candidates with the places in them that `query` matches. */
export function withOffsets(candidates: readonly Candidate[], query: string): Match[] {
  const matcher = fuzzyMatcher(query);
  return candidates.map((candidate) => ({ ...candidate, offsets: matcher(candidate.text)?.offsets ?? [] }));
}

/** The candidates that fit `query`, best first. Equals keep their order. */
export function rank(set: CandidateSet, query: string): Match[] {
  return withOffsets(runAtOnce(ranking(set, query)), query);
}

/**
 * As `rank`, but it lets keys in meanwhile, and throws `Quit` once the signal is aborted. It keeps no offsets:
 * those of a long list would cost pauses to collect, and only the few on screen are needed.
 */
export function rankInSlices(set: CandidateSet, query: string, signal: AbortSignal): Promise<Candidate[]> {
  return runInSlices(ranking(set, query), signal);
}
