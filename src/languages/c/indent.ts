import { braceIndentation } from '../braces';

export const indentation = braceIndentation({
  preprocessor: true,
  macros: true,
  annotation: '[',
  chain: ['.', '->'],
  alignsItems: true,
  indentsCases: false,
  indentsNamespaces: false,
  continuation: () => 1,
});
