/** A file of tree-sitter queries is imported as its text. */
declare module '*.scm' {
  const text: string;
  export default text;
}
