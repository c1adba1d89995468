// The grammars that the build copies to dist/grammars/NAME.wasm, and the packages they come from.
const from = (pkg, name) => ({ name, package: pkg, file: `tree-sitter-${name}.wasm` });
const own = (name) => from(`tree-sitter-${name}`, name);
const markdown = (name) => ({
  name,
  package: '@kerebron/wasm',
  file: `assets/tree-sitter-markdown/tree-sitter-${name}.wasm`,
});

export const GRAMMARS = [
  ...['typescript', 'javascript', 'html', 'css', 'json', 'python', 'bash', 'c', 'go', 'rust'].map(own),
  from('tree-sitter-typescript', 'tsx'),
  from('@tree-sitter-grammars/tree-sitter-yaml', 'yaml'),
  from('@tree-sitter-grammars/tree-sitter-toml', 'toml'),
  markdown('markdown'),
  markdown('markdown_inline'),
];
