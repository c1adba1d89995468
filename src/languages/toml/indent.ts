import { BRACKET_RULES, type Indentation } from '../../api';

export const indentation: Indentation = {
  verbatim: ['inside', 'string'],
  blockComment: ['"""', '"""'],
  rules: [
    ...BRACKET_RULES,
    // Some indent their tables to show nesting, and some don't: both are left as they are.
    ['fresh', (line) => (line.above === null ? null : line.bol(line.statementAt(line.above))), 0],
  ],
};
