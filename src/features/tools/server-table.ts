// The usual language servers. Of those that fit a language, the first that is installed serves it, along with
// every companion whose configuration the project has.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** A language server, and what it needs in order to work. */
export interface KnownServer {
  /** The program and its arguments, between spaces. */
  readonly command: string;
  /** Identifiers of languages, between spaces. */
  readonly languages: string;
  /** How to get it. */
  readonly install: string;
  /** The files that mark the top of a project, between spaces. A later group counts only if no earlier one is found. */
  readonly roots?: readonly string[];
  /** It builds or runs the project's code: always, or when one of these paths is at or above the file's folder. */
  readonly runsCode?: true | readonly string[];
  /** It serves only where one of its roots is found. */
  readonly needsRoot?: true;
  /** It runs beside the language's main server. */
  readonly companion?: true;
  /** The least major version of the npm package that has the program. */
  readonly since?: number;
  readonly initializationOptions?: object;
  /** What it gets when it asks for its configuration, which may depend on the root. */
  readonly settings?: object | ((root: string) => object);
}

const npm = (name: string): string => `npm install -g ${name}`;
const packaged = (name: string): string => `install ${name} with your system's package manager`;

const SCRIPTS = 'typescript typescriptreact javascript javascriptreact';
const SCRIPT_ROOTS = ['tsconfig.json jsconfig.json package.json'];
const PYTHON_ROOTS = ['pyproject.toml pyrightconfig.json setup.py setup.cfg requirements.txt Pipfile'];
const JVM_ROOTS = ['settings.gradle settings.gradle.kts', 'pom.xml build.gradle build.gradle.kts'];
const ESLINT_ROOTS = [
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `eslint.config.${ending}`),
  ...['', '.js', '.cjs', '.json', '.yml', '.yaml'].map((ending) => `.eslintrc${ending}`),
].join(' ');

/** TypeScript's servers give no inlay hints or lenses unless told which. */
const SCRIPT_LENSES = {
  referencesCodeLens: { enabled: true, showOnAllFunctions: true },
  implementationsCodeLens: { enabled: true },
};
const SCRIPT_HINTS = {
  ...SCRIPT_LENSES,
  inlayHints: {
    parameterNames: { enabled: 'literals' },
    variableTypes: { enabled: true },
    functionLikeReturnTypes: { enabled: true },
  },
};

/** Microsoft's CSS, HTML and JSON servers format only when asked to, and throw on a null section of settings. */
const WEB = {
  install: npm('vscode-langservers-extracted'),
  initializationOptions: { provideFormatter: true },
  settings: {
    css: {},
    scss: {},
    less: {},
    html: {},
    javascript: {},
    'js/ts': {},
    json: { validate: { enable: true }, format: { enable: true } },
  },
};

/** The folders of a project's virtual environment that hold its packages. Naming its interpreter would have that run. */
function pythonPackages(root: string): string[] {
  return ['.venv', 'venv'].flatMap((name) => {
    try {
      return readdirSync(join(root, name, 'lib')).map((version) =>
        join(root, name, 'lib', version, 'site-packages'),
      );
    } catch {
      return [];
    }
  });
}

const PYRIGHT = {
  languages: 'python',
  roots: PYTHON_ROOTS,
  settings(root: string): object {
    const analysis = { autoSearchPaths: true, extraPaths: pythonPackages(root) };
    return { python: { analysis }, basedpyright: { analysis } };
  },
};

