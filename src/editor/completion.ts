import { fuzzyMatch } from '../base/fuzzy';

/** One thing that a prompt offers. */
export interface Candidate {
  readonly text: string;
  /** Shown beside it. */
  readonly annotation?: string;
  /** Choosing it goes on with the prompt, as a folder does in a file name. */
  readonly partial?: boolean;
}

/** The candidates for the input from offset `from` on. */
export interface CandidateSet {
  readonly candidates: readonly (string | Candidate)[];
  readonly from?: number;
  /** They are filtered and in order already. */
  readonly ranked?: boolean;
}

/** A fixed list, or a function of the input. */
export type CompletionSource =
  readonly (string | Candidate)[] | ((input: string) => CandidateSet | Promise<CandidateSet>);

/** A candidate that fits the input, with the offsets in it that matched. */
export interface Match extends Candidate {
  readonly offsets: readonly number[];
}

/** The candidates that fit `query`, best first. With no query they keep their order. */
export function rank({ candidates, ranked }: CandidateSet, query: string): Match[] {
  const scored: (Match & { score: number })[] = [];
  for (const each of candidates) {
    const candidate = typeof each === 'string' ? { text: each } : each;
    const match = query === '' ? { score: 0, offsets: [] } : fuzzyMatch(query, candidate.text);
    if (match || ranked) scored.push({ ...candidate, score: 0, offsets: [], ...match });
  }
  return ranked ? scored : scored.sort((a, b) => b.score - a.score);
}
