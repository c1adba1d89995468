// Matches the name of an `.editorconfig` section against a path, in time that no pattern can blow up.
//
// A regular expression backtracks, and expanding braces multiplies. Here a pattern is read once from left to right,
// carrying the set of places in the path that what has been read so far can reach. That costs at most the product of
// the two lengths, and every step is also charged to a budget.

/** Places in the path, in order and each once. */
type Places = readonly number[];

/** The steps that are left. Once it is below zero nothing matches. */
export interface Budget {
  steps: number;
}

/** The specification asks for names of up to 1,024 characters. */
const MAX_PATTERN_UNITS = 4096;
const MAX_NUMBER_UNITS = 16;

/** For each `{` that is closed, the places of its own commas and then of its `}`. */
function findBraces(pattern: readonly string[]): Map<number, number[]> {
  const closed = new Map<number, number[]>();
  const open: number[][] = [];
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] === '\\') at++;
    else if (pattern[at] === '{') open.push([at]);
    else if (pattern[at] === ',') open.at(-1)?.push(at);
    else if (pattern[at] === '}' && open.length > 0) {
      const [start, ...commas] = open.pop()!;
      closed.set(start, [...commas, at]);
    }
  }
  return closed;
}

function union(places: Places): Places {
  return [...new Set(places)].sort((a, b) => a - b);
}

class Match {
  private readonly braces: Map<number, number[]>;

  constructor(
    private readonly pattern: readonly string[],
    private readonly path: readonly string[],
    private readonly budget: Budget,
  ) {
    this.braces = findBraces(pattern);
  }

  /** The places that the part of the pattern from `from` to `to` leads to from `start`. */
  follow(start: Places, from: number, to: number): Places {
    let [places, at] = [start, from];
    while (at < to && places.length > 0 && this.spend(places.length))
      [places, at] = this.step(places, at, to);
    return this.budget.steps < 0 ? [] : places;
  }

  private spend(steps: number): boolean {
    return (this.budget.steps -= steps) >= 0;
  }

  /** Takes the one element of the pattern that is at `at`, and also returns where the next one starts. */
  private step(places: Places, at: number, to: number): [Places, number] {
    const { pattern, path } = this;
    const sign = pattern[at];
    if (sign === '*' && pattern[at + 1] === '*') {
      const anywhere = this.run(places, true);
      // Between slashes it stands for any number of folders, none included.
      if (pattern[at + 2] !== '/' || (at > 0 && pattern[at - 1] !== '/')) return [anywhere, at + 2];
      return [union([...places, ...anywhere.filter((place) => path[place - 1] === '/')]), at + 3];
    }
    if (sign === '*') return [this.run(places, false), at + 1];
    if (sign === '?') return [this.one(places, (character) => character !== '/'), at + 1];
    const group =
      sign === '[' ? this.brackets(places, at, to) : sign === '{' ? this.choice(places, at) : null;
    if (group) return group;
    const literal = sign === '\\' && at + 1 < to ? at + 1 : at;
    return [this.one(places, (character) => character === pattern[literal]), literal + 1];
  }

  private one(places: Places, fits: (character: string) => boolean): Places {
    const { path } = this;
    return places.filter((place) => place < path.length && fits(path[place])).map((place) => place + 1);
  }

  private run(places: Places, crossesFolders: boolean): Places {
    const reached: number[] = [];
    for (let place of places) {
      if (place <= (reached.at(-1) ?? -1)) continue;
      do reached.push(place);
      while (place < this.path.length && (this.path[place++] !== '/' || crossesFolders));
    }
    this.spend(reached.length);
    return reached;
  }

  /** Null if the bracket is only a bracket: it is never closed, or there is a slash before it is. */
  private brackets(places: Places, start: number, to: number): [Places, number] | null {
    const { pattern } = this;
    const negated = pattern[start + 1] === '!' || pattern[start + 1] === '^';
    const ranges: [string, string][] = [];
    let at = start + (negated ? 2 : 1);
    const take = (): string => pattern[pattern[at++] === '\\' ? at++ : at - 1];
    while (pattern[at] !== ']' || ranges.length === 0) {
      if (at >= to || pattern[at] === '/' || !this.spend(places.length)) return null;
      const first = take();
      const isRange = pattern[at] === '-' && pattern[at + 1] !== ']';
      if (isRange) at++;
      ranges.push([first, isRange ? take() : first]);
    }
    const listed = (character: string): boolean =>
      ranges.some(([low, high]) => low <= character && character <= high);
    return [this.one(places, (character) => character !== '/' && listed(character) !== negated), at + 1];
  }

  /** Null if the brace is only a brace: it is never closed, or holds neither alternatives nor a range of numbers. */
  private choice(places: Places, start: number): [Places, number] | null {
    const ends = this.braces.get(start);
    if (!ends) return null;
    const next = ends[ends.length - 1] + 1;
    if (ends.length > 1) {
      const alternative = (end: number, index: number): Places =>
        this.spend(places.length) ? this.follow(places, (ends[index - 1] ?? start) + 1, end) : [];
      return [union(ends.flatMap(alternative)), next];
    }
    const inside =
      next - start > 3 * MAX_NUMBER_UNITS ? '' : this.pattern.slice(start + 1, next - 1).join('');
    const range = /^([+-]?\d+)\.\.([+-]?\d+)$/.exec(inside);
    return range && [union(places.flatMap((place) => this.numbers(place, +range[1], +range[2]))), next];
  }

  /** Where each number from `low` to `high` that is written at `place` ends. */
  private numbers(place: number, low: number, high: number): Places {
    if (!this.spend(MAX_NUMBER_UNITS)) return [];
    const digits =
      /^(?:0|-?[1-9]\d*)/.exec(this.path.slice(place, place + MAX_NUMBER_UNITS).join(''))?.[0] ?? '';
    return Array.from(digits, (_, index) => place + index + 1).filter((end) => {
      const value = Number(digits.slice(0, end - place));
      return low <= value && value <= high;
    });
  }
}

/** Whether a section is for a file, given the characters of its path from the folder of the `.editorconfig`. */
export function sectionMatches(section: string, path: readonly string[], budget: Budget): boolean {
  if (section.length > MAX_PATTERN_UNITS || budget.steps < 0) return false;
  const pattern = Array.from(section.includes('/') ? section.replace(/^\//, '') : `**/${section}`);
  return new Match(pattern, path, budget).follow([0], 0, pattern.length).includes(path.length);
}
