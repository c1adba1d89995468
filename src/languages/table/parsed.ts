// The languages that have a tree-sitter grammar. Their TextMate grammars colour what can't be parsed.
import { BRACES, DASHED, FOUR, HASH, PRIMES, PYTHONIC, type Rows, TABS } from './families';

const SLASHES = { comments: BRACES.comments };
const MARKUP = { comments: ['<!-- -->'] };

export const PARSED: Rows = {
  bash: {
    label: 'Shell',
    mode: 'sh-mode',
    aliases: 'sh shell zsh ksh shell-script shellscript',
    textmate: 'shellscript',
    ...HASH,
    files:
      '.sh .bash .zsh .ksh .bats .zsh-theme .ebuild .eclass .bashrc .bash_profile .bash_aliases .bash_logout .bash_login .bash_history .profile .zshrc .zshenv .zprofile .zlogin .zlogout .kshrc .mkshrc .envrc .xinitrc .xprofile .xsession .xsessionrc .aliases .functions .exports PKGBUILD APKBUILD bashrc bash.bashrc bash_profile zshrc zshenv zprofile rc.local gradlew mvnw etc/profile bash-fc.* bash-fc-* etc/default/* etc/sysconfig/* etc/profile.d/* bash_completion.d/* .husky/*',
    interpreters: 'sh bash dash ash ksh mksh zsh bats openrc-run',
    starts: '#compdef ',
  },
  c: { label: 'C', aliases: 'h', files: '.c .h .xpm', comments: ['/* */', '//'], options: FOUR },
  cpp: {
    label: 'C++',
    mode: 'c++-mode',
    aliases: 'c++ cc cxx hpp cuda arduino',
    ...SLASHES,
    options: FOUR,
    files: '.cpp .cc .cxx .c++ .hpp .hh .hxx .h++ .ipp .tpp .tcc .inl .cppm .ixx .ino .cu .cuh .metal',
    otherwise: 'include/c++/*',
    shares: {
      files: '.h',
      pattern: String.raw`^[ \t]*(?:(?:inline )?namespace(?: [\w:]+)?\s*\{|using (?:namespace )?[\w:]+ ?[;=]|template ?<|class (?:\w+ )?\w+\s*(?:final\s*)?[:{;]|enum class |(?:public|protected|private):\s*$|#include <(?:\w+)>|(?:const |static |inline )*std::\w)`,
    },
  },
  csharp: { label: 'C#', aliases: 'c# cs', files: '.cs .csx .cake', ...SLASHES, options: FOUR },
  css: { label: 'CSS', files: '.css', comments: ['/* */'], options: DASHED },
  go: { label: 'Go', aliases: 'golang', files: '.go', ...SLASHES, options: TABS },
  hcl: {
    label: 'HCL',
    aliases: 'terraform tf',
    files: '.hcl .tf .tfvars .tofu .nomad .terraformrc',
    comments: ['#', '//', '/* */'],
    options: DASHED,
  },
  html: {
    label: 'HTML',
    aliases: 'htm xhtml vue svelte mhtml web',
    files: '.html .htm .xhtml .vue .svelte',
    starts: String.raw`\s*<(?:!(?:DOCTYPE|doctype) (?:html|HTML)|html\b)`,
    ...MARKUP,
    options: DASHED,
  },
  java: { label: 'Java', files: '.java .jsh', ...SLASHES, options: FOUR },
  javascript: {
    label: 'JavaScript',
    aliases: 'js jsx mjs cjs node js2 javascriptreact',
    files: '.js .jsx .mjs .cjs',
    interpreters: 'node nodejs zx',
    ...SLASHES,
  },
  json: {
    label: 'JSON',
    aliases: 'jsonc jsonl js-json',
    textmate: 'jsonc',
    ...SLASHES,
    starts: String.raw`\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:`,
    files:
      '.json .jsonc .jsonl .ndjson .geojson .webmanifest .ipynb .har .avsc .tfstate .code-workspace .code-snippets .js.map .css.map .babelrc .eslintrc .prettierrc .swcrc .jshintrc .stylelintrc composer.lock flake.lock Pipfile.lock deno.lock bun.lock',
  },
  lua: {
    label: 'Lua',
    files: '.lua .rockspec .luacheckrc',
    interpreters: 'lua luajit',
    comments: ['--', '--[[ ]]'],
  },
  markdown: {
    label: 'Markdown',
    aliases: 'md gfm',
    files: '.md .markdown .mkd .mdown .rmd .qmd .mdc',
    ...MARKUP,
    prose: true,
    options: {
      'word-wrap': true,
      'paragraph-start': '\\s*(?:[-*+]|\\d+[.)]) ',
      'paragraph-separate': '\\s*(?:#{1,6} |```|~~~|\\||[-=*_]{3,}\\s*$)',
    },
  },
  php: {
    label: 'PHP',
    files: '.php .phtml',
    interpreters: 'php',
    starts: String.raw`<\?php`,
    comments: ['//', '/* */', '#'],
    options: FOUR,
  },
  python: {
    label: 'Python',
    aliases: 'py python3',
    files: '.py .pyi .pyw .wsgi .gyp .gypi .pythonrc SConstruct SConscript wscript',
    interpreters: 'python pypy uv',
    ...HASH,
    options: FOUR,
  },
  ruby: {
    label: 'Ruby',
    aliases: 'rb',
    interpreters: 'ruby jruby rake',
    ...HASH,
    files:
      '.rb .rake .gemspec .ru .podspec .jbuilder .irbrc .pryrc Gemfile Rakefile Vagrantfile Brewfile Podfile Guardfile Fastfile Capfile',
  },
  rust: { label: 'Rust', aliases: 'rs', files: '.rs', ...SLASHES, options: { ...FOUR, ...PRIMES } },
  starlark: {
    label: 'Starlark',
    aliases: 'bazel bzl',
    files: '.bzl .bazel .star BUILD WORKSPACE WORKSPACE.bzlmod BUCK Tiltfile',
    parser: 'python',
    textmate: 'python',
    ...PYTHONIC,
  },
  toml: {
    label: 'TOML',
    aliases: 'conf-toml',
    files: '.toml Cargo.lock Pipfile poetry.lock uv.lock pdm.lock .cargo/config',
    ...HASH,
  },
  tsx: { label: 'TSX', aliases: 'typescriptreact', files: '.tsx', ...SLASHES },
  typescript: {
    label: 'TypeScript',
    aliases: 'ts mts cts',
    files: '.ts .mts .cts',
    interpreters: 'ts-node tsx deno bun',
    ...SLASHES,
  },
  xml: {
    label: 'XML',
    mode: 'nxml-mode',
    aliases: 'svg xsl xslt sgml',
    starts: String.raw`<\?xml\s`,
    ...MARKUP,
    options: DASHED,
    files:
      '.xml .xsd .xsl .xslt .svg .plist .rss .atom .wsdl .xaml .csproj .fsproj .vbproj .vcxproj .props .targets .resx .nuspec .storyboard .xib .gpx .kml .opml .iml',
    shares: { files: '.ts .config .conf .ui .policy', pattern: String.raw`(?<![^])<\?xml\s` },
  },
  yaml: {
    label: 'YAML',
    aliases: 'yml',
    starts: String.raw`%YAML |#cloud-config`,
    ...HASH,
    options: { 'indent-tabs-mode': false },
    files:
      '.yaml .yml .cff .sls .clang-format .clang-tidy .clangd .yamllint .gemrc .condarc .kubeconfig .kube/config yarn.lock pubspec.lock Podfile.lock',
  },
};
