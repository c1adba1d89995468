import { option } from '../../buffer/options';

export const requireFinalNewline = option({
  name: 'require-final-newline',
  doc: 'Whether saving ends the last line if it has no line end.',
  type: 'boolean',
  default: false,
});

export const trimTrailingWhitespace = option({
  name: 'trim-trailing-whitespace',
  doc: 'Whether saving deletes the spaces and tabs at the ends of lines.',
  type: 'boolean',
  default: false,
});

export const autoRevert = option({
  name: 'auto-revert',
  doc: 'Whether a buffer with no unsaved changes follows its file when someone else changes that.',
  type: 'boolean',
  default: true,
});

export const forgottenFiles = option<readonly string[]>({
  name: 'forgotten-files',
  doc: 'Files of which no place or undo history is kept, and that are not listed as recent. Each item is a part of a path.',
  type: 'array',
  items: { type: 'string' },
  default: ['/.git/', '/dev/shm/', '/run/user/'],
});
