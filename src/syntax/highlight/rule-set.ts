import type { Node, Query } from 'web-tree-sitter';
import { describeError } from '../../base/errors';
import { firstIndex } from '../../base/ranges';
import type { Text } from '../../text/text';
import { QueryError, unknownOperators } from '../grammars';
import { checkOverride, type HighlightRule, type Language, type Override, type Paint } from '../language';
import { joinQueries, type Languages, type LoadedLanguage } from '../languages';
import { matchesIn } from '../run-query';
import type { Canvas } from './canvas';
import { faceOfCapture } from './capture-names';
import type { FeatureChoice } from './features';

interface Capture {
  readonly node: Node;
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly pattern: number;
  readonly rule: number;
}

/** A language's highlighting rules as one query, since each query costs a compilation and a walk of the tree. */
export class RuleSet {
  private rules: readonly HighlightRule[];
  private readonly query: Query | null = null;
  /** For each pattern, the index of the rule that it came from. */
  private readonly ruleOfPattern: number[] = [];
  private readonly seenCaptures = new Set<string>();

  constructor(
    private readonly languages: Languages,
    private readonly language: Language,
    private readonly loaded: LoadedLanguage,
  ) {
    this.rules = (loaded.rules.highlights ?? []).map((rule) => this.withValidOverride(rule));
    if (this.rules.length === 0) return;
    try {
      this.query = this.compile();
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      // Compiled alone, each faulty rule is reported with a position in its own text.
      this.rules = this.rules.filter((rule) => this.guarded(rule, () => loaded.grammar.query(rule.query)));
      this.query = this.compile();
    }
    for (const directive of unknownOperators(this.query))
      this.warn(
        `A highlighting rule of ${language.name} has the unknown directive \`#${directive}\`, which does nothing`,
      );
  }

  /** Applies the rules whose features are on. */
  paint(root: Node, text: Text, canvas: Canvas, features: FeatureChoice): void {
    for (const capture of this.captures(root, canvas, features)) {
      const { node, name, from, to } = capture;
      const rule = this.rules[capture.rule];
      const { override = 'no', functions = {} } = rule;
      if (this.languages.host.isFace(name)) canvas.paint(from, to, name, override);
      else if (Object.hasOwn(functions, name)) {
        const paint: Paint = (start, end, face, how = override) =>
          canvas.paint(start, end, face, how === override ? how : this.validOverride(rule, how));
        const face = this.guarded(rule, () =>
          functions[name](node, override, canvas.from, canvas.to, paint, text),
        );
        if (face) paint(from, to, face);
      } else if (!name.startsWith('_')) {
        const face = faceOfCapture(name);
        if (face) canvas.paint(from, to, face, override);
        else this.reportCapture(rule, name);
      }
    }
  }

  private captures(root: Node, canvas: Canvas, features: FeatureChoice): Capture[] {
    if (!this.query) return [];
    const on = this.rules.map(({ feature }) => features.has(feature, this.loaded.rules));
    const found: Capture[] = [];
    for (const { patternIndex: pattern, captures } of matchesIn(this.query, root, canvas)) {
      const rule = this.ruleOfPattern[pattern];
      if (!on[rule]) continue;
      for (const { node, name } of captures) {
        const [from, to] = [node.startIndex, node.endIndex];
        if (from < canvas.to && to > canvas.from) found.push({ node, name, from, to, pattern, rule });
      }
    }
    return found.sort((a, b) => a.rule - b.rule || a.from - b.from || b.to - a.to || a.pattern - b.pattern);
  }

  private compile(): Query {
    const query = this.loaded.grammar.query(joinQueries(this.rules));
    let end = 0;
    const ends = this.rules.map((rule) => (end += rule.query.length + 1));
    for (let pattern = 0; pattern < query.patternCount(); pattern++) {
      const start = query.startIndexForPattern(pattern);
      this.ruleOfPattern.push(firstIndex(ends.length, (index) => ends[index] > start));
    }
    return query;
  }

  /** Warns of a capture that does nothing, unless a predicate uses it. */
  private reportCapture(rule: HighlightRule, name: string): void {
    if (this.seenCaptures.has(name)) return;
    this.seenCaptures.add(name);
    const predicates = rule.query.match(/\(#[^()"]*/g) ?? [];
    if (predicates.some((each) => each.split(/\s+/).includes(`@${name}`))) return;
    const problem = `${this.describe(rule)} captures \`@${name}\`, which is no face, function or usual name`;
    this.warn(problem, () => !this.languages.host.isFace(name));
  }

  private withValidOverride(rule: HighlightRule): HighlightRule {
    const override = rule.override === undefined ? undefined : this.validOverride(rule, rule.override);
    return override === rule.override ? rule : { ...rule, override };
  }

  /** True and false are taken for `yes` and `no`. Any other wrong value is reported, and only fills gaps. */
  private validOverride(rule: HighlightRule, value: unknown): Override {
    try {
      return checkOverride(value === true ? 'yes' : value || 'no');
    } catch (error) {
      this.warn(`${this.describe(rule)}: ${describeError(error)}`);
      return 'keep';
    }
  }

  private warn(problem: string, stillWrong?: () => boolean): void {
    this.languages.host.registrations.warn(problem, stillWrong);
  }

  private describe({ feature }: HighlightRule): string {
    return `The \`${feature}\` highlighting rule of ${this.language.name}`;
  }

  private guarded<T>(rule: HighlightRule, work: () => T): T | undefined {
    return this.languages.guarded(rule, () => this.describe(rule), work);
  }
}
