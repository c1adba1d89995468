import type { Editor } from '../editor';
import { inWords } from '../prompts/wording';
import { UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import type { Edit } from '../../buffer/change';
import { type PropertySpan, spansOf, type StyledText } from '../../buffer/styled-text';
import { Text } from '../../text/text';

const MAX_KILLS = 120;
/** Longer text is kept as a share of its buffer's tree, so that killing any amount costs the same. */
const MAX_COPIED_UNITS = 1 << 20;

/** Text taken from a buffer, with its properties. */
export interface Excerpt extends StyledText {
  /** All of a very long excerpt, of which `text` is then only the start. */
  readonly whole?: Text;
  /** Its lines are the rows of a rectangle, and are yanked as one. */
  readonly rectangle?: boolean;
  /** It is a line that was taken with nothing selected, and is yanked above point's line. */
  readonly line?: boolean;
}

/** An entry of the kill ring. Plain text of ordinary size is a string. */
export type Kill = string | Excerpt;

/** The characters of a kill. */
export function textOfKill(kill: Kill): string | Text {
  return typeof kill === 'string' ? kill : (kill.whole ?? kill.text);
}

function killOf(text: string | Text, spans: readonly PropertySpan[]): Kill {
  if (typeof text === 'string') return spans.length === 0 ? text : { text, spans };
  // A kill outlives its buffer, and the file that its text is paged from may change meanwhile.
  void text.keep();
  return { text: text.slice(0, MAX_COPIED_UNITS), spans, whole: text };
}

/** A range of any size, with its properties. */
export function excerpt(buffer: Buffer, { from, to }: Range): Kill {
  const text = to - from > MAX_COPIED_UNITS ? buffer.text.subtext(from, to) : buffer.slice(from, to);
  return killOf(text, buffer.properties.spans(from, to));
}

/** One kill followed by another. */
export function joinKills(first: Kill, second: Kill): Kill {
  const [head, tail] = [textOfKill(first), textOfKill(second)];
  const { length } = head;
  const shifted = spansOf(second).map((span) => ({
    ...span,
    from: span.from + length,
    to: span.to + length,
  }));
  const text =
    typeof head === 'string' && typeof tail === 'string'
      ? head + tail
      : (typeof head === 'string' ? Text.of(head) : head).replace(length, length, tail);
  return killOf(text, [...spansOf(first), ...shifted]);
}

/** The edit that puts a kill in place of a range. */
export function replacementBy({ from, to }: Range, kill: Kill): Edit {
  const spans = spansOf(kill);
  return { from, to, insert: textOfKill(kill), ...(spans.length > 0 && { spans }) };
}

/** Inserts a kill as it is. */
export function insertExcerpt(buffer: Buffer, at: number, kill: Kill): void {
  buffer.apply([replacementBy({ from: at, to: at }, kill)]);
}

/** The start of a kill on one line, to choose it by. */
export function previewOfKill(kill: Kill, length: number): string {
  return textOfKill(kill).slice(0, length).replaceAll('\n', '⏎');
}

/** Killed text. */
export class KillRing {
  /** @internal */
  constructor(private readonly editor: Editor) {}

  /** Newest first. */
  entries: Kill[] = [];
  /** The entry that the next yank takes. */
  index = 0;

  add(kill: Kill): void {
    this.entries.unshift(kill);
    this.entries.splice(MAX_KILLS);
    this.index = 0;
  }

  /** Joins a kill to the newest entry: after it, or before it. */
  extend(kill: Kill, before: boolean): void {
    const newest = this.entries.shift() ?? '';
    this.add(before ? joinKills(kill, newest) : joinKills(newest, kill));
  }

  /** Moves on by `steps` older entries, round the ring, and returns the entry there. */
  rotate(steps: number): Kill {
    const { length } = this.entries;
    if (length === 0)
      throw new UserError(inWords(this.editor, 'The kill ring is empty', 'There is nothing to paste'));
    this.index = (((this.index + steps) % length) + length) % length;
    return this.entries[this.index];
  }
}
