import type { Node } from 'web-tree-sitter';
import type { LanguageRules } from '../../api';
import {
  COMMENT,
  CONSTANT,
  deepNesting,
  escapes,
  KEYWORD,
  NUMBER,
  PREPROCESSOR,
  PROPERTY,
  punctuation,
  respeller,
  STRING,
  TYPE,
  VARIABLE,
} from '../shared';

function holdsBlock(pair: Node): boolean {
  return /^block_(mapping|sequence)$/.test(pair.childForFieldName('value')?.lastNamedChild?.type ?? '');
}

export const rules: LanguageRules = {
  respell: respeller(deepNesting),
  highlights: [
    { feature: 'comment', query: `(comment) ${COMMENT}` },
    {
      feature: 'definition',
      query: `(block_mapping_pair key: (flow_node) ${PROPERTY}) (flow_pair key: (flow_node) ${PROPERTY})`,
    },
    { feature: 'keyword', query: `["---" "..."] ${KEYWORD}` },
    {
      feature: 'preprocessor',
      query: `[(yaml_directive) (tag_directive) (reserved_directive)] ${PREPROCESSOR}`,
    },
    { feature: 'type', query: `(tag) ${TYPE}` },
    { feature: 'variable', query: `[(anchor) (alias)] ${VARIABLE}` },
    {
      feature: 'string',
      override: 'keep',
      query: `[(double_quote_scalar) (single_quote_scalar) (block_scalar) (string_scalar)] ${STRING}`,
    },
    { feature: 'constant', query: `[(boolean_scalar) (null_scalar) (timestamp_scalar)] ${CONSTANT}` },
    { feature: 'number', query: `[(integer_scalar) (float_scalar)] ${NUMBER}` },
    escapes,
    ...punctuation({ bracket: '[ ] { }', delimiter: ', : - ?' }),
  ],
  defuns: {
    types: /^block_mapping_pair$/,
    test: (pair) => pair.startPosition.column === 0 || holdsBlock(pair),
    name: (pair) => pair.childForFieldName('key')?.text,
  },
  folds: /^(block_mapping_pair|block_sequence_item)$/,
  expressions: /^(double|single)_quote_scalar$/,
};