// prettier-ignore
export const SERVERS: readonly KnownServer[] = [
  { command: 'deno lsp', languages: SCRIPTS, install: packaged('deno'), roots: ['deno.json deno.jsonc'], needsRoot: true, runsCode: true, settings: { deno: { enable: true } } },
  // Left alone, both TypeScript servers fetch type packages from the network.
  {
    command: 'tsc --lsp --stdio', since: 7, languages: SCRIPTS, install: npm('typescript'), roots: SCRIPT_ROOTS,
    initializationOptions: { disableAutomaticTypingAcquisition: true, codeLensShowLocationsCommandName: 'editor.action.showReferences' },
    settings: {
      typescript: { disableAutomaticTypeAcquisition: true, ...SCRIPT_HINTS },
      'js/ts': { tsserver: { automaticTypeAcquisition: { enabled: false } }, ...SCRIPT_HINTS },
    },
  },
  {
    command: 'typescript-language-server --stdio', languages: SCRIPTS, install: npm('typescript-language-server typescript@5'), roots: SCRIPT_ROOTS,
    settings: { typescript: SCRIPT_LENSES, javascript: SCRIPT_LENSES },
    // It loads the project's own compiler from any of these.
    runsCode: ['node_modules/typescript', '.yarn/sdks/typescript', '.vscode/pnpify/typescript', '.pnpm/sdks/typescript'],
    initializationOptions: {
      disableAutomaticTypingAcquisition: true,
      // Otherwise it answers from one file alone while the project loads.
      tsserver: { useSyntaxServer: 'never' },
      preferences: { includeInlayParameterNameHints: 'literals', includeInlayVariableTypeHints: true, includeInlayFunctionLikeReturnTypeHints: true },
    },
  },
  {
    command: 'vscode-eslint-language-server --stdio', languages: `${SCRIPTS} vue svelte`, install: WEB.install, roots: [ESLINT_ROOTS], needsRoot: true, companion: true, runsCode: true,
    // It reads each of these without checking that it is there.
    settings: {
      validate: 'on', onIgnoredFiles: 'off', run: 'onType', nodePath: null, experimental: {}, problems: {}, rulesCustomizations: [], workingDirectory: { mode: 'auto' },
      codeAction: { disableRuleComment: { enable: true, location: 'separateLine' }, showDocumentation: { enable: false } },
      codeActionOnSave: { mode: 'all' },
    },
  },
  { command: 'biome lsp-proxy', languages: `${SCRIPTS} json jsonc css`, install: npm('@biomejs/biome'), roots: ['biome.json biome.jsonc'], needsRoot: true, companion: true },
  { command: 'vscode-css-language-server --stdio', languages: 'css scss less', ...WEB },
  { command: 'vscode-html-language-server --stdio', languages: 'html vue', ...WEB },
  { command: 'vscode-json-language-server --stdio', languages: 'json jsonc', ...WEB },
  { command: 'svelteserver --stdio', languages: 'svelte', install: npm('svelte-language-server'), roots: ['package.json'], runsCode: true },
  { command: 'pyright-langserver --stdio', install: npm('pyright'), ...PYRIGHT },
  { command: 'basedpyright-langserver --stdio', install: 'pipx install basedpyright', runsCode: ['.venv'], ...PYRIGHT },
  { command: 'pylsp', languages: 'python', install: 'pipx install python-lsp-server', roots: PYTHON_ROOTS, runsCode: true },
  { command: 'ruff server', languages: 'python', install: 'pipx install ruff', roots: ['ruff.toml .ruff.toml pyproject.toml'], needsRoot: true, companion: true },
  { command: 'clangd --log=error', languages: 'c cpp objective-c cuda', install: packaged('clangd'), roots: ['compile_commands.json compile_flags.txt .clangd'] },
  {
    command: 'gopls', languages: 'go go.mod', install: 'go install golang.org/x/tools/gopls@latest', roots: ['go.work', 'go.mod'],
    settings: { gopls: { codelenses: { test: true }, hints: { assignVariableTypes: true, parameterNames: true, rangeVariableTypes: true } } },
  },
  // A workspace has one lock file, and one server for all its crates.
  { command: 'rust-analyzer', languages: 'rust', install: 'rustup component add rust-analyzer', roots: ['Cargo.lock', 'Cargo.toml rust-project.json'], runsCode: true },
  { command: 'bash-language-server start', languages: 'shellscript', install: npm('bash-language-server') },
  { command: 'yaml-language-server --stdio', languages: 'yaml', install: npm('yaml-language-server'), settings: { yaml: { format: { enable: true } } } },
  { command: 'taplo lsp stdio', languages: 'toml', install: 'cargo install taplo-cli --features lsp' },
  { command: 'marksman server', languages: 'markdown', install: packaged('marksman'), roots: ['.marksman.toml'] },
  { command: 'lemminx', languages: 'xml', install: packaged('lemminx') },
  { command: 'docker-langserver --stdio', languages: 'dockerfile', install: npm('dockerfile-language-server-nodejs') },
  { command: 'cmake-language-server', languages: 'cmake', install: 'pipx install cmake-language-server', runsCode: true },
  { command: 'terraform-ls serve', languages: 'terraform', install: packaged('terraform-ls'), roots: ['.terraform .terraform.lock.hcl'], runsCode: true },
  { command: 'jdtls', languages: 'java', install: packaged('jdtls'), roots: JVM_ROOTS, runsCode: true },
  { command: 'kotlin-language-server', languages: 'kotlin', install: packaged('kotlin-language-server'), roots: JVM_ROOTS, runsCode: true },
  { command: 'metals', languages: 'scala', install: 'cs install metals', roots: ['build.sbt build.sc build.mill'], runsCode: true },
  { command: 'clojure-lsp', languages: 'clojure', install: packaged('clojure-lsp'), roots: ['deps.edn project.clj shadow-cljs.edn bb.edn'], runsCode: true },
  { command: 'csharp-ls', languages: 'csharp', install: 'dotnet tool install -g csharp-ls', runsCode: true },
  { command: 'fsautocomplete', languages: 'fsharp', install: 'dotnet tool install -g fsautocomplete', runsCode: true, initializationOptions: { AutomaticWorkspaceInit: true } },
  { command: 'intelephense --stdio', languages: 'php', install: npm('intelephense'), roots: ['composer.json'] },
  { command: 'phpactor language-server', languages: 'php', install: packaged('phpactor'), roots: ['composer.json'], runsCode: true },
  { command: 'ruby-lsp', languages: 'ruby', install: 'gem install ruby-lsp', roots: ['Gemfile'], runsCode: true },
  { command: 'solargraph stdio', languages: 'ruby', install: 'gem install solargraph', roots: ['Gemfile'], runsCode: true, initializationOptions: { formatting: true }, settings: { solargraph: { diagnostics: true } } },
  { command: 'lua-language-server', languages: 'lua', install: packaged('lua-language-server'), roots: ['.luarc.json .luarc.jsonc'], runsCode: ['.luarc.json', '.luarc.jsonc'], settings: { Lua: { hint: { enable: true } } } },
  { command: 'perlnavigator --stdio', languages: 'perl', install: npm('perlnavigator-server'), roots: ['cpanfile Makefile.PL'], runsCode: true },
  { command: 'zls', languages: 'zig', install: packaged('zls'), roots: ['build.zig'], runsCode: true },
  { command: 'sourcekit-lsp', languages: 'swift', install: 'install the Swift toolchain', roots: ['Package.swift'], runsCode: true },
  { command: 'dart language-server', languages: 'dart', install: 'install the Dart SDK', roots: ['pubspec.yaml'], runsCode: true },
  { command: 'haskell-language-server-wrapper --lsp', languages: 'haskell', install: 'ghcup install hls', roots: ['hie.yaml cabal.project stack.yaml'], runsCode: true },
  { command: 'ocamllsp', languages: 'ocaml', install: 'opam install ocaml-lsp-server', roots: ['dune-workspace', 'dune-project'], runsCode: true },
  { command: 'elixir-ls', languages: 'elixir', install: packaged('elixir-ls'), roots: ['mix.lock', 'mix.exs'], runsCode: true },
  { command: 'elp server', languages: 'erlang', install: packaged('erlang-language-platform'), roots: ['rebar.config'], runsCode: true },
  { command: 'gleam lsp', languages: 'gleam', install: packaged('gleam'), roots: ['gleam.toml'], runsCode: true },
  { command: 'elm-language-server', languages: 'elm', install: npm('@elm-tooling/elm-language-server'), roots: ['elm.json'], runsCode: true },
  { command: 'nil', languages: 'nix', install: packaged('nil'), roots: ['flake.nix'], runsCode: true },
  { command: 'nimlangserver', languages: 'nim', install: 'nimble install nimlangserver', runsCode: true },
  { command: 'serve-d', languages: 'd', install: packaged('serve-d'), roots: ['dub.json dub.sdl'], runsCode: true },
  { command: 'fortls', languages: 'fortran', install: 'pipx install fortls', roots: ['.fortls fpm.toml'] },
  { command: 'texlab', languages: 'latex bibtex', install: packaged('texlab'), roots: ['.latexmkrc latexmkrc Tectonic.toml'], runsCode: true },
  { command: 'tinymist', languages: 'typst', install: packaged('tinymist'), roots: ['typst.toml'] },
  { command: 'graphql-lsp server -m stream', languages: 'graphql', install: npm('graphql-language-service-cli'), roots: ['package.json'], runsCode: true },
  { command: 'buf lsp serve', languages: 'proto', install: npm('@bufbuild/buf'), roots: ['buf.yaml'], runsCode: true },
  { command: 'vim-language-server --stdio', languages: 'vim', install: npm('vim-language-server') },
];
