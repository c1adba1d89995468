import { language } from '../../api';
import { described } from '../table';

export const java = language({
  ...described('java'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
