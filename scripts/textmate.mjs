// Writes dist/textmate/: the tokenizing worker, each TextMate grammar that the table of languages needs, gzipped, and
// the further file names that Linguist has for those languages.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as linguist from 'linguist-languages';
import { grammars, injections } from 'tm-grammars';

const PERMISSIVE = ['MIT', 'ISC', 'BSD-3-Clause', 'Apache-2.0'];
/** The package could not name these grammars' licences. Their texts are those of MIT, BSD or Apache. */
const READ_AS_PERMISSIVE = 'apache apex asciidoc cue elixir llvm luau nim nsis purescript sass wolfram'.split(
  ' ',
);

async function loadSource(options) {
  const contents = `export { ROWS } from './src/languages/table/rows'; export * from './src/languages/coloured';`;
  const stdin = { contents, resolveDir: options.absWorkingDir };
  const { outputFiles } = await esbuild.build({ ...options, stdin, write: false });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

/** The grammars that the rows name, and those that they include. Quire's own hide others of the same name. */
function chooseGrammars(rows, own, folder) {
  const offered = [...grammars, ...injections].filter(
    ({ name, license }) => PERMISSIVE.includes(license) || READ_AS_PERMISSIVE.includes(name),
  );
  const available = [...new Map([...offered, ...own].map((each) => [each.name, each])).values()];
  const chosen = new Map();
  const add = (grammar) => {
    if (!grammar || chosen.has(grammar.name)) return;
    const { name, scopeName } = grammar;
    const borrowed = !own.includes(grammar);
    const json = JSON.stringify(
      borrowed ? JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')) : grammar,
    );
    chosen.set(name, { name, scopeName, json, borrowed });
    for (const [, scope] of json.matchAll(/"include":"([^"#$]+)/g))
      add(available.find((each) => each.scopeName === scope));
  };
  for (const [language, { textmate = language }] of Object.entries(rows)) {
    const grammar = available.find(({ name }) => name === textmate);
    if (!grammar && textmate !== null)
      throw new Error(`There is no TextMate grammar ${textmate} that may be shipped`);
    add(grammar);
  }
  return [...chosen.values()];
}

/** The notices that the package has for these grammars. */
function noticesOf(chosen, notice) {
  const files = chosen.filter(({ borrowed }) => borrowed).map(({ name }) => `${name}.json`);
  const sections = notice.split(/^=+\n(?=Files:)/m).slice(1);
  const filesOf = (section) => /^Files: +(.*)/.exec(section)[1].split(', ');
  const missing = files.find((file) => !sections.some((section) => filesOf(section).includes(file)));
  if (missing) throw new Error(`There is no notice for the TextMate grammar ${missing}`);
  return sections.flatMap((section) => {
    const shipped = filesOf(section).filter((file) => files.includes(file));
    return shipped.length === 0 ? [] : section.replace(/.*/, `TextMate grammars: ${shipped.join(', ')}`);
  });
}

/** Each name or ending that Linguist gives to just one language, if that is one of ours. */
function rareNames(rows) {
  const owners = new Map();
  for (const { name, extensions = [], filenames = [] } of Object.values(linguist)) {
    const [ours] =
      Object.entries(rows).find(([, { label }]) => label.toLowerCase() === name.toLowerCase()) ?? [];
    for (const key of [...extensions, ...filenames]) owners.set(key, owners.has(key) ? undefined : ours);
  }
  return Object.fromEntries(owners);
}

/** Writes it all, and returns the paths of what went into the worker and the notices that must go with the rest. */
export async function buildTextMate(options) {
  const modules = join(options.absWorkingDir, 'node_modules');
  const folder = join(options.absWorkingDir, 'dist/textmate');
  const read = (path) => readFileSync(join(modules, path), 'utf8');
  mkdirSync(folder, { recursive: true });
  const { ROWS, ownGrammars } = await loadSource(options);
  const chosen = chooseGrammars(ROWS, ownGrammars, join(modules, 'tm-grammars/grammars'));
  for (const { name, json } of chosen) writeFileSync(join(folder, `${name}.json.gz`), gzipSync(json));
  const scopes = Object.fromEntries(chosen.map(({ name, scopeName }) => [scopeName, name]));
  writeFileSync(join(folder, 'scopes.json'), JSON.stringify(scopes));
  writeFileSync(join(folder, 'file-names.json'), JSON.stringify(rareNames(ROWS)));
  copyFileSync(join(modules, 'vscode-oniguruma/release/onig.wasm'), join(folder, 'onig.wasm'));
  const { metafile } = await esbuild.build({
    ...options,
    entryPoints: ['src/syntax/textmate/worker.ts'],
    outfile: 'dist/textmate/worker.js',
    minify: true,
    legalComments: 'none',
    metafile: true,
  });
  return {
    inputs: [
      ...Object.keys(metafile.inputs),
      'node_modules/tm-grammars/',
      'node_modules/linguist-languages/',
    ],
    notices: [
      ...[
        'vscode-oniguruma/NOTICES.txt',
        'vscode-textmate/ThirdPartyNotices.txt',
        'linguist-languages/ThirdPartyNoticeText.txt',
      ].map(read),
      ...noticesOf(chosen, read('tm-grammars/NOTICE')),
    ],
  };
}
