import { Brackets, COMMON_BRACKETS } from './brackets';
import { restOfLine } from './columns';
import { closersOf, plainEndings } from './endings';
import type { IndentLine } from './line';
import { compileMatcher, compilePlacer, type Matcher, type Placer } from './presets';
import type { Indentation, OpenLevel } from './rules';

/** A column, or why the line stays as it is: its blanks are content, or no rule moves it. */
export type Verdict = number | 'verbatim' | 'keep';

/** A language's indentation, ready to run. */
export class RuleSet {
  readonly isVerbatim: Matcher;
  private readonly placeEmbedded: Placer;
  private readonly rules: readonly (readonly [Matcher, Placer])[];

  /** Throws a `UserError` if a rule names an unknown preset. */
  constructor(readonly declared: Indentation) {
    const [anchor, offset] = declared.embedded ?? ['parent-bol', 1];
    this.placeEmbedded = compilePlacer(anchor, offset);
    this.isVerbatim = declared.verbatim ? compileMatcher(declared.verbatim) : () => false;
    this.rules = declared.rules.map((rule) => [compileMatcher(rule[0]), compilePlacer(rule[1], rule[2])]);
  }

  /** A fresh finder of brackets, to serve one tree. */
  brackets(): Brackets {
    return new Brackets(this.declared.brackets ?? COMMON_BRACKETS);
  }

  endings(levels: readonly OpenLevel[], blank: boolean): readonly string[] {
    const { endings, brackets } = this.declared;
    return endings?.(levels, blank) ?? plainEndings(closersOf(levels, brackets).join(''), blank);
  }

  /** The margin of the language embedded at a line of this one, or null if that keeps its indentation. */
  marginAt(line: IndentLine): number | null {
    const margin = this.placeEmbedded(line);
    return typeof margin === 'number' ? margin : null;
  }

  /** Whether the rules can't be asked about a line, since the tree is wrong about it. */
  guesses(line: IndentLine): boolean {
    return !this.declared.ignoresErrors && isDamaged(line);
  }

  decide(line: IndentLine): Verdict {
    if (this.isVerbatim(line)) return 'verbatim';
    if (!this.declared.significant && this.guesses(line)) {
      // A column that somebody chose is worth more than a guess.
      if (
        line.cause === 'tab' &&
        !line.fresh &&
        line.presentColumn(line.pos) > line.margin &&
        !line.closesBracket
      )
        return 'keep';
      return this.declared.blockWords ? byWords(line, this.declared.blockWords) : byBrackets(line);
    }
    for (const [matches, place] of this.rules) {
      const verdict = matches(line) ? place(line) : null;
      if (verdict !== null) return verdict;
    }
    return 'keep';
  }
}

/** Whether the tree is wrong about what the line is in. */
export function isDamaged(line: IndentLine): boolean {
  const { parent, reading } = line;
  if (parent.isError) return true;
  if (!reading.tree.rootNode.hasError) return false;
  if (line.node?.isError && line.closesBracket) return true;
  const owner = line.opener?.parent;
  return Boolean(owner && owner.id !== parent.id && owner.endIndex <= line.pos);
}

function byBrackets(line: IndentLine): number {
  const { opener } = line;
  if (!opener) return line.margin;
  return line.column(line.bol(opener)) + (line.closesBracket ? 0 : line.style.step);
}

function byWords(line: IndentLine, { opens, closes }: NonNullable<Indentation['blockWords']>): number {
  const { above, content } = line;
  if (above === null || line.closesBracket) return byBrackets(line);
  const before = restOfLine(line.text, above).trimEnd();
  const steps = Number(opens.test(before) || /[([{]$/.test(before)) - Number(closes.test(content));
  return Math.max(line.margin, line.column(above) + steps * line.style.step);
}

/** Whether the part of the tree that holds the line is free of errors, whatever the rest is like. */
export function isSound(line: IndentLine): boolean {
  const root = line.reading.tree.rootNode;
  if (!root.hasError) return true;
  const inner = line.node ?? line.parent;
  const top = root.isError || inner.id === root.id ? null : root.childWithDescendant(inner);
  return top !== null && !top.hasError && !top.previousSibling?.hasError && !isDamaged(line);
}
