// Which words differ between the removed and the added lines of a change. It is asked only about lines on screen.
import type { Range } from '../../api';
import type { DiffLine, Hunk } from './parse';

/** Comparing takes the product of the two sides' tokens, so a change with more is compared line by line, or not at all. */
const MAX_TOKENS = 400;
const MAX_UNITS = 4000;
/** Lines that share less than this part of their text are different lines, and marks in them would be noise. */
const LEAST_SHARED = 0.3;

interface Token extends Range {
  readonly text: string;
  readonly line: DiffLine;
}

function tokensOf(lines: readonly DiffLine[]): Token[] | null {
  if (lines.length > MAX_TOKENS || lines.reduce((sum, { shown }) => sum + shown.length, 0) > MAX_UNITS)
    return null;
  const tokens = lines.flatMap((line) =>
    Array.from(line.shown.matchAll(/[\p{L}\p{M}\p{N}_]+|\s+|./gsu), ({ 0: text, index }) => ({
      text,
      line,
      from: index,
      to: index + text.length,
    })),
  );
  return tokens.length > MAX_TOKENS ? null : tokens;
}

/** The tokens of both sides that are outside a longest common subsequence. */
function unshared(old: readonly Token[], fresh: readonly Token[]): Token[] {
  const width = fresh.length + 1;
  const lengths = new Uint16Array((old.length + 1) * width);
  for (let i = old.length - 1; i >= 0; i--)
    for (let j = fresh.length - 1; j >= 0; j--) {
      const at = i * width + j;
      lengths[at] =
        old[i].text === fresh[j].text
          ? lengths[at + width + 1] + 1
          : Math.max(lengths[at + width], lengths[at + 1]);
    }
  const found: Token[] = [];
  let [i, j] = [0, 0];
  while (i < old.length && j < fresh.length) {
    if (old[i].text === fresh[j].text) [i, j] = [i + 1, j + 1];
    else found.push(lengths[(i + 1) * width + j] >= lengths[i * width + j + 1] ? old[i++] : fresh[j++]);
  }
  return [...found, ...old.slice(i), ...fresh.slice(j)];
}

const ink = (tokens: readonly Token[]): number =>
  tokens.reduce((sum, { text }) => sum + text.trim().length, 0);

/** The changed words of the lines of some hunks, each worked out once. */
export class ChangedWords {
  private readonly known = new WeakMap<DiffLine, Range[]>();
  /** For each line of a hunk, where its run of lines with one sign starts and ends. */
  private readonly runs = new WeakMap<Hunk, Range[]>();

  /** Ranges in the shown text of a hunk's line. */
  of(hunk: Hunk, index: number): readonly Range[] {
    const { lines } = hunk;
    const line = lines[index];
    if (line.sign === ' ') return [];
    if (!this.known.has(line)) {
      const runs = this.runsOf(hunk);
      const own = runs[index];
      const [old, fresh] = line.sign === '-' ? [own, runs[own.to]] : [runs[own.from - 1], own];
      if (!old || !fresh || lines[old.from].sign !== '-' || lines[fresh.from].sign !== '+') return [];
      const whole =
        fresh.to - old.from <= MAX_TOKENS &&
        this.compare(lines.slice(old.from, old.to), lines.slice(fresh.from, fresh.to));
      const offset = index - own.from;
      if (!whole && old.to - old.from === fresh.to - fresh.from)
        this.compare([lines[old.from + offset]], [lines[fresh.from + offset]]);
      if (!this.known.has(line)) this.known.set(line, []);
    }
    return this.known.get(line)!;
  }

  private runsOf(hunk: Hunk): Range[] {
    if (!this.runs.has(hunk)) {
      let run = { from: 0, to: 0 };
      const runs = hunk.lines.map(({ sign }, at) => {
        if (sign !== hunk.lines[run.from].sign) run = { from: at, to: at };
        run.to++;
        return run;
      });
      this.runs.set(hunk, runs);
    }
    return this.runs.get(hunk)!;
  }

  /** False if there is too much to compare. */
  private compare(removed: readonly DiffLine[], added: readonly DiffLine[]): boolean {
    const [old, fresh] = [tokensOf(removed), tokensOf(added)];
    if (!old || !fresh) return false;
    for (const line of [...removed, ...added]) this.known.set(line, []);
    const changed = unshared(old, fresh);
    const shared = (ink(old) + ink(fresh) - ink(changed)) / 2;
    if (shared < LEAST_SHARED * Math.min(ink(old), ink(fresh))) return true;
    for (const { line, from, to } of changed) {
      const ranges = this.known.get(line)!;
      const last = ranges.at(-1);
      if (last && line.shown.slice(last.to, from).trim() === '')
        ranges[ranges.length - 1] = { from: last.from, to };
      else ranges.push({ from, to });
    }
    return true;
  }
}
