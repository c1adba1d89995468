import { braceIndentation } from '../braces';

export const indentation = braceIndentation({
  strings: [
    String.raw`<<<[ \t]*['"]?(?<word>\w+)['"]?(?=\r?\n)[^]*?(?:\n[ \t]*\k<word>\b|$)`,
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
