import { option } from '../../buffer/options';

export const keyHints = option<Readonly<Record<string, string>>>({
  name: 'key-hints',
  doc: 'What hints tell you to type for a command in place of its keys, as in `{ "save-buffer": ":w" }`.',
  type: 'object',
  additionalProperties: { type: 'string' },
  default: {},
});
