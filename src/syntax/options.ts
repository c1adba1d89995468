import { option } from '../buffer/options';

export const treesitActivate = option<'off' | 'on' | 'demand'>({
  name: 'treesit-activate',
  doc: 'Whether buffers are parsed. When one cannot be, `on` says so in a message and `demand` in a warning.',
  enum: ['off', 'on', 'demand'],
  default: 'on',
});

export const treesitMaxBufferSize = option({
  name: 'treesit-max-buffer-size',
  doc: 'The length of the longest text that is parsed. A tree takes 25 to 100 times as many bytes, of 2 GB in all.',
  type: 'integer',
  minimum: 0,
  default: 16 << 20,
});

export const treesitMaxMinifiedSize = option({
  name: 'treesit-max-minified-size',
  doc: 'The length of the longest minified text that is parsed whole. In a longer one only the text on screen is parsed, for its colours.',
  type: 'integer',
  minimum: 0,
  default: 2 << 20,
});

export const treesitFontLockLevel = option({
  name: 'treesit-font-lock-level',
  doc: 'How much is highlighted, from 1 (comments and definitions) to 4 (operators and brackets too). 0 is nothing.',
  type: 'integer',
  minimum: 0,
  maximum: 4,
  default: 3,
});

export const treesitFontLockAdd = option<readonly string[]>({
  name: 'treesit-font-lock-add-features',
  doc: 'Features that are highlighted whatever the level.',
  type: 'array',
  items: { type: 'string' },
  default: [],
});

export const treesitFontLockRemove = option<readonly string[]>({
  name: 'treesit-font-lock-remove-features',
  doc: 'Features that are not highlighted whatever the level.',
  type: 'array',
  items: { type: 'string' },
  default: [],
});

export const textMateTimeLimit = option({
  name: 'textmate-time-limit',
  doc: 'The seconds of processor time that a TextMate grammar may spend on a few lines. After that, the buffer is left plain.',
  type: 'number',
  minimum: 0,
  default: 5,
});
