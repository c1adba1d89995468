// Valid code that the grammars reject is shown to them in a spelling that they accept, of the same length.
import type { Text } from '../../api';

/** No respelling looks further than this to either side. */
const CONTEXT_UNITS = 160;

/** A pattern, a cheap test for text that might match it, and what a match becomes. */
export interface Respelling {
  readonly hint: string;
  readonly pattern: RegExp;
  readonly replace: (match: string) => string;
}

/**
 * The grammars allow no bare `&` in JSX text or attributes. One between words, or after a tag or prose on its line,
 * is read as `|`, which is valid wherever `&` is: a wrong guess costs nothing but the operator's name.
 */
export const bareAmpersand: Respelling = {
  hint: '&',
  pattern: /(?<!&)&(?![&=]|#?\w+;)(?<=\w&|(?:[\w"'}]>|\n)[^<>{}()=:;\n]{0,120}&|="[^"\n]{0,120}&)/g,
  replace: () => '|',
};

/**
 * The scanners of Markdown and YAML write past the end of a buffer when blocks nest more than 250 deep. That takes a
 * line that begins with a long run of blanks and markers, so such a run is cut short with a letter.
 */
export const deepNesting: Respelling = {
  hint: '',
  pattern: /^[ \t>*+?:\d.)-]{120}[^\n]/gm,
  replace: (match) => (/[ \t>]/.test(match) ? `${match.slice(0, -1)}x` : match),
};

/** A language's `respell` function. */
export function respeller(...respellings: Respelling[]): (text: Text, from: number, to: number) => string {
  return (text, from, to) => {
    const start = Math.max(0, from - CONTEXT_UNITS);
    let source = text.slice(start, to + CONTEXT_UNITS);
    for (const { hint, pattern, replace } of respellings)
      if (source.includes(hint)) source = source.replace(pattern, replace);
    return source.slice(from - start, to - start);
  };
}
