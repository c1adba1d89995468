import { EXACT_SCORE, fuzzyMatcher } from '../../base/fuzzy';
import { runAtOnce, runInSlices } from '../../base/steps';
import { plainText, type RichText } from '../../buffer/styled-text';

/** How many candidates are ranked between two looks at the clock. */
const BATCH = 256;
/** A match in an annotation ranks under a name that has the input's words, and over one that only has its letters. */
const DESCRIBED_SCORE = 1e5;
const NAMED_BONUS = 2e6;
/** One word that fits an alias ranks under every name that holds it. */
const ALIAS_SCORE = 1.5e6;
/** A favourite that has the input's words ranks under an exact name and over all else. */
const FAVOURITE_SCORE = 1e8;
/** A prominent label that has the input's words ranks over every other name that has them. */
const PROMINENT_BONUS = 1e7;
const DOUBTFUL_SCORE = -1e8;
/** Keys that take more characters than this to write rank as no key does. */
const LONGEST_KEY = 20;
/** Shorter input is more likely a name's initials than a word of its description. */
const MIN_DESCRIBING_UNITS = 3;

/** One thing that a prompt offers. */
export interface Candidate {
  readonly text: string;
  /** Shown in place of `text`. The input may match either. */
  readonly label?: RichText;
  /** Another name that the input may match, which is not shown. */
  readonly alias?: string;
  /** It comes before the others whenever it has the input's words, as a command that was used lately does. */
  readonly favourite?: boolean;
  /** @internal Its label was written for people to look for, and not made from its name. */
  readonly prominent?: boolean;
  /** Choosing it loses or overwrites something, so a loose match puts it last and never selects it. */
  readonly destructive?: boolean;
  /** @internal It is destructive, and matches only loosely. */
  readonly doubtful?: boolean;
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

function startsWords(text: string, words: readonly string[]): boolean {
  const spaced = ` ${text.toLowerCase().replaceAll('-', ' ')}`;
  return words.every((word) => spaced.includes(` ${word.replaceAll('-', ' ')}`));
}

/** The score of a candidate's label or alias; null if that does not fit. */
function otherNameScore(
  { label, alias, prominent }: Candidate,
  words: readonly string[],
  matcher: ReturnType<typeof fuzzyMatcher>,
): number | null {
  const name = label === undefined ? alias : plainText(label);
  if (name === undefined || words.length === 0) return null;
  const solid = startsWords(name, words);
  if (label === undefined && (!solid || words.length === 1)) return solid ? ALIAS_SCORE : null;
  if (name.toLowerCase() === words.join(' ')) return EXACT_SCORE - 1;
  // The same words in another order come before a longer name that holds them.
  if (
    solid &&
    name.split(' ').length === words.length &&
    words.every((word) => name.toLowerCase().split(' ').includes(word))
  )
    return EXACT_SCORE - 2;
  const score = matcher(name)?.score ?? null;
  return solid ? Math.max(0, score ?? 0) + (prominent ? PROMINENT_BONUS : NAMED_BONUS) : score;
}

/** Ranks, pausing after each batch. Matches are filed by score, since sorting 100,000 could not be paused. */
function* ranking(
  { candidates, ranked, byAnnotation }: CandidateSet,
  query: string,
): Generator<void, Candidate[]> {
  const words = byAnnotation && query.length >= MIN_DESCRIBING_UNITS ? query.toLowerCase().split(' ') : null;
  const matcher = fuzzyMatcher(query);
  const typed = query.toLowerCase().split(' ').filter(Boolean);
  const byScore = new Map<number, Candidate[]>();
  for (let index = 0; index < candidates.length; index++) {
    if (index % BATCH === BATCH - 1) yield;
    const each = candidates[index];
    const found = matcher(typeof each === 'string' ? each : each.text);
    const described = words && typeof each !== 'string' ? describedScore(each, words) : null;
    const other = ranked || typeof each === 'string' ? null : otherNameScore(each, typed, matcher);
    if (!found && !ranked && described === null && other === null) continue;
    const named = found && (!ranked || found.score === EXACT_SCORE) ? found.score : 0;
    let match = typeof each === 'string' ? { text: each } : each;
    const bonus = words?.every((word) => match.text.includes(word)) ? NAMED_BONUS : 0;
    let score = Math.max(named + bonus, described ?? -Infinity, other ?? -Infinity);
    if (match.favourite || match.destructive) {
      const solid = startsWords(`${match.text} ${plainText(match.label ?? match.alias ?? '')}`, typed);
      if (match.favourite && solid) score = Math.max(score, FAVOURITE_SCORE);
      // One word may be the initials of a name. Several are a description, and their letters can turn up anywhere.
      if (match.destructive && !solid && !(found && typed.length === 1))
        [match, score] = [{ ...match, doubtful: true }, DOUBTFUL_SCORE];
    }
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
  return candidates.map((candidate) => ({
    ...candidate,
    offsets: matcher(plainText(candidate.label ?? candidate.text))?.offsets ?? [],
  }));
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
