// What a list of locations must note about the lines that it shows, for them to be edited there.
import { type Location, propertize, type RichText } from '../../api';

export const EXCERPT_PROPERTY = 'line-excerpt';

/** The part of a line that a list shows. The location is that of its start. */
export interface LineExcerpt extends Location {
  length: number;
  /** The length of the whole line. */
  lineLength: number;
  /** How much the list shows after the excerpt, such as an ellipsis. */
  readonly trailing: number;
}

/** The line feed with which to end a list's line, so that the excerpt before it can be edited. */
export function endOfExcerpt(excerpt: LineExcerpt): RichText {
  return propertize('\n', { [EXCERPT_PROPERTY]: excerpt });
}
