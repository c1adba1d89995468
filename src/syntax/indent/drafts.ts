// A parser's recovery from errors says little about unfinished code. So such code is finished on a copy: the text
// is cut after the line, closers are added, and the ordinary rules run on the tree of that.
//
// Such a copy is a draft. The language proposes endings for what is open at the cut, and each is parsed, reusing an
// existing tree, until one leaves the line undamaged. The buffer and its own tree are never changed. A draft has the
// buffer's text up to the cut, so a position there means the same in both. Code that is sound needs no draft.
import type { Edit, Tree } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import type { Slicer } from '../../base/scheduler';
import type { Text } from '../../text/text';
import { pointAt } from '../edits';
import type { LoadedLanguage } from '../languages';
import { ParseJob } from '../parse-job';
import { Climbs } from './ancestry';
import { endsLine } from './columns';
import { IndentLine, type Occasion, type Reading } from './line';
import { isDamaged, isSound, type RuleSet } from './rule-set';

/** How far back the start of an unfinished comment is looked for. */
const COMMENT_UNITS = 16_384;

/** One language's share of a text. */
export interface LanguageLayer {
  readonly rules: RuleSet;
  readonly loaded: LoadedLanguage;
  /** In order. None means the whole text. */
  readonly ranges: readonly Range[];
  readonly tree: Tree;
}

/** Makes finished copies of one layer, and owns their trees. */
export class Drafts {
  /** The text as it is, with its own tree. */
  readonly original: Reading;
  private readonly trees: Tree[] = [];

  constructor(
    private readonly layer: LanguageLayer,
    private readonly text: Text,
    private readonly slicer: Slicer,
  ) {
    // A copy, since the buffer's tree may be edited or deleted during a pause.
    this.original = this.adopt(text, layer.tree.copy());
  }

  dispose(): void {
    for (const tree of this.trees.splice(0)) tree.delete();
  }

  /** The line whose text starts at `pos`, in the best tree that can be had for it. */
  async line(pos: number, occasion: Occasion): Promise<IndentLine> {
    const real = new IndentLine(this.original, pos, occasion);
    if (this.layer.rules.declared.ignoresErrors || isSound(real)) return real;
    const blank = endsLine(this.text, pos);
    const end = Math.min(this.text.lineEnd(pos), this.end);
    const whole = await this.bestLine(pos, Math.max(pos, end), occasion);
    if (blank || !isDamaged(whole)) return whole;
    // The rest of the line may be what is broken: a string half typed, say. Its first word or sign is enough.
    const first =
      pos + /^(?:[\w$]+|<\/[^>]*>|.|)/u.exec(this.text.slice(pos, Math.min(end, pos + 100)))![0].length;
    const head = first < end ? await this.bestLine(pos, first, occasion) : whole;
    return isDamaged(head) ? whole : head;
  }

  /** The whole layer, with closers added if that is all it lacks. */
  async whole(): Promise<Reading> {
    const { original } = this;
    if (!original.tree.rootNode.hasError || this.layer.rules.declared.ignoresErrors) return original;
    for (const ending of this.endingsOf(original, false)) {
      const draft = await this.parse(original, this.end, ending);
      if (!draft.tree.rootNode.hasError) return draft;
    }
    return original;
  }

  private get end(): number {
    return this.layer.ranges.at(-1)?.to ?? this.text.length;
  }

  private async bestLine(pos: number, cut: number, occasion: Occasion): Promise<IndentLine> {
    let stump = await this.parse(this.original, cut, '');
    const commentEnd = this.missingCommentEnd(stump, cut);
    if (commentEnd) stump = await this.parse(stump, cut, commentEnd);
    let best = new IndentLine(stump, pos, occasion);
    if (!stump.tree.rootNode.hasError && cut > pos) return best;
    let least = Infinity;
    for (const ending of this.endingsOf(stump, cut === pos)) {
      const line = new IndentLine(await this.parse(stump, stump.text.length, ending), pos, occasion);
      if (isSound(line)) return line;
      const flaws = (isDamaged(line) ? 2 : 0) + (line.parent.hasError ? 1 : 0);
      if (flaws < least) [best, least] = [line, flaws];
    }
    return best;
  }

  private endingsOf({ tree, brackets }: Reading, blank: boolean): readonly string[] {
    return [...new Set(this.layer.rules.endings(brackets.levels(tree.rootNode), blank))];
  }

  /** What ends the comment in which the text stops, if it does stop in one. */
  private missingCommentEnd({ tree, text }: Reading, cut: number): string | null {
    const [start, end] = this.layer.rules.declared.blockComment ?? [];
    if (!start || !end || !tree.rootNode.hasError) return null;
    const from = Math.max(this.layer.ranges[0]?.from ?? 0, cut - COMMENT_UNITS);
    const tail = text.slice(from, cut);
    for (let at = tail.indexOf(start, tail.lastIndexOf(end) + 1); at >= 0; at = tail.indexOf(start, at + 1)) {
      const around = tree.rootNode.descendantForIndex(from + at, from + at + start.length);
      const quoted = around && !around.hasError && around.childCount === 0 && around.startIndex <= from + at;
      if (!quoted) return `\n${end}`;
    }
    return null;
  }

  /** Parses the text of `base` up to `cut` followed by `ending`, reusing what it can of that tree. */
  private async parse({ text: before, tree }: Reading, cut: number, ending: string): Promise<Reading> {
    const text = before.replace(cut, before.length, ending);
    const ranges = this.layer.ranges
      .filter((range, index) => index === 0 || range.from <= cut)
      .map(({ from, to }, index, kept) => ({
        from: Math.min(from, cut),
        to: index === kept.length - 1 ? text.length : to,
      }));
    const old = tree.copy();
    old.edit({
      startIndex: cut,
      oldEndIndex: before.length,
      newEndIndex: text.length,
      startPosition: pointAt(text, cut),
      oldEndPosition: pointAt(before, before.length),
      newEndPosition: pointAt(text, text.length),
    } as Edit);
    const { grammar, rules } = this.layer.loaded;
    const job = new ParseJob(grammar, text, ranges, old, rules.respell);
    old.delete();
    try {
      for (; ; await this.slicer.pause()) {
        const parsed = job.step(this.slicer, () => text);
        if (parsed) return this.adopt(text, parsed);
      }
    } finally {
      job.dispose();
    }
  }

  private adopt(text: Text, tree: Tree): Reading {
    const { rules, loaded } = this.layer;
    this.trees.push(tree);
    return {
      text,
      tree,
      brackets: rules.brackets(),
      climbs: new Climbs(),
      query: (source) => loaded.grammar.query(source),
    };
  }
}
