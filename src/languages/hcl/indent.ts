import { BLOCK_COMMENT_RULE, type Indentation } from '../../api';
import { closersOf } from '../../api/internal';

const BRACKETS = { '(': ')', block_start: 'block_end', tuple_start: 'tuple_end', object_start: 'object_end' };
const SPELLINGS = { '(': ')', block_start: '}', tuple_start: ']', object_start: '}' };

/** As `terraform fmt`: a line is one step inside the line of its bracket, and nothing else counts. */
export const indentation: Indentation = {
  verbatim: ['inside', 'heredoc_template'],
  brackets: BRACKETS,
  blockComment: ['/*', '*/'],
  endings(levels, blank) {
    const closers = closersOf(levels, SPELLINGS).join('\n');
    return (blank ? ['x = x', 'x', ''] : ['', ' x', ' = x', ' {}']).map(
      (filler) => `${filler}\n${closers}\n`,
    );
  },
  rules: [
    BLOCK_COMMENT_RULE,
    ['closes-bracket', 'bracket-bol', 0],
    ['in-brackets', 'bracket-bol', 1],
    ['catch-all', 'margin', 0],
  ],
};
