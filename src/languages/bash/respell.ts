// Valid shell code that the grammar rejects.
import { respeller } from '../shared';
import { earlyKeyword } from './early-keyword';

const letters = (match: string): string => 'x'.repeat(match.length);

export const respell = respeller(
  earlyKeyword,
  // Brackets are plain characters in the pattern of `${name%pattern}`.
  { hint: '${', pattern: /(?<=\$\{\w{1,60}(?:%%?|##?))[^\s{}$"'`]{1,60}(?=\})/g, replace: letters },
  // No semicolon is needed between two reserved words.
  { hint: '', pattern: / (?<=\b(?:esac|fi|done) )(?=(?:do|then|done|fi|esac)\b)/g, replace: () => ';' },
  // A semicolon would be read as part of a here-document's word. Another operator, after a blank, is not.
  {
    hint: '<<',
    pattern:
      /;(?<=(?<!<)<<-? ?['"\\]?[A-Za-z_]\w{0,60}['"]?;) (?!\s*(?:then|do|done|fi|esac)\b)(?=[\w$"'./])/g,
    replace: () => ' |',
  },
  // The qualifiers of a pattern in zsh, as in `*.txt(N)`, and the flags of an expansion, as in `${(k)table}`.
  { hint: '*', pattern: /\((?<=\*[\w./*-]{0,60}\()[\w./@^:,[\]+-]{1,30}\)/g, replace: letters },
  { hint: '${(', pattern: /(?<=\$\{)\([^()\n]{1,30}\)(?=\w)/g, replace: letters },
);
