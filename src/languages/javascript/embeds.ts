import type { Node } from 'web-tree-sitter';
import type { Range, RangeRule } from '../../api';
import { rangeOf, withoutHoles } from '../../api/internal';

/** Longer than any tag that names a language. */
const MAX_TAG_UNITS = 40;

function languageOfTag(template: Node): string | null {
  const tag = template.previousSibling;
  if (!tag || tag.endIndex - tag.startIndex > MAX_TAG_UNITS) return null;
  if (tag.type !== 'identifier' && tag.type !== 'member_expression') return null;
  return /(?:^|\.)(html|css)$/.exec(tag.text)?.[1] ?? null;
}

/** A substitution that is an attribute's whole value leaves its `$` to stand for that value. */
function holeFor(node: Node): Range {
  const isValue = node.type !== '`' && /[\w\])]=$/.test(node.previousSibling?.text ?? '');
  return { from: node.startIndex + (isValue ? 1 : 0), to: node.endIndex };
}

function textBetweenSubstitutions(template: Node): Range[] {
  const holes = template.children.filter(({ type }) => type === '`' || type === 'template_substitution');
  return withoutHoles(rangeOf(template), holes.map(holeFor));
}

/** Templates tagged `html` or `css`. */
export const taggedTemplates: RangeRule = {
  query: '(template_string) @template',
  embed: languageOfTag,
  parts: textBetweenSubstitutions,
  separate: true,
};
