import { language } from '../../../api';
import { described } from '../../table';

export const typescript = language({
  ...described('typescript'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
