import { braceIndentation } from '../braces';

export const indentation = braceIndentation({
  strings: [
    String.raw`<<<[ \t]*['"]?(?<label>\w+)['"]?(?=\r?\n)[^]*?(?:\n[ \t]*\k<label>\b|$)`,
    String.raw`"(?:[^"\\{]+|\\[^]|\{\$[^{}\n]*\}|\{)*"?`,
    String.raw`'(?:[^'\\]+|\\[^])*'?`,
    '`[^`]*`?',
  ],
  php: true,
  annotation: '#[',
  chain: ['->', '?->'],
  alignsItems: false,
  indentsCases: true,
  indentsNamespaces: true,
  continuation: () => 1,
});
