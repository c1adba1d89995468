import { language } from '../../api';
import { described } from '../table';

export const json = language({
  ...described('json'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
