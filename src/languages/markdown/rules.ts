import type { Node } from 'web-tree-sitter';
import type { LanguageRules, Range } from '../../api';
import { rangeOf, withoutHoles } from '../../api/internal';
import { CONSTANT, deepNesting, ESCAPE, respeller, STRING, TYPE } from '../shared';

const MARKUP = '@markdown-markup-face';
const BLOCK_LANGUAGES: Readonly<Record<string, string>> = {
  html_block: 'html',
  minus_metadata: 'yaml',
  plus_metadata: 'toml',
};

/** A block's text, without the markers and indentation of the quotations and lists that it is in. */
function ownText(node: Node): Range[] {
  const range = rangeOf(node);
  if (node.type.endsWith('_metadata')) {
    const { text } = node;
    const from = range.from + text.indexOf('\n') + 1;
    return [{ from, to: Math.max(from, range.from + text.trimEnd().lastIndexOf('\n') + 1) }];
  }
  // The grammar takes a closing fence for code when no line feed follows it.
  const last = node.type === 'code_fence_content' && !node.nextSibling && /\n *(```+|~~~+)$/.exec(node.text);
  const to = last ? range.from + last.index + 1 : range.to;
  const holes = node.namedChildren.filter(({ type }) => type === 'block_continuation').map(rangeOf);
  return withoutHoles(
    { from: range.from, to },
    holes.filter((hole) => hole.from < hole.to && hole.from < to),
  );
}

function languageOfBlock(node: Node): string | null {
  if (node.type !== 'code_fence_content') return BLOCK_LANGUAGES[node.type];
  const info = node.parent?.namedChildren.find(({ type }) => type === 'info_string');
  return /[\w+#-]+/.exec(info?.text ?? '')?.[0] ?? null;
}

function headingOf(node: Node): Node | null {
  return (
    (node.type === 'section' ? node.firstNamedChild : node)?.childForFieldName('heading_content') ?? null
  );
}

export const rules: LanguageRules = {
  respell: respeller(deepNesting),
  highlights: [
    { feature: 'definition', query: '[(atx_heading) (setext_heading)] @markdown-header-face' },
    {
      feature: 'keyword',
      query: `[(list_marker_plus) (list_marker_minus) (list_marker_star) (list_marker_dot) (list_marker_parenthesis)
          (task_list_marker_checked) (task_list_marker_unchecked)] @markdown-list-face
        [(fenced_code_block_delimiter) (thematic_break) (pipe_table_delimiter_row) (block_quote_marker)
          (block_continuation) (minus_metadata) (plus_metadata)] ${MARKUP}
        (pipe_table_header (pipe_table_cell) @markdown-bold-face)
        (pipe_table_header "|" ${MARKUP})
        (pipe_table_row "|" ${MARKUP})`,
    },
    { feature: 'type', query: `(info_string) ${TYPE}` },
    {
      feature: 'string',
      override: 'keep',
      query: `[(code_fence_content) (indented_code_block)] @markdown-code-face
        (link_label) @markdown-link-face
        (link_destination) @markdown-url-face
        (link_title) ${STRING}`,
    },
    { feature: 'comment', override: 'keep', query: '(block_quote) @markdown-blockquote-face' },
  ],
  embeds: [
    {
      query: '[(inline) (pipe_table_cell)] @text',
      embed: 'markdown-inline',
      parts: ownText,
      separate: true,
      keepFaces: true,
    },
    {
      query: '[(code_fence_content) (html_block) (minus_metadata) (plus_metadata)] @code',
      embed: languageOfBlock,
      parts: ownText,
      separate: true,
    },
  ],
  defuns: {
    types: /^(section|setext_heading)$/,
    test: (node) =>
      headingOf(node) !== null && (node.type !== 'section' || node.firstNamedChild?.type === 'atx_heading'),
    name: (node) => headingOf(node)?.text,
  },
  folds: /^(section|fenced_code_block|list_item|block_quote|pipe_table)$/,
};

export const inlineRules: LanguageRules = {
  highlights: [
    {
      feature: 'string',
      override: 'prepend',
      query: `(emphasis) @markdown-italic-face
        (strong_emphasis) @markdown-bold-face
        (strikethrough) @markdown-strike-through-face
        [(code_span) (latex_block)] @markdown-code-face
        [(image_description) (link_label)] @markdown-link-face
        (inline_link (link_text) @markdown-link-face)
        (full_reference_link (link_text) @markdown-link-face)
        (collapsed_reference_link (link_text) @markdown-link-face)
        [(link_destination) (uri_autolink) (email_autolink)] @markdown-url-face
        (link_title) ${STRING}
        (html_tag) @html-tag-face`,
    },
    { feature: 'keyword', override: 'yes', query: `[(emphasis_delimiter) (code_span_delimiter)] ${MARKUP}` },
    { feature: 'constant', query: `[(entity_reference) (numeric_character_reference)] ${CONSTANT}` },
    { feature: 'escape-sequence', query: `[(backslash_escape) (hard_line_break)] ${ESCAPE}` },
  ],
};
