import { UserError } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import type { LanguageRules } from '../language';
import { treesitFontLockAdd, treesitFontLockLevel, treesitFontLockRemove } from '../options';

/** What each decoration level adds, unless a language says otherwise. */
const USUAL_LEVELS: readonly (readonly string[])[] = [
  ['comment', 'definition'],
  ['keyword', 'string', 'type', 'preprocessor'],
  ['builtin', 'constant', 'number', 'escape-sequence', 'function', 'property', 'variable'],
  ['operator', 'bracket', 'delimiter'],
];
/** The level of a feature that no level lists. */
const UNLISTED_LEVEL = 3;

/** Features to highlight, and not to, whatever the level. */
export interface FeatureChanges {
  readonly add?: readonly string[];
  readonly remove?: readonly string[];
}

/** Throws a `UserError` if a feature is both added and removed. */
export function checkFeatures({ add = [], remove = [] }: FeatureChanges): void {
  const both = add.find((feature) => remove.includes(feature));
  if (both !== undefined) throw new UserError(`The feature \`${both}\` can't be both added and removed`);
}

/** Turns single features on and off in one buffer. Naming one in both lists is a `UserError`. */
export function changeFeatures(buffer: Buffer, { add = [], remove = [] }: FeatureChanges): void {
  checkFeatures({ add, remove });
  const others = (list: readonly string[]): string[] =>
    list.filter((feature) => !add.includes(feature) && !remove.includes(feature));
  buffer.set(treesitFontLockAdd, [...others(buffer.get(treesitFontLockAdd)), ...add]);
  buffer.set(treesitFontLockRemove, [...others(buffer.get(treesitFontLockRemove)), ...remove]);
}

/** Which features a buffer's options turned on at one moment. */
export class FeatureChoice {
  readonly level: number;
  readonly add: readonly string[];
  readonly remove: readonly string[];

  constructor(private readonly buffer: Buffer) {
    this.level = buffer.get(treesitFontLockLevel);
    this.add = buffer.get(treesitFontLockAdd);
    this.remove = buffer.get(treesitFontLockRemove);
  }

  /** Whether the options have changed since. */
  get outdated(): boolean {
    const { buffer } = this;
    return (
      this.level !== buffer.get(treesitFontLockLevel) ||
      this.add !== buffer.get(treesitFontLockAdd) ||
      this.remove !== buffer.get(treesitFontLockRemove)
    );
  }

  /** Whether a feature of a language is on. One that is in both lists goes by its level. */
  has(feature: string, { features = USUAL_LEVELS }: LanguageRules): boolean {
    const added = this.add.includes(feature);
    if (added !== this.remove.includes(feature)) return added;
    return (features.findIndex((level) => level.includes(feature)) + 1 || UNLISTED_LEVEL) <= this.level;
  }
}
