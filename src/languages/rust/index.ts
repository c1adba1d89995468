import { language } from '../../api';
import { described } from '../table';

export const rust = language({
  ...described('rust'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
