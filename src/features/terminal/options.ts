import { option } from '../../api';

export const explicitShellFileName = option<string | null>({
  name: 'explicit-shell-file-name',
  doc: 'The program that a terminal runs. With null it is `$SHELL`.',
  type: ['string', 'null'],
  default: null,
});

export const termBufferMaximumSize = option({
  name: 'term-buffer-maximum-size',
  doc: 'How many rows a new terminal keeps after they scroll off its screen.',
  type: 'integer',
  minimum: 0,
  default: 8192,
});
