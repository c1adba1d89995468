// Finds the language of a name or a file in the table.
//
// A start asks about one file, so nothing is indexed or compiled ahead: each question is a pass over the rows, which
// looks for a word in a string. Where several rows answer, the last wins, and a user's rows come last.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { shippedPath } from '../../base/package-root';
import { type LanguageEntry, modeNameOf, wordsOf } from './entry';

/** What backups, templates and package managers add to a file's name. */
const ADDED_ENDING =
  /(?:~|\.(?:bak|old|orig|new|in|dist|example|sample|template|default|local|save|dpkg-\w+|ucf-\w+|rpm(?:new|save)|pac(?:new|save)))$/i;

function has(list: string | undefined, word: string): boolean {
  return list !== undefined && list.includes(word) && ` ${list} `.includes(` ${word} `);
}

/** Whether a pattern fits the end of a path, from the start of a name in it. */
export function fits(pattern: string, path: string): boolean {
  const parts = pattern.split('*');
  if (!parts.every((part) => path.includes(part))) return false;
  const anything = pattern.includes('/') ? '.*' : '[^/]*';
  const source = parts.map((part) => part.replace(/[^\w/]/g, '\\$&')).join(anything);
  return new RegExp(`(?:^|/)${source}$`).test(path);
}

/** The endings of a name, longest first. */
function endingsOf(name: string): string[] {
  return [...name.toLowerCase().matchAll(/\.(?=(.*))/g)].map(([, rest]) => `.${rest}`);
}

/** An editor's table: the shipped rows, under the user's. */
export class LanguageTable {
  private shipped: () => readonly LanguageEntry[] = () => [];
  private own: readonly LanguageEntry[] = [];
  private merged: readonly LanguageEntry[] | undefined;
  private rareNames: Readonly<Record<string, string>> | undefined;

  get entries(): readonly LanguageEntry[] {
    if (this.own.length === 0) return this.shipped();
    return (this.merged ??= [
      ...this.shipped().filter(({ name }) => !this.own.some((each) => each.name === name)),
      ...this.own,
    ]);
  }

  /** Sets where the shipped rows come from. It is not asked until one is needed. */
  ship(entries: () => readonly LanguageEntry[]): void {
    this.shipped = entries;
    this.merged = undefined;
  }

  /** Replaces the user's rows. One hides the shipped row of its name. */
  configure(entries: readonly LanguageEntry[]): void {
    this.own = entries;
    this.merged = undefined;
  }

  /** The shipped row with that name or mode, or if `byAlias`, with that alias. */
  shippedEntry(name: string, byAlias = false): LanguageEntry | undefined {
    const shipped = this.shipped();
    return (
      shipped.find((entry) => entry.name === name) ??
      shipped.find((entry) => [name, `${name}-mode`].includes(modeNameOf(entry))) ??
      shipped.find((entry) => byAlias && has(entry.aliases, name))
    );
  }

  ofMode(mode: string): LanguageEntry | undefined {
    if (!mode.endsWith('-mode')) return undefined;
    const name = mode.slice(0, -'-mode'.length);
    return this.entries.findLast((entry) => (entry.mode ? entry.mode === mode : entry.name === name));
  }

  /** The language with that name, alias, mode or ending, in any letter case. */
  named(name: string): LanguageEntry | undefined {
    const lower = name.toLowerCase();
    const { entries } = this;
    return (
      entries.findLast((entry) => entry.name === lower) ??
      entries.findLast((entry) => has(entry.aliases, lower)) ??
      entries.findLast((entry) => [lower, `${lower}-mode`].includes(modeNameOf(entry))) ??
      this.listing(`.${lower}`)
    );
  }

  /** The language that a file's name tells. `start` is the start of its text. */
  ofName(path: string, start: string): LanguageEntry | undefined {
    const name = basename(path);
    const endings = endingsOf(name);
    const shared = ({ shares }: LanguageEntry): boolean =>
      shares !== undefined &&
      endings.some((ending) => has(shares.files, ending)) &&
      new RegExp(shares.pattern, 'm').test(start);
    // `Dockerfile.*` is not meant for `Dockerfile.md`, so a pattern with an open end gives way to an ending.
    const patterned = (open: boolean): LanguageEntry | undefined =>
      this.entries.findLast(
        ({ files }) =>
          files !== undefined &&
          (files.includes('*') || files.includes('/')) &&
          wordsOf(files).some((each) => /[*/]/.test(each) && each.endsWith('*') === open && fits(each, path)),
      );
    let found = (name.startsWith('.') ? undefined : this.listing(name)) ?? patterned(false);
    found ??= this.entries.findLast(shared);
    for (const ending of endings) found ??= this.listing(ending);
    if (found) return found;
    const original = path.replace(ADDED_ENDING, '');
    return (original === path ? undefined : this.ofName(original, start)) ?? patterned(true);
  }

  ofInterpreter(program: string): LanguageEntry | undefined {
    return program ? this.entries.findLast((entry) => has(entry.interpreters, program)) : undefined;
  }

  /** The likeliest language of a file whose name and `#!` line are not in the table. */
  guess(path: string, start: string): LanguageEntry | undefined {
    const { entries } = this;
    const original = path.replace(ADDED_ENDING, '');
    return (
      entries.findLast(({ starts }) => starts !== undefined && new RegExp(`^(?:${starts})`).test(start)) ??
      this.ofRareName(basename(original)) ??
      entries.findLast(({ otherwise }) => wordsOf(otherwise).some((each) => fits(each, original)))
    );
  }

  private listing(word: string): LanguageEntry | undefined {
    return word ? this.entries.findLast(({ files }) => has(files, word)) : undefined;
  }

  /** The build lists the further names and endings that GitHub's Linguist has for our languages. */
  private ofRareName(name: string): LanguageEntry | undefined {
    if (this.entries.length === 0) return undefined;
    const names = (this.rareNames ??= JSON.parse(
      readFileSync(shippedPath('dist', 'textmate', 'file-names.json'), 'utf8'),
    ) as Record<string, string>);
    const key = [name, ...endingsOf(name)].find((each) => Object.hasOwn(names, each));
    return key === undefined ? undefined : this.named(names[key]);
  }
}
