import { braceIndentation } from '../braces';

export const indentation = braceIndentation({
  strings: [String.raw`"""(?:\\[^]|[^\\])*?(?:"""|$)`],
  generics: true,
  annotation: '@',
  chain: ['.'],
  alignsItems: true,
  indentsCases: true,
  indentsNamespaces: true,
  continuation: () => 2,
});
