// Turns another program's version of a text into the least edits that lead to it.
//
// A program never sees a buffer's invalid bytes or carriage returns: it gets a stand-in of the same length for each.
// Its answer is compared with what it saw, word by word, and only the stretches between equal words are edited. So a
// stand-in that comes back is no difference, and point, markers and overlays stay with their words. Within a stretch
// that does differ, carriage returns stay at the ends of their lines and invalid bytes take their stand-ins' places.
import { diffLines, type Edit, type Slicer } from '../../api';

const TOKEN = /[\p{L}\p{N}_]+|\S/gu;
const INVALID_OR_STAND_IN = /[\ud800-\udfff\ufffd]/gu;

/**
 * Text as another program sees it, unit for unit. Programs end a line at a lone CR and a buffer does not, and an
 * invalid byte can't be sent.
 */
export function withStandIns(text: string): string {
  return text.replace(/[\r\ud800-\udfff]/gu, (unit) => (unit === '\r' ? ' ' : '\ufffd'));
}

async function tokensOf(text: string, slicer: Slicer): Promise<{ words: string[]; starts: number[] }> {
  const [words, starts]: [string[], number[]] = [[], []];
  for (const match of text.matchAll(TOKEN)) {
    starts.push(match.index);
    if (words.push(match[0]) % 1024 === 0 && slicer.due) await slicer.pause();
  }
  return { words, starts };
}

/** `fresh`, with a CR at the end of each line whose counterpart in `old` has one. */
function withReturns(old: string, fresh: string): string {
  if (!old.includes('\r\n')) return fresh;
  const ends = old.split('\n').slice(0, -1);
  let line = 0;
  return fresh.replace(/ ?\n/g, (end) =>
    ends[Math.min(line++, ends.length - 1)].endsWith('\r') ? '\r\n' : end,
  );
}

function isLowSurrogate(text: string, index: number): boolean {
  return index > 0 && (text.codePointAt(index - 1) ?? 0) > 0xffff;
}

/** The one edit for a stretch that differs, without what its ends have in common. */
function editOf(old: string, seen: string, answer: string, at: number): Edit[] {
  // These blanks only look untidy because of the stand-in among them.
  if (/\r(?!\n)/.test(old) && (seen + answer).trim() === '') return [];
  const fresh = withReturns(old, answer);
  const same = (mine: number, theirs: number): boolean =>
    old[mine] === fresh[theirs] || seen[mine] === fresh[theirs];
  const most = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < most && same(head, head)) head++;
  if (isLowSurrogate(old, head) || isLowSurrogate(fresh, head)) head--;
  while (tail < most - head && same(old.length - 1 - tail, fresh.length - 1 - tail)) tail++;
  if (tail > 0 && (isLowSurrogate(old, old.length - tail) || isLowSurrogate(fresh, fresh.length - tail)))
    tail--;
  const edit = {
    from: at + head,
    to: at + old.length - tail,
    insert: fresh.slice(head, fresh.length - tail),
  };
  return edit.from < edit.to || edit.insert !== '' ? [{ ...edit, inPlace: true }] : [];
}

/** Puts back the invalid bytes of text that has been moved, where it is clear which is which. */
export function withInvalidBytes(edits: readonly Edit[], removedBy: (edit: Edit) => string): Edit[] {
  const lost = edits.flatMap((edit) => removedBy(edit).match(INVALID_OR_STAND_IN) ?? []);
  if (lost.length === 0) return [...edits];
  const back = edits.flatMap(({ insert }) => insert.toString().match(/\ufffd/g) ?? []);
  if (back.length !== lost.length) return [...edits];
  let next = 0;
  return edits.map((edit) => ({
    ...edit,
    insert: edit.insert.toString().replace(/\ufffd/g, () => lost[next++]),
  }));
}

/** The edits that make `old`, which starts at `at` in its buffer, into what a program made of its stand-in. */
export async function leastEdits(old: string, answer: string, at: number, slicer: Slicer): Promise<Edit[]> {
  const [seen, fresh] = [withStandIns(old), answer.replaceAll('\r\n', '\n')];
  if (seen === fresh) return [];
  const [mine, theirs] = [await tokensOf(seen, slicer), await tokensOf(fresh, slicer)];
  const hunks =
    mine.words.length && theirs.words.length ? await diffLines(mine.words, theirs.words, slicer) : null;
  const edits: Edit[] = [];
  // Where the last pair of equal words ends in each text.
  let [from, freshFrom] = [0, 0];
  const compareUpTo = (to: number, freshTo: number): void => {
    const [before, after] = [seen.slice(from, to), fresh.slice(freshFrom, freshTo)];
    if (before !== after) edits.push(...editOf(old.slice(from, to), before, after, at + from));
  };
  for (let [index, other, next] = [0, 0, 0]; hunks && index < mine.words.length;) {
    if (hunks.at(next)?.oldFrom === index) {
      ({ oldTo: index, to: other } = hunks[next++]);
      continue;
    }
    compareUpTo(mine.starts[index], theirs.starts[other]);
    from = mine.starts[index] + mine.words[index].length;
    freshFrom = theirs.starts[other++] + mine.words[index++].length;
    if (index % 1024 === 0 && slicer.due) await slicer.pause();
  }
  compareUpTo(seen.length, fresh.length);
  return withInvalidBytes(edits, (edit) => old.slice(edit.from - at, edit.to - at));
}
