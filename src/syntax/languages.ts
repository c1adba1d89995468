import { describeError, UserError } from '../base/errors';
import { type Disposer, type Registrations, Registry } from '../base/registry';
import { nextTurn, type Scheduler } from '../base/scheduler';
import { unknownName } from '../base/suggest';
import { type Grammar, grammarPath, loadGrammar } from './grammars';
import {
  type HighlightRule,
  type Language,
  type LanguageRules,
  type RangeRule,
  resolveLazy,
} from './language';
import { checkRangeRule } from './ranges';
import type { LanguageTable } from './table/table';

/** What the engine needs of an editor. */
export interface SyntaxHost {
  readonly scheduler: Scheduler;
  readonly registrations: Registrations;
  isFace(name: string): boolean;
  /** Goes up when a face comes or goes, which changes what a capture means. */
  faceRevision(): number;
  /** Tells the user of a fault in a language's declarations. */
  warn(message: string): void;
}

/** A language that is ready to parse. */
export interface LoadedLanguage {
  readonly grammar: Grammar;
  /** Its own rules, followed by those added to it. */
  readonly rules: LanguageRules;
}

interface Addition {
  readonly language: string;
  readonly highlight?: HighlightRule;
  readonly embed?: RangeRule;
}

interface Load {
  readonly done: Promise<void>;
  /** Unset while loading, and null after a failure. */
  own?: LoadedLanguage | null;
  extended?: LoadedLanguage;
}

/** Compiles a language's queries a turn apart, since each holds the event loop for milliseconds. */
async function compileAhead(
  grammar: Grammar,
  { embeds = [], highlights = [] }: LanguageRules,
): Promise<void> {
  for (const source of [...embeds.map((rule) => rule.query), joinQueries(highlights)]) {
    if (!source || grammar.hasQuery(source)) continue;
    await nextTurn();
    try {
      grammar.query(source);
    } catch {
      // The fault is reported where the rule is used.
    }
  }
}

/** The source of one query that has the patterns of all the rules, each followed by a line feed. */
export function joinQueries(rules: readonly HighlightRule[]): string {
  return rules.map((rule) => `${rule.query}\n`).join('');
}

/** An editor's languages, each loaded on first use. */
export class Languages extends Registry<Language> {
  /** Goes up whenever a language or a rule comes or goes. */
  revision = 0;
  private additions: readonly Addition[] = [];
  private readonly loads = new Map<Language, Load>();
  private readonly faulty = new WeakSet<object>();

  constructor(
    readonly host: SyntaxHost,
    readonly table: LanguageTable,
  ) {
    super('language', host.registrations);
  }

  /** The language with that name or alias, in any letter case. */
  named(name: string): Language | undefined {
    const lower = name.toLowerCase();
    return (
      this.find(name) ?? this.find(lower) ?? this.all().findLast((each) => each.aliases?.includes(lower))
    );
  }

  /** Adds a rule after a language's own. The result removes it. */
  extend(addition: Addition): Disposer {
    const { language } = addition;
    if (!this.named(language)) {
      const known = this.all().map(({ name }) => name);
      const problem = this.table.named(language)
        ? `A rule is for \`${language}\`, which has no parser; \`keywordRule\` colours any mode`
        : `A rule is for an ${unknownName('language', language, known)}`;
      this.host.registrations.warn(problem, () => !this.named(language));
    }
    this.additions = [...this.additions, addition];
    this.changed();
    return () => {
      this.additions = this.additions.filter((each) => each !== addition);
      this.changed();
    };
  }

  /** The language if it is loaded, null if it can't be, or else a promise that ends when that is known. */
  request(language: Language): LoadedLanguage | null | Promise<void> {
    let load = this.loads.get(language);
    if (!load) {
      const started: Load = { done: this.read(language).then((own) => void (started.own = own)) };
      this.loads.set(language, (load = started));
    }
    if (load.own === undefined) return load.done;
    return load.own && (load.extended ??= this.withAdditions(language, load.own));
  }

  /** Loads a language. Throws a `UserError` if it can't be. */
  async load(language: Language): Promise<LoadedLanguage> {
    await this.request(language);
    const loaded = this.request(language);
    if (!loaded || loaded instanceof Promise) throw new UserError(`Can't parse ${language.name}`);
    return loaded;
  }

  /** Runs the code of a rule. If that throws, the user hears of it once and the rule is left out from then on. */
  guarded<T>(rule: object, describe: () => string, work: () => T): T | undefined {
    if (this.faulty.has(rule)) return undefined;
    try {
      return work();
    } catch (error) {
      this.faulty.add(rule);
      this.host.warn(`${describe()}: ${describeError(error)}`);
      return undefined;
    }
  }

  protected override changed(): void {
    this.revision++;
    for (const load of this.loads.values()) load.extended = undefined;
  }

  private async read(language: Language): Promise<LoadedLanguage | null> {
    let step = `the grammar ${grammarPath(language)}`;
    try {
      const grammar = await loadGrammar(language);
      step = `the rules of ${language.name}`;
      const rules = await resolveLazy(language.rules ?? {});
      for (const rule of rules.embeds ?? []) checkRangeRule(language.name, rule);
      await compileAhead(grammar, rules);
      return { grammar, rules };
    } catch (error) {
      this.host.warn(`Can't load ${step}: ${describeError(error)}`);
      return null;
    }
  }

  private withAdditions({ name }: Language, { grammar, rules }: LoadedLanguage): LoadedLanguage {
    const added = this.additions.filter((each) => this.named(each.language)?.name === name);
    const highlights = [...(rules.highlights ?? []), ...added.flatMap((each) => each.highlight ?? [])];
    const embeds = [...(rules.embeds ?? []), ...added.flatMap((each) => each.embed ?? [])];
    return { grammar, rules: { ...rules, highlights, embeds } };
  }
}
