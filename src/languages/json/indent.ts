import { BLOCK_COMMENT_RULE, BRACKET_RULES, type Indentation } from '../../api';

export const indentation: Indentation = {
  blockComment: ['/*', '*/'],
  // Brackets say all there is to say, so an unfinished text needs no ending.
  endings: () => [],
  electric: /^[\]}*]$/,
  rules: [
    BLOCK_COMMENT_RULE,
    [['n-p-gp', 'object array', 'pair', null], 'parent-bol', 0],
    [['parent-is', 'pair'], 'parent-bol', 1],
    ...BRACKET_RULES,
    ['catch-all', 'margin', 0],
  ],
};
