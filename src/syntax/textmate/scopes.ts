// How TextMate's scopes become Quire's faces, and the features that turn those on and off.

/** A face, its feature, and the scopes that get it. The longest fitting scope wins. */
type Kind = readonly [face: string, feature: string, scopes: string];

const lock = (name: string): string => `font-lock-${name}-face`;

/** A token's kind is an index into this. The first is no face, and its scopes end the search through outer ones. */
export const KINDS: readonly Kind[] = [
  [
    '',
    '',
    'meta.embedded meta.template.expression meta.interpolation string.unquoted.argument string.unquoted.plain',
  ],
  [lock('comment'), 'comment', 'comment punctuation.definition.comment'],
  [
    lock('doc'),
    'comment',
    'comment.block.documentation comment.line.documentation comment.block.javadoc string.quoted.docstring',
  ],
  [lock('string'), 'string', 'string punctuation.definition.string constant.other.atom.quoted'],
  [lock('regexp'), 'string', 'string.regexp'],
  [
    lock('escape'),
    'escape-sequence',
    'constant.character.escape constant.character.escaped constant.other.placeholder punctuation.definition.template-expression punctuation.section.embedded punctuation.section.interpolation',
  ],
  [lock('keyword'), 'keyword', 'keyword storage punctuation.definition.keyword'],
  [lock('operator'), 'operator', 'keyword.operator'],
  [
    lock('preprocessor'),
    'preprocessor',
    'meta.preprocessor keyword.control.directive keyword.preprocessor punctuation.definition.directive entity.name.function.decorator punctuation.decorator storage.type.annotation punctuation.definition.annotation',
  ],
  [
    lock('type'),
    'type',
    'entity.name.type entity.name.class entity.name.namespace entity.name.struct entity.other.inherited-class support.type support.class storage.type.primitive storage.type.built-in storage.type.numeric storage.type.string storage.type.boolean keyword.type',
  ],
  [lock('builtin'), 'builtin', 'support support.function variable.language entity.name.command'],
  [
    lock('constant'),
    'constant',
    'constant support.constant variable.other.constant variable.other.enummember entity.name.label entity.name.constant',
  ],
  [lock('number'), 'number', 'constant.numeric keyword.other.unit'],
  [lock('function-name'), 'definition', 'entity.name'],
  [lock('function-call'), 'function', 'variable.function meta.function-call.generic'],
  [
    lock('variable-name'),
    'variable',
    'variable.parameter variable.key variable.assignment variable.other.assignment entity.name.variable punctuation.definition.variable',
  ],
  [
    lock('property-name'),
    'property',
    'support.type.property-name meta.object-literal.key entity.name.tag.yaml',
  ],
  [lock('punctuation'), 'delimiter', 'punctuation.separator punctuation.terminator'],
  [lock('warning'), 'keyword', 'invalid.illegal.line-too-long markup.warning'],
  ['error', 'keyword', 'markup.error'],
  ['shadow', 'keyword', 'markup.date'],
  ['html-tag-face', 'keyword', 'entity.name.tag'],
  ['html-attribute-face', 'property', 'entity.other.attribute-name'],
  [
    'css-selector',
    'definition',
    'entity.other.attribute-name.class entity.other.attribute-name.id entity.other.attribute-name.pseudo-class',
  ],
  ['markdown-header-face', 'definition', 'markup.heading entity.name.section'],
  ['markdown-bold-face', 'string', 'markup.bold'],
  ['markdown-italic-face', 'string', 'markup.italic'],
  ['markdown-code-face', 'string', 'markup.raw markup.inline.raw'],
  ['markdown-link-face', 'string', 'markup.underline.link markup.link'],
  ['markdown-list-face', 'keyword', 'markup.list.marker markup.list.bullet punctuation.definition.list'],
  ['markdown-blockquote-face', 'comment', 'markup.quote'],
  ['diff-added', 'definition', 'markup.inserted'],
  ['diff-removed', 'definition', 'markup.deleted'],
  ['diff-changed', 'definition', 'markup.changed'],
  ['diff-file-header', 'definition', 'meta.diff'],
  ['diff-hunk-header', 'definition', 'meta.diff.range meta.separator.diff'],
];

const kindOfFace = (name: string): number => KINDS.findIndex(([face]) => face === lock(name));
const [COMMENT, DOC, STRING, REGEXP, KEYWORD, OPERATOR, PUNCTUATION] =
  'comment doc string regexp keyword operator punctuation'.split(' ').map(kindOfFace);
const [VARIABLE, DEFINITION, CALL] = ['variable-name', 'function-name', 'function-call'].map(kindOfFace);
const QUOTING = [COMMENT, DOC, STRING, REGEXP];

/** A token inside a string or comment has that kind too, as this many times its index. */
export const OUTER_KIND = 64;

const kinds = new Map(
  KINDS.flatMap(([, , scopes], kind) => scopes.split(' ').map((scope) => [scope, kind] as const)),
);

function kindOfScope(scope: string): number | undefined {
  for (let end = scope.length; end > 0; end = scope.lastIndexOf('.', end - 1)) {
    const kind = kinds.get(scope.slice(0, end));
    if (kind !== undefined) return kind;
  }
  return undefined;
}

/** The kind of a token, from its scopes, outermost first, and its text. */
export function kindOfToken(scopes: readonly string[], text: string): number {
  let inner = 0;
  for (let index = scopes.length - 1; index > 0; index--) {
    const scope = scopes[index];
    // Grammars call every name a variable. Only those that the language marks with a sign are shown as one.
    let kind =
      kindOfScope(scope) ?? (scope.startsWith('variable') && isMarked(scope, text) ? VARIABLE : undefined);
    if (kind === 0) break;
    if (kind === undefined) continue;
    if (kind === OPERATOR && /^[a-z]{2}/i.test(text)) kind = KEYWORD;
    if (kind === DEFINITION && /^meta\.(?:function|method)-call/.test(scopes[index - 1])) kind = CALL;
    // Operators and delimiters are usually not shown, and must leave no hole in what is around them.
    if ((inner === OPERATOR || inner === PUNCTUATION) && kind !== PUNCTUATION) inner = 0;
    if (QUOTING.includes(kind)) return inner === 0 ? kind : inner + kind * OUTER_KIND;
    inner ||= kind;
    if (scope.startsWith('support.type.property-name')) break;
  }
  return inner;
}

/** The kind of the line break after which a grammar is in these scopes: none, unless a string or comment goes on. */
export function kindOfLineBreak(scopes: readonly string[]): number {
  if (scopes.some((scope) => scope.startsWith('string.unquoted.heredoc'))) return STRING;
  const kind = scopes.some((scope) => scope.startsWith('comment.line')) ? 0 : kindOfToken(scopes, '');
  return QUOTING.includes(kind) ? kind : 0;
}

function isMarked(scope: string, text: string): boolean {
  return (
    /^[$@%]/.test(text) || /\.(?:shell|perl|php|powershell|makefile|fish|batchfile|cmake|dotenv)$/.test(scope)
  );
}
