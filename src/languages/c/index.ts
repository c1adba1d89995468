import { language } from '../../api';
import { described } from '../table';

export const c = language({
  ...described('c'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
