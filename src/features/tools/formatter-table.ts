// The usual formatters. Each reads a text on its standard input and writes the result.

/**
 * An outside formatter. In its arguments `{file}` is the file's path and `{indent}` its step of indentation.
 * `{from}` and `{to}` are a region's offsets, `{first}` and `{last}` its lines, counted from 1, and `{next}` the line after.
 */
export interface KnownFormatter {
  /** The program and its arguments, between spaces. */
  readonly command: string;
  /** Identifiers of languages, between spaces. */
  readonly languages: string;
  readonly install: string;
  /** The files with which a project configures it, between spaces. One of them makes it go before a server. */
  readonly configs?: string;
  /** More arguments: for a file that is indented with spaces or tabs and has no configuration, and for a region. */
  readonly spaces?: string;
  readonly tabs?: string;
  readonly region?: string;
  /** Its configuration can be a program, or can name one. */
  readonly runsCode?: true;
}

const PRETTIER_CONFIGS = [
  ...['', '.json', '.json5', '.yml', '.yaml', '.toml'].map((ending) => `.prettierrc${ending}`),
  ...['js', 'cjs', 'mjs', 'ts'].flatMap((ending) => [`.prettierrc.${ending}`, `prettier.config.${ending}`]),
].join(' ');

// prettier-ignore
export const FORMATTERS: readonly KnownFormatter[] = [
  {
    command: 'prettier --stdin-filepath {file} --config-precedence prefer-file',
    languages: 'typescript typescriptreact javascript javascriptreact css scss less html vue json jsonc yaml markdown graphql',
    install: 'npm install -g prettier', configs: PRETTIER_CONFIGS, runsCode: true,
    spaces: '--tab-width {indent}', tabs: '--use-tabs', region: '--range-start {from} --range-end {to}',
  },
  { command: 'ruff format --stdin-filename {file}', languages: 'python', install: 'pipx install ruff', configs: 'ruff.toml .ruff.toml', region: '--range {first}-{next}' },
  // Its older versions take no range.
  { command: 'black --quiet --stdin-filename {file} -', languages: 'python', install: 'pipx install black' },
  { command: 'gofmt', languages: 'go', install: 'install Go' },
  // A project's toolchain file chooses which program this is.
  { command: 'rustfmt --edition 2021', languages: 'rust', install: 'rustup component add rustfmt', runsCode: true },
  {
    command: 'clang-format --assume-filename={file}', languages: 'c cpp objective-c java csharp proto',
    install: "install clang-format with your system's package manager", configs: '.clang-format _clang-format',
    spaces: '--style={IndentWidth:\t{indent}}', tabs: '--style={UseTab:\tAlways,IndentWidth:\t{indent},TabWidth:\t{indent}}', region: '--lines={first}:{last}',
  },
  { command: 'shfmt --filename {file}', languages: 'shellscript', install: 'go install mvdan.cc/sh/v3/cmd/shfmt@latest', configs: '.editorconfig', spaces: '--indent {indent}' },
  { command: 'stylua --stdin-filepath {file} -', languages: 'lua', install: 'cargo install stylua', configs: 'stylua.toml .stylua.toml', spaces: '--indent-type Spaces --indent-width {indent}' },
  { command: 'taplo fmt -', languages: 'toml', install: 'cargo install taplo-cli' },
  { command: 'terraform fmt -', languages: 'terraform', install: 'install Terraform' },
  { command: 'zig fmt --stdin', languages: 'zig', install: 'install Zig' },
  { command: 'nixfmt', languages: 'nix', install: "install nixfmt with your system's package manager" },
];
