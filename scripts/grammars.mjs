// The tree-sitter grammars that the build puts in dist/grammars/, and the packages they come from.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

const from = (pkg, name, file = `tree-sitter-${name}.wasm`) => ({ name, package: pkg, file });
const own = (name) => from(`tree-sitter-${name}`, name);
const community = (name) => from(`@tree-sitter-grammars/tree-sitter-${name}`, name);
const collected = (folder, name) =>
  from('@kerebron/wasm', name, `assets/tree-sitter-${folder}/tree-sitter-${name}.wasm`);
const gzipped = (grammar) => ({ ...grammar, gzip: true });

// The most used are left as they are, so that their first colours wait for nothing.
export const GRAMMARS = [
  ...['typescript', 'javascript', 'html', 'css', 'json', 'python', 'bash', 'c', 'go', 'rust'].map(own),
  from('tree-sitter-typescript', 'tsx'),
  ...['yaml', 'toml'].map(community),
  collected('markdown', 'markdown'),
  collected('markdown', 'markdown_inline'),
  ...[
    ...['cpp', 'java', 'php', 'ruby'].map(own),
    from('tree-sitter-c-sharp', 'csharp', 'tree-sitter-c_sharp.wasm'),
    ...['lua', 'hcl'].map(community),
    collected('xml', 'xml'),
  ].map(gzipped),
];

/** The path of a grammar's compressed copy. It is made once for each version, since that takes seconds. */
function compressed(modules, grammar, source) {
  const { version } = JSON.parse(readFileSync(join(modules, grammar.package, 'package.json'), 'utf8'));
  const folder = join(modules, '.cache', 'quire');
  const path = join(folder, `${grammar.name}-${version}-${statSync(source).size}.wasm.gz`);
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  // A build that is cut short must not leave half a file under the real name.
  const partial = `${path}.${process.pid}`;
  writeFileSync(partial, gzipSync(readFileSync(source), { level: 9 }));
  renameSync(partial, path);
  return path;
}

/** Puts each grammar in a folder, as `NAME.wasm` or `NAME.wasm.gz`. */
export function copyGrammars(modules, folder) {
  for (const grammar of GRAMMARS) {
    const source = join(modules, grammar.package, grammar.file);
    if (grammar.gzip)
      copyFileSync(compressed(modules, grammar, source), join(folder, `${grammar.name}.wasm.gz`));
    else copyFileSync(source, join(folder, `${grammar.name}.wasm`));
  }
}
