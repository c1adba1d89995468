import { language } from '../../api';
import { described } from '../table';

export const go = language({
  ...described('go'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
