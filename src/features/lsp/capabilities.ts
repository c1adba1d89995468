import type {
  ClientCapabilities,
  CompletionItemKind,
  DiagnosticsCapabilities,
  MarkupKind,
  SymbolKind,
} from 'vscode-languageserver-protocol';

const CODE_ACTION_KINDS = [
  '',
  'quickfix',
  'refactor',
  'refactor.extract',
  'refactor.inline',
  'refactor.rewrite',
  'source',
  'source.organizeImports',
  'source.fixAll',
];

const MARKUP: MarkupKind[] = ['markdown', 'plaintext'];

/** The words for the protocol's kinds of completion and of symbol, which it numbers from 1. */
export const COMPLETION_KINDS =
  `text method function constructor field variable class interface module property unit value
  enum keyword snippet color file reference folder member constant struct event operator type`.split(/\s+/);
export const SYMBOL_KINDS =
  `file module namespace package class method property field constructor enum interface function
  variable constant string number boolean array object key null member struct event operator type`.split(
    /\s+/,
  );

/** Servers map a kind that is not named here onto one that is, so the usual ones are all named. */
const TOKEN_TYPES =
  `namespace type class enum interface struct typeParameter parameter variable property enumMember event
  function method macro keyword modifier comment string number regexp operator decorator`.split(/\s+/);

const DIAGNOSTICS: DiagnosticsCapabilities = {
  dataSupport: true,
  relatedInformation: true,
  tagSupport: { valueSet: [1, 2] },
};

const symbolKind = { valueSet: SYMBOL_KINDS.map((_, index) => (index + 1) as SymbolKind) };

/** What Quire tells a server that it can do. Buffers count UTF-16 units, which every server must support. */
export const CLIENT_CAPABILITIES: ClientCapabilities = {
  general: { positionEncodings: ['utf-16'], markdown: { parser: 'marked' } },
  window: { workDoneProgress: true, showMessage: {}, showDocument: { support: true } },
  // rust-analyzer gives a lens only to an editor that names its command here.
  experimental: { commands: { commands: ['rust-analyzer.runSingle', 'rust-analyzer.showReferences'] } },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: {
      documentChanges: true,
      resourceOperations: ['create', 'rename', 'delete'],
      failureHandling: 'textOnlyTransactional',
      normalizesLineEndings: true,
    },
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
    fileOperations: { willRename: true, didRename: true },
    executeCommand: {},
    symbol: { symbolKind },
    diagnostics: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
    semanticTokens: { refreshSupport: true },
  },
  textDocument: {
    synchronization: { didSave: true },
    publishDiagnostics: { versionSupport: true, ...DIAGNOSTICS },
    diagnostic: { relatedDocumentSupport: true, ...DIAGNOSTICS },
    completion: {
      contextSupport: true,
      completionItemKind: { valueSet: COMPLETION_KINDS.map((_, index) => (index + 1) as CompletionItemKind) },
      completionList: { itemDefaults: ['editRange', 'insertTextFormat', 'data'] },
      completionItem: {
        snippetSupport: true,
        labelDetailsSupport: true,
        deprecatedSupport: true,
        tagSupport: { valueSet: [1] },
        documentationFormat: MARKUP,
        resolveSupport: { properties: ['detail', 'documentation', 'additionalTextEdits'] },
      },
    },
    hover: { contentFormat: MARKUP },
    signatureHelp: {
      signatureInformation: {
        activeParameterSupport: true,
        parameterInformation: { labelOffsetSupport: true },
      },
    },
    declaration: { linkSupport: true },
    definition: { linkSupport: true },
    typeDefinition: { linkSupport: true },
    implementation: { linkSupport: true },
    references: {},
    callHierarchy: {},
    documentHighlight: {},
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind },
    inlayHint: {},
    semanticTokens: {
      requests: { range: true, full: true },
      tokenTypes: TOKEN_TYPES,
      tokenModifiers: [],
      formats: ['relative'],
      augmentsSyntaxTokens: true,
    },
    colorProvider: {},
    typeHierarchy: {},
    rename: { prepareSupport: true },
    formatting: {},
    rangeFormatting: {},
    onTypeFormatting: {},
    codeLens: {},
    documentLink: {},
    foldingRange: { lineFoldingOnly: true },
    selectionRange: {},
    codeAction: {
      dataSupport: true,
      isPreferredSupport: true,
      resolveSupport: { properties: ['edit'] },
      codeActionLiteralSupport: { codeActionKind: { valueSet: CODE_ACTION_KINDS } },
    },
  },
};
