// `if cat <<END; then`: the grammar can't read a keyword between a here-document's word and its body.
//
// So it is shown `if cat;then :<<END`, which has the same blocks and the same body, and the colours of that stretch
// are then put where the real text has its words.
import type { HighlightRule } from '../../api';
import type { Respelling } from '../shared';

const LATE_KEYWORD =
  / (<<-? ?)(['"\\]?[A-Za-z_]\w{0,40}['"]?)(?: [^\n;(){}`<#]{0,80})?; *(then|do)(?=[ \t]*(?:#|$))/gm;

export const earlyKeyword: Respelling = {
  hint: '<<',
  pattern: LATE_KEYWORD,
  replace(match) {
    const [[, operator, word, keyword]] = match.matchAll(LATE_KEYWORD);
    const moved = `;${keyword} :`.padEnd(match.length - operator.length - word.length) + operator + word;
    return moved.length === match.length ? moved : match;
  },
};

export const earlyKeywordColours: HighlightRule = {
  feature: 'keyword',
  override: 'yes',
  query: '(heredoc_start) @opening',
  functions: {
    opening({ endIndex }, _override, _start, _end, paint, text) {
      const start = Math.max(text.lineStart(endIndex), endIndex - 160);
      const match = [...text.slice(start, endIndex).matchAll(LATE_KEYWORD)].at(-1);
      if (!match) return;
      const [, operator, word, keyword] = match;
      const from = start + match.index;
      const wordFrom = from + 1 + operator.length;
      paint(from, endIndex, 'default');
      paint(wordFrom, wordFrom + word.length, 'font-lock-constant-face');
      paint(endIndex - keyword.length, endIndex, 'font-lock-keyword-face');
    },
  },
};
