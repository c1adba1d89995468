import type { LanguageRules, SyntaxNode } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

/** The variable or field that a function without a name is given to. */
function holderOf({ parent }: SyntaxNode): SyntaxNode | null {
  if (parent?.type === 'field') return parent.childForFieldName('name');
  return parent?.parent?.type === 'assignment_statement' ? parent.parent.firstChild : null;
}

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights),
  defuns: {
    types: /^function_(declaration|definition)$/,
    test: (node) => node.type === 'function_declaration' || holderOf(node) !== null,
    name: (node) => (node.childForFieldName('name') ?? holderOf(node))?.text,
    wrappers: /^(expression_list|assignment_statement|variable_declaration|field)$/,
  },
  folds: /^((if|for|while|repeat|do)_statement|function_definition|string)$/,
  expressions: /^((if|for|while|repeat|do)_statement|function_(declaration|definition)|string)$/,
};
