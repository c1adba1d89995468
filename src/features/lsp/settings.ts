import { face, option } from '../../api';

/** How to start a language server, as the settings give it. */
export interface ServerSetting {
  readonly command: readonly string[];
  readonly languageId?: string;
  readonly initializationOptions?: object;
  /** What the server gets when it asks for its configuration. */
  readonly settings?: object;
}

export const languageServers = option<Readonly<Record<string, ServerSetting>>>({
  name: 'language-servers',
  doc: 'The language server for each major mode, such as `{"go-mode": {"command": ["gopls"]}}`. TypeScript and JavaScript need no entry.',
  type: 'object',
  additionalProperties: {
    type: 'object',
    properties: {
      command: { type: 'array', items: { type: 'string' } },
      languageId: { type: 'string' },
      initializationOptions: { type: 'object' },
      settings: { type: 'object' },
    },
  },
  default: {},
});

export const lspAutoStart = option<'terminal' | 'always' | 'never'>({
  name: 'lsp-auto-start',
  doc: 'When opening a file starts its language server: in a terminal, in headless sessions too, or never. `lsp` always starts it.',
  enum: ['terminal', 'always', 'never'],
  default: 'terminal',
});

export const lspAutoComplete = option({
  name: 'lsp-auto-complete',
  doc: 'Whether completions and signatures pop up as you type.',
  type: 'boolean',
  default: true,
});

export const lspTimeout = option({
  name: 'lsp-timeout',
  doc: "Seconds to wait for a language server's answer.",
  type: 'number',
  minimum: 0.01,
  default: 30,
});

export const lspFaces = [
  face('flymake-error', 'Text that has an error.', { underline: 'curly', underlineColor: 'red' }),
  face('flymake-warning', 'Text that has a warning.', { underline: 'curly', underlineColor: 'yellow' }),
  face('flymake-note', 'Text that has a hint.', { underline: 'dotted' }),
  face('eldoc-highlight-function-argument', 'The current parameter in a signature.', {
    bold: true,
    underline: true,
  }),
];
