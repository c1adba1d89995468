import { UserError } from '../../base/errors';

/** The most text that one command builds as strings. Well under what V8 allows, and under a second's work to insert. */
const MAX_BUILT_UNITS = 64 << 20;

/** Throws unless a command may build that much text. */
export function requireCopyable(units: number): void {
  if (units > MAX_BUILT_UNITS)
    throw new UserError(
      `That is too much text for this command: the limit is ${MAX_BUILT_UNITS >> 20} million characters`,
    );
}

/** `text`, `count` times over. */
export function repeated(text: string, count: number): string {
  if (count < 0) throw new UserError(`Can't insert something ${count} times`);
  requireCopyable(text.length * count);
  return text.repeat(count);
}
