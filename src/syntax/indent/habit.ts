// Works out how a file is indented from its first lines.
import { stringWidth } from '../../base/widths';
import type { Buffer } from '../../buffer/buffer';
import { option } from '../../buffer/options';
import { indentTabsMode, standardIndent, tabWidth } from '../../buffer/text-options';
import type { Text } from '../../text/text';

export const indentDetect = option({
  name: 'indent-detect',
  doc: "Whether a file's own indentation sets `standard-indent` and `indent-tabs-mode` in its buffer. A value that the buffer has already, as from `.editorconfig`, stays.",
  type: 'boolean',
  default: true,
});

/** How much of the text is read: enough to get past a licence and the imports. */
const SAMPLE_UNITS = 32_768;
/** The reading stops once this many blocks have been seen. */
const ENOUGH_BLOCKS = 40;
const MAX_STEP = 8;
/** How many blocks must agree on each step. The rare steps are more often accidents. */
const VOTES_NEEDED: Readonly<Record<number, number>> = { 1: 6, 2: 1, 3: 3, 4: 1, 8: 3 };
/** The share of blocks that must agree. Text with less has no habit, and is probably being reindented for that. */
const MAJORITY = 0.6;

/** The end of a line after which a block starts. Other deeper lines may be alignment, which tells nothing. */
const OPENS_BLOCK = /(?:[{[(:>]|\b(?:then|do|else|in))\s*$/;
/** A branch or member after its sign, whose block is more than a step in. */
const SIGNED = /^[?:|-] /;
const COMMENT = /^(?:\*|\/\/|\/\*|#(?:\s|$))/;

/** Tabs, or the number of spaces in a step. */
export type Habit = 'tabs' | number;

/** The habit of a text, if it has one. Only lines whose text starts at a position that `counts` are evidence. */
export function detectHabit(text: Text, counts: (pos: number) => boolean = () => true): Habit | null {
  const votes = new Map<Habit, number>();
  const depths: number[] = [];
  let blocks = 0;
  let start = 0;
  let opening: string | null = null;
  for (const line of text.slice(0, SAMPLE_UNITS).split('\n')) {
    const content = line.trimStart();
    const blanks = line.slice(0, line.length - content.length);
    const first = start + blanks.length;
    start += line.length + 1;
    if (content === '' || COMMENT.test(content)) continue;
    if (blanks.startsWith(' ') && blanks.length < MAX_STEP)
      depths[blanks.length] = (depths[blanks.length] ?? 0) + 1;
    if (opening !== null && blanks !== opening && blanks !== '') {
      const deeper = stringWidth(blanks) - stringWidth(opening);
      const vote = blanks === `${opening}\t` ? 'tabs' : deeper;
      if (deeper > 0 && counts(first)) {
        votes.set(vote, (votes.get(vote) ?? 0) + 1);
        if (++blocks === ENOUGH_BLOCKS) break;
      }
    }
    opening = OPENS_BLOCK.test(content.slice(-80)) && !SIGNED.test(content) ? blanks : null;
  }
  for (const [habit, count] of votes) {
    if (count < blocks * MAJORITY) continue;
    if (habit === 'tabs') return habit;
    // Lines less than a step in show that those blocks were two steps deep, as in the branch of a conditional.
    const shallower = depths.slice(2, habit).reduce((sum, lines) => sum + lines, 0);
    if (count >= VOTES_NEEDED[habit] && count > shallower) return habit;
  }
  return null;
}

class Adoption {
  done = false;
}

/**
 * Gives a buffer the step and tabs of its own text, unless it has values of its own. Call it before reading those
 * options. It reads a bounded sample, and only until a habit has been found.
 */
export function adoptIndentHabit(buffer: Buffer, counts?: (pos: number) => boolean): void {
  const adoption = buffer.part(Adoption);
  const [ownStep, ownTabs] = [buffer.hasLocal(standardIndent), buffer.hasLocal(indentTabsMode)];
  if (adoption.done || (ownStep && ownTabs)) return;
  const habit = buffer.get(indentDetect) ? detectHabit(buffer.text, counts) : null;
  adoption.done = habit !== null;
  if (habit !== null && !ownTabs && buffer.get(indentTabsMode) !== (habit === 'tabs'))
    buffer.set(indentTabsMode, habit === 'tabs');
  if (ownStep) {
    // A tab stood for one step, so it is as wide as the step asked for.
    if (habit === 'tabs' && !buffer.hasLocal(tabWidth)) buffer.set(tabWidth, buffer.get(standardIndent));
    return;
  }
  const byTabs = buffer.get(indentTabsMode) && (habit === 'tabs' || ownTabs);
  const step = byTabs ? Math.min(buffer.get(tabWidth), standardIndent.maximum!) : habit;
  if (typeof step === 'number' && step !== buffer.get(standardIndent)) buffer.set(standardIndent, step);
}
