// The blocks of a Markdown buffer.
import type { Buffer, Disposer, Range, Work } from '../../api';
import { type Block, BlockReader, type Container, type Line } from './block-reader';

/** No more of a line, a paragraph or front matter is looked at. */
export const MAX_UNITS = 256 << 10;
/** How far apart the remembered places are. */
const REST_UNITS = 4096;

/** Starts of lines at which nothing is open, so that reading need not begin at the top for each key. */
class RestingPlaces {
  places: number[] = [];
  frontMatterEnd = 0;
  readonly dispose: Disposer;

  constructor(buffer: Buffer) {
    this.dispose = buffer.onChange(({ edits }) => {
      while ((this.places.at(-1) ?? -1) > (edits.at(0)?.from ?? Infinity)) this.places.pop();
    });
  }
}

function frontMatterEnd({ text }: Buffer): number {
  if (!/^(?:---|\+\+\+)/.test(text.slice(0, Math.min(text.length, 3)))) return 0;
  const start = text.slice(0, Math.min(text.length, MAX_UNITS));
  return (
    /^(---|\+\+\+)[ \t\r]*\n(?![ \t\r]*\n)(?:.*\r?\n)*?(?:\1|\.\.\.)[ \t\r]*(?:\n|$)/.exec(start)?.[0]
      .length ?? 0
  );
}

/** The blocks that have a line in a range, whole. `draft` is a position in a line that is being typed. */
export function* blocksIn(buffer: Buffer, { from, to }: Range, draft = -1): Work<Block[]> {
  const { text } = buffer;
  const resting = buffer.part(RestingPlaces);
  const body = frontMatterEnd(buffer);
  if (body !== resting.frontMatterEnd) Object.assign(resting, { places: [], frontMatterEnd: body });
  const reader = new BlockReader();
  const found: Block[] = [];
  for (let start = resting.places.findLast((place) => place <= from) ?? 0; start <= text.length; yield) {
    const past = start > from && start >= to;
    if (past && !reader.paragraph) break;
    if (start <= from && reader.atRest && start > (resting.places.at(-1) ?? 0) + REST_UNITS)
      resting.places.push(start);
    const end = text.lineEnd(start);
    const line = text.slice(start, Math.min(end, start + MAX_UNITS)).replace(/\r$/, '');
    const block: Block =
      start < body
        ? { kind: 'verbatim', containers: [], lines: [{ start, from: start, to: end, lazy: false }] }
        : reader.read(start, line, start <= draft && draft <= end);
    if (block !== found.at(-1) && end >= from) {
      if (past) break;
      found.push(block);
    }
    start = end + 1;
  }
  return found;
}

/** The block and the line at a position, read as one that is being typed. */
export function* blockAt(buffer: Buffer, pos: number): Work<{ block: Block; line: Line }> {
  const [block] = yield* blocksIn(buffer, { from: pos, to: pos }, pos);
  return { block, line: block.lines.findLast(({ start }) => start <= pos)! };
}

export function textOf({ text }: Buffer, { from, to }: Range): string {
  return text.slice(from, to);
}

/** What a further line of some containers starts with, in the style of a line of theirs, whose margin ends at `to`. */
export function marginOf(buffer: Buffer, containers: readonly Container[], to: number): string {
  const written = textOf(buffer, { from: buffer.text.lineStart(to), to });
  // A blank in place of a marker straight after `>` would be taken as part of the quotation's margin.
  if (!/>[^>\s]/.test(written)) return written.replace(/[^>\t]/g, ' ');
  return containers.map(({ marker, width }) => (marker === '>' ? '> ' : ' '.repeat(width))).join('');
}
