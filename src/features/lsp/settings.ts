import { face, option } from '../../api';

export const lspAutoComplete = option({
  name: 'lsp-auto-complete',
  doc: 'Whether completions and signatures pop up as you type, where a language server runs.',
  type: 'boolean',
  default: true,
});

export const lspHighlightSymbol = option({
  name: 'lsp-highlight-symbol',
  doc: 'Whether the uses of the name at point are highlighted.',
  type: 'boolean',
  default: true,
});

export const lspInlayHints = option({
  name: 'lsp-inlay-hints',
  doc: 'Whether inferred types and the names of parameters are shown inside the text.',
  type: 'boolean',
  default: false,
});

export const lspCodeLens = option({
  name: 'lsp-code-lens',
  doc: "Whether a language server's code lenses, such as counts of references, are shown at the ends of their lines.",
  type: 'boolean',
  default: false,
});

export const lspFormatOnType = option({
  name: 'lsp-format-on-type',
  doc: 'Whether the language server formats the code that you have just ended, as with a semicolon or a new line.',
  type: 'boolean',
  default: false,
});

export const lspSemanticColors = option({
  name: 'lsp-semantic-colors',
  doc: 'Whether types, macros and members of enums get their colours from the language server too.',
  type: 'boolean',
  default: true,
});

export const lspColorSamples = option({
  name: 'lsp-color-samples',
  doc: 'Whether a colour that a language server finds, as in a style sheet, is shown on a background of that colour.',
  type: 'boolean',
  default: true,
});

export const diagnosticsAtEndOfLine = option({
  name: 'flymake-show-diagnostics-at-end-of-line',
  doc: "Whether each line's worst problem is shown at its end.",
  type: 'boolean',
  default: false,
});

export const lspTimeout = option({
  name: 'lsp-timeout',
  doc: "Seconds to wait for a language server's answer.",
  type: 'number',
  minimum: 0.01,
  default: 30,
});

export const lspMaxWatchedFolders = option({
  name: 'lsp-max-watched-folders',
  doc: 'How many folders of a project are watched for each language server, those nearest its root first.',
  type: 'integer',
  minimum: 0,
  default: 2000,
});

export const lspFaces = [
  face('flymake-error', 'Text that has an error.', { underline: 'curly', underlineColor: 'red' }),
  face('flymake-warning', 'Text that has a warning.', { underline: 'curly', underlineColor: 'yellow' }),
  face('flymake-note', 'Text that has a hint.', { underline: 'dotted' }),
  face('lsp-unnecessary', 'Code that is never used or reached.', { inherit: 'shadow' }),
  face('lsp-deprecated', 'A use of something that is deprecated.', { strikeThrough: true }),
  face('eldoc-highlight-function-argument', 'The current parameter in a signature.', {
    bold: true,
    underline: true,
  }),
  face('lsp-symbol-highlight', 'A use of the name at point.', { inherit: 'highlight' }),
  face('lsp-code-lens', 'The code lenses at the end of a line.', { inherit: 'shadow' }),
  face('lsp-inlay-hint', 'An inferred type or the name of a parameter.', { inherit: 'shadow', italic: true }),
];
