/** Pairs of Quire's own glyphs and the ASCII that replaces each. */
const PAIRS = '↩\\↪\\│|─-….→>←<↑^↓v•*●*·.▸>▾v█#▌|▎|░.┌+└+┐+┘+';

/** ASCII of the same width for one cell's text, for terminals that do not show UTF-8. */
export function asciiStandIn(text: string, width: number): string {
  const index = PAIRS.indexOf(text);
  return (index >= 0 ? PAIRS[index + 1] : '?').repeat(width);
}
