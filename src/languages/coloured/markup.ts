// Grammars for prose and templates.
import {
  between,
  CONSTANT,
  DOLLAR,
  DOUBLE_QUOTED,
  embedded,
  groups,
  KEY,
  KEYWORD,
  NUMBER,
  type Rule,
  token,
  VARIABLE,
  words,
} from './rules';

/** A page with code in it. The code's rules come first wherever they fit, even inside a tag. */
function template(...code: Rule[]): Rule {
  return {
    patterns: [{ include: 'text.html.basic' }],
    injections: { 'L:* - meta.embedded.code - comment.template': { patterns: code } },
  };
}

/** Code between `<%` and `%>`. A line at a time is handed to its grammar, which so can't run past the end. */
function scriptlets(scope: string): Rule {
  const line = { match: /(?:(?!-?%>).)+/.source, captures: { 0: { patterns: [{ include: scope }] } } };
  return template(between(/<%!?--/, /--%>/, 'comment.template'), between(/<%#/, /%>/, 'comment.template'), {
    ...embedded(/<%[-=_@!]?/, /-?%>/, line),
    name: 'meta.embedded.code',
  });
}

export const TEMPLATES: Readonly<Record<string, Rule>> = {
  eex: scriptlets('source.elixir'),
  ejs: scriptlets('source.js'),
  erb: scriptlets('source.ruby'),
  jsp: scriptlets('source.java'),
  'go-template': template(between(/\{\{-?\s*\/\*/, /\*\/\s*-?\}\}/, 'comment.template'), {
    ...embedded(
      /\{\{-?/,
      /-?\}\}/,
      words('if else end range with define template block include break continue'),
      DOUBLE_QUOTED,
      token(/`[^`]*`/, 'string.quoted'),
      DOLLAR,
      token(/\.\w+/, KEY),
      NUMBER,
    ),
    name: 'meta.embedded.code',
  }),
};

export const MARKUP: Readonly<Record<string, readonly Rule[]>> = {
  bibtex: [
    token(/^\s*%.*/, 'comment.line'),
    groups(/^\s*(@\w+)\s*[{(]\s*([^\s,=]*)/, KEYWORD, CONSTANT),
    groups(/([\w-]+)\s*=\s*(\{.*\})?/, KEY, 'string.quoted'),
    DOUBLE_QUOTED,
    NUMBER,
  ],
  'debian-changelog': [
    groups(/^(\S+) (\([^)]*\))/, KEYWORD, CONSTANT),
    groups(/^ -- .*(<.*>)\s*(.*)/, 'markup.underline.link', 'markup.date'),
    groups(/^\s+([-*+]) /, 'markup.list.marker'),
  ],
  mail: [
    token(/^>.*/, 'markup.quote'),
    groups(
      /^(From|To|Cc|Bcc|Subject|Date|Reply-To|In-Reply-To|References|Message-I[Dd]|Content-[\w-]+|X-[\w-]+):/,
      KEYWORD,
    ),
    token(/<?[\w.+-]{1,64}@[\w.-]+>?/, 'markup.underline.link'),
  ],
  nroff: [
    token(/(?:^[.']\s*)?\\["#].*/, 'comment.line'),
    groups(/^(\.S[HhSs])(.*)/, KEYWORD, 'markup.heading'),
    token(/^[.']\s*\w+/, KEYWORD),
    token(/\\[f*n]?(?:\[[^\]]*\]|\(..|.)/, 'constant.character.escape'),
    token(/"[^"]*"/, 'string.quoted'),
  ],
  org: [
    {
      ...between(/^\s*#\+begin_(src|example)\b.*/i, /^\s*#\+end_\w+/i, 'markup.raw'),
      captures: { 0: { name: KEYWORD } },
    },
    groups(/^\s*(#\+\w+:?)(.*)/, KEYWORD, 'string.unquoted'),
    token(/^\s*#(?: .*|$)/, 'comment.line'),
    groups(/^(\*+ +)(?:(TODO|DONE|NEXT|WAITING)\b)?(.*)/, 'markup.heading', KEYWORD, 'markup.heading'),
    groups(/^\s*([-+]|\d+[.)]) (\[[ xX-]\])?/, 'markup.list.marker', CONSTANT),
    groups(/^\s*(:\w+:|SCHEDULED:|DEADLINE:|CLOSED:)/, KEY),
    token(/\[\[.*?\]\]|\bhttps?:\/\/\S+/, 'markup.underline.link'),
    token(/[<[]\d{4}-\d\d-\d\d[^\]>]*[\]>]/, CONSTANT),
    token(/(?<![^\s(])\*[^\s*][^*]*\*(?!\w)/, 'markup.bold'),
    token(/(?<![^\s(])\/[^\s/][^/]*\/(?!\w)/, 'markup.italic'),
    token(/(?<![^\s(])([=~])\S.*?\1(?!\w)/, 'markup.raw'),
  ],
  subtitles: [
    token(/^[\d:.,]+ --> [\d:.,]+/, KEYWORD),
    token(/^\d+$/, CONSTANT),
    token(/<\/?\w[^>]*>/, 'entity.name.tag'),
  ],
  texinfo: [
    token(/@[@{}]/, 'constant.character.escape'),
    token(/@c(?:omment)?(?:\s.*|$)/, 'comment.line'),
    token(/@\w+/, KEYWORD),
  ],
  po: [token(/^#.*/, 'comment.line'), token(/^msg\w+/, KEYWORD), DOUBLE_QUOTED, token(/\[\d+\]/, VARIABLE)],
};
