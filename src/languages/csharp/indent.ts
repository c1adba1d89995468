import { braceIndentation } from '../braces';

export const indentation = braceIndentation({
  strings: [
    String.raw`\$*(?<quotes>"{3,})[^]*?(?:\k<quotes>|$)`,
    String.raw`(?:\$@|@\$)"(?:[^"{]|""|\{\{|\{[^{}]*\}|\{)*"?`,
    String.raw`@"(?:[^"]+|"")*"?`,
    String.raw`\$"(?:[^"{\\\n]|\\.|\{\{|\{[^{}\n]*\}|\{)*"?`,
  ],
  preprocessor: true,
  generics: true,
  annotation: '[',
  chain: ['.', '?.'],
  alignsItems: false,
  indentsCases: true,
  indentsNamespaces: true,
  continuation: () => 1,
});
