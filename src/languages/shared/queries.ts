// Highlighting rules from a `.scm` file.
//
// A line such as `;; feature: string` or `;; feature: string, override: keep` starts a rule, and the patterns
// up to the next such line are its query. To tree-sitter those lines are comments.
import type { CaptureFunction, HighlightRule, Override } from '../../api';

const HEADING = /^;; feature: ([\w-]+)(?:, override: (\w+))?$/m;
/** How far a stray quote's string is followed. */
const MAX_STRAY_UNITS = 4096;

/** The functions that every file may name in a capture. */
const COMMON: Readonly<Record<string, CaptureFunction>> = {
  /** Shows a string that is still being typed as one, from its quote to the end of its line. It must come first. */
  'unfinished-string'({ startIndex }, _override, _start, _end, paint, text) {
    const string = /^(.)(?:\\.|(?!\1).)*\1?/.exec(text.slice(startIndex, startIndex + MAX_STRAY_UNITS));
    paint(startIndex, startIndex + (string?.[0].length ?? 1), 'font-lock-string-face');
  },
  /** A comment whose marker has a third slash, a second star or a `!` is documentation. */
  'comment-or-doc': ({ startIndex }, _override, _start, _end, _paint, text) =>
    /^\/(?:\/[/!]|\*[*!])(?!\/)/.test(text.slice(startIndex, startIndex + 4))
      ? 'font-lock-doc-face'
      : 'font-lock-comment-face',
};

/** The rules in the text of a `.scm` file, whose captures may also name `functions`. */
export function highlightsFrom(
  source: string,
  functions: Readonly<Record<string, CaptureFunction>> = {},
): HighlightRule[] {
  const parts = source.split(HEADING);
  const all = { ...COMMON, ...functions };
  const rules: HighlightRule[] = [];
  for (let index = 1; index < parts.length; index += 3) {
    const [feature, override, query] = parts.slice(index, index + 3);
    rules.push({ feature, override: override as Override | undefined, query, functions: all });
  }
  return rules;
}
