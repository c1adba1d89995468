import { language } from '../../api';
import { described } from '../table';

export const hcl = language({
  ...described('hcl'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
