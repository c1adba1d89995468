// Lets Node run the TypeScript of the tests and the source as it is. Compiled files are kept in `.build/`.
const { createHash } = require('node:crypto');
const { mkdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const CACHE = join(__dirname, '../../.build');

function compile(source, file) {
  return require('esbuild').transformSync(source, {
    loader: 'ts',
    format: 'cjs',
    target: 'node20',
    // As in the build, `import()` becomes a lazy `require`.
    supported: { 'dynamic-import': false },
    sourcemap: 'inline',
    sourcesContent: false,
    sourcefile: file,
  }).code;
}

function compiled(file) {
  const source = readFileSync(file, 'utf8');
  const cached = join(CACHE, `${createHash('sha1').update(file).update(source).digest('hex')}.js`);
  try {
    return readFileSync(cached, 'utf8');
  } catch {
    const code = compile(source, file);
    // Test files run side by side, so none may see another's half-written file.
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${cached}.${process.pid}`, code);
    renameSync(`${cached}.${process.pid}`, cached);
    return code;
  }
}

require.extensions['.ts'] = (module, file) => module._compile(compiled(file), file);
require.extensions['.scm'] = (module, file) => (module.exports = readFileSync(file, 'utf8'));

// A file that is run without tap's runner does not read .taprc.
process.env.TAP_TIMEOUT ??= '600';
