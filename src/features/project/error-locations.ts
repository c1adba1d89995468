// Finds the places that compilers, linters and stack traces name.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Location, Range } from '../../api';

/** Only the start of a line is examined, which bounds the patterns' backtracking. */
const MAX_EXAMINED_UNITS = 500;
const MAX_REMEMBERED_PATHS = 10_000;

/** Each has the groups `file`, `line` and perhaps `column`, inside the group `all` that becomes the button. */
const PATTERNS = [
  // tsc and MSVC: a.ts(3,7): error
  /^\s*(?<all>(?<file>[^\s:][^:]*?)\((?<line>\d+)(?:,(?<column>\d+))?\)) ?: /dg,
  // Python: File "a.py", line 3
  /File (?<all>"(?<file>[^"]+)", line (?<line>\d+))/dg,
  // At the start of a line or of brackets, a name may hold spaces.
  /(?:^\s*|\()(?<all>(?<file>[^\s:][^:]*):(?<line>\d+)(?::(?<column>\d+))?)/dg,
  /(?<![^\s(['"`=>])(?<all>(?:file:\/\/)?(?<file>[^\s:(['"`=>]+):(?<line>\d+)(?::(?<column>\d+))?)/dg,
  // Shells: a.sh: line 3:
  /^(?<all>(?<file>[^:]+): line (?<line>\d+)):/dg,
];
/** ESLint names a file on one line, and its problems on the next ones. */
const UNDER_HEADING = /^\s+(?<all>(?<line>\d+):(?<column>\d+))\s+(?:error|warning)\s/d;
const DIRECTORY_CHANGE = /: (Entering|Leaving) directory [`'‘"](.+)['’"]$/;

export interface ErrorLocation extends Range {
  readonly location: Location;
  readonly severity: 'error' | 'warning' | 'info';
}

/** Reads the lines of one run in order. */
export class ErrorFinder {
  private readonly directories: string[];
  private readonly known = new Map<string, boolean>();
  /** Each `line:file` that has been named with a column. */
  private readonly reported = new Set<string>();
  private heading = '';

  constructor(directory: string) {
    this.directories = [directory];
  }

  /** The first location in a line. */
  find(whole: string): ErrorLocation | null {
    const text = whole.slice(0, MAX_EXAMINED_UNITS);
    const change = DIRECTORY_CHANGE.exec(text);
    if (change?.[1] === 'Entering') this.directories.unshift(resolve(this.directories[0], change[2]));
    else if (change && this.directories.length > 1) this.directories.shift();
    const listed = UNDER_HEADING.exec(text);
    if (!listed && /^\S/.test(text)) this.heading = text;
    if (!/[:( ]\d/.test(text)) return null;
    const matches = listed ? [listed] : PATTERNS.flatMap((pattern) => [...text.matchAll(pattern)]);
    for (const match of matches) {
      const source = this.existing(this.nameIn(match));
      if (source) return this.isRecap(match, source) ? null : this.located(match, source);
    }
    // A file that is not there is still a button if the line is plainly a compiler's, so that the user hears why.
    const plain = matches.find(
      ({ index, groups }) => index === 0 && groups!.column && /^\S+\.[a-z]\w*$/i.test(groups!.file ?? ''),
    );
    return plain ? this.located(plain, resolve(this.directories[0], plain.groups!.file)) : null;
  }

  /** Whether a line ends by naming, less exactly, a place that came before, as a summary of errors does. */
  private isRecap({ groups, indices, input = '' }: RegExpMatchArray, source: string): boolean {
    const place = `${groups!.line}:${source}`;
    if (!groups!.column)
      return this.reported.has(place) && input.slice(indices!.groups!.all[1]).trim() === '';
    if (this.reported.size < MAX_REMEMBERED_PATHS) this.reported.add(place);
    return false;
  }

  private nameIn({ groups }: RegExpMatchArray): string {
    const { all, file = this.heading } = groups!;
    try {
      return all.startsWith('file://') ? decodeURIComponent(file) : file;
    } catch {
      return file;
    }
  }

  private located({ groups, indices, input = '' }: RegExpMatchArray, source: string): ErrorLocation {
    const [from, to] = indices!.groups!.all;
    const [line, column] = [groups!.line, groups!.column].map((number) =>
      Math.max(0, Number(number || 1) - 1),
    );
    const word = /^\W*(warning|note|info|help)\b/i.exec(input.slice(to))?.[1].toLowerCase();
    return {
      from,
      to,
      location: { source, line, column },
      severity: !word ? 'error' : word === 'warning' ? word : 'info',
    };
  }

  /** The file that a name stands for, so that a time or a port is not taken for a line. */
  private existing(name: string): string | undefined {
    if (this.known.size > MAX_REMEMBERED_PATHS) this.known.clear();
    return this.directories
      .map((directory) => resolve(directory, name))
      .find((path) => {
        if (!this.known.has(path)) this.known.set(path, isFile(path));
        return this.known.get(path);
      });
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
