// Follows positions through any number of changes, in a time that hardly grows with their number.
//
// A change moves positions in runs: a run either slides as a whole, or gathers at one place because its text was
// replaced. Two such maps in a row make one of the same kind. Neighbouring maps are joined whenever they are about as
// long as each other, so there are only ever a few, and each is searched by halving.
import type { Change } from './change';

/** The positions from `start` up to the start of the next run. The first of them goes to `target`. */
interface Run {
  readonly start: number;
  readonly target: number;
  readonly slides: boolean;
}

function through({ start, target, slides }: Run, pos: number): number {
  return slides ? target + pos - start : target;
}

/** Adds a run, unless it only carries the last one on. */
function add(runs: Run[], run: Run): void {
  if (runs.at(-1)?.start === run.start) runs.pop();
  const last = runs.at(-1);
  if (last?.slides !== run.slides || through(last, run.start) !== run.target) runs.push(run);
}

function runsOf(change: Change): Run[] {
  const runs: Run[] = [{ start: 0, target: 0, slides: true }];
  let shift = 0;
  for (const { from, to, insert, inPlace } of change) {
    const kept = from + (inPlace ? insert.length : 0);
    if (kept < to) add(runs, { start: kept, target: kept + shift, slides: false });
    shift += insert.length - (to - from);
    add(runs, { start: to, target: to + shift, slides: true });
  }
  return runs;
}

function join(first: readonly Run[], second: readonly Run[]): Run[] {
  const runs: Run[] = [];
  let next = 0;
  first.forEach((run, index) => {
    const end = first.at(index + 1)?.start ?? Infinity;
    for (let start = run.start; start < end;) {
      const middle = through(run, start);
      while (next + 1 < second.length && second[next + 1].start <= middle) next++;
      add(runs, { start, target: through(second[next], middle), slides: run.slides && second[next].slides });
      start = run.slides ? start + (second.at(next + 1)?.start ?? Infinity) - middle : end;
    }
  });
  return runs;
}

function lookUp(runs: readonly Run[], pos: number): number {
  let [low, high] = [0, runs.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (runs[middle].start <= pos) low = middle;
    else high = middle - 1;
  }
  return through(runs[low], pos);
}

/** Where positions have gone in a series of changes. One at an insertion goes after the new text. */
export class PositionMap {
  private readonly maps: Run[][] = [];

  /** How many searches it takes to follow a position. */
  get depth(): number {
    return this.maps.length;
  }

  add(change: Change): void {
    const { maps } = this;
    let runs = runsOf(change);
    while (maps.length > 0 && maps[maps.length - 1].length <= 2 * runs.length) runs = join(maps.pop()!, runs);
    maps.push(runs);
  }

  map(pos: number): number {
    return this.maps.reduce((at, runs) => lookUp(runs, at), pos);
  }
}
