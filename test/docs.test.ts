import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { checkedApi } from '../src/app/checked-api';
import * as headless from '../src/app/headless';
import { shippedPath } from '../src/base/package-root';
import { ModuleLoader } from '../src/config/module-loader';
import { configured, problemsOf } from './support/configured';
import { folderWith, start } from './support/sessions';
import { warnings } from './support/warnings';

const filesIn = (folder, ending) =>
  readdirSync(shippedPath(folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));
const pages = ['README.md', ...filesIn('docs', '.md')]
  .filter((page) => existsSync(shippedPath(page)))
  .map((page) => ({ page, text: readFileSync(shippedPath(page), 'utf8') }));
const blocks = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```(ts|jsonc)\n([^]*?)^```$/gm)].map(({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  })),
);
const programs = blocks.filter(({ language }) => language === 'ts');

/** An example is a tap test if it imports tap, a script if its function takes `session`, and else an init file. */
async function run(t, code: string) {
  const isTest = code.includes("from 'tap'");
  const path = join(
    folderWith(t, { 'example.ts': isTest ? `${code}export default () => {};` : code }),
    'example.ts',
  );
  const loader = new ModuleLoader({ quire: checkedApi(), 'quire/headless': headless, tap: t }, null);
  const { main, exports } = await loader.run(path);
  const session = await start(t, { cwd: dirname(path), ...(exports.options as object) });
  const shipped = new Set(
    session.editor.keymaps
      .get('global')
      .entries()
      .map(([, name]) => name),
  );
  await main(/export default[^(]*\(session\b/.test(code) ? session : session.editor);
  await session.settle();
  t.notMatch(await warnings(session), '(api)', 'it gives the API no wrong value');
  const bound = session.editor.keymaps.get('global').entries();
  t.strictSame(
    bound.filter(([, name]) => !shipped.has(name) && !session.editor.commands.find(name)),
    [],
    'it runs, and binds commands that exist',
  );
}

for (const { place, code } of programs) t.test(place, (t) => run(t, code));

t.test('the examples type-check against the shipped declarations', async (t) => {
  const compilerOptions = {
    strict: true,
    noImplicitAny: false,
    noEmit: true,
    skipLibCheck: true,
    module: 'preserve',
    types: ['node'],
    typeRoots: [shippedPath('node_modules/@types')],
    paths: {
      quire: [shippedPath('dist/types/api/index.d.ts')],
      'quire/headless': [shippedPath('dist/types/app/headless.d.ts')],
      tap: [shippedPath('node_modules/tap/dist/commonjs/index.d.ts')],
    },
  };
  const cwd = folderWith(t, {
    ...Object.fromEntries(programs.map(({ place, code }) => [`${place.replace(/\W/g, '-')}.ts`, code])),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['*.ts', shippedPath('examples')] }),
  });
  const { status, stdout } = spawnSync(process.execPath, [shippedPath('node_modules/typescript/bin/tsc')], {
    cwd,
  });
  t.strictSame([status, stdout.toString()], [0, '']);
});

t.test('the configuration files in the docs have no mistakes', async (t) => {
  for (const { place, language, code } of blocks) {
    const name = language === 'jsonc' && /^\/\/ \S*?(\w+\.json)\n/.exec(code)?.[1];
    if (name) t.strictSame(problemsOf((await configured(t, { [name]: code })).session), [], place);
  }
});

t.test('links lead somewhere', async (t) => {
  const broken = pages.flatMap(({ page, text }) =>
    [...text.replace(/```[^]*?```|`[^`\n]*`/g, '').matchAll(/\]\((?![a-z]+:|#)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(shippedPath(dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  t.strictSame(broken, []);
});
