// Rules for languages whose blocks are in braces and whose statements may run over several lines.
import type { IndentLine } from './line';
import { typeTest } from './presets';
import type { AnchorPoint, IndentRule, NodePattern } from './rules';

/**
 * Closers, the inside of `bodies` and of other brackets, and continued statements. A body hangs from the start of
 * what it belongs to, however many lines the heading took, unless that is itself one of `bodies`.
 */
export function statementRules(bodies: NodePattern): IndentRule[] {
  const isBody = typeTest(bodies);
  const owner = (line: IndentLine): AnchorPoint => {
    const { parent } = line;
    const outer = parent.parent;
    const alone = !outer?.parent || outer.isError || isBody(outer.type) || line.startsLine(parent);
    return line.bol(alone ? parent : outer);
  };
  return [
    ['top-level', 'margin', 0],
    [['n-p-gp', '}', bodies, null], owner, 0],
    [['parent-is', bodies], owner, 1],
    ['closes-bracket', 'bracket-bol', 0],
    [['and', ['node-is', bodies], (line) => line.opener?.parent?.id !== line.parent.id], 'parent-bol', 0],
    [(line) => line.opener?.parent?.id === line.parent.id, 'bracket-bol', 1],
    ['catch-all', 'parent-bol', 1],
  ];
}
