// What every search command asks of a buffer.
import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import { symbolCharacters, wordCharacters } from '../../buffer/text-options';
import type { Editor } from '../../editor/editor';
import { compile, hasCapitals, type Pattern, type Query } from '../../text/pattern';
import { Scanner } from '../../text/scan';
import { Search, type SearchOptions } from '../../text/search';
import { caseFoldSearch, searchUpperCase } from './options';

/** Smart case: whether a search for `text` ignores case in this buffer. */
export function ignoresCase(buffer: Buffer, text: string, regexp: boolean): boolean {
  return buffer.get(caseFoldSearch) && !(buffer.get(searchUpperCase) && hasCapitals(text, regexp));
}

/** Compiles a query with the buffer's idea of words and symbols. */
export function patternFor(buffer: Buffer, query: Query): Pattern {
  const symbols = query.kind === 'symbol' ? buffer.get(symbolCharacters) : '';
  return compile({ ...query, constituents: buffer.get(wordCharacters) + symbols });
}

/** A search in the accessible text as it is now. */
export function searchIn(
  editor: Editor,
  buffer: Buffer,
  pattern: Pattern,
  options: SearchOptions = {},
): Search {
  const within = { from: buffer.start, to: buffer.end };
  return new Search(buffer.text, pattern, { within, scanner: editor.part(Scanner), ...options });
}

/** The region, if it is active and not empty. */
export function activeRegion({ markActive, region }: Buffer): Range | null {
  return markActive && region && region.from < region.to ? region : null;
}

/** Asks for a regular expression, offering the last one. */
export async function readRegexp(editor: Editor, question: string): Promise<string> {
  const last = editor.minibuffer.history('regexp').at(0);
  const prompt = `${question}${last ? ` (default ${last})` : ''}: `;
  return editor.minibuffer.read({ prompt, history: 'regexp', default: last });
}

/** The pattern for a regular expression that the user typed, with smart case. */
export function smartRegexp(buffer: Buffer, text: string): Pattern {
  return compile({ text, kind: 'regexp', ignoreCase: ignoresCase(buffer, text, true) });
}

/** Such as `1 match` or `2 matches`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : noun.endsWith('ch') ? 'es' : 's'}`;
}
