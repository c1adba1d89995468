import type { Range } from '../../base/ranges';
import type { FaceSpan } from '../../faces/face';
import type { Text } from '../../text/text';
import type { Languages, LoadedLanguage } from '../languages';
import type { BufferParser } from '../parser';
import { clipRanges } from '../ranges';
import { Canvas } from './canvas';
import type { FeatureChoice } from './features';
import { RuleSet } from './rule-set';
import { paintUnclosed } from './unclosed';

/** Turns trees into faces. An editor has one, so that its buffers share their compiled rules. */
export class TreePainter {
  private readonly ruleSets = new WeakMap<LoadedLanguage, RuleSet>();

  constructor(private readonly languages: Languages) {}

  /** The faces of a range, from these parsers and those embedded in them, as their trees are now. */
  spans(
    parsers: readonly BufferParser[],
    text: Text,
    { from, to }: Range,
    features: FeatureChoice,
  ): FaceSpan[] {
    const canvas = new Canvas(from, to);
    for (const parser of parsers) this.layOver(canvas, text, parser, features);
    return canvas.spans();
  }

  private layOver(canvas: Canvas, text: Text, parser: BufferParser, features: FeatureChoice): void {
    const { tree, loaded, language, rule } = parser;
    const parts = clipRanges([canvas], parser.ranges).filter(({ from, to }) => from < to);
    if (!tree || !loaded || parts.length === 0) return;
    let rules = this.ruleSets.get(loaded);
    if (!rules) this.ruleSets.set(loaded, (rules = new RuleSet(this.languages, language, loaded)));
    // Each language has a canvas of its own, so that its overrides see only its own faces.
    const own = new Canvas(parts[0].from, parts[parts.length - 1].to);
    rules.paint(tree.rootNode, text, own, features);
    if (tree.rootNode.hasError) paintUnclosed(parser, text, own, features);
    const spans = own.spans();
    for (const part of parts) {
      if (parser.ranges.length > 0 && !rule?.keepFaces) canvas.clear(part.from, part.to);
      for (const { from, to, face } of spans) {
        if (from < part.to && to > part.from)
          canvas.paint(Math.max(from, part.from), Math.min(to, part.to), face, 'prepend');
      }
    }
    for (const child of parser.children) this.layOver(canvas, text, child, features);
  }
}
