import { option } from './options';

export const tabWidth = option({
  name: 'tab-width',
  doc: 'Columns between tab stops.',
  type: 'integer',
  minimum: 1,
  maximum: 64,
  default: 8,
});

export const indentTabsMode = option({
  name: 'indent-tabs-mode',
  doc: 'Whether indentation uses tabs where they fit.',
  type: 'boolean',
  default: false,
});

export const standardIndent = option({
  name: 'standard-indent',
  doc: 'Columns in one step of indentation.',
  type: 'integer',
  minimum: 1,
  maximum: 16,
  default: 2,
});

export const fillColumn = option({
  name: 'fill-column',
  doc: 'The column past which filling breaks lines.',
  type: 'integer',
  minimum: 0,
  default: 70,
});

export const wordCharacters = option({
  name: 'word-characters',
  doc: 'Characters that are part of words, besides letters and digits.',
  type: 'string',
  default: '$%',
});

export const symbolCharacters = option({
  name: 'symbol-characters',
  doc: 'Characters that join words into one symbol, as `_` does in `snake_case`.',
  type: 'string',
  default: '_-+*/&|<>=',
});

export const commentStart = option({
  name: 'comment-start',
  doc: 'What starts a comment. Empty if the mode has no comments.',
  type: 'string',
  default: '',
});

export const commentEnd = option({
  name: 'comment-end',
  doc: 'What ends a comment. Empty if comments run to the end of the line.',
  type: 'string',
  default: '',
});

export const stringQuotes = option({
  name: 'string-quotes',
  doc: 'Characters that open and close a string, for motion by expression and for pairing.',
  type: 'string',
  default: '"',
});

export const caseSymbolsAsWords = option({
  name: 'case-symbols-as-words',
  doc: 'Whether a symbol such as `foo_bar` has one initial when it is capitalized or replaced. Word commands still stop inside it.',
  type: 'boolean',
  default: false,
});

export const sentenceEndDoubleSpace = option({
  name: 'sentence-end-double-space',
  doc: 'Whether a full stop needs two spaces after it to end a sentence.',
  type: 'boolean',
  default: false,
});

export const paragraphStart = option({
  name: 'paragraph-start',
  doc: 'A regular expression for the start of lines that begin a paragraph, as list items do. Empty for none.',
  type: 'string',
  default: '',
});

export const paragraphSeparate = option({
  name: 'paragraph-separate',
  doc: 'A regular expression for the start of lines that stand between paragraphs, besides blank ones. Empty for none.',
  type: 'string',
  default: '',
});
