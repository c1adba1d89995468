import { option } from '../../api';

export const formatOnSave = option({
  name: 'format-on-save',
  doc: 'Whether saving a buffer formats it first.',
  type: 'boolean',
  default: false,
});

export const formatOnSaveTimeout = option({
  name: 'format-on-save-timeout',
  doc: 'Seconds that a formatter may take on saving. The file is written at once, and again if a slow formatter changes it.',
  type: 'number',
  minimum: 0.01,
  default: 5,
});
