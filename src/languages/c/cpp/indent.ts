import { braceIndentation } from '../../braces';

export const indentation = braceIndentation({
  strings: [String.raw`(?:u8|[uUL])?R"(?<mark>[^\s()\\]{0,16})\([^]*?(?:\)\k<mark>"|$)`],
  preprocessor: true,
  macros: true,
  generics: true,
  annotation: '[',
  chain: ['.', '->'],
  alignsItems: true,
  alignsOperands: true,
  indentsCases: true,
  indentsNamespaces: false,
  // The styles that have a step of two continue a line by four.
  continuation: (step) => (step === 2 ? 2 : 1),
});
