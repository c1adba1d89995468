// Grammars for configuration, build files and data.
import {
  between,
  CALL,
  CONSTANT,
  DOLLAR,
  DOUBLE_QUOTED,
  embedded,
  ESCAPE,
  groups,
  HASH_COMMENT,
  KEY,
  KEYWORD,
  NUMBER,
  QUOTED,
  type Rule,
  SECTION,
  SINGLE_QUOTED,
  SLASH_COMMENTS,
  SWITCH,
  token,
  VARIABLE,
  words,
} from './rules';

const VALUES = [...QUOTED, DOLLAR, NUMBER, SWITCH];
const HEADING = groups(/^\s*(\[.*\])(?=\s*(?:[#;]|$))/, SECTION);
const ASSIGNED = groups(/^\s*([^\s=#;"'][^=#"']*?)\s*[+:?]?=/, KEY);
const DIRECTIVE = groups(/^\s*([A-Za-z_][\w.-]*)(?=[\s;:{]|$)/, KEYWORD);
const FLAG = token(/(?<!\S)--?[A-Za-z][\w-]*/, CONSTANT);
const MAKE_VARIABLE = token(/\$\$?(?:\([\w.@<^-]+\)|\{[\w.-]+\}|[@<^?*+%]|\w+)/, VARIABLE);
const FIELD = groups(/^\s*([A-Za-z][\w-]*):/, KEY);

/** One field of a row of values, in the scope of its column, and then the next. */
function columns(scopes: readonly string[]): Rule {
  const field = /((?:"(?:[^"]|"")*"|[^,;\n])*)[,;]?/.source;
  return groups(new RegExp(field.repeat(scopes.length)), ...scopes);
}

export const CONFIGURATION: Readonly<Record<string, readonly Rule[]>> = {
  cabal: [token(/^\s*--.*/, 'comment.line'), FIELD, DIRECTIVE, ...VALUES],
  'comma-separated': [
    columns(['meta.column', 'string.unquoted', CONSTANT, SECTION, 'entity.name.function', KEY]),
  ],
  conf: [
    HASH_COMMENT,
    token(/^\s*;.*/, 'comment.line'),
    HEADING,
    groups(/^\s*([\w.-]+)\s*[+:?]?=/, KEY),
    DIRECTIVE,
    token(/^\s*[%$@][\w-]+/, KEYWORD),
    token(/\b(?:ALL|NOPASSWD)\b/, CONSTANT),
    ...VALUES,
  ],
  'conf-blocks': [
    HASH_COMMENT,
    token(/(?<!\S)\/\/.*/, 'comment.line'),
    between(/(?<!\S)\/\*/, /\*\//, 'comment.block'),
    DIRECTIVE,
    ...VALUES,
  ],
  crontab: [
    token(/^\s*#.*/, 'comment.line'),
    groups(/^\s*(\w+)\s*=/, KEY),
    groups(/^\s*(@\w+)/, KEYWORD),
    groups(
      /^\s*([\d*]\S*)\s+(\S+)\s+(\S+)\s+(\S+)\s+(\S+)/,
      'constant.numeric',
      KEYWORD,
      'constant.numeric',
      KEYWORD,
      SECTION,
    ),
    HASH_COMMENT,
    ...QUOTED,
    DOLLAR,
  ],
  'dns-zone': [
    token(/;.*/, 'comment.line'),
    token(/^\$\w+/, 'meta.preprocessor'),
    token(/^[^\s;]+/, KEY),
    words('IN A AAAA CAA CNAME DNSKEY DS MX NS PTR SOA SRV TXT'),
    DOUBLE_QUOTED,
    NUMBER,
  ],
  fields: [token(/^#.*/, 'comment.line'), groups(/^([\w-]+):/, KEYWORD), DOLLAR, NUMBER],
  'go-mod': [
    SLASH_COMMENTS[0],
    groups(
      /^\s*(module|go|toolchain|godebug|require|replace|exclude|retract|tool|use|ignore)(?=[\s(])/,
      KEYWORD,
    ),
    token(/(?<!\S)v?\d+\.\d\S*/, 'constant.numeric'),
    token(/\bh1:\S+/, 'string.unquoted'),
    DOUBLE_QUOTED,
  ],
  graphviz: [
    ...SLASH_COMMENTS,
    token(/^#.*/, 'comment.line'),
    words('strict graph digraph subgraph node edge'),
    token(/\w+(?=\s*=)/, KEY),
    DOUBLE_QUOTED,
    NUMBER,
  ],
  hcl: [
    token(/#.*/, 'comment.line'),
    ...SLASH_COMMENTS,
    between(/<<-?(\w+)$/, String.raw`^\s*\1$`, 'string.unquoted'),
    groups(/^\s*([\w-]+)\s*=(?!=)/, KEY),
    groups(/^\s*([\w-]+)(?=[^=]*\{)/, KEYWORD),
    words('for in if'),
    words('true false null', 'constant.language'),
    between(/"/, /"|$/, 'string.quoted', ESCAPE, embedded(/[$%]\{/, /\}|$/, DOUBLE_QUOTED)),
    CALL,
    NUMBER,
  ],
  ignore: [
    token(/^#.*/, 'comment.line'),
    ESCAPE,
    token(/^!|\*+|\?/, KEYWORD),
    token(/\[[^\]]*\]/, CONSTANT),
    token(/(?<=\s)[-!]?[\w-]+(?==|\s|$)/, KEY),
  ],
  ini: [
    token(/^\s*[#;!].*|(?<=\s)[#;]\s.*/, 'comment.line'),
    HEADING,
    ASSIGNED,
    groups(/^([\w.-]+)\s*:/, KEY),
    ...VALUES,
  ],
  kconfig: [
    HASH_COMMENT,
    groups(/^\s*((?:menu)?config)\s+(\w+)/, KEYWORD, SECTION),
    groups(
      /^\s*((?:end|main)?menu|(?:end)?choice|(?:end)?if|source|comment|(?:def_)?(?:bool|tristate)|string|hex|int|prompt|default|depends on|select|imply|range|help)\b/,
      KEYWORD,
    ),
    ...QUOTED,
    NUMBER,
  ],
  'log-lines': [
    token(
      /\b\d{4}[-/]\d\d[-/]\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z|[-+]\d\d:?\d\d)?)?|\b[A-Z][a-z]{2} +\d+ \d\d:\d\d:\d\d|\b\d\d\/\w{3}\/\d{4}[:\d]*|\b\d\d:\d\d:\d\d(?:[.,]\d+)?/,
      'markup.date',
    ),
    token(
      /\b(?:FATAL|CRIT(?:ICAL)?|ERR(?:OR)?|SEVERE|PANIC|FAIL(?:ED|URE)?|[Ee]rror|[Ff]atal|\w+(?:Exception|Error))\b/,
      'markup.error',
    ),
    token(/\b(?:WARN(?:ING)?|[Ww]arn(?:ing)?)\b/, 'markup.warning'),
    words('INFO NOTICE DEBUG TRACE'),
    token(/"[^"]*"/, 'string.quoted'),
    NUMBER,
  ],
  m4: [
    token(/\bdnl\b.*/, 'comment.line'),
    HASH_COMMENT,
    token(/\b(?:m4_\w+|A[CMSX]_\w+|PKG_\w+|LT_\w+|define|undefine|include|ifdef|ifelse|divert)\b/, KEYWORD),
    words('if then else elif fi for do done case esac'),
    DOUBLE_QUOTED,
    DOLLAR,
    NUMBER,
  ],
  make: [
    ESCAPE,
    token(/^#.*|(?<=\s)#.*/, 'comment.line'),
    groups(
      /^ *(-?s?include|ifn?eq|ifn?def|else(?: ifn?(?:eq|def))?|endif|define|endef|undefine|(?:un)?export|override|vpath)(?![\w-])/,
      KEYWORD,
    ),
    groups(/^(\.[A-Z_]+)\s*:/, 'support.function'),
    groups(/^ *([\w.-]+)\s*(?:[+?!]|:{1,3})?=/, VARIABLE),
    groups(/^([^\s#=:][^#=:]*)::?(?![=:])/, 'entity.name.function'),
    groups(/\$[({]([a-z-]+)(?=\s)/, 'support.function'),
    MAKE_VARIABLE,
    between(/"(?=(?:[^"\\]|\\.)*")/, /"|$/, 'string.quoted', ESCAPE, MAKE_VARIABLE),
    SINGLE_QUOTED,
  ],
  meson: [
    token(/#.*/, 'comment.line'),
    between(/'''/, /'''/, 'string.quoted'),
    between(/'/, /'|$/, 'string.quoted', ESCAPE),
    words('if elif else endif foreach endforeach and or not in break continue'),
    words('true false', 'constant.language'),
    token(/\b(?<!\.)\w+(?=\()/, 'support.function'),
    token(/\w+(?=\s*:)/, KEY),
    NUMBER,
  ],
  nginx: [HASH_COMMENT, groups(/(?:^|(?<=[;{]\s))\s*([a-z_][\w-]*)(?=[\s;{]|$)/, KEYWORD), ...VALUES],
  requirements: [
    HASH_COMMENT,
    FLAG,
    token(/\b[\w+]+:\/\/\S+/, 'string.unquoted'),
    groups(/^\s*([A-Za-z\d][\w.-]*)(\[[^\]]*\])?/, KEY, SECTION),
    groups(/([=<>!~]=|[<>])\s*(\d[\w.*+!-]*)?/, KEYWORD, 'constant.numeric'),
    ...QUOTED,
  ],
  'rpm-spec': [
    token(/^\s*#.*/, 'comment.line'),
    groups(/^([A-Z][\w()]*):/, KEY),
    token(/^%[a-z_]+/, KEYWORD),
    token(/%\{[^}]*\}/, VARIABLE),
    ...QUOTED,
    DOLLAR,
  ],
  'ssh-config': [
    HASH_COMMENT,
    groups(/^\s*(Host|Match)\s+([^#]*)/i, KEYWORD, SECTION),
    groups(/^\s*(\w+)/, KEYWORD),
    token(/%\w/, VARIABLE),
    ...VALUES,
  ],
  tmux: [
    token(/(?<!\S)#(?![{[(]).*/, 'comment.line'),
    groups(/^\s*(%?[a-z][\w-]*)/, KEYWORD),
    FLAG,
    token(/(?<!\S)@[\w-]+|#\{[^}]*\}/, VARIABLE),
    ...VALUES,
  ],
  toml: [
    token(/#.*/, 'comment.line'),
    HEADING,
    token(/(?:[\w.-]+|"[^"]*")(?=\s*=)/, KEY),
    between(/"""/, /"{3,5}/, 'string.quoted', ESCAPE),
    between(/'''/, /'{3,5}/, 'string.quoted'),
    ...QUOTED,
    words('true false', 'constant.language'),
    token(/\b\d[\w:.+-]*/, 'constant.numeric'),
  ],
  xresources: [
    token(/^\s*!.*/, 'comment.line'),
    token(/^#\w+/, 'meta.preprocessor'),
    groups(/^\s*([\w*.?-]+)\s*:/, KEY),
    token(/#[\da-fA-F]{3,}/, CONSTANT),
    ...VALUES,
  ],
  yaml: [
    HASH_COMMENT,
    token(/^(?:---|\.\.\.)(?!\S)/, KEYWORD),
    // A block scalar goes on while lines are deeper than its key.
    {
      ...between(
        /^(\s*)(?:-\s+)*([\w.-]+):\s+[|>][-+\d]*\s*$/,
        String.raw`^(?!\1\s|\s*$)|^(?=\1  [\w.-]+:\s)`,
        'meta.scalar',
      ),
      contentName: 'string.unquoted.block',
      beginCaptures: { 2: { name: KEY } },
    },
    embedded(
      /\{\{-?/,
      /-?\}\}|$/,
      token(/\/\*.*?\*\//, 'comment.block'),
      words('if else end range with define template block include'),
      DOUBLE_QUOTED,
    ),
    embedded(
      /\{%-?/,
      /-?%\}|$/,
      words('if elif else endif for endfor in set include macro endmacro'),
      ...QUOTED,
    ),
    groups(/(?:^|(?<=[\s{,]))([\w./-]+|"[^"]*"):(?!\S)/, KEY),
    token(/(?<!\S)[&*!][\w!-]+/, SECTION),
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    token(/(?<=[:-] )(?:true|false|null|~|-?\d[\d.]*)(?=\s*(?:#|$))/, CONSTANT),
  ],
};
