import type { Language } from '../language';
import { resolveLazy } from '../language';
import { RuleSet } from './rule-set';

/** The indentation of the languages that a buffer has met, each loaded on first use. */
export class RuleSets {
  private readonly loaded = new Map<Language, RuleSet>();

  /** Undefined until it is loaded, and for a language that has none. */
  peek(language: Language): RuleSet | undefined {
    return this.loaded.get(language);
  }

  /** Those of `languages` that have indentation which is not loaded yet. */
  missing(languages: Iterable<Language>): Language[] {
    return [...new Set(languages)].filter((language) => language.indent && !this.loaded.has(language));
  }

  async load(languages: Iterable<Language>): Promise<void> {
    for (const language of this.missing(languages))
      this.loaded.set(language, new RuleSet(await resolveLazy(language.indent!)));
  }
}
