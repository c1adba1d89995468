import type { ClientCapabilities } from 'vscode-languageserver-protocol';

const CODE_ACTION_KINDS = [
  '',
  'quickfix',
  'refactor',
  'refactor.extract',
  'refactor.inline',
  'refactor.rewrite',
  'source',
  'source.organizeImports',
];

/** What Quire tells a server that it can do. Buffers count UTF-16 units, which every server must support. */
export const CLIENT_CAPABILITIES: ClientCapabilities = {
  general: { positionEncodings: ['utf-16'] },
  window: { workDoneProgress: true },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, failureHandling: 'textOnlyTransactional' },
    diagnostics: { refreshSupport: true },
  },
  textDocument: {
    synchronization: { didSave: true },
    publishDiagnostics: { versionSupport: true },
    diagnostic: {},
    completion: {
      contextSupport: true,
      completionItem: {
        labelDetailsSupport: true,
        resolveSupport: { properties: ['detail', 'additionalTextEdits'] },
      },
    },
    // In plain text, TypeScript runs the signature and its documentation together.
    hover: { contentFormat: ['markdown', 'plaintext'] },
    signatureHelp: {
      signatureInformation: {
        activeParameterSupport: true,
        parameterInformation: { labelOffsetSupport: true },
      },
    },
    definition: { linkSupport: true },
    references: {},
    rename: {},
    formatting: {},
    rangeFormatting: {},
    codeAction: {
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
      codeActionLiteralSupport: { codeActionKind: { valueSet: CODE_ACTION_KINDS } },
    },
  },
};
