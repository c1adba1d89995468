import { language } from '../../api';
import { described } from '../table';

export const bash = language({
  ...described('bash'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
