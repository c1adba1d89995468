import type { AnchorPoint, Indentation, IndentLine, OpenLevel, SyntaxNode } from '../../api';
import { writersColumn } from '../shared';

/** How much of a tag is searched for an attribute. */
const TAG_UNITS = 2000;

/** Whether an element asks for its blanks to be kept, or is one of the well-known ones that show them. */
function keepsBlanks({ type, firstChild: tag }: SyntaxNode): boolean {
  return (
    type === 'element' &&
    /^<(?:pre|programlisting|screen|literallayout|xsl:text)[\s>]|\sxml:space\s*=\s*["']preserve/.test(
      tag!.text.slice(0, TAG_UNITS),
    )
  );
}

function isPreserved(line: IndentLine): boolean {
  const element = line.closest(keepsBlanks);
  return element !== null && line.pos >= element.firstChild!.endIndex;
}

/** Whether the blanks before the line touch words, which makes them part of an element's text. */
function touchesText(line: IndentLine): boolean {
  const start = line.text.lineStart(line.pos);
  const around = line.nodeAround(start);
  const data = around.type === 'CharData' ? around : line.nodeAround(start - 1);
  const blanks = data.type === 'CharData' ? data : around.descendantForIndex(start - 1, start);
  return blanks?.type === 'CharData' && /\S/.test(blanks.text);
}

/** Attributes line up with the first, if that shares the line of the element's name. */
function attribute(line: IndentLine): AnchorPoint {
  const base = line.bol(line.parent);
  const first = line.parent.namedChild(1);
  const chosen = writersColumn(line, base);
  if (chosen) return chosen;
  if (line.previous?.type === 'Attribute' && line.startsLine(line.previous)) return line.previous.startIndex;
  // Android's files put a step before each attribute, though the namespace shares the first line.
  return first && first.startIndex < line.pos && !first.text.startsWith('xmlns:android')
    ? first.startIndex
    : { column: line.column(base) + line.style.step };
}

function endings(levels: readonly OpenLevel[], blank: boolean): string[] {
  const closers = levels
    .flatMap(({ opener }) => (opener ? `</${opener.firstNamedChild?.text}>` : []))
    .reverse()
    .join('');
  return [
    `\n${closers}`,
    `${blank ? 'x="x"' : ''}\n/>${closers}`,
    `"\n/>${closers}`,
    closers.slice(2),
    `>${closers}`,
  ];
}

export const indentation: Indentation = {
  verbatim: ['or', ['inside', 'AttValue CDSect PI EntityValue'], isPreserved],
  brackets: { STag: 'ETag' },
  blockComment: ['<!--', '-->'],
  endings,
  electric: /^(?:<\/(?:[^\s<>]*>)?|\/?>|-->)$/,
  opensPair: (before, after) => /<[^/!?][^<]*(?<!\/)>$/.test(before) && after.startsWith('</'),
  rules: [
    [['and', ['parent-is', 'Comment'], 'fresh'], 'prev-line', 0],
    [['parent-is', 'Comment'], 'keep', 0],
    [['and', 'in-region', touchesText], 'keep', 0],
    [['node-is', '> /> ]'], (line) => writersColumn(line, line.bol(line.parent)) ?? line.bol(line.parent), 0],
    [['parent-is', 'STag EmptyElemTag'], attribute, 0],
    [
      ['inside', 'doctypedecl'],
      (line) => (line.cause === 'region' && line.presentColumn(line.pos) > 0 ? 'keep' : null),
      0,
    ],
    [['inside', 'doctypedecl'], 'parent-bol', 1],
    ['closes-bracket', 'bracket-bol', 0],
    ['in-brackets', 'bracket-bol', 1],
    ['catch-all', 'margin', 0],
  ],
};
