// Decides the columns of lines against one snapshot of a buffer, in whichever language each line is in.
import { firstIndex, type Range } from '../../base/ranges';
import { Slicer } from '../../base/scheduler';
import { indentTabsMode, standardIndent, tabWidth } from '../../buffer/text-options';
import type { Buffer } from '../../buffer/buffer';
import type { Text } from '../../text/text';
import type { BufferSyntax } from '../buffer-syntax';
import type { Language } from '../language';
import type { BufferParser } from '../parser';
import { Columns, endsLine, type IndentStyle } from './columns';
import { damagedRanges } from './damage';
import { Drafts } from './drafts';
import { adoptIndentHabit } from './habit';
import { type IndentCause, IndentLine, type Occasion, type Reading } from './line';
import type { RuleSet, Verdict } from './rule-set';
import type { RuleSets } from './rule-sets';
import type { Indentation } from './rules';

interface Layer {
  readonly language: Language;
  readonly rules: RuleSet;
  readonly ranges: readonly Range[];
  readonly drafts: Drafts;
  /** The ranges of the layers directly inside it, in order. */
  readonly spans: readonly (Range & { readonly layer: Layer })[];
  /** Those that cover the whole buffer, and count only where the mode's function names them. */
  readonly rivals: readonly Layer[];
  /** What a region is read from. */
  whole?: Reading;
  /** Where a region's lines stay as they are. */
  damaged?: readonly Range[];
}

/** What becomes of one line, and by which language's declarations. */
export interface Decision {
  readonly verdict: Verdict;
  /** The column comes from brackets alone, since the code around it made no sense. */
  readonly guessed: boolean;
  readonly declared: Indentation;
  /** The line is text of a string, though it has rules of its own. */
  readonly quoted: boolean;
}

export function styleOf(buffer: Buffer): IndentStyle {
  return {
    step: buffer.get(standardIndent),
    tabs: buffer.get(indentTabsMode),
    tabWidth: buffer.get(tabWidth),
  };
}

/** The parsers directly inside one that indent something in a region. Added parsers count as inside the mode's. */
function innerParsers(syntax: BufferSyntax, parser: BufferParser, { from, to }: Range): BufferParser[] {
  const all = parser === syntax.primary ? [...parser.children, ...syntax.parsers.slice(1)] : parser.children;
  return all.filter(
    ({ language, ranges, tree }) =>
      language.indent && tree && (ranges.length === 0 || (ranges[0].from <= to && from <= ranges.at(-1)!.to)),
  );
}

function languagesIn(syntax: BufferSyntax, parser: BufferParser, region: Range): Language[] {
  return [
    parser.language,
    ...innerParsers(syntax, parser, region).flatMap((each) => languagesIn(syntax, each, region)),
  ];
}

export class Planner {
  readonly text: Text;
  readonly columns: Columns;
  /** Whether any line of a region was read from a tree with errors. */
  sawErrors = false;
  private readonly root: Layer;
  private readonly layers: Layer[] = [];

  private constructor(
    private readonly syntax: BufferSyntax,
    ruleSets: RuleSets,
    region: Range,
    readonly slicer: Slicer,
    /** The start of a line that is no evidence of the file's habit, since it is the one to be mended. */
    doubted: number,
  ) {
    const { buffer } = syntax;
    this.text = buffer.text;
    const layerOf = (parser: BufferParser): Layer => {
      const { language, ranges } = parser;
      const rules = ruleSets.peek(language)!;
      const drafts = new Drafts(
        { rules, ranges, loaded: parser.loaded!, tree: parser.tree! },
        this.text,
        slicer,
      );
      const inner = innerParsers(syntax, parser, region).map(layerOf);
      const spans = inner
        .flatMap((layer) => layer.ranges.map((range) => ({ ...range, layer })))
        .sort((a, b) => a.from - b.from);
      const layer = {
        language,
        rules,
        ranges,
        drafts,
        spans,
        rivals: inner.filter((each) => each.ranges.length === 0),
      };
      this.layers.push(layer);
      return layer;
    };
    this.root = layerOf(syntax.primary);
    this.columns = new Columns(styleOf(buffer));
    adoptIndentHabit(buffer, (pos) => pos !== doubted && this.isCode(pos));
    this.columns = new Columns(styleOf(buffer));
  }

