// What every search command asks of a buffer.
import { UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import { isWordCode } from '../../base/words';
import type { Buffer } from '../../buffer/buffer';
import { symbolCharacters, wordCharacters } from '../../buffer/text-options';
import type { Editor } from '../editor';
import { compile, hasCapitals, type Pattern, type Query } from '../../text/pattern';
import { Scanner } from '../../text/scan';
import { Search, type SearchOptions } from '../../text/search';
import { caseFoldSearch, searchUpperCase } from './search-options';

/** How far a symbol is followed each way. */
const MAX_SYMBOL_UNITS = 1000;

/** Smart case: whether a search for `text` ignores case in this buffer. */
export function ignoresCase(buffer: Buffer, text: string, regexp: boolean): boolean {
  return buffer.get(caseFoldSearch) && !(buffer.get(searchUpperCase) && hasCapitals(text, regexp));
}

/** Compiles a query with the buffer's idea of words and symbols. */
export function patternFor(buffer: Buffer, query: Query): Pattern {
  const symbols = query.kind === 'symbol' ? buffer.get(symbolCharacters) : '';
  return compile({
    ...query,
    constituents: buffer.get(wordCharacters) + symbols + (query.constituents ?? ''),
  });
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

/** Tells the characters of words, and any `others`. */
export function wordTest(buffer: Buffer, others = ''): (character: string) => boolean {
  const extra = buffer.get(wordCharacters) + others;
  return (character) => character !== '' && isWordCode(character.codePointAt(0)!, extra);
}

/** The symbol that touches a position; empty if there is none. */
export function symbolAt(buffer: Buffer, pos: number): Range {
  const inSymbol = wordTest(buffer, buffer.get(symbolCharacters));
  let [from, to] = [pos, pos];
  while (pos - from < MAX_SYMBOL_UNITS && inSymbol(buffer.charBefore(from)))
    from -= buffer.charBefore(from).length;
  while (to - pos < MAX_SYMBOL_UNITS && inSymbol(buffer.charAfter(to))) to += buffer.charAfter(to).length;
  return { from, to };
}

/** Asks for a regular expression, offering by default the last one. */
export async function readRegexp(
  editor: Editor,
  question: string,
  offered = editor.minibuffer.history('regexp').at(0),
): Promise<string> {
  const prompt = `${question}${offered ? ` (default ${offered})` : ''}: `;
  const text = await editor.minibuffer.read({ prompt, history: 'regexp', default: offered });
  if (text === '') throw new UserError('Nothing to search for');
  return text;
}

/** The pattern for a regular expression that the user typed, with smart case. */
export function smartRegexp(buffer: Buffer, text: string): Pattern {
  return compile({ text, kind: 'regexp', ignoreCase: ignoresCase(buffer, text, true) });
}

/** Such as `1 match` or `2 matches`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : noun.endsWith('ch') ? 'es' : 's'}`;
}
