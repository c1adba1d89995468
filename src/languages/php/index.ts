import { language } from '../../api';
import { described } from '../table';

export const php = language({
  ...described('php'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
