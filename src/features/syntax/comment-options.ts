import { option } from '../../api';

export const commentOwnLine = option({
  name: 'comment-own-line',
  doc: 'Whether a comment needs a line to itself, so that `comment-dwim` starts it above the line and not at its end.',
  type: 'boolean',
  default: false,
});
