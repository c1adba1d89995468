import { language } from '../../api';
import { described } from '../table';

export const lua = language({
  ...described('lua'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
