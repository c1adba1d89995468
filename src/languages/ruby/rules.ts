import type { LanguageRules, SyntaxNode } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

/** The face of a piece of a literal, which is that of its kind. Code that is interpolated has its own. */
function literalFace({ parent }: SyntaxNode): string {
  const type = parent?.type ?? '';
  return `font-lock-${type === 'regex' ? 'regexp' : type.endsWith('symbol') ? 'constant' : 'string'}-face`;
}

const BLOCKS = 'if|unless|case|case_match|while|until|for|begin|do_block';

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights, {
    'string-part': literalFace,
    escape: (node) => ['font-lock-escape-face', literalFace(node)],
  }),
  longQuotes: ['"'],
  defuns: {
    types: /^((singleton_)?(method|class)|module)$/,
    name(node) {
      const [owner, name] = ['object', 'name'].map((field) => node.childForFieldName(field)?.text);
      return owner ? `${owner}.${name}` : (name ?? `<< ${node.childForFieldName('value')?.text}`);
    },
  },
  folds: new RegExp(`^(${BLOCKS}|when|in_clause|heredoc_body|(string|symbol)_array)$`),
  expressions: new RegExp(
    `^(${BLOCKS}|(singleton_)?(method|class)|module|string|regex|(string|symbol)_array)$`,
  ),
};
