// Grammars for programming languages.
import {
  between,
  CALL,
  CONSTANT,
  DOLLAR,
  DOUBLE_QUOTED,
  ESCAPE,
  groups,
  KEYWORD,
  NUMBER,
  QUOTED,
  type Rule,
  SLASH_COMMENTS,
  token,
  VARIABLE,
  words,
} from './rules';

const TYPE = 'support.type';
const DEFINED = 'entity.name.function';

export const PROGRAMMING: Readonly<Record<string, readonly Rule[]>> = {
  ada: [
    token(/--.*/, 'comment.line'),
    token(/"[^"]*"|'.'/, 'string.quoted'),
    groups(/\b(procedure|function|package(?: body)?)\s+([\w.]+)/i, KEYWORD, DEFINED),
    words(
      `abort abs abstract accept access aliased all and array at begin body case constant declare delay delta
      digits do else elsif end entry exception exit for generic goto if in interface is limited loop mod new not null
      of or others out overriding pragma private protected raise range record rem renames requeue return reverse
      select separate some subtype tagged task terminate then type until use when while with xor`,
      KEYWORD,
      'i',
    ),
    words('Boolean Character Duration Float Integer Natural Positive String', TYPE),
    NUMBER,
  ],
  gas: [
    ...SLASH_COMMENTS,
    groups(/^\s*(#\s*(?:include|define|undef|ifn?def|if|elif|else|endif))\b/, 'meta.preprocessor'),
    token(/(?:^\s*#|(?<!\S)[#;@](?!\S)).*/, 'comment.line'),
    groups(/^\s*([\w.$]+):/, DEFINED),
    groups(/(?:^|(?<=:))\s*(\.\w+)/, 'meta.preprocessor'),
    groups(/(?:^|(?<=:))\s*([a-zA-Z][\w.]*)/, KEYWORD),
    token(/%\w+/, VARIABLE),
    DOUBLE_QUOTED,
    NUMBER,
  ],
  glsl: [
    ...SLASH_COMMENTS,
    groups(/^\s*(#\s*\w+)/, 'meta.preprocessor'),
    words(`attribute break buffer case centroid coherent const continue default discard do else flat for highp if in
      inout invariant layout lowp mediump noperspective out patch precision readonly restrict return shared smooth
      struct switch uniform varying volatile while writeonly`),
    words(
      'void bool u?int float double [biud]?vec[234] d?mat[234](?:x[234])? [iu]?(?:sampler|image)[123CB]\\w*',
      TYPE,
    ),
    words('true false gl_\\w+', 'constant.language'),
    DOUBLE_QUOTED,
    CALL,
    NUMBER,
  ],
  gnuplot: [
    token(/#.*/, 'comment.line'),
    words(
      'set unset s?plot replot fit load call print pause reset if else do for while using with title every',
    ),
    ...QUOTED,
    CALL,
    NUMBER,
  ],
  matlab: [
    between(/^\s*%\{\s*$/, /^\s*%\}/, 'comment.block'),
    token(/[%#].*/, 'comment.line'),
    // After a value, an apostrophe transposes it.
    token(/"[^"]*"|(?<![\w)\]}.'])'(?:[^']|'')*'/, 'string.quoted'),
    words(`break case catch classdef continue else elseif end(?:if|for|while|function|switch)? for function global if
      methods otherwise parfor persistent properties return switch try while`),
    CALL,
    NUMBER,
  ],
  sed: [
    token(/^\s*#.*/, 'comment.line'),
    groups(/\b([sy])(([^\w\s\\])(?:\\.|(?!\3).)*\3(?:\\.|(?!\3).)*\3)/, KEYWORD, 'string.regexp'),
    token(/\/(?:\\.|[^/])*\//, 'string.regexp'),
    words('[abcdDgGhHilnNpPqrtTwx]'),
    NUMBER,
  ],
  tcl: [
    groups(/(?:^|;)\s*(#.*)/, 'comment.line'),
    ESCAPE,
    between(/"/, /"/, 'string.quoted', ESCAPE, DOLLAR),
    groups(/\b(proc)\s+(\S+)/, KEYWORD, DEFINED),
    DOLLAR,
    token(/(?<!\S)-[a-z]\w*/, CONSTANT),
    words(
      'break catch continue else elseif error exit finally for foreach global if namespace package return set source switch then throw try unset uplevel upvar variable while',
    ),
    words(
      'append array close dict eval exec expect expr file format gets incr info join lappend lindex list llength lrange lsearch lsort open puts read regexp regsub send spawn split string',
      'support.function',
    ),
    NUMBER,
  ],
  thrift: [
    token(/#.*/, 'comment.line'),
    ...SLASH_COMMENTS,
    words(
      'const enum exception extends include namespace oneway optional required service struct throws typedef union',
    ),
    words('binary bool byte double i8 i16 i32 i64 list map set string uuid void', TYPE),
    ...QUOTED,
    CALL,
    NUMBER,
  ],
};
