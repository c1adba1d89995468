import type { Node } from 'web-tree-sitter';
import type { AnchorPoint, Indentation, IndentLine, OpenLevel } from '../../api';
import { mayOmitEnd, nameOf, stillOpen } from './omitted-ends';

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;
const PREFORMATTED = /^(?:pre|textarea|listing|xmp)$/i;

function showsBlanks(node: Node): boolean {
  return node.type === 'element' && PREFORMATTED.test(nameOf(node.firstChild));
}

/** Whether the line starts in the content of an element whose blanks are shown. */
function isPreformatted(line: IndentLine): boolean {
  const element = line.closest(showsBlanks);
  if (!element || line.pos < element.firstChild!.endIndex) return false;
  const last = element.lastChild!;
  return last.type !== 'end_tag' || line.pos <= last.startIndex;
}

function isOpen(node: Node | null): node is Node {
  const name = node?.type === 'element' ? nameOf(node.firstChild) : '';
  return name !== '' && !VOID.test(name) && node!.lastChild?.type !== 'end_tag';
}

/** The element that the line is content of. */
function container(line: IndentLine): Node | null {
  let node: Node | null = null;
  // The grammar ends an element with no end tag at its last text, but a blank line after that is still inside.
  if (!line.node || line.node.isExtra)
    for (let last = line.previous; isOpen(last); last = last.lastChild) node = last;
  if (node) return node;
  // And it lets a void element run on to the next tag.
  node = line.parent;
  while (node && (!node.type.endsWith('element') || VOID.test(nameOf(node.firstChild)))) node = node.parent;
  return node;
}

function containerBase(line: IndentLine): AnchorPoint {
  const element = stillOpen(container(line), line.pos);
  return element && line.bol(element);
}

/** The start of the element whose tag holds the line. */
function elementBase(line: IndentLine): AnchorPoint {
  return line.bol(line.parent.parent ?? line.parent);
}

function scriptTag(line: IndentLine): Node {
  return (line.parentType === 'raw_text' ? line.parent.previousSibling : line.previous) ?? line.parent;
}

/** Whether the line is in an outermost script or style of a Vue component, which are not indented. */
function inVueBlock(line: IndentLine): boolean {
  const { rootNode } = line.parent.tree;
  const tag = scriptTag(line);
  return (
    tag.parent?.parent?.id === rootNode.id &&
    (/\ssetup[\s>]/.test(tag.text) ||
      rootNode.namedChildren.some(
        (child) => child.type === 'element' && nameOf(child.firstChild) === 'template',
      ))
  );
}

function endings(levels: readonly OpenLevel[], blank: boolean): string[] {
  const closers = levels
    .map(({ opener }) => nameOf(opener))
    // An end tag that may be left out is, unless no outer one would stand for it.
    .filter((name) => name !== '' && !VOID.test(name))
    .filter((name, index) => index === 0 || !mayOmitEnd(name))
    .map((name) => `</${name}>`)
    .reverse()
    .join('');
  const types = levels
    .at(-1)!
    .pieces.slice(-50)
    .map(({ type }) => type);
  const tag = types.slice(types.findLastIndex((type) => type === '<' || type === '</'));
  const filler = blank ? 'x' : '';
  if (tag[0] !== '<' && tag[0] !== '</') return [`${filler}\n${closers}`, `\n${closers}`];
  const quote = ['"', "'"].find((each) => tag.filter((type) => type === each).length % 2 === 1) ?? '';
  const name = levels.at(-1)!.pieces.findLast(({ type }) => type === 'tag_name')?.text ?? '';
  if (tag[0] === '</') return [`\n>${closers}`, closers.slice(2)];
  return [
    `${filler}${quote}\n>${VOID.test(name) ? '' : `</${name}>`}${closers}`,
    `${filler}${quote}\n/>${closers}`,
  ];
}

export const indentation: Indentation = {
  verbatim: ['or', ['parent-is', 'quoted_attribute_value attribute_value'], isPreformatted],
  embedded: [(line) => line.bol(scriptTag(line)), (line) => (inVueBlock(line) ? 0 : 1)],
  brackets: { start_tag: 'end_tag' },
  blockComment: ['<!--', '-->'],
  endings,
  electric:
    /^(?:<\/(?:[^\s<>]*>)?|\/>(?:<\/)?|>(?:.|<\/)?|-->|<(?:li|d[tdl]|p|t[rdh]|tbody|tfoot|option|optgroup|body|div|[ou]l|table|h\d)[ >])$/i,
  opensPair(before, after) {
    const name = /<([^\s<>/]+)[^<]*(?<!\/)>$/.exec(before)?.[1];
    return name === undefined
      ? before.trim() === '>' && after.startsWith('</')
      : after.toLowerCase().startsWith(`</${name.toLowerCase()}`);
  },
  rules: [
    [['and', ['parent-is', 'comment'], ['looking-at', /-->/]], 'parent-bol', 0],
    [
      ['and', ['parent-is', 'comment raw_text'], 'fresh'],
      (line) => (line.above === line.bol(line.parent) ? line.above : null),
      1,
    ],
    [['and', ['parent-is', 'comment raw_text'], 'fresh'], 'prev-line', 0],
    // What is left here is not in a known language: a template, say.
    [['or', ['parent-is', 'comment raw_text'], ['node-is', 'raw_text']], 'keep', 0],
    [
      ['n-p-gp', '>', 'start_tag', null],
      'parent-bol',
      (line) => (/^>\s*$|^><\//.test(line.content) || PREFORMATTED.test(nameOf(line.parent)) ? 0 : 1),
    ],
    // The `>` of the last thing inside an element goes with that element's end tag.
    [
      ['and', ['parent-is', 'end_tag'], ['looking-at', /><\/[^>]*>/]],
      (line) => line.bol(line.parent.parent?.parent ?? line.parent),
      0,
    ],
    [['parent-is', 'end_tag'], elementBase, 0],
    // An end tag pulled up against the last thing inside it takes that thing's `/>` with it.
    [['and', ['node-is', '/>'], ['looking-at', /\/><\//]], 'parent-bol', -1],
    [['node-is', '> /> end_tag'], 'parent-bol', 0],
    [['parent-is', 'start_tag self_closing_tag doctype attribute'], 'parent-bol', 1],
    [['node-is', 'erroneous_end_tag'], containerBase, 0],
    ['catch-all', containerBase, 1],
    ['catch-all', 'margin', 0],
  ],
};
