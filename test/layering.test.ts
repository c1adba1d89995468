import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import t from 'tap';
import { shippedPath } from '../src/base/package-root';

/** A folder imports only from itself and from those before it. */
const LAYERS =
  'base text faces buffer keys syntax display files editor config api features languages terminal app'.split(
    ' ',
  );
/** The built-in features that may use `api/internal`. A user could have written any other. */
const INSIDERS =
  'config cursors display editing evaluating files help prompts search shell syntax widgets windows'.split(
    ' ',
  );
/** What is not in one of the editor's rooms. */
const EDITOR_TOP = 'buffer-list command editor extension hooks host language-mode modes standard-modes'.split(
  ' ',
);

const src = shippedPath('src');
const files = readdirSync(src, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
const sourceOf = (file) => readFileSync(join(src, file), 'utf8');
const imports = files.flatMap((file) =>
  [
    ...sourceOf(file).matchAll(
      /^(?:import|export|\}).* from '(\.[^']*)';$|(?:import|require)\('(\.[^']*)'\)/gm,
    ),
  ].map((match) => ({
    file,
    target: relative(src, join(src, dirname(file), match[1] ?? match[2])),
  })),
);
const layerOf = (path) => LAYERS.indexOf(path.split('/')[0]);
/** The folder of the feature or language that a path is in. */
const unitOf = (path) => /^(features|languages)\/[^/.]+(?=\/|$)/.exec(path)?.[0];
const none = (found, what) => t.strictSame(found, [], what);

t.ok(imports.length > files.length, 'the imports were found');
none(
  files.filter((file) => layerOf(file) < 0),
  'every file is in a layer',
);
none(
  imports.filter(({ file, target }) => layerOf(target) > layerOf(file)),
  'no layer imports from a later one',
);
none(
  imports.filter(
    ({ file, target }) =>
      file.startsWith('terminal/') && !/^(base\/|keys\/|faces\/|terminal\/|display\/grid$)/.test(target),
  ),
  'the terminal knows only keys, faces and the grid',
);
t.strictSame(
  files.flatMap((file) => /^editor\/([^/]+)\.ts$/.exec(file)?.[1] ?? []).sort(),
  EDITOR_TOP,
  'the rest of the editor is in rooms',
);

const outward = imports.filter(({ file, target }) => unitOf(file) && unitOf(file) !== unitOf(target));
none(
  outward.filter(({ target }) => !['api', 'api/internal', unitOf(target)].includes(target)),
  "features and languages import only the API and a sibling's index",
);
none(
  outward.filter(
    ({ file, target }) =>
      target === 'api/internal' && file.startsWith('features/') && !INSIDERS.includes(file.split('/')[1]),
  ),
  'what a user could have written does without the internal API',
);

const siblingsOf = (unit) =>
  outward.flatMap(({ file, target }) => (unitOf(file) === unit && unitOf(target)) || []);
function leadsBack(unit) {
  const reached = new Set(siblingsOf(unit));
  for (const each of reached) siblingsOf(each).forEach((next) => reached.add(next));
  return reached.has(unit);
}
none(
  [...new Set(outward.map(({ file }) => unitOf(file)))].filter(leadsBack),
  'siblings import each other in no cycle',
);

const installed = sourceOf('app/builtins.ts');
none(
  readdirSync(join(src, 'features')).filter((name) => !installed.includes(`'features/${name}'`)),
  'every feature is installed',
);

/** They read escapes, in a program's output and as the key `ESC`, and write none. */
const ESCAPE_READERS = ['editor/processes/program-output.ts', 'keys/key.ts'];
/** The terminal that runs in a buffer speaks to its own program, never to the user's screen. */
const EMULATOR = 'features/terminal/';
none(
  files.filter(
    (file) =>
      !file.startsWith('terminal/') &&
      !file.startsWith(EMULATOR) &&
      !ESCAPE_READERS.includes(file) &&
      /\\(?:x1b|u001b|u\{1b\}|033)(?:\\?[[\]]|[P_\\(])/i.test(sourceOf(file)),
  ),
  'escape sequences are written only in terminal/',
);
