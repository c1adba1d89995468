import { language } from '../../../api';
import { described } from '../../table';

export const cpp = language({
  ...described('cpp'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