  /** A planner for the lines of a region, once its trees are current; null if the buffer can't be parsed. */
  static async open(
    syntax: BufferSyntax,
    ruleSets: RuleSets,
    region: Range,
    signal: AbortSignal,
    doubted = -1,
  ): Promise<Planner | null> {
    while (await syntax.update(region.from, region.to, signal)) {
      const missing = ruleSets.missing(languagesIn(syntax, syntax.primary, region));
      if (missing.length === 0) return new Planner(syntax, ruleSets, region, new Slicer(signal), doubted);
      await ruleSets.load(missing);
    }
    return null;
  }

  dispose(): void {
    for (const { drafts } of this.layers) drafts.dispose();
  }

  /** Decides the line whose text starts at `pos`, finishing the code before it if need be. */
  async decide(pos: number, fresh: boolean, cause: IndentCause): Promise<Decision> {
    const { layer, occasion, held, quoted } = this.locate(pos, fresh, cause);
    const { declared } = layer.rules;
    if (held) return { verdict: held, guessed: false, declared, quoted };
    const line = await layer.drafts.line(pos, occasion);
    return { verdict: layer.rules.decide(line), guessed: layer.rules.guesses(line), declared, quoted };
  }

  /** Decides a line of a region. Only the first line of each language's share may have to wait for a parse. */
  decideInRegion(pos: number): Verdict | Promise<Verdict> {
    const { layer, occasion, held } = this.locate(pos, false, 'region');
    if (held) return held;
    const { damaged = [], whole: reading } = layer;
    if (damaged[firstIndex(damaged.length, (index) => damaged[index].to > pos)]?.from <= pos) return 'keep';
    if (reading) return layer.rules.decide(new IndentLine(reading, pos, occasion));
    const root = layer.drafts.original.tree.rootNode;
    if (root.hasError && !layer.rules.declared.ignoresErrors) {
      this.sawErrors = true;
      layer.damaged = damagedRanges(root, this.text, (start) => this.isCode(start));
    }
    return layer.drafts.whole().then((whole) => {
      layer.whole = whole;
      return this.decideInRegion(pos);
    });
  }

  private isCode(pos: number): boolean {
    const { layer, occasion, held } = this.locate(pos, false, 'region');
    const line = new IndentLine(layer.drafts.original, pos, occasion);
    return !held && !/comment(?:_content)?$/i.test(line.parentType) && !layer.rules.isVerbatim(line);
  }

  /** The innermost language at a line and its margin, unless an outer language holds the line as it is. */
  private locate(
    pos: number,
    fresh: boolean,
    cause: IndentCause,
  ): { layer: Layer; occasion: Occasion; quoted: boolean; held?: Verdict } {
    let layer = this.root;
    let occasion: Occasion = { columns: this.columns, margin: 0, fresh, cause };
    let quoted = false;
    for (let inner = this.innerAt(layer, pos); inner; inner = this.innerAt(layer, pos)) {
      // A blank line at the very end of embedded code is in the same node of the host as the line break before it.
      const inside = Math.min(pos, (inner.ranges.at(-1)?.to ?? Infinity) - 1);
      const host = new IndentLine(layer.whole ?? layer.drafts.original, inside, occasion);
      quoted ||= layer.rules.isVerbatim(host);
      if (quoted && cause === 'region') return { layer, occasion, quoted, held: 'verbatim' };
      const margin = inner.ranges.length > 0 ? layer.rules.marginAt(host) : 0;
      if (margin === null) break;
      layer = inner;
      occasion = { ...occasion, margin };
    }
    return { layer, occasion, quoted };
  }

  private innerAt({ spans, rivals, language }: Layer, pos: number): Layer | undefined {
    const span = spans[firstIndex(spans.length, (each) => spans[each].from > pos) - 1];
    const inner = span && pos < span.to + Number(endsLine(this.text, pos)) ? span.layer : undefined;
    const chosen = inner || rivals.length > 0 ? this.syntax.chosenLanguageAt(pos) : null;
    return chosen === language ? undefined : (rivals.find((rival) => rival.language === chosen) ?? inner);
  }
}
