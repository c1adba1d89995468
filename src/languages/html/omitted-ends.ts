// HTML lets some end tags be left out. The grammar knows only a part of that, and nests what follows too deep.
import type { Node } from 'web-tree-sitter';

const SECTION = 'thead|tbody|tfoot';
const BLOCK =
  'address|article|aside|blockquote|details|dialog|div|dl|fieldset|figure|footer|form|h[1-6]|header|hgroup|hr|main|menu|nav|ol|p|pre|search|section|table|ul';

/** The elements whose end tag may be left out, and the start tags that end them. */
const ENDED_BY = new Map(
  Object.entries({
    p: `${BLOCK}|li|dt|dd|td|th|tr|${SECTION}`,
    li: 'li',
    'dt dd': 'dt|dd',
    'td th': `td|th|tr|${SECTION}`,
    tr: `tr|${SECTION}`,
    'thead tbody': SECTION,
    'caption colgroup': `colgroup|tr|${SECTION}`,
    option: 'option|optgroup',
    optgroup: 'optgroup',
    head: 'body',
  }).flatMap(([names, enders]) => names.split(' ').map((name) => [name, new RegExp(`^(?:${enders})$`)])),
);

/** An ending start tag is looked for among this many children, so that a line costs little in a huge element. */
const MAX_CHILDREN = 100;

/** The name in a start tag, in lower case; empty for any other node. */
export function nameOf(tag: Node | null): string {
  return tag?.type === 'start_tag' ? (tag.firstNamedChild?.text.toLowerCase() ?? '') : '';
}

export function mayOmitEnd(name: string): boolean {
  return ENDED_BY.has(name);
}

function endersOf(element: Node | null): RegExp | undefined {
  const unclosed = element?.type === 'element' && element.lastChild?.type !== 'end_tag';
  return unclosed ? ENDED_BY.get(nameOf(element.firstChild)) : undefined;
}

/** The element that is really open at `pos`, where the tree has `element`. */
export function stillOpen(element: Node | null, pos: number): Node | null {
  const enders = endersOf(element);
  if (!element || !enders) return element;
  for (let index = 1; index < Math.min(element.childCount, MAX_CHILDREN); index++) {
    const child = element.child(index)!;
    if (child.startIndex > pos) break;
    const name = nameOf(child.type === 'start_tag' ? child : child.firstChild);
    if (!enders.test(name)) continue;
    let outer = element.parent;
    while (outer && endersOf(outer)?.test(name)) outer = outer.parent;
    return outer?.type === 'element' ? outer : null;
  }
  return element;
}
