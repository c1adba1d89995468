// Grammars for languages that need little more than their comments, strings and keywords.
import {
  between,
  CALL,
  CONSTANT,
  DOLLAR,
  DOUBLE_QUOTED,
  ESCAPE,
  groups,
  HASH_COMMENT,
  KEY,
  KEYWORD,
  NUMBER,
  QUOTED,
  type Rule,
  SECTION,
  SLASH_COMMENTS,
  SWITCH,
  token,
  VARIABLE,
  words,
} from './rules';

const HASH = token(/#.*/, 'comment.line');
const DASHES = token(/--.*/, 'comment.line');
const STARRED = between(/\(\*/, /\*\)/, 'comment.block');

/** Comments and any other rules that come first, then strings, keywords and numbers. */
function simple(first: readonly Rule[], keywords: string, flags = ''): Rule[] {
  return [
    ...first,
    DOUBLE_QUOTED,
    words(keywords, KEYWORD, flags),
    words('true false null', 'constant.language'),
    CALL,
    NUMBER,
  ];
}

export const BY_KEYWORDS: Readonly<Record<string, readonly Rule[]>> = {
  antlr: simple(
    [
      ...SLASH_COMMENTS,
      token(/'(?:[^'\\]|\\.)*'/, 'string.quoted'),
      token(/\[(?:[^\]\\]|\\.)*\]/, 'string.regexp'),
    ],
    'grammar lexer parser fragment import options tokens channels mode returns locals skip channel',
  ),
  apache: [
    token(/^\s*#.*/, 'comment.line'),
    token(/^\s*<\/?\w+|>\s*$/, SECTION),
    groups(/^\s*(\w+)/, KEYWORD),
    token(/[%$]\{[^}]*\}|\$\d/, VARIABLE),
    DOUBLE_QUOTED,
    NUMBER,
    SWITCH,
  ],
  applescript: simple(
    [DASHES, HASH, STARRED],
    'and as considering else end error exit from if in is not of on or property repeat return script set tell then to try until use while with',
  ),
  bitbake: simple(
    [
      HASH_COMMENT,
      groups(/^([\w:${}.-]+)\s*[?:+.]*=/, KEY),
      between(/"/, /"/, 'string.quoted', ESCAPE, DOLLAR),
      DOLLAR,
    ],
    'addtask def deltask export include inherit python require',
  ),
  capnp: simple(
    [HASH, token(/@\w+/, CONSTANT)],
    'annotation const enum extends group import interface struct union using',
  ),
  dhall: simple(
    [DASHES, between(/\{-/, /-\}/, 'comment.block'), between(/''$/, /''(?!['$])/, 'string.quoted')],
    'as assert else forall if in let merge then toMap using with',
  ),
  jq: simple(
    [HASH, DOLLAR],
    'and as catch def elif else end foreach if import include label or reduce then try',
  ),
  'ld-script': simple(
    [SLASH_COMMENTS[1], token(/(?<![\w.])\.[a-z_][\w.]*/, SECTION)],
    'ALIGN ASSERT AT ENTRY INCLUDE KEEP LENGTH MEMORY ORIGIN OUTPUT_ARCH OUTPUT_FORMAT PHDRS PROVIDE SECTIONS',
  ),
  openscad: simple([...SLASH_COMMENTS, DOLLAR], 'each else for function if include let module use'),
  plantuml: simple(
    [
      token(/^\s*'.*/, 'comment.line'),
      between(/\/'/, /'\//, 'comment.block'),
      token(/^\s*[@!]\w+/, 'meta.preprocessor'),
    ],
    'activate actor alt as class component database deactivate else end endif enum if interface loop note package participant skinparam start state stop then title',
  ),
  rego: simple(
    [HASH, token(/`[^`]*`/, 'string.quoted')],
    'as contains default else every if import in not package some with',
  ),
  rescript: simple(
    [...SLASH_COMMENTS, between(/`/, /`/, 'string.quoted', ESCAPE), token(/@[\w.]+/, 'meta.preprocessor')],
    'and as async await catch else exception external for if in include let module mutable open rec switch try type while',
  ),
  robot: [
    HASH_COMMENT,
    token(/^\*+.*/, KEYWORD),
    token(/[$@&%]\{[^}]*\}/, VARIABLE),
    token(/\[[A-Z]\w+\]/, KEY),
    words('FOR IN END IF ELSE WHILE TRY EXCEPT RETURN'),
    DOUBLE_QUOTED,
  ],
  sas: simple(
    [
      SLASH_COMMENTS[1],
      token(/^\s*\*[^;]*;/, 'comment.line'),
      ...QUOTED,
      token(/[%&]\w+/, 'meta.preprocessor'),
    ],
    'by class data do drop else end format from if infile input keep libname merge model output proc quit run select set then var where',
    'i',
  ),
  scheme: [
    token(/#\\(?:\w+|.)/, CONSTANT),
    token(/;.*/, 'comment.line'),
    between(/#\|/, /\|#/, 'comment.block'),
    between(/"/, /"/, 'string.quoted', ESCAPE),
    token(/^#lang\b/, 'meta.preprocessor'),
    groups(/(?<=[([])(define[\w*-]*|struct)\s+\(*([^\s()[\]"]+)/, KEYWORD, 'entity.name.function'),
    token(
      /(?<=[([])(?:and|begin|case|case-lambda|cond|define[\w*-]*|delay|do|else|export|for[\w*/]*|guard|if|import|lambda|λ|let(?:rec)?\*?(?:-values|-syntax)?|library|match|module[*+]?|or|parameterize|provide|quote|require|set!|syntax-(?:case|rules)|unless|use-modules|when)(?![^\s()[\]])/,
      KEYWORD,
    ),
    token(/#(?:t|f|true|false)\b|#:[\w-]+|'[^\s()[\]"]+/, CONSTANT),
    NUMBER,
  ],
  slim: [
    token(/^\s*\/.*/, 'comment.line'),
    groups(/^\s*([a-z][\w-]*)/, 'entity.name.tag'),
    token(/[\w-]+(?==)/, KEY),
    words('if elsif else unless case when do yield'),
    ...QUOTED,
  ],
  sln: simple([HASH], '(?:End)?(?:Project|Global)(?:Section)?'),
  sml: simple(
    [STARRED],
    'and andalso as case datatype else end exception fn fun functor handle if in let local of open orelse raise sig signature struct structure then type val where while',
  ),
  turtle: simple(
    [
      token(/<[^\s<>]*>/, CONSTANT),
      HASH,
      between(/"""/, /"""/, 'string.quoted'),
      token(/@(?:prefix|base)\b/, KEYWORD),
      token(/\?\w+/, VARIABLE),
      token(/[\w-]*:[\w-]*/, KEY),
    ],
    'a ask base bind by construct delete distinct filter from group insert limit optional order prefix select union values where',
    'i',
  ),
};
