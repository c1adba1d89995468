// What commands need to know of the text inside a paragraph.
import type { Buffer, Range } from '../../api';
import type { Line } from './block-reader';
import { textOf } from './blocks';

/** The source of a pattern for a link's label, with its brackets. */
export const LABEL = String.raw`\[(?!\s*\])(?:[^\\[\]]|\\[^]){1,999}\]`;
const TITLE = String.raw`"(?:[^\\"]|\\[^])*"|'(?:[^\\']|\\[^])*'|\((?:[^\\()]|\\[^])*\)`;
const DEFINITION = new RegExp(
  String.raw`(${LABEL}):\s*(<(?:[^\\<>\n]|\\.)*>|[^\s<]\S*)(?:\s+(?:${TITLE}))?[ \t\r]*(?:\n\s*|$)`,
  'y',
);
/** The source of a pattern for what follows the text of an inline link. Its group is the destination. */
export const TARGET = String.raw`\(\s*(<(?:[^\\<>]|\\.){0,4000}>|(?:[^\s\\()]|\\\S|\([^\s()]*\)){0,4000})(?:\s+(?:${TITLE}))?\s*\)`;

/** The text of some lines from the first one's text on, with spaces for margins, so that offsets are the buffer's. */
export function inlineText(buffer: Buffer, lines: readonly Line[]): string {
  return lines
    .map((line, index) => {
      const gap = index === 0 ? '' : '\n'.padEnd(line.from - lines[index - 1].to);
      return gap + textOf(buffer, line);
    })
    .join('');
}

/** The link definitions that a paragraph's text starts with. Each ends where the next line's text starts. */
export function definitionsIn(text: string): (Range & { label: string; destination: string })[] {
  const pattern = new RegExp(DEFINITION);
  const found = [];
  for (let match; (match = pattern.exec(text));)
    found.push({ from: match.index, to: pattern.lastIndex, label: match[1], destination: match[2] });
  return found;
}
