import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import t from 'tap';
import { shippedPath } from '../src/base/package-root';

/** A folder imports only from itself and from those before it. */
const LAYERS =
  'base text faces buffer keys syntax display files editor config api languages features terminal app'.split(
    ' ',
  );

const src = shippedPath('src');
const files = readdirSync(src, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
const imports = files.flatMap((file) =>
  [
    ...readFileSync(join(src, file), 'utf8').matchAll(
      /^(?:import|export|\}).* from '(\.[^']*)';$|import\('(\.[^']*)'\)/gm,
    ),
  ].map((match) => ({
    file,
    target: relative(src, join(src, dirname(file), match[1] ?? match[2])),
  })),
);
const layerOf = (path) => LAYERS.indexOf(path.split('/')[0]);

t.ok(imports.length > files.length, 'the imports were found');
t.same(
  files.filter((file) => layerOf(file) < 0),
  [],
  'every file is in a layer',
);
t.same(
  imports.filter(({ file, target }) => layerOf(target) > layerOf(file)),
  [],
  'no layer imports from a later one',
);
t.same(
  imports.filter(
    ({ file, target }) =>
      file.startsWith('terminal/') && !/^(base\/|keys\/|faces\/|terminal\/|display\/grid$)/.test(target),
  ),
  [],
  'the terminal knows only keys, faces and the grid',
);
