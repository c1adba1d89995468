// Finding a bracket's partner, with the syntax faces telling code from strings and comments.
import { firstIndex } from '../../base/ranges';
import { runAtOnce } from '../../base/steps';
import type { Buffer } from '../../buffer/buffer';
import type { FaceSpan } from '../../faces/face';
import type { Editor } from '../editor';

const OPENERS = '([{';
const CLOSERS = ')]}';
/** The text is scanned this much at a time, since the partner is usually near. */
const CHUNK = 2048;
const PROSE_FACES = ['font-lock-string-face', 'font-lock-comment-face', 'font-lock-doc-face'];

/** Where a bracket's partner is, and whether the two are of one kind. */
export interface Partner {
  readonly pos: number;
  readonly fits: boolean;
}

/** 1 if `character` opens, -1 if it closes, and 0 if it is no bracket. */
export function bracketDirection(character: string): number {
  return character === '' ? 0 : OPENERS.includes(character) ? 1 : CLOSERS.includes(character) ? -1 : 0;
}

function inProse({ faces }: Editor, spans: readonly FaceSpan[], pos: number): boolean {
  const span = spans.at(firstIndex(spans.length, (index) => spans[index].to > pos));
  return (
    span !== undefined &&
    span.from <= pos &&
    faces.lineage(span.face).some((name) => PROSE_FACES.includes(name))
  );
}

/**
 * Searches for the partner of the bracket after `origin`, as far as `limit`, pausing after each chunk. Brackets
 * in code pair only with each other, as do those in strings and comments.
 */
export function* seekPartner(
  editor: Editor,
  buffer: Buffer,
  origin: number,
  limit: number,
): Generator<void, Partner | null> {
  const bracket = buffer.charAfter(origin);
  const direction = bracketDirection(bracket);
  const kindOf = (character: string): number => (OPENERS + CLOSERS).indexOf(character) % OPENERS.length;
  let prose: boolean | undefined;
  let depth = 0;
  for (
    let edge = direction > 0 ? origin : origin + 1;
    (limit - edge) * direction > 0;
    edge += direction * CHUNK
  ) {
    const [from, to] =
      direction > 0 ? [edge, Math.min(limit, edge + CHUNK)] : [Math.max(limit, edge - CHUNK), edge];
    const found = [...buffer.slice(from, to).matchAll(/[()[\]{}]/g)];
    const spans = found.length > 0 ? (buffer.providers.highlighter?.spans(from, to) ?? []) : [];
    for (const { 0: character, index } of direction > 0 ? found : found.reverse()) {
      const here = inProse(editor, spans, from + index);
      if (here !== (prose ??= here)) continue;
      depth += bracketDirection(character) * direction;
      if (depth === 0) return { pos: from + index, fits: kindOf(character) === kindOf(bracket) };
    }
    yield;
  }
  return null;
}

/** As `seekPartner`, at once. */
export function findPartner(editor: Editor, buffer: Buffer, origin: number, limit: number): Partner | null {
  return runAtOnce(seekPartner(editor, buffer, origin, limit));
}
