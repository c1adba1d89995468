import { activeRegion, type Buffer, type Query } from '../../api';
import type { FindField } from './field';

/** A longer selection is not taken as the text to find. */
const MAX_SEED_UNITS = 1000;

export type Switch = 'matchCase' | 'wholeWord' | 'regexp';

/** What was last looked for, and how. Finding in the buffer and in files share the switches. */
export class FindState {
  text = '';
  replacement = '';
  matchCase = false;
  wholeWord = false;
  regexp = false;
  field: FindField | null = null;
  /** Tells the open prompt that a switch has changed. */
  onToggle: (() => void | Promise<void>) | null = null;

  query(text = this.text): Query {
    return {
      text,
      kind: this.regexp ? 'regexp' : 'literal',
      ignoreCase: !this.matchCase,
      delimited: this.wholeWord,
      constituents: '_',
    };
  }

  toggle(which: Switch): void | Promise<void> {
    this[which] = !this[which];
    return this.onToggle?.();
  }
}

/** The selected text, if it is short and on one line. */
export function seedFrom(buffer: Buffer): string | null {
  const region = activeRegion(buffer);
  return region && region.to - region.from <= MAX_SEED_UNITS && buffer.lineEnd(region.from) >= region.to
    ? buffer.slice(region.from, region.to)
    : null;
}
