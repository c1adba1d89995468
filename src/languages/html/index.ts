import { language } from '../../api';
import { described } from '../table';

export const html = language({
  ...described('html'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
